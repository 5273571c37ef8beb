import {
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type ValueNode,
  valueFromASTUntyped,
} from "graphql";
import { type ApiError, limitExceeded } from "../../../common/errors.js";
import { LIMITS } from "../../../common/limits.js";
import type { Args } from "../decorators.js";
import { type Fragments, fieldsIn, fragmentsOf, tooComplex } from "./document-limits.js";
import { countIntrospected } from "./introspection-size.js";
import { jsonSize } from "./response-size.js";

/** What a list without pages is assumed to hold. The meter sees the truth. */
const UNPAGED_ROWS = 10;
/** The same for one under each row, such as a user's groups, where a larger guess would multiply and refuse ordinary queries. */
const RELATED_ROWS = 1;
/** A field with a resolver holds promises while it runs, and may leave an error behind. */
const RESOLVER_VALUES = 10;
/** Anyone may introspect, so it gets a smaller share. */
const INTROSPECTED_VALUES = 5;
/** Each can be a statement of its own, however few rows it returns. */
const MAX_LISTS = 200;
/** For arguments, counted once for each time that their field runs. */
const MAX_ARGUMENT_BYTES = 4 * LIMITS.requestBytes;

/** The results for operations whose cost no variable can change, such as a single check. */
const fixedCosts = new WeakMap<OperationDefinitionNode, number>();

export type AnyField = GraphQLField<unknown, unknown, Args>;

export function tooManyRows(): ApiError {
  const advice = 'Lower "first" on its lists, or split it.';
  return limitExceeded("ROWS", `This request could return more than ${LIMITS.requestRows} rows. ${advice}`);
}

export function tooManyValues(): ApiError {
  return limitExceeded("RESPONSE_SIZE", 'This request selects too many values. Select fewer fields, or lower "first".');
}

export function fieldOf(type: GraphQLNamedType, node: FieldNode): AnyField | undefined {
  return isObjectType(type) ? type.getFields()[node.name.value] : undefined;
}

export function isList(field: AnyField): boolean {
  return isListType(getNullableType(field.type));
}

export function isPaged(field: AnyField): boolean {
  return field.args.some((arg) => arg.name === "first");
}

/** How many values one run of the field counts for, apart from what is selected under it. */
export function weightOf(field: AnyField | undefined): number {
  // A page's own members are functions, though their fields have no resolver.
  return field?.resolve || field?.name === "totalCount" || field?.name === "pageInfo" ? RESOLVER_VALUES : 1;
}

/** A size out of range is left for its own field to refuse. */
export function pageSize(first: unknown): number {
  if (typeof first !== "number") return LIMITS.defaultPage;
  return first < 0 ? 0 : Math.min(first, LIMITS.rowsInPage);
}

/** How often a page's selection takes its rows. Cursors alone need them read too; a count does not. */
export function pageReads(node: FieldNode, fragments: Fragments): number {
  const names = fieldsIn(node.selectionSet, fragments).map((field) => field.name.value);
  return names.filter((name) => name === "nodes" || name === "edges").length || Number(names.includes("pageInfo"));
}

/** The length of the first list among the values, which is how many rows a call such as checkMany returns. */
function itemsIn(values: unknown[], assumed: number): number {
  const nested = (value: unknown) => (value && typeof value === "object" ? Object.values(value) : []);
  const list = values.find(Array.isArray) ?? values.flatMap(nested).find(Array.isArray);
  return Math.min(list?.length ?? assumed, LIMITS.itemsInCall);
}

/**
 * Refuses a valid operation that could do or return too much, counting each alias, fragment and variable.
 * Returns how many values it could select.
 */
export function checkCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Args,
): number {
  const fixed = fixedCosts.get(operation);
  if (fixed !== undefined) return fixed;

  const fragments = fragmentsOf(document);
  const defaults = (operation.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)]] : [],
  );
  const variables: Args = defaults.length > 0 ? { ...Object.fromEntries(defaults), ...given } : given;
  let isFixed = true;
  const argumentsOf = (node: FieldNode): Args => {
    isFixed = false;
    return Object.fromEntries(
      (node.arguments ?? []).map((arg) => [arg.name.value, valueFromASTUntyped(arg.value, variables)]),
    );
  };
  const variableUses = new Map<string, number>();
  let [rows, values, lists, argumentBytes] = [0, 0, 0, 0];

  function countArgument(value: ValueNode, times: number): void {
    argumentBytes += times * (value.kind === Kind.STRING ? 2 + value.value.length : 2);
    if (value.kind === Kind.LIST) for (const item of value.values) countArgument(item, times);
    if (value.kind === Kind.OBJECT) for (const field of value.fields) countArgument(field.value, times);
    if (value.kind === Kind.VARIABLE)
      variableUses.set(value.name.value, (variableUses.get(value.name.value) ?? 0) + times);
  }

  /** `times` is how often the field runs, and `page` the size of the page that it is part of, if any. */
  function countField(node: FieldNode, field: AnyField, times: number, page: number | null): void {
    for (const arg of node.arguments ?? []) countArgument(arg.value, times);
    if (typeof field.extensions.rows === "number") rows += times * field.extensions.rows;
    const size = isPaged(field) ? pageSize(argumentsOf(node).first) : null;
    if (size !== null) {
      lists++;
      rows += times * size * pageReads(node, fragments);
    }
    const isRelation = isList(field) && !field.extensions.isPlain;
    const items = isRelation ? itemsIn(Object.values(argumentsOf(node)), times > 1 ? RELATED_ROWS : UNPAGED_ROWS) : 1;
    if (isRelation && node.selectionSet) rows += times * items;
    countSelection(node, getNamedType(field.type), times * (page !== null && isList(field) ? page : items), size);
  }

  function countSelection(
    parent: FieldNode | OperationDefinitionNode,
    type: GraphQLNamedType,
    times: number,
    page: number | null,
  ): void {
    if (isAbstractType(type)) {
      for (const possible of schema.getPossibleTypes(type)) countSelection(parent, possible, times, page);
      return;
    }
    for (const node of fieldsIn(parent.selectionSet, fragments)) {
      const field = fieldOf(type, node);
      values += times * weightOf(field);
      if (field) countField(node, field, times, page);
      else if (node.selectionSet && node.name.value.startsWith("__")) {
        const most = (LIMITS.responseValues - values) / INTROSPECTED_VALUES;
        values += INTROSPECTED_VALUES * countIntrospected(schema, node, argumentsOf(node), fragments, most);
      }
    }
  }

  const root = schema.getRootType(operation.operation);
  if (root) countSelection(operation, root, 1, null);
  if (rows > LIMITS.requestRows) throw tooManyRows();
  if (values > LIMITS.responseValues) throw tooManyValues();
  // A variable that is used once is within the size of the request, and need not be measured.
  for (const [name, uses] of variableUses) if (uses > 1) argumentBytes += uses * jsonSize(variables[name]);
  if (lists > MAX_LISTS || argumentBytes > MAX_ARGUMENT_BYTES) throw tooComplex();
  if (isFixed && [...variableUses.values()].every((uses) => uses <= 1)) fixedCosts.set(operation, values);
  return values;
}
