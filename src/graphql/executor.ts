import {
  type DocumentNode,
  type ExecutionResult,
  execute,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  Kind,
  type OperationDefinitionNode,
  validate,
} from "graphql";
import { type CompiledQuery, compileQuery, isCompiledQuery } from "graphql-jit";
import type { Args } from "./authorizer.js";
import { checkRows } from "./cost.js";
import { checkDocumentSize } from "./document-limits.js";
import type { RequestContext } from "./enforce.js";

/** Compiling pays only for operations that are both hot and cheap to resolve. */
const COMPILED_FIELDS = ["check", "checkMany"];
const RUNS_BEFORE_COMPILING = 3;
const LONGEST_COMPILED_SOURCE = 2000;

export interface Operation {
  document: DocumentNode;
  operationName?: string | null | undefined;
  variables?: Args | null | undefined;
}

const validated = new WeakMap<DocumentNode, readonly GraphQLError[]>();
const compiled = new WeakMap<OperationDefinitionNode, CompiledQuery | number | null>();

function errorsOf(find: () => readonly GraphQLError[] | undefined): readonly GraphQLError[] {
  try {
    return find() ?? [];
  } catch (error) {
    return [new GraphQLError((error as Error).message, { originalError: error as Error })];
  }
}

function validateBounded(schema: GraphQLSchema, document: DocumentNode): readonly GraphQLError[] {
  checkDocumentSize(document);
  const errors = validate(schema, document, undefined, { maxErrors: 20 });
  for (const error of errors) error.extensions.code = "GRAPHQL_VALIDATION_FAILED";
  return errors;
}

/** Why the operation must not run, if anything. HTTP and WebSocket both ask here. */
export function objectionsTo(
  schema: GraphQLSchema,
  { document, operationName, variables }: Operation,
): readonly GraphQLError[] {
  let errors = validated.get(document);
  if (!errors) {
    errors = errorsOf(() => validateBounded(schema, document));
    validated.set(document, errors);
  }
  const operation = getOperationAST(document, operationName);
  if (errors.length > 0 || !operation) return errors;
  return errorsOf(() => void checkRows(schema, document, operation, variables ?? {}));
}

function isWorthCompiling(document: DocumentNode, { selectionSet }: OperationDefinitionNode): boolean {
  const source = document.loc?.source.body;
  // Without directives, which graphql-jit does not treat exactly as graphql-js does.
  if (!source || source.length > LONGEST_COMPILED_SOURCE || source.includes("@")) return false;
  return selectionSet.selections.every(
    (field) => field.kind === Kind.FIELD && COMPILED_FIELDS.includes(field.name.value),
  );
}

function compiledFor(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): CompiledQuery | null {
  const known = compiled.get(operation);
  if (typeof known === "object") return known;
  if ((known ?? 0) < RUNS_BEFORE_COMPILING) {
    compiled.set(operation, isWorthCompiling(document, operation) ? (known ?? 0) + 1 : null);
    return null;
  }
  const query = compileQuery(schema, document, operation.name?.value);
  compiled.set(operation, isCompiledQuery(query) ? query : null);
  return compiledFor(schema, document, operation);
}

/** Runs a query or mutation. Compiled or not, it calls the same guarded resolvers. */
export async function runOperation(
  schema: GraphQLSchema,
  request: Operation,
  context: RequestContext,
): Promise<ExecutionResult> {
  const errors = objectionsTo(schema, request);
  if (errors.length > 0) return { errors };

  const { document, operationName, variables } = request;
  const operation = getOperationAST(document, operationName);
  if (operation?.operation === "subscription") {
    return { errors: [new GraphQLError("Subscriptions need a WebSocket. Connect to this address with graphql-ws.")] };
  }
  const result = await (operation && compiledFor(schema, document, operation))?.query(undefined, context, variables);
  // Without data, the variables were refused and nothing ran. graphql-js says why, in the words that clients know.
  if (result?.data) return result;
  return execute({ schema, document, operationName, variableValues: variables, contextValue: context });
}
