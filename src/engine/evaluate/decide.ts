import { refreshAction } from "../action.js";
import type { Action, CompiledStatement, Context, Grant, Principal, Target, Verdict } from "../model.js";
import { CachedEffect, cachedEffectOn, cachedStatementsFor } from "./cached-effect.js";
import { scopesFor } from "./grants.js";
import { ALLOWS, DENIES, evaluateStatement, type Finding, NOTHING, Outcome, stronger } from "./statement.js";
import { ALLOWED, EXPLICIT_DENY, NO_MATCH, OWNER, quote, USER_DISABLED } from "./verdict.js";

/** Is told of each statement that names the action and is granted where the target is. */
export type Observer<G extends Grant> = (grant: G, statement: CompiledStatement, finding: Finding) => void;

/** Any Deny wins, then any Allow; a statement that cannot be evaluated never lets a request through. */
export function decide<G extends Grant>(
  principal: Principal<G>,
  action: Action,
  target: Target,
  context: Context,
  observe?: Observer<G>,
): Verdict {
  const fixed = principal.user.isOwner ? OWNER : principal.user.enabled ? null : USER_DISABLED;
  if (fixed && !observe) return fixed;
  const finding = evaluatePrincipal(principal, refreshAction(action), target, context, observe);
  return fixed ?? verdictOf(finding);
}

function evaluatePrincipal<G extends Grant>(
  principal: Principal<G>,
  action: Action,
  target: Target,
  context: Context,
  observe?: Observer<G>,
): Finding {
  const scopes = scopesFor(action, principal.account.vocabulary);
  const region = scopes.region ? target.region : null;
  const projectId = scopes.project ? target.projectId : null;
  let found = NOTHING;
  for (const { account, byRegion, byProject } of principal.grantSets) {
    found = stronger(found, evaluateGrants(account, principal, action, target, context, observe));
    const inRegion = region === null ? undefined : byRegion.get(region);
    if (inRegion) found = stronger(found, evaluateGrants(inRegion, principal, action, target, context, observe));
    const inProject = projectId === null ? undefined : byProject.get(projectId);
    if (inProject) found = stronger(found, evaluateGrants(inProject, principal, action, target, context, observe));
    if (found === DENIES && !observe) break;
  }
  return found;
}

function evaluateGrants<G extends Grant>(
  grants: readonly G[],
  principal: Principal<G>,
  action: Action,
  target: Target,
  context: Context,
  observe?: Observer<G>,
): Finding {
  let found = NOTHING;
  for (const grant of grants) {
    const cached = cachedEffectOn(grant.policy, action);
    if (cached === CachedEffect.silent) continue;
    if (cached !== CachedEffect.depends && !observe) {
      found = stronger(found, cached === CachedEffect.denies ? DENIES : ALLOWS);
      continue;
    }
    for (const statement of cachedStatementsFor(grant.policy, action)) {
      const finding = evaluateStatement(statement, principal, action, target, context);
      observe?.(grant, statement, finding);
      found = stronger(found, finding);
    }
  }
  return found;
}

function verdictOf({ outcome, clause, unresolved }: Finding): Verdict {
  if (outcome === Outcome.nothing) return NO_MATCH;
  if (outcome === Outcome.allow) return ALLOWED;
  if (outcome === Outcome.deny) return EXPLICIT_DENY;
  const message = unresolved
    ? `A Deny has the variable ${quote(unresolved.writtenKey)}, which has no single value here and no default.`
    : `The value of ${quote(clause?.writtenKey)} is of the wrong type for ${clause?.operator}.`;
  return { allowed: false, reason: "ERROR", message };
}
