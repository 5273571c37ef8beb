import type { Principal } from "../model.js";
import { type Access, actionsOf, actionsUnder } from "./access.js";
import { openSurvey, type Standing, type Survey, walkBudget } from "./access-calculator.js";
import type { ResourceShift, Shift } from "./access-delta.js";
import { type ActionSet, without } from "./action-space.js";
import { Budget } from "./budget.js";
import { possibleGains, type Sides } from "./difference.js";
import { findFocus, gatherHoldings } from "./focus.js";
import { accessAt, changedPlaces, disputedAnywhere, sidesAt } from "./places.js";
import { groupResources, type Passage, type Place } from "./resource-moves.js";
import { Summaries } from "./summary.js";
import { runInSlices, type Work } from "./work.js";

export interface Escalation {
  action: string;
  projectId: string | null;
  region: string | null;
}

interface Options {
  knownActions: readonly string[];
  /** A change of tags. That resource is then the only place, and the caller is judged on it as it was. */
  resource?: ResourceShift;
  budget?: Budget;
}

interface Excess extends Place {
  actions: ActionSet;
}

/** An action that some shift may gain in a place where the caller is not surely allowed it. Throws BudgetExceeded. */
export function findEscalation(
  caller: Principal,
  shifts: readonly Shift[],
  options: Options,
): Promise<Escalation | null> {
  return runInSlices(search(caller, shifts, options));
}

function* search(caller: Principal, shifts: readonly Shift[], options: Options): Work<Escalation | null> {
  if (caller.user.isOwner) return null;
  const { account } = caller;
  const { resource, budget = new Budget() } = options;
  const budgets = { space: budget, walk: walkBudget(budget) };
  const holdings = yield* gatherHoldings(shifts.flatMap(({ before, after }) => [before, after]));
  const own = yield* gatherHoldings([caller]);
  const policies = new Set([...holdings.policies.keys(), ...own.policies.keys()]);
  const passages = yield* groupResources(account, resource ? [resource] : [], policies, budgets.walk);
  const focus = [...(yield* findFocus(account, shifts, passages, holdings, budgets.walk)).gaining];
  if (focus.length === 0) return null;

  const alone = yield* openSurvey(account, focus, own.policies.keys(), budgets);
  if (heldEverywhere(alone.standingOf(caller)) === alone.space.all) return null;

  const survey = yield* openSurvey(account, focus, policies, budgets);
  const [passage] = passages;
  const excess = yield* passage
    ? searchResource(survey, caller, shifts, passage)
    : searchPlaces(survey, caller, shifts);
  if (!excess) return null;
  const { example } = new Summaries(survey.space, options.knownActions).of(excess.actions);
  if (example === null) throw new Error("A set that is not empty has no example.");
  return { action: example, projectId: excess.projectId, region: excess.region };
}

function* searchResource(
  survey: Survey,
  caller: Principal,
  shifts: readonly Shift[],
  passage: Passage,
): Work<Excess | null> {
  const held = survey.accessOn(caller, passage.before);
  const { projectId, region } = passage.after;
  for (const shift of shifts) {
    const before = survey.accessOn(shift.before, passage.before);
    const after = survey.accessOn(shift.after, passage.after);
    const actions = unheldGain(survey, held, { before, after });
    if (actions !== 0n) return { actions, projectId, region };
    yield;
  }
  return null;
}

function* searchPlaces(survey: Survey, caller: Principal, shifts: readonly Shift[]): Work<Excess | null> {
  const own = survey.standingOf(caller);
  const safe = heldEverywhere(own);
  const denying = (scopes: Standing["byRegion"]) => new Map([...scopes].filter(([, each]) => mayDeny(each) !== 0n));
  const denials = { account: own.account, byRegion: denying(own.byRegion), byProject: denying(own.byProject) };
  for (const shift of shifts) {
    yield;
    const before = survey.standingOf(shift.before);
    const after = survey.standingOf(shift.after);
    const actions = without(disputedAnywhere(before, after), safe);
    if (actions === 0n) continue;
    survey.chargeVisits(denials.byRegion.size + denials.byProject.size);
    const accountWide = { before: before.account, after: after.account };
    for (const { project, regions } of changedPlaces(before, after, actions, denials)) {
      for (const region of regions) {
        const place = { projectId: project.name, region: region.name };
        const unheld = unheldGain(survey, accessAt(own, place), sidesAt(accountWide, project, region)) & actions;
        if (unheld !== 0n) return { ...place, actions: unheld };
      }
      yield;
    }
  }
  return null;
}

const mayDeny = (access: Access): ActionSet => actionsOf(access.guardedDenies, access.deny);

function heldEverywhere({ account, byRegion, byProject }: Standing): ActionSet {
  const scopes = [account, ...byRegion.values(), ...byProject.values()];
  return scopes.reduce((held, access) => without(held, mayDeny(access)), account.allow);
}

/** What may be gained in one place where the caller, who has `held` there, is not surely allowed it. */
function unheldGain(survey: Survey, held: Access, { before, after }: Sides): ActionSet {
  survey.charge(held, before, after);
  const gains = possibleGains(before, after);
  if (gains.length === 0) return 0n;
  let barred = held.deny;
  for (const { guard, actions } of held.guardedDenies) {
    // Whenever a Deny that binds the gainer too stops the caller, nothing is gained.
    barred |= guard.portable ? without(actions, actionsUnder(guard, after.guardedDenies)) : actions;
  }
  const portableAllows = held.guardedAllows.filter((rule) => rule.guard.portable);
  let excess = 0n;
  for (const { guard, actions } of gains) {
    excess |= without(actions, without(actionsUnder(guard, portableAllows, held.allow), barred));
  }
  return excess;
}
