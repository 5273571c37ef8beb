import { defaultFieldResolver, type FieldNode, type GraphQLResolveInfo, getNamedType } from "graphql";
import { type ApiError, responseTooLarge } from "../../../common/errors.js";
import { LIMITS } from "../../../common/limits.js";
import type { RequestContext } from "../../../core/identity/request-context.js";
import type { Args } from "../decorators.js";
import { Json, PolicyDocumentScalar } from "../scalars.js";
import {
  type AnyField,
  fieldOf,
  isList,
  isPaged,
  pageReads,
  pageSize,
  tooManyRows,
  tooManyValues,
  weightOf,
} from "./cost.js";
import { type Fragments, fieldsIn } from "./document-limits.js";
import { afterRunning, jsonSize } from "./response-size.js";

// Counts what a request really takes while it runs, wherever `checkCost` had to assume.

type Usage = RequestContext["usage"];
type Count = (usage: Usage, value: unknown, args: Args, info: GraphQLResolveInfo, parent: unknown) => void;

const widths = new WeakMap<FieldNode, number>();
const reads = new WeakMap<FieldNode, number>();

/** Sums a measure over a field's selections. Each is measured once, though the field runs for every row. */
function measured(
  known: WeakMap<FieldNode, number>,
  info: GraphQLResolveInfo,
  measure: (node: FieldNode, fragments: Fragments) => number,
): number {
  let total = 0;
  for (const node of info.fieldNodes) {
    const amount = known.get(node) ?? measure(node, new Map(Object.entries(info.fragments)));
    known.set(node, amount);
    total += amount;
  }
  return total;
}

/** The values of one item, down to the lists inside it, which count their own. */
function widthOf(node: FieldNode, parent: AnyField, fragments: Fragments): number {
  let width = 0;
  for (const child of fieldsIn(node.selectionSet, fragments)) {
    const field = fieldOf(getNamedType(parent.type), child);
    width += weightOf(field) + (field && !isList(field) ? widthOf(child, field, fragments) : 0);
  }
  return width;
}

function refuseIf(isOver: boolean, refusal: () => ApiError, info: GraphQLResolveInfo): void {
  if (isOver) throw afterRunning(info.operation.operation, refusal());
}

function countRows(usage: Usage, rows: number, info: GraphQLResolveInfo): void {
  usage.rows += rows;
  refuseIf(usage.rows > LIMITS.requestRows, tooManyRows, info);
}

/** For each request, the rows that its pages may read, and whose pages each field has asked for. */
const pagesRead = new WeakMap<Usage, { rows: number; parents: Map<unknown, Set<unknown>> }>();

/** A page reads nothing until its fields ask, so its size is counted before its rows are in memory. */
const countPage: Count = (usage, _page, args, info, parent) => {
  const read = pagesRead.get(usage) ?? { rows: 0, parents: new Map<unknown, Set<unknown>>() };
  const seen = read.parents.get(info.fieldNodes[0]) ?? new Set();
  pagesRead.set(usage, read);
  read.parents.set(info.fieldNodes[0], seen);
  // One group under many users is read once.
  const key = (parent as { id?: string }).id ?? parent;
  if (!seen.has(key)) read.rows += pageSize(args.first) * measured(reads, info, pageReads);
  seen.add(key);
  refuseIf(read.rows > LIMITS.requestRows, tooManyRows, info);
};

const countDocument: Count = (usage, document, _args, info) => {
  usage.bytes += jsonSize(document, LIMITS.responseBytes - usage.bytes);
  refuseIf(usage.bytes > LIMITS.responseBytes, responseTooLarge, info);
};

function countList(field: AnyField, isRelation: boolean): Count {
  return (usage, list, _args, info) => {
    if (!Array.isArray(list) || list.length === 0) return;
    if (isRelation) countRows(usage, list.length, info);
    usage.values += list.length * (measured(widths, info, (node, all) => widthOf(node, field, all)) || 1);
    refuseIf(usage.values > LIMITS.responseValues, tooManyValues, info);
  };
}

function counterFor(field: AnyField, isRoot: boolean): Count | null {
  if (isList(field))
    return countList(field, !isRoot && (field.resolve !== undefined || /^(nodes|edges)$/.test(field.name)));
  if (isPaged(field)) return isRoot ? null : countPage;
  const type = getNamedType(field.type);
  return type === Json || type === PolicyDocumentScalar ? countDocument : null;
}

/** Makes a list, a page or a JSON document count towards its request's limits. */
export function meterField(field: AnyField, isRoot: boolean, requestOf: (context: unknown) => RequestContext): void {
  const count = counterFor(field, isRoot);
  if (!count) return;
  const resolve = field.resolve ?? defaultFieldResolver;
  field.extensions = { ...field.extensions, isPlain: !field.resolve };
  field.resolve = (parent, args, context, info) => {
    const counted = (value: unknown) => {
      count(requestOf(context).usage, value, args, info, parent);
      return value;
    };
    const result = resolve(parent, args, context, info);
    return result instanceof Promise ? result.then(counted) : counted(result);
  };
}
