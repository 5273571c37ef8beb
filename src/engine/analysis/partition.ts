import type { Budget } from "./budget.js";
import { keyOfIds, remember } from "./memo.js";
import { FOCUS, type Position, Positions, type Tail } from "./positions.js";
import type { Work } from "./work.js";

/** All the actions that match exactly the same lists of patterns. It is never empty. */
export interface Atom {
  index: number;
  lists: readonly number[];
  /** A shortest member. */
  example: string;
}

export interface Partition {
  /** Shortest example first. */
  atoms: readonly Atom[];
  /** For a lower-case action; null outside the focus. */
  atomOf(action: string): Atom | null;
}

/** What a text leaves of the patterns. A null successor is outside the focus. */
interface State {
  positions: readonly Position[];
  part: number;
  /** No part is empty, so a colon cannot come next. */
  opensPart: boolean;
  /** A shortest text that leads here. */
  text: string;
  /** The characters that some pattern names here, each with its entry in `successors`. */
  named: string;
  successors: (State | null)[];
  onOther: State | null;
  atom: Atom | null;
}

/** `x` comes first because it reads as a placeholder in an example. */
const ALPHABET = [..."xyzabcdefghijklmnopqrstuvw0123456789_-."];
const LAST_PART = 2;
const HASH_MASK = 2 ** 29 - 1;
const STATE_STEPS = 20;
const TRANSITION_STEPS = 6;

/**
 * Splits the actions that the first list matches by which of the other lists match them too. It walks the
 * deterministic automaton of all the patterns breadth first, so the first text to reach an atom is a shortest one.
 */
export function* partition(lists: readonly (readonly string[])[], budget: Budget): Work<Partition> {
  const automaton = new Automaton(budget);
  const tails: Tail[][] = [];
  for (const [index, patterns] of lists.entries()) {
    tails.push(automaton.positions.tailsOf(patterns, index));
    yield;
  }
  const start = automaton.open([...new Set(tails.flat())], 0, "");
  // The list grows on the way.
  for (const state of automaton.states) {
    automaton.expand(state);
    yield;
  }
  return { atoms: [...automaton.atoms.values()], atomOf: (action) => follow(start, action)?.atom ?? null };
}

function follow(start: State | null, text: string): State | null {
  let state = start;
  for (const character of text) {
    if (!state) return null;
    const index = state.named.indexOf(character);
    if (index >= 0) state = state.successors[index] ?? null;
    else state = character === ":" ? null : state.onOther;
  }
  return state;
}

class Automaton {
  readonly positions: Positions;
  readonly states: State[] = [];
  readonly atoms = new Map<string, Atom>();
  private readonly byHash = new Map<number, State>();
  private readonly afterColon = new Map<string, State | null>();
  private readonly budget: Budget;

  constructor(budget: Budget) {
    this.budget = budget;
    this.positions = new Positions(budget);
  }

  open(tails: readonly Tail[], part: number, text: string): State | null {
    return this.reach(this.positions.enter(tails), part, true, text);
  }

  expand(state: State): void {
    const stars: Position[] = [];
    const ends: Position[] = [];
    const moves = new Map<string, Position[]>();
    for (const position of state.positions) {
      if (!position.next) ends.push(position);
      else if (position.symbol === "*") stars.push(position);
      else remember(moves, position.symbol, () => []).push(position.next);
    }
    const other = ALPHABET.find((character) => !moves.has(character));
    if (other && stars.length > 0) state.onOther = this.reach(stars, state.part, false, state.text + other);
    for (const [character, moved] of moves) {
      state.named += character;
      state.successors.push(this.reach(moved.concat(stars), state.part, false, state.text + character));
    }
    if (!state.opensPart && ends.some((end) => end.sequel.inFocus)) this.endPart(state, ends);
  }

  private endPart(state: State, ends: readonly Position[]): void {
    this.budget.spend(TRANSITION_STEPS + ends.length);
    if (state.part === LAST_PART) {
      const tails = this.tailsAfter(ends);
      state.atom = remember(this.atoms, keyOfIds(tails), () => ({
        index: this.atoms.size,
        lists: tails.map((tail) => tail.list).filter((list) => list !== FOCUS),
        example: state.text,
      }));
      return;
    }
    const open = () => this.open(this.tailsAfter(ends), state.part + 1, `${state.text}:`);
    state.named += ":";
    state.successors.push(remember(this.afterColon, keyOfIds(ends), open));
  }

  private tailsAfter(ends: readonly Position[]): Tail[] {
    const tails = new Set<Tail>();
    for (const { sequel } of ends) {
      this.budget.spend(sequel.tails.length * 2);
      for (const tail of sequel.tails) tails.add(tail);
    }
    return [...tails];
  }

  private reach(reached: readonly Position[], part: number, opensPart: boolean, text: string): State | null {
    this.budget.spend(1 + reached.length / 4);
    if (!reached.some((position) => position.sequel.inFocus)) return null;
    const positions = this.positions.settle(reached);
    this.budget.spend(TRANSITION_STEPS + Math.max(reached.length, positions.length) / 2);
    let hash = positions.reduce((sum, position) => (sum + position.hash) & HASH_MASK, 0);
    for (let state = this.byHash.get(hash); state; state = this.byHash.get(++hash)) {
      const isAlike = state.opensPart === opensPart && state.positions.length === positions.length;
      if (isAlike && this.positions.keptAll(state.positions)) return state;
      this.budget.spend(1);
    }
    this.budget.spend(STATE_STEPS + positions.length);
    const state: State = { positions, part, opensPart, text, named: "", successors: [], onOther: null, atom: null };
    this.byHash.set(hash, state);
    this.states.push(state);
    return state;
  }
}
