import type { Grant, Place, User } from "./account.js";
import type { Statement } from "./policies.js";

type Scope = Omit<Grant, "policy">;
type Rule = Statement & Scope;

export function grantsOf(user: User): Grant[] {
  return ([] as Grant[]).concat(...user.groups.map((group) => group.grants));
}

/** Each statement that the user holds, with where it is held; with `action`, those that name it. */
export function rulesOf(user: User, action?: string): Rule[] {
  const rules: Rule[] = [];
  for (const { policy, region, projectId } of grantsOf(user)) {
    for (const { effect, patterns, actions } of policy.statements) {
      if (action === undefined || actions.has(action)) rules.push({ effect, patterns, actions, region, projectId });
    }
  }
  return rules;
}

export function appliesIn(scope: Scope, place: Place): boolean {
  return (scope.projectId ?? place.projectId) === place.projectId && (scope.region ?? place.region) === place.region;
}

/** The answer that every contestant must give, from the rules that name the action. */
export function allows(rules: Rule[], place: Place): boolean {
  const applying = rules.filter((rule) => appliesIn(rule, place));
  return applying.length > 0 && applying.every((rule) => rule.effect === "Allow");
}
