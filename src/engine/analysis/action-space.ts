import { matchGlob } from "../glob.js";
import type { Budget } from "./budget.js";
import { remember } from "./memo.js";
import { type Atom, partition } from "./partition.js";
import { runAtOnce, type Work } from "./work.js";

/** One bit for each atom of an ActionSpace, so union, difference and emptiness are bit operations. */
export type ActionSet = bigint;

/** Normalized patterns, byScope for every action that one of them matches. */
type Patterns = readonly string[];

/** All possible actions within a focus, split just finely enough to express some lists of patterns. */
export interface ActionSpace {
  /** The whole focus. */
  all: ActionSet;
  /** Shortest example first. */
  atoms: readonly Atom[];
  /** The part of the focus that a list matches. It must be one of the arrays that the space was built from. */
  setOf(patterns: Patterns): ActionSet;
  /** For a lower-case action; null outside the focus. */
  atomOf(action: string): Atom | null;
}

export function* buildSpace(focus: Patterns, patternLists: Iterable<Patterns>, budget: Budget): Work<ActionSpace> {
  const lists = [...new Set(patternLists)];
  const { atoms, atomOf } = yield* partition([focus, ...lists], budget);
  const members = new Map<number, number[]>();
  for (const atom of atoms) {
    for (const list of atom.lists) remember(members, list, () => []).push(atom.index);
  }
  const sets = new Map<Patterns, ActionSet>();
  for (const [index, list] of lists.entries()) {
    const indexes = members.get(index + 1);
    if (indexes) budget.spend(atoms.length / 8);
    sets.set(list, indexes ? setOfIndexes(indexes, atoms.length) : 0n);
    yield;
  }
  const setOf = (patterns: Patterns): ActionSet => {
    const set = sets.get(patterns);
    if (set === undefined) throw new Error("These patterns are not part of the action space.");
    return set;
  };
  return { all: (1n << BigInt(atoms.length)) - 1n, atoms, setOf, atomOf };
}

/** Goes through text because setting one bit of a bigint copies all of it. */
function setOfIndexes(indexes: readonly number[], size: number): ActionSet {
  const digits = new Array<number>(Math.ceil(size / 4)).fill(0);
  for (const index of indexes) digits[index >> 2] = (digits[index >> 2] ?? 0) | (1 << (index & 3));
  return BigInt(`0x${digits.reduceRight((text, digit) => text + digit.toString(16), "")}`);
}

export function without(set: ActionSet, removed: ActionSet): ActionSet {
  return removed === 0n || set === 0n ? set : set ^ (set & removed);
}

/** Whether every possible action that `patterns` match is matched by one of `by`. All are normalized. */
export function isCovered(patterns: Patterns, by: Patterns, budget: Budget): boolean {
  // Both colons of a text are taken by the pattern's own, so no `*` crosses one.
  const isMatched = (text: string): boolean => {
    return by.some((pattern) => {
      // Matching ends at once on another first letter, and may otherwise go over the text for each of its own.
      const mayBacktrack = pattern[0] === "*" || pattern[0] === text[0];
      budget.spend(mayBacktrack ? 1 + (pattern.length * text.length) / 128 : 0.25);
      return matchGlob(pattern, text);
    });
  };
  // Only a `*` matches a `*`, so a pattern that is matched as a text is covered whatever it stands for.
  const doubtful = patterns.filter((pattern) => !isMatched(pattern));
  if (doubtful.length === 0) return true;
  // A rare character nearly always gives a counterexample, and spares building a space.
  if (doubtful.some((pattern) => !isMatched(pattern.replaceAll("*", ".")))) return false;
  const space = runAtOnce(buildSpace(doubtful, [by], budget));
  return space.setOf(by) === space.all;
}
