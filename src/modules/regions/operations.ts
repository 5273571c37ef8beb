import { eq } from "drizzle-orm";
import { z } from "zod";
import type { Caller } from "../../core/identity/caller.js";
import { once } from "../../core/state/loaders.js";
import { regionNamed } from "../../core/state/lookups.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/write.js";
import { only, pick } from "../../common/collections.js";
import { badInput, conflict } from "../../common/errors.js";
import { description, entityName, parseInput } from "../../common/input.js";
import { inAccount, named } from "../../db/conditions.js";
import { grants } from "../../db/tables/grants.js";
import { type RegionRow, regions } from "../../db/tables/regions.js";
import { resources } from "../../db/tables/resources.js";

const newRegion = z.object({
  name: entityName.refine((name) => !/[:*]/.test(name), 'Leave out ":" and "*", which have a meaning in URNs.'),
  description: description(),
  parent: z.string().nullish(),
});

const audited = (region: RegionRow) => pick(region, "name", "description", "parent");

export function listRegions(caller: Caller): Promise<RegionRow[]> {
  return once(caller, "regions", async () =>
    caller.db
      .select()
      .from(regions)
      .where(inAccount(regions, caller.accountId))
      .orderBy(regions.createdAt, regions.name),
  );
}

export async function createRegion(write: Write, input: unknown): Promise<RegionRow> {
  const given = parseInput(newRegion, input);
  const parent = typeof given.parent === "string" ? regionNamed(write, given.parent) : null;
  if ((await listRegions(write)).some((region) => region.name === parent && region.parent !== null)) {
    throw badInput("input.parent", "Name a region: a sub-project cannot have sub-projects.");
  }
  requireQuota(write, "REGIONS");
  const values = { accountId: write.accountId, ...named(given.name), description: given.description ?? "", parent };
  const region = only(await write.db.insert(regions).values(values).returning());
  write.effects.touched.push({ places: true });
  write.audit({ targetIds: [region.name], after: audited(region) });
  return region;
}

export async function deleteRegion(write: Write, given: string): Promise<string> {
  const { db, accountId } = write;
  const name = regionNamed(write, given);
  const uses = {
    resources: await db.$count(resources, inAccount(resources, accountId, eq(resources.region, name))),
    grants: await db.$count(grants, inAccount(grants, accountId, eq(grants.region, name))),
    "sub-projects": await db.$count(regions, inAccount(regions, accountId, eq(regions.parent, name))),
  };
  const left = Object.entries(uses).flatMap(([what, count]) => (count > 0 ? what : []));
  if (left.length > 0)
    throw conflict("REGION_IN_USE", `The region still has ${left.join(" and ")}. Remove them first.`);

  const region = only(
    await db
      .delete(regions)
      .where(inAccount(regions, accountId, eq(regions.name, name)))
      .returning(),
  );
  write.effects.touched.push({ places: true });
  write.audit({ targetIds: [name], before: audited(region) });
  return name;
}
