import type { Principal } from "../model.js";
import { type Access, actionsOf, actionsUnder, combine } from "./access.js";
import { type AccessByScope, type AccessCalculator, createCalculator, walkBudget } from "./access-calculator.js";
import type { AccessDelta, ResourceChange } from "./access-delta.js";
import { type ActionSet, without } from "./action-space.js";
import { Budget } from "./budget.js";
import { possibleGains, type Sides } from "./difference.js";
import { withDefaults } from "./fallbacks.js";
import { findFocus, gatherHoldings } from "./focus.js";
import { accessAt, changedPlaces, disputedAnywhere, sidesAt } from "./places.js";
import { groupResources, type Place, type ResourceMove } from "./resource-moves.js";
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
  resource?: ResourceChange;
  /** Judges that resource from what it is to whatever tags and project it may get. */
  mayChange?: boolean;
  budget?: Budget;
}

interface Excess extends Place {
  actions: ActionSet;
}

/** An action that some delta may gain in a place where the caller is not surely allowed it. Throws BudgetExceeded. */
export function findEscalation(
  caller: Principal,
  deltas: readonly AccessDelta[],
  options: Options,
): Promise<Escalation | null> {
  return runInSlices(search(caller, deltas.map(withDefaults), options));
}

function* search(caller: Principal, deltas: readonly AccessDelta[], options: Options): Work<Escalation | null> {
  if (caller.user.isOwner) return null;
  const { account } = caller;
  const { resource, budget = new Budget() } = options;
  const budgets = { space: budget, walk: walkBudget(budget) };
  const holdings = yield* gatherHoldings(deltas.flatMap(({ before, after }) => [before, after]));
  const own = yield* gatherHoldings([caller]);
  const policies = new Set([...holdings.policies.keys(), ...own.policies.keys()]);
  const grouped = yield* groupResources(account, resource ? [resource] : [], policies, budgets.walk);
  const resourceMoves = options.mayChange ? grouped.map(toAnyTagsAndProject) : grouped;
  const focus = [...(yield* findFocus(account, deltas, resourceMoves, holdings, budgets.walk)).gaining];
  if (focus.length === 0) return null;

  const alone = yield* createCalculator(account, focus, own.policies.keys(), budgets);
  const heldAlone = alone.fallbacks.withImplied(heldEverywhere(alone.accessByScope({ ...caller, defaults: "all" })));
  if (without(alone.fallbacks.withImplied(alone.space.setOf(focus)), heldAlone) === 0n) return null;

  const calculator = yield* createCalculator(account, focus, policies, budgets);
  const [move] = resourceMoves;
  const excess = yield* move
    ? searchResource(calculator, caller, deltas, move)
    : searchPlaces(calculator, caller, deltas);
  if (!excess) return null;
  const { example } = new Summaries(calculator.space, options.knownActions).of(
    calculator.fallbacks.flatten(excess.actions),
  );
  if (example === null) throw new Error("A set that is not empty has no example.");
  return { action: example, projectId: excess.projectId, region: excess.region };
}

function toAnyTagsAndProject({ after, resourceIds }: ResourceMove): ResourceMove {
  const resourceClass = { id: -1, facts: { ...after.resourceClass.facts, mayChange: true } };
  return { before: after, after: { ...after, resourceClass }, resourceIds };
}

function* searchResource(
  calculator: AccessCalculator,
  caller: Principal,
  deltas: readonly AccessDelta[],
  move: ResourceMove,
): Work<Excess | null> {
  const now = calculator.accessOn(caller, move.before);
  // What waits on a condition is also the caller's to give if they would have it under that condition.
  const held = move.after.resourceClass.facts.mayChange ? combine(now, calculator.accessOn(caller, move.after)) : now;
  const { projectId, region } = move.after;
  for (const delta of deltas) {
    const before = calculator.accessOn(delta.before, move.before);
    const after = calculator.accessOn(delta.after, move.after);
    const actions = unheldGain(calculator, held, { before, after });
    if (actions !== 0n) return { actions, projectId, region };
    yield;
  }
  return null;
}

function* searchPlaces(
  calculator: AccessCalculator,
  caller: Principal,
  deltas: readonly AccessDelta[],
): Work<Excess | null> {
  const own = calculator.accessByScope({ ...caller, defaults: "all" });
  const safe = calculator.fallbacks.withImplied(heldEverywhere(own));
  const denying = (scopes: AccessByScope["byRegion"]) =>
    new Map([...scopes].filter(([, each]) => mayDeny(each) !== 0n));
  const denials = { account: own.account, byRegion: denying(own.byRegion), byProject: denying(own.byProject) };
  for (const delta of deltas) {
    yield;
    const before = calculator.accessByScope(delta.before);
    const after = calculator.accessByScope(delta.after);
    const actions = without(disputedAnywhere(before, after), safe);
    if (actions === 0n) continue;
    calculator.chargeVisits(denials.byRegion.size + denials.byProject.size);
    const accountWide = { before: before.account, after: after.account };
    for (const { project, regions } of changedPlaces(before, after, actions, denials)) {
      for (const region of regions) {
        const place = { projectId: project.name, region: region.name };
        const unheld = unheldGain(calculator, accessAt(own, place), sidesAt(accountWide, project, region)) & actions;
        if (unheld !== 0n) return { ...place, actions: unheld };
      }
      yield;
    }
  }
  return null;
}

const mayDeny = (access: Access): ActionSet => actionsOf(access.conditionalDenies, access.deny);

function heldEverywhere({ account, byRegion, byProject }: AccessByScope): ActionSet {
  const scopes = [account, ...byRegion.values(), ...byProject.values()];
  return scopes.reduce((held, access) => without(held, mayDeny(access)), account.allow);
}

/** What may be gained in one place where the caller, who has `held` there, is not surely allowed it. */
function unheldGain(calculator: AccessCalculator, held: Access, { before, after }: Sides): ActionSet {
  calculator.charge(held, before, after);
  const gains = possibleGains(before, after);
  if (gains.length === 0) return 0n;
  let barred = held.deny;
  for (const { condition, actions } of held.conditionalDenies) {
    // Whenever a Deny that binds the gainer too stops the caller, nothing is gained.
    barred |= condition.portable ? without(actions, actionsUnder(condition, after.conditionalDenies)) : actions;
  }
  const portableAllows = held.conditionalAllows.filter((rule) => rule.condition.portable);
  let excess = 0n;
  for (const gain of gains) {
    const sure = without(actionsUnder(gain.condition, portableAllows, held.allow), barred);
    excess |= without(calculator.fallbacks.newTo(before, gain), calculator.fallbacks.withImplied(sure));
  }
  return excess;
}
