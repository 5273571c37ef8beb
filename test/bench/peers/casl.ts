import { Ability, type MatchConditions } from "@casl/ability";
import type { Place, User } from "../account/account.js";
import { rulesOf } from "../account/reference.js";
import type { Decider } from "./decider.js";

type Field = keyof Place | null;

function conditionOn(field: keyof Place, places: Set<string | null>): MatchConditions {
  return field === "projectId" ? (place) => places.has(place.projectId) : (place) => places.has(place.region);
}

/**
 * Wildcards are spelled out beforehand, and an action has one rule for each effect and kind of scope, with a function
 * as its condition. That is quicker than a rule for each statement, and than CASL's MongoDB-style conditions.
 */
export function caslDecider(user: User): Decider {
  const merged = new Map<string, { action: string; inverted: boolean; field: Field; places: Set<string | null> }>();
  for (const { effect, actions, projectId, region } of rulesOf(user)) {
    const field = projectId ? "projectId" : region ? "region" : null;
    for (const action of actions) {
      const key = `${effect} ${action} ${field}`;
      const rule = merged.get(key) ?? { action, inverted: effect === "Deny", field, places: new Set() };
      rule.places.add(projectId ?? region);
      merged.set(key, rule);
    }
  }
  const rules = [...merged.values()].map(({ action, inverted, field, places }) => {
    return { action, subject: "Place", inverted, ...(field && { conditions: conditionOn(field, places) }) };
  });
  // A later rule wins.
  rules.sort((a, b) => Number(a.inverted) - Number(b.inverted));
  return new Ability(rules, { detectSubjectType: () => "Place", conditionsMatcher: (matches) => matches });
}
