import { createCan } from "./can.js";
import { isSurelyQuery, type TypedDocument, textOf } from "./document.js";
import type { Methods } from "./generated/methods.js";
import { operations } from "./generated/operations.js";
import type { CheckInput } from "./generated/types.js";
import { post, toJson } from "./http.js";
import { type Operation, resultOf, variablesFor } from "./operation.js";
import { type CallOptions, type ClientOptions, type Role, readSettings, type Settings, withRole } from "./options.js";
import { FOLLOW_REVISIONS, type RevisionSource } from "./revisions.js";
import { stream, subscribe } from "./socket.js";

/** The argument may be left out when nothing in it is required. */
export type ArgsAndOptions<Args> =
  Record<never, never> extends Args ? [args?: Args, options?: CallOptions] : [args: Args, options?: CallOptions];

/** Every method works unbound: `const { can } = iam`. */
export interface Client extends Methods {
  /**
   * A client with the same credential that acts in another account, under an agency that it gave to this one.
   * It sends nothing until a method is called, so one can be made for each request.
   */
  as: (role: Role) => Client;
  /**
   * Whether the user may do this now, as the server sees it. The calls of one tick travel as one `checkMany`.
   * A malformed question and any failure reject; an unknown user or target is `false`.
   */
  can: (input: CheckInput, options?: CallOptions) => Promise<boolean>;
  /** Sends any query or mutation, and returns its `data`. A TypedDocumentNode types the variables and the result. */
  request: <Result = Record<string, unknown>, Variables = Record<string, unknown>>(
    document: TypedDocument<Result, Variables> | string,
    ...rest: ArgsAndOptions<NoInfer<Variables>>
  ) => Promise<Result>;
}

function methodFor(settings: Settings, name: string, operation: Operation): unknown {
  const query = operation.document;
  if (query.startsWith("subscription")) {
    return async function* (args: unknown = {}, { signal }: CallOptions = {}) {
      const variables = variablesFor(name, operation, args);
      for await (const data of stream(settings, { query, variables }, signal)) yield resultOf(operation, data);
    };
  }
  const isQuery = query.startsWith("query");
  return async (args: unknown = {}, { signal }: CallOptions = {}) => {
    const body = toJson({ query, variables: variablesFor(name, operation, args) });
    return resultOf(operation, await post(settings, { body, isQuery, signal }));
  };
}

function clientFor(settings: Settings): Client {
  const methods = Object.entries(operations).map(([name, operation]) => [name, methodFor(settings, name, operation)]);
  const revisions: RevisionSource = {
    [FOLLOW_REVISIONS]: (listener, signal) =>
      subscribe(settings, { query: operations.revisionChanged.document }, listener, signal),
  };
  async function request(document: unknown, variables?: unknown, { signal }: CallOptions = {}) {
    const query = textOf(document);
    return post(settings, { body: toJson({ query, variables }), isQuery: isSurelyQuery(query), signal });
  }
  const as = (role: Role) => clientFor(withRole(settings, role));
  return { ...Object.fromEntries(methods), ...revisions, as, can: createCan(settings), request };
}

/** Makes a client for one server and one credential. It sends nothing until a method is called. */
export function createClient(options: ClientOptions): Client {
  return clientFor(readSettings(options));
}
