import { Ability, type MatchConditions } from "@casl/ability";
import type { Place, User } from "../account/account.js";
import { type Narrowing, type Narrowings, stageOf } from "../account/conditions.js";
import { grantsOf } from "../account/reference.js";
import type { Decider } from "./decider.js";

type Field = keyof Place | null;

function conditionOn(field: keyof Place, places: Set<string | null>): MatchConditions {
  return field === "projectId" ? (place) => places.has(place.projectId) : (place) => places.has(place.region);
}

type Tagged = Place & { id: string; tags: { key: string; value: string }[] };

function narrowed(inPlace: MatchConditions | undefined, narrowing: Narrowing, user: User): MatchConditions {
  const value = narrowing.kind === "ownStage" ? stageOf(user) : narrowing.value;
  const holds: MatchConditions =
    narrowing.kind === "idEnds"
      ? (resource) => (resource as Tagged).id.endsWith(value)
      : (resource) => (resource as Tagged).tags.some((tag) => tag.key === "stage" && tag.value === value);
  return inPlace ? (resource) => inPlace(resource) && holds(resource) : holds;
}

interface MergedRule {
  action: string;
  inverted: boolean;
  field: Field;
  places: Set<string | null>;
  narrowing: Narrowing | undefined;
}

/**
 * Wildcards are spelled out beforehand, and an action has one rule for each effect, kind of scope and narrowing, with a
 * function as its condition. That is quicker than a rule for each statement, and than CASL's MongoDB-style conditions.
 */
export function caslDecider(user: User, narrowings?: Narrowings): Decider {
  const merged = new Map<string, MergedRule>();
  for (const { policy, projectId, region } of grantsOf(user)) {
    const field = projectId ? "projectId" : region ? "region" : null;
    for (const statement of policy.statements) {
      const { effect, actions } = statement;
      const narrowing = narrowings?.get(statement);
      const kind = `${effect} ${field} ${JSON.stringify(narrowing)}`;
      for (const action of actions) {
        const key = `${action} ${kind}`;
        const rule = merged.get(key) ?? { action, inverted: effect === "Deny", field, places: new Set(), narrowing };
        rule.places.add(projectId ?? region);
        merged.set(key, rule);
      }
    }
  }
  const rules = [...merged.values()].map(({ action, inverted, field, places, narrowing }) => {
    const inPlace = field ? conditionOn(field, places) : undefined;
    const conditions = narrowing ? narrowed(inPlace, narrowing, user) : inPlace;
    return { action, subject: "Place", inverted, ...(conditions && { conditions }) };
  });
  // A later rule wins.
  rules.sort((a, b) => Number(a.inverted) - Number(b.inverted));
  return new Ability(rules, { detectSubjectType: () => "Place", conditionsMatcher: (matches) => matches });
}
