import { pick } from "../../common/collections.js";
import { badInput, conflict } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { parseInput } from "../../common/input.js";
import { policy, SIGNED_IN } from "../../core/authorization/guards.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import { regionNamed } from "../../core/state/lookups.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { RegionRow } from "../../db/tables/regions.js";
import { newRegion } from "./rules.js";
import * as store from "./store.js";

const audited = (region: RegionRow) => pick(region, "name", "description", "parent");

export const listRegions = defineQuery({
  name: "listRegions",
  guard: SIGNED_IN,
  run: (caller) => store.listRegions(caller),
});

export const createRegion = defineMutation({
  name: "createRegion",
  guard: policy("iam:projects:createProject"),
  async run(write, { input }: { input: Given<typeof newRegion> }) {
    const given = parseInput(newRegion, input);
    const parent = typeof given.parent === "string" ? regionNamed(write, given.parent) : null;
    if ((await store.listRegions(write)).some((region) => region.name === parent && region.parent !== null)) {
      throw badInput("input.parent", "Name a region: a sub-project cannot have sub-projects.");
    }
    requireQuota(write, "REGIONS");
    const region = await store.insertRegion(write.tx, {
      name: given.name,
      description: given.description ?? "",
      parent,
    });
    write.audit({ targetIds: [region.name], after: audited(region) });
    return region;
  },
});

export const deleteRegion = defineMutation({
  name: "deleteRegion",
  guard: policy("iam:projects:deleteProject"),
  async run(write, input: { name: string }) {
    const name = regionNamed(write, input.name);
    const uses = await store.usesOf(write, name);
    if (uses.length > 0) {
      throw conflict("REGION_IN_USE", `The region still has ${uses.join(" and ")}. Remove them first.`);
    }
    write.audit({ targetIds: [name], before: audited(await store.deleteRegion(write.tx, name)) });
    return name;
  },
});
