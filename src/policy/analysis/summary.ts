import type { ActionSet, ActionSpace } from "../action-space.js";
import { remember } from "./memo.js";

export interface ActionSummary {
  /** The catalog's actions in the set, as the catalog writes and orders them. */
  readonly known: string[];
  /** Any one member, from the catalog if possible. Null only when the set is empty. */
  readonly example: string | null;
}

/** Describes the sets of one space. Equal sets get the same object, which is worked out only when it is read. */
export class Summaries {
  private readonly space: ActionSpace;
  private readonly knownActions: readonly string[];
  // Keyed by text because V8 hashes only the low bits of a bigint.
  private readonly byDigits = new Map<string, ActionSummary>();
  private readonly empty: ActionSummary = { known: [], example: null };
  private knownInFocus: { action: string; index: number }[] | undefined;

  constructor(space: ActionSpace, knownActions: readonly string[]) {
    this.space = space;
    this.knownActions = knownActions;
  }

  get size(): number {
    return this.byDigits.size;
  }

  of(set: ActionSet): ActionSummary {
    if (set === 0n) return this.empty;
    return remember(this.byDigits, set.toString(32), () => new LazySummary(this, set));
  }

  read(set: ActionSet): ActionSummary {
    this.knownInFocus ??= this.knownActions.flatMap((action) => {
      const atom = this.space.atomOf(action.toLowerCase());
      return atom ? [{ action, index: atom.index }] : [];
    });
    const bits = set.toString(2);
    const known = this.knownInFocus.filter(({ index }) => bits.at(-1 - index) === "1").map(({ action }) => action);
    const shortest = set === 0n ? undefined : this.space.atoms[bits.length - 1 - bits.lastIndexOf("1")];
    return { known, example: known[0] ?? shortest?.example ?? null };
  }
}

class LazySummary implements ActionSummary {
  readonly #summaries: Summaries;
  readonly #set: ActionSet;
  #read: ActionSummary | undefined;

  constructor(summaries: Summaries, set: ActionSet) {
    this.#summaries = summaries;
    this.#set = set;
  }

  get known(): string[] {
    return this.toJSON().known;
  }

  get example(): string | null {
    return this.toJSON().example;
  }

  toJSON(): ActionSummary {
    this.#read ??= this.#summaries.read(this.#set);
    return this.#read;
  }
}
