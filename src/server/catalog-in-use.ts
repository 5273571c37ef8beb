import { sql } from "drizzle-orm";
import type { Catalog } from "../catalog/catalog.js";
import { type Db, rowsOf } from "../db/database.js";

/** A policy's id tells an operator nothing, and its name went with it. */
async function describeHolder(db: Db, policyId: string): Promise<string> {
  const [holder] = await rowsOf<{ how: string; name: string; account: string }>(
    db,
    sql`select how, held.name, accounts.name as account from (
        select 'granted to group' as how, groups.name, grants.account_id from grants
          join groups on groups.account_id = grants.account_id and groups.id = grants.group_id where policy_id = ${policyId}
        union all select 'shared on resource', resource_id, account_id from shares where policy_id = ${policyId} limit 1) held
      join accounts on accounts.id = held.account_id`,
  );
  return holder ? ` (${holder.how} "${holder.name}" of account "${holder.account}")` : "";
}

/** A Deny that vanished with its policy, or a resource without a type, must not go unnoticed. */
export async function requireAllInUse(db: Db, catalog: Catalog): Promise<void> {
  const inUse = await rowsOf<{ kind: string; name: string }>(
    db,
    sql`select distinct 'resource type' as kind, type as name from resources
      union all select distinct 'system policy', policy_id::text from grants where custom_policy_id is null
      union select distinct 'system policy', policy_id::text from shares where custom_policy_id is null`,
  );
  const missing = inUse.filter(({ name }) => !catalog.resourceTypes.has(name) && !catalog.systemPolicies.has(name));
  if (missing.length === 0) return;
  const describe = async ({ kind, name }: (typeof missing)[number]) =>
    `${kind} ${name}${kind === "system policy" ? await describeHolder(db, name) : ""}`;
  const names = (await Promise.all(missing.map(describe))).join(", ");
  throw new Error(`The catalog lacks what the database still uses: ${names}. Start with the --catalog that has it.`);
}
