import {
  type DocumentNode,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  type GraphQLType,
  isInputObjectType,
  isListType,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  typeFromAST,
  visit,
} from "graphql";
import { compileQuery, isCompiledQuery } from "graphql-jit";
import type { Args } from "./decorators.js";
import { Json } from "./scalars.js";

/** Compiling pays only for operations that are both hot and cheap to resolve. */
const COMPILED_FIELDS = ["check", "checkMany"];
const RUNS_BEFORE_COMPILING = 3;
const LONGEST_COMPILED_SOURCE = 2000;
/** graphql-jit treats directives, variables' defaults and the names of Object's own members unlike graphql-js. */
const TREATED_OTHERWISE = new RegExp(`[@=]|${Object.getOwnPropertyNames(Object.prototype).join("|")}`);

type Test = (value: unknown) => boolean;

type Run = (context: unknown, variables: Args) => Promise<ExecutionResult>;

interface Compiled {
  run: Run;
  accepts(variables: Args): boolean;
}

const known = new WeakMap<OperationDefinitionNode, Compiled | number | null>();

/** graphql-jit makes an error for every fault in a variable, however many, so it is given only faultless ones. */
function faultless(type: GraphQLType | undefined): Test {
  if (isNonNullType(type)) {
    const inner = faultless(type.ofType);
    return (value) => value !== null && value !== undefined && inner(value);
  }
  const test = faultlessWhenGiven(type);
  return (value) => value === null || value === undefined || test(value);
}

function faultlessWhenGiven(type: GraphQLType | undefined): Test {
  if (isListType(type)) {
    const item = faultless(type.ofType);
    return (value) => Array.isArray(value) && value.every(item);
  }
  if (!isInputObjectType(type)) return type === Json ? () => true : (value) => typeof value === "string";
  const fields = Object.values(type.getFields());
  const tests = new Map(fields.map((field) => [field.name, faultless(field.type)]));
  const required = fields.filter((field) => isNonNullType(field.type)).map((field) => field.name);
  return (value) => {
    if (typeof value !== "object" || Array.isArray(value)) return false;
    for (const key in value) if (!tests.get(key)?.((value as Args)[key])) return false;
    return required.every((key) => key in (value as Args));
  };
}

/** graphql-jit does not fill in the variables inside a JSON literal. */
function hasContextLiteral(document: DocumentNode): boolean {
  let found = false;
  visit(document, {
    ObjectField({ name, value }) {
      found ||= name.value === "context" && value.kind !== Kind.VARIABLE;
    },
  });
  return found;
}

function isWorthCompiling(document: DocumentNode, { selectionSet }: OperationDefinitionNode): boolean {
  const source = document.loc?.source.body;
  if (!source || source.length > LONGEST_COMPILED_SOURCE || TREATED_OTHERWISE.test(source)) return false;
  if (hasContextLiteral(document)) return false;
  return selectionSet.selections.every(
    (field) => field.kind === Kind.FIELD && COMPILED_FIELDS.includes(field.name.value),
  );
}

/** graphql-jit's errors only resemble graphql-js's: they lack the `extensions` that Apollo reads. */
function realError({ message, path, locations, originalError }: GraphQLError): GraphQLError {
  return Object.assign(new GraphQLError(message, { path, originalError }), { locations });
}

function compile(schema: GraphQLSchema, document: DocumentNode, operation: OperationDefinitionNode): Compiled | null {
  const query = compileQuery(schema, document, operation.name?.value);
  if (!isCompiledQuery(query)) return null;
  const tests = (operation.variableDefinitions ?? []).map(({ variable, type }) => {
    const test = faultless(typeFromAST(schema, type));
    return (variables: Args) => test(variables[variable.name.value]);
  });
  const run: Run = async (context, variables) => {
    const result = await query.query(undefined, context, variables);
    return result.errors ? { ...result, errors: result.errors.map(realError) } : result;
  };
  return { run, accepts: (variables) => tests.every((test) => test(variables)) };
}

/** The operation's compiled form, once it has run a few times and if it will answer these variables alike. */
export function compiledFor(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Args,
): Run | null {
  const entry = known.get(operation);
  if (typeof entry === "object") return entry?.accepts(variables) ? entry.run : null;
  const runs = entry ?? 0;
  if (runs < RUNS_BEFORE_COMPILING) {
    known.set(operation, isWorthCompiling(document, operation) ? runs + 1 : null);
    return null;
  }
  known.set(operation, compile(schema, document, operation));
  return compiledFor(schema, document, operation, variables);
}
