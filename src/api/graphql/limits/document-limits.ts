import {
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionSetNode,
  visit,
} from "graphql";
import { type ApiError, limitExceeded } from "../../../common/errors.js";
import { LIMITS } from "../../../common/limits.js";

export const MAX_TOKENS = 200_000;
const MAX_SELECTIONS = 10_000;
const MAX_DEFINITIONS = 200;
/** An alias is repeated in every row and in every error's path. */
const MAX_NAME_LENGTH = 128;
/** Validation compares every two fields that share a place in the result, and every two fragments that do. */
const MAX_COMPARISONS = 50_000;
/** Deep enough for any client's introspection query. */
const MAX_INTROSPECTION_DEPTH = 120;
const MAX_LOCATED_LENGTH = 20_000;
const MAX_LOCATED_LINES = 500;

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;

export function fragmentsOf(document: DocumentNode): Fragments {
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** The fields of a valid selection, with its fragments spread out. Type conditions are ignored, which can only overstate. */
export function fieldsIn(set: SelectionSetNode | undefined, fragments: Fragments): FieldNode[] {
  return (set?.selections ?? []).flatMap((selection) => {
    if (selection.kind === Kind.FIELD) return selection;
    const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
    return fieldsIn(fragment?.selectionSet, fragments);
  });
}

export function tooComplex(): ApiError {
  return limitExceeded("REQUEST_SIZE", "This request has too many or too often repeated parts. Split it.");
}

function lengthOf(nodes: readonly ASTNode[] = []): number {
  return (nodes.at(-1)?.loc?.end ?? 0) - (nodes[0]?.loc?.start ?? 0);
}

/** Refuses a document that is too deep or too large, in bounded time and before the costlier validation sees it. */
export function checkDocumentSize(document: DocumentNode): void {
  if (document.definitions.length > MAX_DEFINITIONS) throw tooComplex();
  const fragments = fragmentsOf(document);
  const unvisited = new Set(fragments.values());
  const places = new Map<string, { id: string; seen: number }>();
  let [selections, comparisons, length] = [0, 0, 0];

  /** Returns a short name for this place in the result. */
  function countAt(path: string, weight: number): string {
    const place = places.get(path) ?? { id: `#${places.size}`, seen: 0 };
    places.set(path, place);
    comparisons += place.seen++ * weight;
    if (++selections > MAX_SELECTIONS || comparisons > MAX_COMPARISONS || length > LIMITS.requestBytes) {
      throw tooComplex();
    }
    return place.id;
  }

  function walkField(field: FieldNode, path: string, depthLeft: number, entered: readonly string[]): void {
    const name = (field.alias ?? field.name).value;
    if (name.length > MAX_NAME_LENGTH) {
      throw limitExceeded("REQUEST_SIZE", `An alias has at most ${MAX_NAME_LENGTH} characters.`);
    }
    if (depthLeft === 0) throw limitExceeded("DEPTH", `A request nests at most ${LIMITS.requestDepth} fields deep.`);
    length += lengthOf(field.arguments);
    const place = countAt(`${path}.${name}`, 1 + Math.floor(lengthOf(field.arguments) / 20));
    const introspects = /^__(schema|type)$/.test(field.name.value) && !path.startsWith("#");
    if (field.selectionSet)
      walk(field.selectionSet, place, introspects ? MAX_INTROSPECTION_DEPTH : depthLeft - 1, entered);
  }

  function walk(set: SelectionSetNode, path: string, depthLeft: number, entered: readonly string[]): void {
    for (const selection of set.selections) {
      length += lengthOf(selection.directives);
      if (selection.kind === Kind.FIELD) {
        walkField(selection, path, depthLeft, entered);
        continue;
      }
      countAt(`${path}...`, 1);
      if (selection.kind === Kind.INLINE_FRAGMENT) {
        walk(selection.selectionSet, path, depthLeft, entered);
        continue;
      }
      // Unknown fragments and cycles are left for validation to name.
      const fragment = fragments.get(selection.name.value);
      if (!fragment || entered.includes(fragment.name.value)) continue;
      unvisited.delete(fragment);
      length += lengthOf(fragment.directives);
      walk(fragment.selectionSet, path, depthLeft, [...entered, fragment.name.value]);
    }
  }

  const operations = document.definitions.filter((definition) => definition.kind === Kind.OPERATION_DEFINITION);
  for (const [index, { selectionSet }] of operations.entries()) walk(selectionSet, `${index}`, LIMITS.requestDepth, []);
  // Validation also reads the fragments that nothing uses, and those that share a name.
  for (const [index, definition] of document.definitions.entries()) {
    if (definition.kind !== Kind.FRAGMENT_DEFINITION) continue;
    const isUnread = unvisited.has(definition) || fragments.get(definition.name.value) !== definition;
    if (isUnread) walk(definition.selectionSet, `fragment ${index}`, MAX_INTROSPECTION_DEPTH, []);
  }
}

/** graphql-js reads the source from its start to find each error's line, which thousands of errors cannot afford. */
export function forgetLocationsIfLong(document: DocumentNode): void {
  const { loc } = document;
  if (!loc || (loc.end <= MAX_LOCATED_LENGTH && loc.endToken.line <= MAX_LOCATED_LINES)) return;
  visit(document, { enter: (node) => void Object.assign(node, { loc: undefined }) });
}
