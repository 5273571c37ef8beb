import {
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  getNamedType,
  isInterfaceType,
  isObjectType,
  isRequiredArgument,
  isUnionType,
} from "graphql";

export type Field = GraphQLField<unknown, unknown>;

/** Of an interface, a method selects the fields that it declares. */
type Composite = GraphQLObjectType | GraphQLInterfaceType;

export function hasFields(type: GraphQLNamedType): type is Composite {
  return isObjectType(type) || isInterfaceType(type);
}

/** `@signedIn` needs no further permission. On an object without an id it is selected, to spare a second call. */
function isGuarded(field: Field, parent: Composite): boolean {
  const guards = "id" in parent.getFields() ? ["policy", "signedIn"] : ["policy"];
  return (field.astNode?.directives ?? []).some(({ name }) => guards.includes(name.value));
}

/** The object type of a field's value, if it has one. */
export function objectTypeOf(field: Field): Composite | undefined {
  const type = getNamedType(field.type);
  if (isUnionType(type)) throw new Error(`${field.name}: the generator cannot select from ${type.name}.`);
  return hasFields(type) ? type : undefined;
}

function openFields(type: Composite): Field[] {
  const fields = type.getFields();
  // A page's edges would send every row a second time.
  const repeatsNodes = (field: Field) => field.name === "edges" && "nodes" in fields;
  return Object.values(fields).filter(
    (field) => !isGuarded(field, type) && !field.args.some(isRequiredArgument) && !repeatsNodes(field),
  );
}

function leadsTo(field: Field, goal: Composite): boolean {
  const reached = new Set([objectTypeOf(field)]);
  for (const type of reached) {
    if (type) for (const next of openFields(type)) reached.add(objectTypeOf(next));
  }
  return reached.has(goal);
}

/** What a method selects of a type: all that needs no further permission or argument, and does not go in a circle. */
export function defaultFields(type: Composite): Field[] {
  return openFields(type).filter((field) => !leadsTo(field, type));
}

/** The default selection, braces included. Empty for a scalar or an enum. */
export function selectionOf(type: GraphQLNamedType): string {
  if (!hasFields(type)) return "";
  const fields = defaultFields(type).map((field) => field.name + selectionOf(getNamedType(field.type)));
  return `{${fields.join(" ")}}`;
}
