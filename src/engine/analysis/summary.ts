import type { ActionSet, ActionSpace } from "./action-space.js";
import { remember } from "./memo.js";

export interface ActionSummary {
  /** The catalog's actions in the set, as the catalog writes and orders them. */
  readonly known: string[];
  /** Any one member, from the catalog if possible. Null only when the set is empty. */
  readonly example: string | null;
}

/** Describes the sets of one space. */
export class Summaries {
  private readonly space: ActionSpace;
  private readonly knownActions: readonly string[];
  // Keyed by text because V8 hashes only the low bits of a bigint.
  private readonly byDigits = new Map<string, ActionSummary>();
  private knownInFocus: { action: string; index: number }[] | undefined;

  constructor(space: ActionSpace, knownActions: readonly string[]) {
    this.space = space;
    this.knownActions = knownActions;
  }

  /** Equal sets get the same object. */
  of(set: ActionSet): ActionSummary {
    return remember(this.byDigits, set.toString(32), () => this.summarize(set));
  }

  private summarize(set: ActionSet): ActionSummary {
    if (set === 0n) return { known: [], example: null };
    this.knownInFocus ??= this.knownActions.flatMap((action) => {
      const atom = this.space.atomOf(action.toLowerCase());
      return atom ? [{ action, index: atom.index }] : [];
    });
    const bits = set.toString(2);
    const known = this.knownInFocus.filter(({ index }) => bits.at(-1 - index) === "1").map(({ action }) => action);
    const shortest = this.space.atoms[bits.length - 1 - bits.lastIndexOf("1")];
    return { known, example: known[0] ?? shortest?.example ?? null };
  }
}

/** Worked out from two keys when it is read: a preview can have a million entries, of which one page is shown. */
export class LazySummary<A, B> implements ActionSummary {
  private readonly read: (a: A, b: B) => ActionSummary;
  private readonly a: A;
  private readonly b: B;

  constructor(read: (a: A, b: B) => ActionSummary, a: A, b: B) {
    this.read = read;
    this.a = a;
    this.b = b;
  }

  get known(): string[] {
    return this.toJSON().known;
  }

  get example(): string | null {
    return this.toJSON().example;
  }

  toJSON(): ActionSummary {
    return this.read(this.a, this.b);
  }
}
