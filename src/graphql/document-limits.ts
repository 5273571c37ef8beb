import { type DocumentNode, type FragmentDefinitionNode, Kind, type SelectionSetNode } from "graphql";
import { type ApiError, limitExceeded } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";

export const MAX_TOKENS = 200_000;
const MAX_SELECTIONS = 10_000;
const MAX_DEFINITIONS = 200;
/** Validation compares every two fields that share a place in the result, and every two fragments that do. */
const MAX_COMPARISONS = 50_000;
/** Deep enough for any client's introspection query. */
const MAX_INTROSPECTION_DEPTH = 120;

export function fragmentsOf(document: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

export function tooComplex(): ApiError {
  return limitExceeded("REQUEST_SIZE", "This request has too many or too often repeated parts. Split it.");
}

/** Refuses a document that is too deep or too large, in bounded time and before the costlier validation sees it. */
export function checkDocumentSize(document: DocumentNode): void {
  if (document.definitions.length > MAX_DEFINITIONS) throw tooComplex();
  const fragments = fragmentsOf(document);
  const unvisited = new Set(fragments.values());
  const seenAt = new Map<string, number>();
  let [selections, comparisons] = [0, 0];

  function countAt(place: string, weight: number): void {
    const seen = seenAt.get(place) ?? 0;
    seenAt.set(place, seen + 1);
    comparisons += seen * weight;
    if (++selections > MAX_SELECTIONS || comparisons > MAX_COMPARISONS) throw tooComplex();
  }

  function walk(set: SelectionSetNode, path: string, depthLeft: number, entered: readonly string[]): void {
    for (const selection of set.selections) {
      if (selection.kind === Kind.FIELD) {
        const place = `${path}.${(selection.alias ?? selection.name).value}`;
        const argumentsLength =
          (selection.arguments?.at(-1)?.loc?.end ?? 0) - (selection.arguments?.[0]?.loc?.start ?? 0);
        countAt(place, 1 + Math.floor(argumentsLength / 20));
        if (depthLeft === 0)
          throw limitExceeded("DEPTH", `A request nests at most ${LIMITS.requestDepth} fields deep.`);
        const introspects = /^__(schema|type)$/.test(selection.name.value) && !path.includes(".");
        const left = introspects ? MAX_INTROSPECTION_DEPTH : depthLeft - 1;
        if (selection.selectionSet) walk(selection.selectionSet, place, left, entered);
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
