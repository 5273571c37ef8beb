import {
  type FieldNode,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
} from "graphql";
import type { Args } from "../decorators.js";
import { type Fragments, fieldsIn } from "./document-limits.js";

/** How many values a `__schema` or `__type` field returns. Counting stops once there are more than `most`. */
export function countIntrospected(
  schema: GraphQLSchema,
  root: FieldNode,
  args: Args,
  fragments: Fragments,
  most: number,
): number {
  const everything = { ...args, includeDeprecated: true };
  let count = 0;

  function follow(node: FieldNode, field: GraphQLField<unknown, unknown> | undefined, source: unknown): void {
    if (!field || !node.selectionSet) return;
    const fields = (getNamedType(field.type) as GraphQLObjectType).getFields();
    const selected = fieldsIn(node.selectionSet, fragments);
    for (const item of [field.resolve?.(source, everything, null, { schema } as GraphQLResolveInfo) ?? []].flat()) {
      count += selected.length;
      if (count > most) return;
      for (const child of selected) follow(child, fields[child.name.value], item);
    }
  }

  follow(root, root.name.value === "__schema" ? SchemaMetaFieldDef : TypeMetaFieldDef, null);
  return count;
}
