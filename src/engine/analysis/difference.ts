import { type Access, actionsOf, actionsUnder, countRules, type Rule } from "./access.js";
import { type ActionSet, without } from "./action-space.js";
import { ALWAYS } from "./residual-condition.js";

export interface Sides {
  before: Access;
  after: Access;
}

export interface Difference {
  gained: ActionSet;
  lost: ActionSet;
  /** False when it depends on a condition whether some of these actions are gained or lost. */
  exact: boolean;
}

export const NO_DIFFERENCE: Difference = { gained: 0n, lost: 0n, exact: true };

export function isSameDifference(a: Difference, b: Difference): boolean {
  return a.gained === b.gained && a.lost === b.lost && a.exact === b.exact;
}

/** Holds every action for which some request is decided differently, and without conditions no other. */
export function differenceOf({ before, after }: Sides): Difference {
  if (before === after) return NO_DIFFERENCE;
  if (countRules(before) + countRules(after) === 0) {
    const had = without(before.allow, before.deny);
    const has = without(after.allow, after.deny);
    return had === has ? NO_DIFFERENCE : { gained: without(has, had), lost: without(had, has), exact: true };
  }
  const gained = actionsOf(possibleGains(before, after));
  const lost = actionsOf(possibleGains(after, before));
  return { gained, lost, exact: gained === certainGain(before, after) && lost === certainGain(after, before) };
}

/**
 * What may be gained, by the condition of the Allow that gives it. A request that is allowed only afterwards either had
 * no Allow before, or was stopped by a Deny that is now gone.
 */
export function possibleGains(before: Access, after: Access): Rule[] {
  let lifted = before.deny;
  for (const { condition, actions } of before.conditionalDenies) {
    lifted |= without(actions, actionsUnder(condition, after.conditionalDenies));
  }
  const gains: Rule[] = [];
  for (const { condition, actions } of [{ condition: ALWAYS, actions: after.allow }, ...after.conditionalAllows]) {
    const live = without(actions, actionsUnder(condition, after.conditionalDenies, after.deny));
    const kept = without(actionsUnder(condition, before.conditionalAllows, before.allow), lifted);
    const gained = without(live, kept);
    if (gained !== 0n) gains.push({ condition, actions: gained });
  }
  return gains;
}

function certainGain(before: Access, after: Access): ActionSet {
  const perhapsHad = without(actionsOf(before.conditionalAllows, before.allow), before.deny);
  return without(without(after.allow, actionsOf(after.conditionalDenies, after.deny)), perhapsHad);
}
