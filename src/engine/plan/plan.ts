import { remember } from "../analysis/memo.js";
import { bindToRequest } from "../evaluate/bind.js";
import { statementsFor } from "../evaluate/compile.js";
import { scopesOf } from "../evaluate/grants.js";
import { ACCOUNT_TARGET, resourceTarget } from "../evaluate/target.js";
import { likePattern, splitGlob } from "../glob.js";
import { keyValue } from "../keys.js";
import type { Action, CompiledStatement, Context, Grant, Principal, ResourcePattern } from "../model.js";
import { variablesIn } from "../variables.js";
import { clausePlan, type Planning, patternOf, placePlan, unresolvedPlan } from "./clauses.js";
import { and, isIn, not, or, type Plan } from "./condition.js";

// `decide`, for every resource of a type at once. A property test runs plans as SQL and holds them to `check`.

export interface PlanRequest {
  principal: Principal;
  action: Action;
  type: string;
  context: Context;
}

function pathPlan(planning: Planning, { path, template }: ResourcePattern): Plan {
  if (template) {
    const pattern = patternOf(planning, template, likePattern).filter((part) => part !== "");
    const isUnresolved = planning.onError && unresolvedPlan(planning, variablesIn(template));
    return or(isUnresolved, { op: "matches", text: [{ field: "id" }], pattern });
  }
  const pieces = splitGlob(path);
  if (pieces.length === 1) return isIn("id", pieces);
  return pieces.join("") === "" || { field: "id", op: "like", value: likePattern(path) };
}

/** The rows on which an Allow surely matches, or on which a Deny matches or cannot be evaluated. */
export function statementPlan({ principal, action, type, context }: PlanRequest, statement: CompiledStatement): Plan {
  const { account } = principal;
  const onError = statement.effect === "Deny";
  const bound = bindToRequest(statement, principal, action, context);
  if (!bound || (bound.failing && !onError)) return false;

  const lookup = (key: string) => keyValue(key, principal, action, ACCOUNT_TARGET, context);
  const planning = { account, lookup, onError };
  const patterns = bound.resources?.map((pattern) => {
    const matchesIn = (region: string | null = null) => {
      const { urn } = resourceTarget(account, { id: "", type, region, projectId: "", tags: [] });
      return urn !== null && pattern.matchesHead(urn);
    };
    return and(placePlan(planning, "region", matchesIn), pathPlan(planning, pattern));
  });
  const covered = or(...(patterns ?? [true]));
  if (covered === false) return false;
  const isResolved = onError || not(unresolvedPlan(planning, statement.variables ?? []));
  return and(covered, isResolved, ...bound.clauses.map((clause) => clausePlan(planning, clause)));
}

function scopePlan({ principal: { account }, action }: PlanRequest, grants: Grant[], onError: boolean): Plan {
  if (grants.some(({ region, projectId }) => region === null && projectId === null)) return true;
  const scopes = scopesOf(action.service, account.vocabulary);
  const grantedIn = (field: "region" | "projectId") => {
    const places = new Set(grants.map((grant) => grant[field]));
    return placePlan({ account, onError }, field, (place) => place !== undefined && places.has(place));
  };
  return or(scopes.region && grantedIn("region"), scopes.project && grantedIn("projectId"));
}

/** The rows on which the principal's grants have this effect. Throws Inexpressible. */
export function grantsPlan(request: PlanRequest, effect: CompiledStatement["effect"]): Plan {
  // Statements without a Resource or Condition differ only in where they are granted, and become one test.
  const alike = new Map<CompiledStatement | null, Grant[]>([[null, []]]);
  for (const grant of request.principal.grantSets.flatMap((grantSet) => grantSet.all)) {
    for (const statement of statementsFor(grant.policy, request.action)) {
      const key = statement.resources || statement.clauses.length > 0 ? statement : null;
      if (statement.effect === effect) remember(alike, key, () => []).push(grant);
    }
  }
  const plans: Plan[] = [];
  for (const [statement, grants] of alike) {
    const scope = scopePlan(request, grants, effect === "Deny");
    const plan = scope !== false && and(scope, statement === null || statementPlan(request, statement));
    if (plan === true) return true;
    plans.push(plan);
  }
  return or(...plans);
}
