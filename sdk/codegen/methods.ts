import {
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isInputObjectType,
  isObjectType,
  OperationTypeNode,
  parse,
  print,
  validate,
} from "graphql";
import { defaultFields, type Field, objectTypeOf, selectionOf } from "./selections.js";

/** One key of a method's argument object. */
export interface Parameter {
  name: string;
  source: GraphQLArgument | GraphQLInputField;
  /** Whether it belongs inside the variable `input`. */
  isSpread: boolean;
}

export interface Method {
  name: string;
  kind: OperationTypeNode;
  /** From the root field down to the one whose value is returned. */
  path: Field[];
  field: Field;
  parameters: Parameter[];
  document: string;
  /** A relation to one thing may have none. */
  isOptional: boolean;
}

/** The client's own methods, and the name that would make it pass for a promise. */
const RESERVED = ["can", "request", "then"];

export const capitalize = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
const uncapitalize = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

function refuseRepeats(names: string[], describe: (name: string) => string): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`${describe(repeated)} Rename one of them in the schema.`);
}

function parametersOf(name: string, source: GraphQLArgument): Parameter[] {
  const type = getNullableType(source.type);
  if (name !== "input" || !isInputObjectType(type)) return [{ name, source, isSpread: false }];
  return Object.values(type.getFields()).map((field) => ({ name: field.name, source: field, isSpread: true }));
}

function methodFor(name: string, kind: OperationTypeNode, parents: Field[], field: Field): Method {
  const path = [...parents, field];
  // A parent's `id` is named after the parent, as it is in the mutations: `groupId`.
  const variableFor = (step: Field, arg: GraphQLArgument) =>
    step !== field && arg.name === "id" ? `${step.name}Id` : arg.name;
  const variables = path.flatMap((step) => step.args.map((arg) => ({ name: variableFor(step, arg), arg })));
  const parameters = variables.flatMap((variable) => parametersOf(variable.name, variable.arg));
  refuseRepeats(
    parameters.map((parameter) => parameter.name),
    (key) => `The method ${name} would have two arguments named ${key}.`,
  );

  const list = (items: string[]) => (items.length > 0 ? `(${items.join(",")})` : "");
  const definitions = variables.map(({ name: variable, arg }) => {
    const fallback = arg.astNode?.defaultValue;
    return `$${variable}:${arg.type}${fallback ? `=${print(fallback)}` : ""}`;
  });
  const selection = path.reduceRight(
    (inner, step) => `{${step.name}${list(step.args.map((arg) => `${arg.name}:$${variableFor(step, arg)}`))}${inner}}`,
    selectionOf(getNamedType(field.type)),
  );
  const document = `${kind} ${name}${list(definitions)}${selection}`;
  return { name, kind, path, field, parameters, document, isOptional: parents.length > 0 && !!singleOf(field) };
}

/** The type of a field that gives one object, which is neither a list nor a page. */
function singleOf(field: Field): GraphQLObjectType | undefined {
  const type = getNullableType(field.type);
  return isObjectType(type) && !("pageInfo" in type.getFields()) ? type : undefined;
}

/** A method for each field that the default selection leaves out, or whose arguments it cannot pass. */
function relationsOf(prefix: string, parents: Field[], type: GraphQLObjectType, served: GraphQLObjectType[]): Method[] {
  const selected = defaultFields(type);
  const isRelation = (field: Field) => field.args.length > 0 || !selected.includes(field);
  return Object.values(type.getFields())
    .filter(isRelation)
    .flatMap((field) => {
      const method = methodFor(prefix + capitalize(field.name), OperationTypeNode.QUERY, parents, field);
      const next = singleOf(field);
      if (!next || served.includes(next)) return [method];
      return [method, ...relationsOf(method.name, method.path, next, [...served, next])];
    });
}

function relationMethods(queries: Field[]): Method[] {
  const served = queries.flatMap((field) => singleOf(field) ?? []);
  return queries.flatMap((field) => {
    const type = singleOf(field);
    if (!type) return [];
    // `viewer` and `user` give the same type, so there the field's name tells their relations apart.
    const isShared = queries.some((other) => other !== field && objectTypeOf(other) === type);
    return relationsOf(isShared ? field.name : uncapitalize(type.name), [field], type, served);
  });
}

/** Every generated method of the client: one for each root field, and one for each relation. */
export function methodsOf(schema: GraphQLSchema): Method[] {
  const rootFields = (kind: OperationTypeNode) => Object.values(schema.getRootType(kind)?.getFields() ?? {});
  const methods = [
    ...Object.values(OperationTypeNode).flatMap((kind) =>
      rootFields(kind).map((field) => methodFor(field.name, kind, [], field)),
    ),
    ...relationMethods(rootFields(OperationTypeNode.QUERY)),
  ];
  refuseRepeats([...RESERVED, ...methods.map(({ name }) => name)], (name) => `Two methods would be named ${name}.`);
  for (const { name, document } of methods) {
    const [problem] = validate(schema, parse(document));
    if (problem) throw new Error(`The operation for ${name} is invalid: ${problem.message}`);
  }
  return methods;
}
