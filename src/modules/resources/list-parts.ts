import { eq, sql } from "drizzle-orm";
import type { Reach } from "../../core/authorization/resource-filter.js";
import { isInSets } from "../../core/state/held-shares.js";
import { amongIds, arrayOf, inAccount, notEnded } from "../../db/conditions.js";
import type { ListParts, PartKind } from "../../db/list-query.js";
import { resources } from "../../db/tables/resources.js";

/** Splits a list of resources by age into one part for each project, and one for each set of shares. */
export function partsOf(accountId: string, { projectIds, shareSets }: Reach): ListParts {
  const ofProjects: PartKind = {
    count: projectIds.length,
    parts: sql`unnest(${arrayOf(projectIds, "uuid")}) as part(id)`,
    from: sql`${resources}`,
    where: inAccount(resources, accountId, eq(resources.projectId, sql`part.id`)),
  };
  if (shareSets.length === 0) return { kinds: [ofProjects] };

  const ofShares = (["user_id", "group_id"] as const).flatMap((column): PartKind[] => {
    const sets = shareSets.filter((set) => set.column === column);
    if (sets.length === 0) return [];
    const ids = (name: "holderId" | "policyId") =>
      arrayOf(
        sets.map((set) => set[name]),
        "uuid",
      );
    const kind = {
      count: sets.length,
      parts: sql`unnest(${ids("holderId")}, ${ids("policyId")}) as part(holder_id, policy_id)`,
      from: sql`shares held cross join lateral (
        select * from resources where account_id = held.account_id and id = held.resource_id limit 1) as resources`,
      where: sql`held.account_id = ${accountId} and held.${sql.raw(column)} = part.holder_id
        and held.policy_id = part.policy_id and ${notEnded(sql`held.expires_at`)}`,
      order: { key: sql`held.resource_created_at`, id: sql`held.resource_id` },
    };
    return [kind];
  });
  const inProjects = inAccount(resources, accountId, amongIds(resources.projectId, projectIds));
  const within = sql`${resources.id} in (select ${resources.id} from ${resources} where ${inProjects}
    union all select s.resource_id from shares s where ${isInSets(accountId, shareSets)})`;
  return { kinds: [ofProjects, ...ofShares], within };
}
