import {
  defaultFieldResolver,
  type ExecutionResult,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  isObjectType,
} from "graphql";
import type { Catalog } from "../../catalog/catalog.js";
import { resultFilterFor } from "../../core/authorization/hidden-results.js";
import type { RequestContext } from "../../core/identity/request-context.js";
import type { AnyOperation } from "../../core/operation.js";
import { runOperation } from "../../core/runner.js";
import { bindCookie, type SessionCookie } from "./cookie-fields.js";
import type { Args } from "./decorators.js";
import { describeGuard, guardedOperation } from "./field-guard.js";
import type { AnyField } from "./limits/cost.js";
import { checkOfFields } from "./limits/input-limits.js";
import { meterField } from "./limits/meter.js";

export interface GraphqlContext {
  request: RequestContext;
  cookie?: SessionCookie;
  /** Given where the transport can carry a subscription, to receive its later results. */
  onStream?(results: AsyncIterable<ExecutionResult>): void;
}

type Resolver = (parent: unknown, args: Args, context: unknown, info: GraphQLResolveInfo) => unknown;

const requestOf = (context: unknown) => (context as GraphqlContext).request;

function bindField(field: AnyField, operation: AnyOperation | undefined): void {
  const resolve = (field.extensions.resolve as Resolver | undefined) ?? field.resolve ?? defaultFieldResolver;
  if (!operation) {
    // Without an operation, a resolver has only its parent to work from.
    if (field.resolve) field.resolve = (parent, args, _context, info) => resolve(parent, args, undefined, info);
    return;
  }
  field.description = `${field.description ?? ""}\n\n${describeGuard(operation)}`.trim();
  const checkLists = checkOfFields(field.args);
  // What a caller creates holds only what they gave, and they need its id.
  const filter = operation.name.startsWith("create") ? undefined : resultFilterFor(getNamedType(field.type).name);
  field.resolve = (parent, args, context, info) => {
    const checkInput = checkLists ? () => checkLists(args) : undefined;
    return resolve(
      parent,
      args,
      (input: never) => runOperation(requestOf(context), operation, input, checkInput, filter),
      info,
    );
  };

  const { subscribe, resolve: guarded } = field;
  if (!subscribe) return;
  field.subscribe = async (parent, args, context, info) => {
    await guarded(parent, args, context, info);
    return subscribe(parent, args, requestOf(context), info);
  };
}

/** Hands each resolver its own operation and nothing else. Throws for a field that lacks a guard. */
export function enforceGuards(schema: GraphQLSchema, catalog: Catalog): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    if (type.name.startsWith("__")) continue;
    const isMutation = type === schema.getMutationType();
    const parent = { isRoot: roots.includes(type), isMutation, fields: Object.keys(type.getFields()) };
    for (const field of Object.values(type.getFields())) {
      try {
        bindField(field, guardedOperation(field, parent, catalog));
      } catch (error) {
        throw new Error(`${type.name}.${field.name} is not guarded: ${(error as Error).message}.`);
      }
      bindCookie(field, (context) => (context as GraphqlContext).cookie);
      meterField(field, parent.isRoot, requestOf);
    }
  }
  return schema;
}
