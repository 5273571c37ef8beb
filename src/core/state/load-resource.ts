import { type SQL, sql } from "drizzle-orm";
import { isResourceId } from "../../common/ids.js";
import { rowReader } from "../../db/database.js";
import { arraySlot, prepared } from "../../db/prepared.js";
import { type ResourceRow, resources } from "../../db/tables/resources.js";
import type { Caller } from "../identity/caller.js";
import { load } from "./loaders.js";
import { holderIdsOf, selectShares } from "./resource-shares.js";

const readRow = rowReader(resources);

const isHeldBy = (ids: SQL) => sql`coalesce(s.user_id, s.group_id) = any(${ids})`;

const select = prepared<{ accountId: string; ids: string[]; holderIds: string[] }>(
  (slot) => sql`select r.*,
    ${selectShares(sql`r.account_id`, sql`r.id`, isHeldBy(arraySlot(slot("holderIds"), "uuid")))} as shares
    from resources r where r.account_id = ${slot("accountId")} and r.id = any(${arraySlot(slot("ids"), "text")})`,
);

/** One resource with the caller's shares of it, for a guard to count. Null for a missing or malformed id. */
export function loadResource(caller: Caller, id: string): Promise<ResourceRow | null> {
  return load(caller, "resource", id, async (ids) => {
    const holderIds = holderIdsOf(caller.principal.user);
    const rows = await select(caller.db, { accountId: caller.accountId, ids: ids.filter(isResourceId), holderIds });
    const found = new Map(rows.map((raw) => [raw.id, { ...readRow(raw), packedShares: raw.shares as string | null }]));
    return ids.map((wanted) => found.get(wanted) ?? null);
  });
}
