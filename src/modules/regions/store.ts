import { eq } from "drizzle-orm";
import { only } from "../../common/collections.js";
import type { Caller } from "../../core/identity/caller.js";
import { once } from "../../core/state/loaders.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { inAccount, named } from "../../db/conditions.js";
import { grants } from "../../db/tables/grants.js";
import type { RegionRow } from "../../db/tables/regions.js";
import { regions } from "../../db/tables/regions.js";
import { resources } from "../../db/tables/resources.js";

export function listRegions(caller: Caller): Promise<RegionRow[]> {
  return once(caller, "regions", async () =>
    caller.db
      .select()
      .from(regions)
      .where(inAccount(regions, caller.accountId))
      .orderBy(regions.createdAt, regions.name),
  );
}

/** The kinds of things that still refer to the region. */
export async function usesOf({ db, accountId }: Caller, name: string): Promise<string[]> {
  const uses = {
    resources: await db.$count(resources, inAccount(resources, accountId, eq(resources.region, name))),
    grants: await db.$count(grants, inAccount(grants, accountId, eq(grants.region, name))),
    "sub-projects": await db.$count(regions, inAccount(regions, accountId, eq(regions.parent, name))),
  };
  return Object.entries(uses).flatMap(([what, rows]) => (rows > 0 ? what : []));
}

export async function insertRegion(
  tx: Transaction,
  region: Pick<RegionRow, "name" | "description" | "parent">,
): Promise<RegionRow> {
  touch(tx, { places: true });
  const values = { accountId: tx.accountId, ...region, ...named(region.name) };
  return only(await writable(tx).insert(regions).values(values).returning());
}

export async function deleteRegion(tx: Transaction, name: string): Promise<RegionRow> {
  touch(tx, { places: true });
  return only(
    await writable(tx)
      .delete(regions)
      .where(inAccount(regions, tx.accountId, eq(regions.name, name)))
      .returning(),
  );
}
