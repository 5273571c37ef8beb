import { type Account, type Resource, resourceAt, type User } from "./account.js";
import { RESOURCE_TYPES } from "./policies.js";
import { times } from "./random.js";
import { allows, rulesOf } from "./reference.js";
import { USERS_WITH_KEYS } from "./rows.js";

const READERS_OF_KIND = 3;
const FEWEST_RESOURCES = 500;

export const KINDS = ["project grants only", "a region's grant", "an account-wide grant"] as const;

export type Kind = (typeof KINDS)[number];

/** By the widest grant that lets the user list some type. */
function kindOf(user: User): Kind | null {
  const listing = RESOURCE_TYPES.flatMap((type) => rulesOf(user, `${type}:list`)).filter(
    (rule) => rule.effect === "Allow",
  );
  if (listing.length === 0) return null;
  if (listing.every((rule) => rule.projectId)) return KINDS[0];
  return listing.every((rule) => rule.projectId || rule.region) ? KINDS[1] : KINDS[2];
}

/** Gives the resources that a user should see, in their listed order. */
export function visibility(account: Account): (user: User) => Resource[] {
  const resources = times(account.resourceCount, (index) => resourceAt(account, index));
  return (user) => {
    const rules = new Map(RESOURCE_TYPES.map((type) => [type, rulesOf(user, `${type}:list`)]));
    return resources.filter((resource) => allows(rules.get(resource.type) ?? [], resource));
  };
}

/** The first users of each kind who see several pages, by their position, which means the same at every scale. */
export function chooseReaders(account: Account): { kind: Kind; position: number }[] {
  const visibleTo = visibility(account);
  return KINDS.flatMap((kind) => {
    const chosen = [];
    for (const [position, user] of account.users.slice(0, USERS_WITH_KEYS).entries()) {
      if (kindOf(user) === kind && visibleTo(user).length >= FEWEST_RESOURCES) chosen.push({ kind, position });
      if (chosen.length === READERS_OF_KIND) return chosen;
    }
    throw new Error(`Too few of the seeded users have ${kind}.`);
  });
}
