import type { PolicyDocument } from "../document.js";
import { compilePolicy } from "../evaluate/compile.js";
import { accessOf, type Rule } from "./access.js";
import { buildSpace } from "./action-space.js";
import { Budget } from "./budget.js";
import { differenceOf } from "./difference.js";
import { emptyFocus, noteEdit, wholeFocus } from "./edits.js";
import { type ActionSummary, Summaries } from "./summary.js";
import { runAtOnce, runInSlices, type Work } from "./work.js";

export type { ActionSummary };

export interface PolicyComparison {
  relation: "EQUIVALENT" | "NARROWER" | "WIDER" | "INCOMPARABLE";
  /** False when a Resource or Condition differs or bears on the result, which then errs toward more change. */
  exact: boolean;
  gained: ActionSummary;
  lost: ActionSummary;
}

/** How `after` stands to `before`, over all possible actions. Throws BudgetExceeded. */
export function comparePolicies(
  before: PolicyDocument,
  after: PolicyDocument,
  knownActions: readonly string[],
  budget = new Budget(),
): PolicyComparison {
  return runAtOnce(compare(before, after, knownActions, budget));
}

/** The same for a server, which has other requests to answer meanwhile. */
export function comparePoliciesInSlices(
  before: PolicyDocument,
  after: PolicyDocument,
  knownActions: readonly string[],
): Promise<PolicyComparison> {
  return runInSlices(compare(before, after, knownActions, new Budget()));
}

function* compare(
  before: PolicyDocument,
  after: PolicyDocument,
  knownActions: readonly string[],
  budget: Budget,
): Work<PolicyComparison> {
  const old = compilePolicy(before);
  const next = compilePolicy(after);
  const focus = emptyFocus();
  noteEdit(focus, [old], [next], budget);
  const lists = [...old.statements, ...next.statements].map((statement) => statement.actions);
  const space = yield* buildSpace(wholeFocus(focus), lists, budget);
  const was = accessOf(old, null, space, budget);
  const is = accessOf(next, null, space, budget);
  const { gained, lost, exact } = differenceOf({ before: was, after: is });
  const summaries = new Summaries(space, knownActions);
  return {
    relation: relationOf(gained !== 0n, lost !== 0n),
    exact:
      exact &&
      sayAlike(was.conditionalAllows, is.conditionalAllows) &&
      sayAlike(was.conditionalDenies, is.conditionalDenies),
    gained: summaries.of(gained),
    lost: summaries.of(lost),
  };
}

function relationOf(gains: boolean, loses: boolean): PolicyComparison["relation"] {
  if (gains) return loses ? "INCOMPARABLE" : "WIDER";
  return loses ? "NARROWER" : "EQUIVALENT";
}

function sayAlike(a: readonly Rule[], b: readonly Rule[]): boolean {
  const under = (key: string, rules: readonly Rule[]) =>
    rules.reduce((all, rule) => (rule.condition.key === key ? all | rule.actions : all), 0n);
  return [...a, ...b].every(({ condition }) => under(condition.key, a) === under(condition.key, b));
}
