import type { AccountFacts } from "../model.js";
import { openSurvey, walkBudget } from "./access-calculator.js";
import { isStill, type ResourceShift, type Shift } from "./access-delta.js";
import { Budget } from "./budget.js";
import { wholeFocus } from "./edits.js";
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
  resources?: readonly ResourceShift[];
  budget?: Budget;
}

/** One list for each shift, wider places first. Lists may be shared, so do not change them. Throws BudgetExceeded. */
export function describeShifts(
  account: AccountFacts,
  shifts: readonly Shift[],
  options: Options,
): Promise<PlaceChange[][]> {
  return runInSlices(describe(account, shifts, options));
}

function* describe(account: AccountFacts, shifts: readonly Shift[], options: Options): Work<PlaceChange[][]> {
  const { resources = [], budget = new Budget() } = options;
  const walk = walkBudget(budget);
  const holdings = yield* gatherHoldings(shifts.flatMap(({ before, after }) => [before, after]));
  const passages = yield* groupResources(account, resources, holdings.policies.keys(), walk);
  const focus = wholeFocus(yield* findFocus(account, shifts, passages, holdings, walk));
  if (focus.length === 0) return shifts.map(() => []);
  const survey = yield* openSurvey(account, focus, holdings.policies.keys(), { space: budget, walk });
  const summaries = new Summaries(survey.space, options.knownActions);
  const moves = new MoveReporter(survey, summaries, passages);
  const lists: PlaceChange[][] = [];
  for (const shift of shifts) {
    const places = isStill(shift) ? [] : yield* reportPlaces(survey, summaries, shift);
    lists.push(passages.length === 0 ? places : yield* moves.addTo(places, shift));
    yield;
  }
  return lists;
}
