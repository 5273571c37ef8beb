import { type GraphQLRequest, HeaderMap } from "@apollo/server";
import type { FastifyReply, FastifyRequest } from "fastify";
import Negotiator from "negotiator";
import { ApiError } from "../../common/errors.js";
import type { ServerContext } from "../../core/server-context.js";
import { originOf, requestContextOf } from "../request.js";
import { sendTogether } from "../send-together.js";
import { cookieTokenOf, isOwnOrigin, mayBeCrossOrigin, setSessionCookie } from "../session-cookie.js";
import type { Execute } from "./apollo.js";
import type { GraphqlContext } from "./enforce.js";

// GraphQL over HTTP. Apollo's own HTTP layer is not used, since it would take a sixth of a check's time.

type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<string>;

const JSON_TYPE = "application/json; charset=utf-8";
const RESPONSE_TYPES = [JSON_TYPE, "application/graphql-response+json; charset=utf-8"];
/** A browser sends none of these to another origin without asking it first. */
const PREFLIGHTED_HEADERS = ["authorization", "apollo-require-preflight", "x-apollo-operation-name"];
const FORM_TYPE = /^\s*(text\/plain|multipart\/form-data|application\/x-www-form-urlencoded)\b/i;

function refusal(statusCode: number, message: string): Error {
  return Object.assign(new ApiError("BAD_USER_INPUT", message, { reason: "BAD_REQUEST" }), { statusCode });
}

/** Most requests have the header that the last one had. */
let negotiated = { accept: "*/*", type: JSON_TYPE };

function responseTypeFor({ headers: { accept } }: FastifyRequest): string {
  if (!accept) return JSON_TYPE;
  if (accept !== negotiated.accept) {
    const type = new Negotiator({ headers: { accept } }).mediaType(RESPONSE_TYPES);
    if (!type) throw refusal(406, "Accept application/json or application/graphql-response+json.");
    negotiated = { accept, type };
  }
  return negotiated.type;
}

/** Refuses a GET that a link, an image or a form on another site could have caused. */
function refuseForgery(server: ServerContext, request: FastifyRequest, listedOrigins: readonly string[]): void {
  const { headers } = request;
  const { origin, accept = "", "content-type": type, "sec-fetch-site": site } = headers;
  if (PREFLIGHTED_HEADERS.some((name) => headers[name]) || (type && !FORM_TYPE.test(type))) return;
  const isKnownSender =
    origin === undefined
      ? site === "same-origin" || (site === undefined && accept.includes("application/graphql-response+json"))
      : listedOrigins.includes(origin) || isOwnOrigin(server, request, origin);
  if (isKnownSender) return;
  throw refusal(
    400,
    'This GET could be forged. Send an "Authorization" header or "Apollo-Require-Preflight: true", or POST.',
  );
}

function parseParameter(name: string, value: unknown): unknown {
  if (value === undefined || value === "") return undefined;
  try {
    return JSON.parse(value as string);
  } catch {
    throw refusal(400, `Give "${name}" once, as JSON.`);
  }
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function readOperation(given: unknown): GraphQLRequest {
  if (!isObject(given)) throw refusal(400, 'POST one JSON object with a "query", as Content-Type: application/json.');
  const { query, variables, operationName, extensions } = given;
  if (query != null && typeof query !== "string") throw refusal(400, 'Give "query" once, as text.');
  if (operationName != null && typeof operationName !== "string") throw refusal(400, 'Give "operationName" as text.');
  if (variables != null && !isObject(variables)) throw refusal(400, 'Give "variables" as an object.');
  if (extensions != null && !isObject(extensions)) throw refusal(400, 'Give "extensions" as an object.');
  return {
    query: query ?? undefined,
    variables: variables ?? undefined,
    operationName: operationName ?? undefined,
    extensions: extensions ?? undefined,
  };
}

function readGet({ query }: FastifyRequest): GraphQLRequest {
  const given = query as Record<string, unknown>;
  const [variables, extensions] = ["variables", "extensions"].map((name) => parseParameter(name, given[name]));
  // Told the method, Apollo refuses a mutation.
  const http = { method: "GET", headers: new HeaderMap(), search: "", body: undefined };
  return { ...readOperation({ ...given, operationName: given.operationName || null, variables, extensions }), http };
}

function contextOf(server: ServerContext, request: FastifyRequest, reply: FastifyReply): GraphqlContext {
  const cookieToken = cookieTokenOf(server, request);
  return {
    request: requestContextOf(server, originOf(request), request.headers, cookieToken),
    cookie: {
      isUsable: () => !mayBeCrossOrigin(server, request),
      set: (session) => setSessionCookie(server, reply, session),
      isInUse: cookieToken !== null && !request.headers.authorization,
    },
  };
}

export function graphqlHandler(execute: Execute, server: ServerContext, listedOrigins: readonly string[]): Handler {
  return async (request, reply) => {
    reply.header("x-request-id", request.id).header("cache-control", "no-store");
    const { host = "" } = request.headers;
    if (!/^[\w.-]+(:\d+)?$/.test(host) && !URL.canParse(`http://${host}`))
      throw refusal(400, "The Host header is malformed.");
    const isPost = request.method === "POST";
    if (!isPost) refuseForgery(server, request, listedOrigins);
    const operation = isPost ? readOperation(request.body) : readGet(request);
    const type = responseTypeFor(request);

    const { body, http } = await execute(operation, contextOf(server, request, reply));
    await sendTogether(server);
    for (const [name, value] of http.headers) reply.header(name, value);
    reply.code(http.status ?? 200).header("content-type", type);
    return JSON.stringify(body.kind === "single" ? body.singleResult : {});
  };
}
