import { loadCatalog } from "../../../src/catalog/load.js";
import type { PolicyDocument } from "../../../src/engine/document.js";
import { Random, times } from "./random.js";

export interface Statement {
  effect: "Allow" | "Deny";
  patterns: string[];
  /** The members of ACTIONS that the patterns match. */
  actions: Set<string>;
}

const DENIES = 0.12;
const WILDCARDS = 0.3;
/** The share of wildcards like `ecs:*:*`. It is set so that about 40% of the checks are allowed. */
const WHOLE_SERVICE = 0.02;

export const catalog = loadCatalog();
export const RESOURCE_TYPES = [...catalog.resourceTypes.keys()];

function chooseActions(count: number): string[] {
  const lists = RESOURCE_TYPES.map((type) => `${type}:list`);
  const others = catalog.services
    .filter((service) => service.resourceTypes.length > 0)
    .flatMap((service) => service.actions)
    .filter((action) => !lists.includes(action));
  return [...lists, ...new Random(0).sample(others, count - lists.length)].sort();
}

/** All are of regional services, so a grant in any scope can apply. */
export const ACTIONS = chooseActions(200);

const matches = new Map<string, string[]>();

// Not the product's matcher, which this is there to check.
function actionsMatching(pattern: string): string[] {
  const known = matches.get(pattern);
  if (known) return known;
  const expression = new RegExp(`^${pattern.replaceAll("*", "[^:]*")}$`, "i");
  const found = ACTIONS.filter((action) => expression.test(action));
  matches.set(pattern, found);
  return found;
}

function wildcardFor(action: string, random: Random): string {
  const [service, type, operation = ""] = action.split(":");
  if (random.chance(WHOLE_SERVICE)) return `${service}:*:*`;
  const verb = operation.replace(/[A-Z].*/, "");
  return random.pick([`${service}:${type}:*`, `${service}:*:${verb}*`, `${service}:*:get*`, `${service}:*:list*`]);
}

function makePatterns(random: Random): string[] {
  const patterns = new Set<string>();
  for (const count = random.between(1, 16); patterns.size < count; ) {
    const isWildcard = random.chance(WILDCARDS);
    for (const had = patterns.size; patterns.size === had; ) {
      patterns.add(isWildcard ? wildcardFor(random.pick(ACTIONS), random) : random.pick(ACTIONS));
    }
  }
  return [...patterns];
}

/** `earlier` counts the account's statements so far. Denies come at even steps, since a share so small would stray. */
export function makeStatements(random: Random, earlier: number): Statement[] {
  return times(random.between(1, 4), (index) => {
    const isDeny = Math.floor((earlier + index + 1) * DENIES) > Math.floor((earlier + index) * DENIES);
    const patterns = makePatterns(random);
    return { effect: isDeny ? "Deny" : "Allow", patterns, actions: new Set(patterns.flatMap(actionsMatching)) };
  });
}

export function documentOf(statements: Omit<Statement, "actions">[]): PolicyDocument {
  return {
    Version: "1.1",
    Statement: statements.map(({ effect, patterns }) => ({ Effect: effect, Action: patterns })),
  };
}
