import type { Budget } from "./budget.js";
import { keyOfIds, remember } from "./memo.js";

/** The parts of a pattern that are still to be read. Patterns of one list that end alike share their tails. */
export interface Tail {
  id: number;
  /** The index of the pattern's list. */
  list: number;
  glob: string;
  /** Null once all three parts are read. */
  rest: Tail | null;
  matchesAll: boolean;
}

/** What follows when the current part matches. Globs that have the same sequel need not be told apart. */
export interface Sequel {
  tails: readonly Tail[];
  inFocus: boolean;
  /** The last settling in which a final `*` made sure of it. */
  assuredIn: number;
}

/** A place within the glob of one part. */
export interface Position {
  id: number;
  sequel: Sequel;
  /** What is read next: a character, `*`, or nothing at the end of the glob. */
  symbol: string;
  next: Position | null;
  hash: number;
  /** The last settling that kept it. Marks stand in for a Set, which would take most of the time. */
  keptIn: number;
}

/** The index of the list outside of which nothing is explored. */
export const FOCUS = 0;

const NEW_OBJECT_STEPS = 12;

/** The nondeterministic automaton of lists of patterns, built as it is needed. Equal pieces are the same object. */
export class Positions {
  private readonly budget: Budget;
  private readonly tails = new Map<string, Tail>();
  private readonly ends = new Map<string, Position>();
  private readonly predecessors = new Map<number, Position>();
  private count = 0;
  private settling = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** Every pattern, with nothing read yet. */
  tailsOf(patterns: readonly string[], list: number): Tail[] {
    this.budget.spend((patterns.length + 1) * 3 * NEW_OBJECT_STEPS);
    const done: Tail = { id: this.count++, list, glob: "", rest: null, matchesAll: true };
    const prepend = (rest: Tail, glob: string): Tail =>
      remember(this.tails, `${rest.id}:${glob}`, () => ({
        id: this.count++,
        list,
        glob,
        rest,
        matchesAll: rest.matchesAll && glob === "*",
      }));
    return patterns.map((pattern) => pattern.replace(/\*+/g, "*").split(":").reduceRight(prepend, done));
  }

  /** Where reading the next part of these tails begins. */
  enter(tails: readonly Tail[]): Position[] {
    const settled = new Set(tails.filter((tail) => tail.matchesAll).map((tail) => tail.list));
    const restsByGlob = new Map<string, Tail[]>();
    for (const { list, glob, rest, matchesAll } of tails) {
      if (rest && (matchesAll || !settled.has(list))) remember(restsByGlob, glob, () => []).push(rest);
    }
    this.budget.spend(tails.length * 4);
    return Array.from(restsByGlob, ([glob, rests]) => this.startOf(glob, rests));
  }

  /** Adds the positions after each `*`, which may match nothing, and drops those that a final `*` makes needless. */
  settle(reached: readonly Position[]): Position[] {
    const settling = ++this.settling;
    for (const position of reached) if (isFinalStar(position)) position.sequel.assuredIn = settling;
    const kept: Position[] = [];
    const keep = (position: Position): void => {
      if (position.keptIn === settling) return;
      if (position.sequel.assuredIn === settling && position.next && !isFinalStar(position)) return;
      position.keptIn = settling;
      kept.push(position);
    };
    for (const position of reached) {
      keep(position);
      if (position.symbol === "*" && position.next) keep(position.next);
    }
    return kept;
  }

  /** Whether the latest `settle` kept all of these. */
  keptAll(positions: readonly Position[]): boolean {
    return positions.every((position) => position.keptIn === this.settling);
  }

  private startOf(glob: string, tails: readonly Tail[]): Position {
    this.budget.spend(glob.length);
    let position = remember(this.ends, keyOfIds(tails), () => {
      const sequel = { tails, inFocus: tails.some((tail) => tail.list === FOCUS), assuredIn: 0 };
      return this.position(sequel, "", null);
    });
    for (let index = glob.length - 1; index >= 0; index--) {
      const next = position;
      const key = next.id * 128 + glob.charCodeAt(index);
      position = remember(this.predecessors, key, () => this.position(next.sequel, glob.charAt(index), next));
    }
    return position;
  }

  private position(sequel: Sequel, symbol: string, next: Position | null): Position {
    this.budget.spend(NEW_OBJECT_STEPS / 2);
    const id = this.count++;
    return { id, sequel, symbol, next, hash: scramble(id), keptIn: 0 };
  }
}

const isFinalStar = ({ symbol, next }: Position): boolean => symbol === "*" && next?.next === null;

/** Spreads the bits, so that the sums of different sets of hashes seldom meet. */
function scramble(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}
