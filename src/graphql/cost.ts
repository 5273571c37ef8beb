import {
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  type ValueNode,
  valueFromASTUntyped,
} from "graphql";
import type { Visit } from "../access/caller.js";
import { limitExceeded } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { Args } from "./authorizer.js";
import { fragmentsOf } from "./document-limits.js";

/** What a relation without pages, such as a user's groups, is assumed to hold. `rowCounter` sees the truth. */
const UNPAGED_ROWS = 10;
/** The schema is small, but aliases could ask for it thousands of times. */
const INTROSPECTION_ROWS = 5000;

type AnyField = GraphQLField<unknown, unknown, Args>;

function tooManyRows(): Error {
  const advice = 'Lower "first" on its lists, or split it.';
  return limitExceeded("ROWS", `This request could return more than ${LIMITS.requestRows} rows. ${advice}`);
}

function isPaged(field: AnyField): boolean {
  return field.args.some((arg) => arg.name === "first");
}

/** A size out of range is left for its own field to refuse. */
function pageSize(first: unknown): number {
  if (typeof first !== "number") return LIMITS.defaultPage;
  return first < 0 ? 0 : Math.min(first, LIMITS.rowsInPage);
}

/** Refuses an operation that could return too many rows, counting each alias, fragment and variable. */
export function checkRows(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Args = {},
): void {
  const fragments = fragmentsOf(document);
  const defaults = (operation.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)]] : [],
  );
  const variables: Args = defaults.length > 0 ? { ...Object.fromEntries(defaults), ...given } : given;
  const argument = (node: FieldNode, name: string): ValueNode | undefined =>
    node.arguments?.find((arg) => arg.name.value === name)?.value;
  const valueIn = (value: ValueNode | undefined) => value && valueFromASTUntyped(value, variables);

  /** The length of the first list among the values, which is how many rows a call such as checkMany returns. */
  function itemsIn(values: unknown[]): number | undefined {
    const list = values.find(Array.isArray);
    if (list) return Math.min(list.length, LIMITS.itemsInCall);
    const nested = values.flatMap((value) => (value && typeof value === "object" ? Object.values(value) : []));
    return nested.find(Array.isArray)?.length;
  }

  function rowsOfField(node: FieldNode, parent: GraphQLNamedType, page: number): number {
    if (node.name.value === "__schema") return INTROSPECTION_ROWS;
    if (node.name.value === "__type") return INTROSPECTION_ROWS / 100;
    const field = isObjectType(parent) ? parent.getFields()[node.name.value] : undefined;
    if (!field || !node.selectionSet) return 0;

    const isPageOfRows = "pageInfo" in (isObjectType(parent) ? parent.getFields() : {});
    const size = isPaged(field) ? pageSize(valueIn(argument(node, "first"))) : page;
    const below = rowsOf(node.selectionSet, getNamedType(field.type), size);
    if (typeof field.extensions.rows === "number") return field.extensions.rows + below;
    if (!isListType(getNullableType(field.type))) return below;
    if (isPageOfRows) return page * (1 + below);
    if (!field.resolve) return below;
    return (itemsIn((node.arguments ?? []).map((arg) => valueIn(arg.value))) ?? UNPAGED_ROWS) * (1 + below);
  }

  function rowsOf(set: SelectionSetNode, type: GraphQLNamedType, page: number): number {
    let rows = 0;
    for (const selection of set.selections) {
      if (selection.kind === Kind.FIELD) rows += rowsOfField(selection, type, page);
      else {
        const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
        if (fragment) rows += rowsOf(fragment.selectionSet, type, page);
      }
    }
    return rows;
  }

  const root = schema.getRootType(operation.operation);
  if (root && rowsOf(operation.selectionSet, root, 0) > LIMITS.requestRows) throw tooManyRows();
}

/** Counts a relation's rows as it runs, for what `checkRows` had to assume. Null for a field that is no list. */
export function rowCounter(field: AnyField): ((visit: Visit, args: Args, run: () => unknown) => unknown) | null {
  const count = (visit: Visit, rows: number) => {
    visit.rows += rows;
    if (visit.rows > LIMITS.requestRows) throw tooManyRows();
  };
  if (isPaged(field)) {
    return (visit, args, run) => {
      count(visit, pageSize(args.first));
      return run();
    };
  }
  if (!isListType(getNullableType(field.type))) return null;
  return async (visit, _args, run) => {
    const rows = (await run()) as unknown[];
    count(visit, rows.length);
    return rows;
  };
}
