import type { AccountFacts } from "../model.js";
import { createCalculator, walkBudget } from "./access-calculator.js";
import { type AccessDelta, isUnchanged, type ResourceChange } from "./access-delta.js";
import { Budget } from "./budget.js";
import { wholeFocus } from "./edits.js";
import { withDefaults } from "./fallbacks.js";
import { findFocus, gatherHoldings } from "./focus.js";
import { MoveReporter } from "./move-report.js";
import { type PlaceChange, reportPlaces } from "./place-report.js";
import { groupResources } from "./resource-moves.js";
import { Summaries } from "./summary.js";
import { runInSlices, type Work } from "./work.js";

export type { PlaceChange };

interface Options {
  knownActions: readonly string[];
  /** Moves. Each gets an entry, in its destination, where the holder's access to it differs. */
  resources?: readonly ResourceChange[];
  budget?: Budget;
}

/** One list for each delta, wider places first. Lists may be shared, so do not change them. Throws BudgetExceeded. */
export function describeDeltas(
  account: AccountFacts,
  deltas: readonly AccessDelta[],
  options: Options,
): Promise<PlaceChange[][]> {
  return runInSlices(describe(account, deltas.map(withDefaults), options));
}

function* describe(account: AccountFacts, deltas: readonly AccessDelta[], options: Options): Work<PlaceChange[][]> {
  const { resources = [], budget = new Budget() } = options;
  const walk = walkBudget(budget);
  const holdings = yield* gatherHoldings(deltas.flatMap(({ before, after }) => [before, after]));
  const resourceMoves = yield* groupResources(account, resources, holdings.policies.keys(), walk);
  const focus = wholeFocus(yield* findFocus(account, deltas, resourceMoves, holdings, walk));
  if (focus.length === 0) return deltas.map(() => []);
  const calculator = yield* createCalculator(account, focus, holdings.policies.keys(), { space: budget, walk });
  const summaries = new Summaries(calculator.space, options.knownActions);
  const moves = new MoveReporter(calculator, summaries, resourceMoves);
  const lists: PlaceChange[][] = [];
  for (const delta of deltas) {
    const places = isUnchanged(delta) ? [] : yield* reportPlaces(calculator, summaries, delta);
    lists.push(resourceMoves.length === 0 ? places : yield* moves.addTo(places, delta));
    yield;
  }
  return lists;
}
