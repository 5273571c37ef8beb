import {
  type DocumentNode,
  type ExecutionResult,
  execute,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  subscribe,
  validate,
} from "graphql";
import pLimit from "p-limit";
import { LIMITS } from "../../common/limits.js";
import { compiledFor } from "./compiled.js";
import type { Args } from "./decorators.js";
import type { GraphqlContext } from "./enforce.js";
import { checkCost } from "./limits/cost.js";
import { checkDocumentSize, forgetLocationsIfLong } from "./limits/document-limits.js";
import { asGraphqlError, withinResponseSize } from "./limits/response-size.js";

/** Each of these errors copies the whole value that it refuses. */
const EXECUTION_OPTIONS = { maxCoercionErrors: 10 };
const LARGE_QUERY_VALUES = LIMITS.responseValues / 10;

interface Operation {
  document: DocumentNode;
  operationName?: string | null | undefined;
  variables?: Args | null | undefined;
}

/** Either why an operation must not run, or how many values it could select. */
type Admission = { errors: readonly GraphQLError[] } | { values: number };

const validated = new WeakMap<DocumentNode, readonly GraphQLError[]>();
// The limits bound one request's memory. This keeps many large ones from holding theirs at the same time.
const largeQueries = pLimit(2);

function validateBounded(schema: GraphQLSchema, document: DocumentNode): readonly GraphQLError[] {
  checkDocumentSize(document);
  forgetLocationsIfLong(document);
  const errors = validate(schema, document, undefined, { maxErrors: 20 });
  for (const error of errors) error.extensions.code = "GRAPHQL_VALIDATION_FAILED";
  return errors;
}

function judge(schema: GraphQLSchema, { document, operationName, variables }: Operation): Admission {
  try {
    const errors = validated.get(document) ?? validateBounded(schema, document);
    validated.set(document, errors);
    if (errors.length > 0) return { errors };
    const operation = getOperationAST(document, operationName);
    return { values: operation ? checkCost(schema, document, operation, variables ?? {}) : 0 };
  } catch (error) {
    return { errors: [asGraphqlError(error as Error)] };
  }
}

function argumentsOf(
  schema: GraphQLSchema,
  { document, operationName, variables }: Operation,
  context: GraphqlContext,
) {
  return {
    schema,
    document,
    operationName,
    variableValues: variables,
    contextValue: context,
    options: EXECUTION_OPTIONS,
  };
}

/** Checks the limits, validates and executes. Compiled or not, an operation calls the same resolvers. */
export async function executeDocument(
  schema: GraphQLSchema,
  request: Operation,
  context: GraphqlContext,
): Promise<ExecutionResult> {
  const admission = judge(schema, request);
  if ("errors" in admission) return admission;

  const { document, operationName, variables } = request;
  const operation = getOperationAST(document, operationName);
  if (operation?.operation === "subscription") return startSubscription(schema, request, context);
  const run = async () => {
    const compiled = operation && compiledFor(schema, document, operation, variables ?? {});
    const result = compiled?.(context, variables ?? {}) ?? execute(argumentsOf(schema, request, context));
    return withinResponseSize(await result, operation?.operation);
  };
  if (admission.values < LARGE_QUERY_VALUES || operation?.operation !== "query") return run();
  // Asked before waiting, so that when the database is down the whole queue learns of it at once.
  await context.request.caller().catch(() => {});
  return largeQueries(run);
}

async function startSubscription(
  schema: GraphQLSchema,
  request: Operation,
  context: GraphqlContext,
): Promise<ExecutionResult> {
  if (!context.onStream) {
    return { errors: [new GraphQLError("Subscriptions need a WebSocket. Connect to this address with graphql-ws.")] };
  }
  const results = await subscribe(argumentsOf(schema, request, context));
  if (!(Symbol.asyncIterator in results)) return results;
  context.onStream(results);
  return { data: null };
}
