import { readFileSync } from "node:fs";
import { buildSchema, type GraphQLField, type GraphQLType, getNamedType, isInterfaceType, isObjectType } from "graphql";

export const schema = buildSchema(readFileSync(new URL("../../schema.graphql", import.meta.url), "utf8"));

/** Every field that needs no permission of its own. */
export function plainSelection(type: GraphQLType): string {
  const named = getNamedType(type);
  if (!isObjectType(named) && !isInterfaceType(named)) return "";
  const isPlain = (field: GraphQLField<unknown, unknown>) =>
    !field.astNode?.directives?.length && field.name !== "edges";
  const fields = Object.values(named.getFields()).filter(isPlain);
  return `{ ${fields.map((field) => `${field.name} ${plainSelection(field.type)}`).join(" ")} }`;
}

/** The operation that calls one root field, with each of the named arguments as a variable. */
export function operationFor(name: string, argumentNames: string[], selection?: string) {
  const query = schema.getQueryType()?.getFields()[name];
  const field = query ?? schema.getMutationType()?.getFields()[name];
  if (!field) throw new Error(`The schema has no root field ${name}.`);
  const typeOf = (argument: string) => field.args.find((arg) => arg.name === argument)?.type;
  const listed = (items: string[]) => (items.length > 0 ? `(${items.join(", ")})` : "");
  const variables = listed(argumentNames.map((argument) => `$${argument}: ${typeOf(argument)}`));
  const args = listed(argumentNames.map((argument) => `${argument}: $${argument}`));
  return `${query ? "query" : "mutation"} ${variables} { ${name}${args} ${selection ?? plainSelection(field.type)} }`;
}
