import { refreshAction } from "../action.js";
import type { Action, Context, Grant, Principal, Target, Verdict } from "../model.js";
import { CachedEffect, cachedEffectOn } from "./cached-effect.js";
import { statementsFor } from "./compile.js";
import { scopesFor } from "./grants.js";
import { evaluateStatement, Outcome } from "./statement.js";
import { traceDecision } from "./trace.js";
import { ALLOWED, EXPLICIT_DENY, NO_MATCH, OWNER, quote, USER_DISABLED } from "./verdict.js";

/** Any Deny wins, then any Allow; a statement that cannot be evaluated never lets a request through. */
export function decide(principal: Principal, action: Action, target: Target, context: Context): Verdict {
  if (principal.user.isOwner) return OWNER;
  if (!principal.user.enabled) return USER_DISABLED;
  switch (evaluatePrincipal(principal, refreshAction(action), target, context)) {
    case Outcome.nothing:
      return NO_MATCH;
    case Outcome.allow:
      return ALLOWED;
    case Outcome.deny:
      return EXPLICIT_DENY;
    default:
      return failure(principal, action, target, context);
  }
}

function evaluatePrincipal(principal: Principal, action: Action, target: Target, context: Context): number {
  const scopes = scopesFor(action, principal.account.vocabulary);
  const region = scopes.region ? target.region : null;
  const projectId = scopes.project ? target.projectId : null;
  let weight: number = Outcome.nothing;
  for (const { account, byRegion, byProject } of principal.grantSets) {
    weight = Math.max(weight, evaluateGrants(account, principal, action, target, context));
    const inRegion = region === null ? undefined : byRegion.get(region);
    if (inRegion) weight = Math.max(weight, evaluateGrants(inRegion, principal, action, target, context));
    const inProject = projectId === null ? undefined : byProject.get(projectId);
    if (inProject) weight = Math.max(weight, evaluateGrants(inProject, principal, action, target, context));
    if (weight === Outcome.deny) break;
  }
  return weight;
}

function evaluateGrants(
  grants: readonly Grant[],
  principal: Principal,
  action: Action,
  target: Target,
  context: Context,
): number {
  let weight: number = Outcome.nothing;
  for (const { policy } of grants) {
    const cached = cachedEffectOn(policy, action);
    if (cached === CachedEffect.denies) return Outcome.deny;
    if (cached === CachedEffect.allows) weight = Math.max(weight, Outcome.allow);
    if (cached !== CachedEffect.depends) continue;
    for (const statement of statementsFor(policy, action)) {
      weight = Math.max(weight, evaluateStatement(statement, principal, action, target, context).weight);
    }
  }
  return weight;
}

function failure(principal: Principal, action: Action, target: Target, context: Context): Verdict {
  const clause = traceDecision(principal, action, target, context).find(({ outcome }) => outcome === "DECIDED")?.clause;
  const message = clause
    ? `The value of ${quote(clause.writtenKey)} is of the wrong type for ${clause.operator}.`
    : "A condition could not be evaluated.";
  return { allowed: false, reason: "ERROR", message };
}
