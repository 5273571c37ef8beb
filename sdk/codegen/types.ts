import { plugin as typescriptPlugin } from "@graphql-codegen/typescript";
import {
  buildSchema,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isInputType,
  isScalarType,
  isSpecifiedScalarType,
  print,
  printType,
} from "graphql";
import { capitalize, type Method } from "./methods.js";
import { defaultFields, type Field, hasFields } from "./selections.js";

type Input = GraphQLArgument | GraphQLInputField;

export const SCALARS: Record<string, string | { input: string; output: string }> = {
  ID: "string",
  String: "string",
  Boolean: "boolean",
  Int: "number",
  Float: "number",
  Revision: "number",
  DateTime: { input: "string | Date", output: "string" },
  JSON: "unknown",
  PolicyDocument: { input: "PolicyDocumentInput | string", output: "PolicyDocument" },
  ActionName: "ActionName",
  CheckContext: "CheckContext",
};

/** Inputs that the schema can only call a String or JSON, and that TypeScript can say more of. */
const REFINED: Record<string, string> = { "action: String": "ActionName", "context: JSON": "CheckContext" };

export const argsTypeOf = (method: Method): string => `${capitalize(method.name)}Args`;

function described({ description }: { description?: string | null }, definition: string): string {
  return `${description ? JSON.stringify(description) : ""} ${definition}`;
}

function printInput(name: string, input: Input): string {
  const named = getNamedType(input.type).name;
  const type = String(input.type).replace(named, REFINED[`${input.name}: ${named}`] ?? named);
  const fallback = input.astNode?.defaultValue;
  return described(input, `${name}: ${type}${fallback ? ` = ${print(fallback)}` : ""}`);
}

function membersOf(type: GraphQLNamedType): (Field | GraphQLInputField)[] {
  if (hasFields(type)) return defaultFields(type);
  return isInputObjectType(type) ? Object.values(type.getFields()) : [];
}

function printDefinition(type: GraphQLNamedType): string {
  if (hasFields(type)) {
    const fields = defaultFields(type).map((field) => described(field, `${field.name}: ${field.type}`));
    return described(type, `type ${type.name} { ${fields.join("\n")} }`);
  }
  if (!isInputObjectType(type)) return printType(type);
  const fields = Object.values(type.getFields()).map((field) => printInput(field.name, field));
  return described(type, `input ${type.name} ${type.isOneOf ? "@oneOf" : ""} { ${fields.join("\n")} }`);
}

function typesInUse(methods: Method[]): GraphQLNamedType[] {
  const inputs = (method: Method) => method.path.flatMap((field) => field.args);
  const types = new Set(
    methods.flatMap((method) => [method.field, ...inputs(method)]).map((x) => getNamedType(x.type)),
  );
  for (const type of types) for (const member of membersOf(type)) types.add(getNamedType(member.type));
  return [...types].filter((type) => !isSpecifiedScalarType(type));
}

/** The schema as the client shows it: objects hold their default selection, and each method has one input. */
function clientSchema(types: GraphQLNamedType[], methods: Method[]): GraphQLSchema {
  const args = methods.map((method) => {
    const fields = method.parameters.map(({ name, source }) => printInput(name, source));
    return `"The arguments of \`${method.name}\`." input ${argsTypeOf(method)} { ${fields.join("\n")} }`;
  });
  const refined = Object.values(REFINED).map((name) => `scalar ${name}`);
  return buildSchema([...types.map(printDefinition), ...args, ...refined].join("\n"));
}

/** The source of the types, and the names of those that the package exports. */
export async function generateTypes(allMethods: Method[]): Promise<{ source: string; names: string[] }> {
  const types = typesInUse(allMethods);
  const methods = allMethods.filter((method) => method.parameters.length > 0);
  const schema = clientSchema(types, methods);
  const { prepend = [], content } = await typescriptPlugin(schema, [], {
    scalars: SCALARS,
    defaultScalarType: "unknown",
    enumsAsTypes: true,
    skipTypename: true,
    namingConvention: "keep",
    avoidOptionals: { field: true },
    inputMaybeValue: "T | null | undefined",
  });
  // A caller's lists are only read, so read-only ones will do.
  const declarations = content.split(/(?<=^export type )/m).map((declaration) => {
    const isInput = isInputType(schema.getType(/^\w+/.exec(declaration)?.[0] ?? ""));
    return isInput ? declaration.replace(/\bArray</g, "ReadonlyArray<") : declaration;
  });
  const source = [
    'import type { ActionName, CheckContext, PolicyDocument, PolicyDocumentInput } from "../policy.js";\n',
    ...prepend.filter((helper) => /^export type (Input)?Maybe</.test(helper)),
    declarations.join(""),
  ].join("\n");
  const names = [...types.filter((type) => !isScalarType(type)).map(({ name }) => name), ...methods.map(argsTypeOf)];
  return { source, names: names.sort() };
}
