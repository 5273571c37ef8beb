import { Ctx, Resolver } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import type { Change } from "../../../core/write/write.js";
import { arg, mutation, query } from "../decorators.js";
import { policy, signedIn } from "../directives.js";
import { createRegion, deleteRegion, listRegions } from "../../../modules/regions/operations.js";
import { CreateRegionInput, Region } from "../types/regions.js";

@Resolver()
export class RegionResolver {
  @query(() => [Region], "The account's regions and sub-projects, oldest first.")
  @signedIn()
  regions(@Ctx() caller: Caller) {
    return listRegions(caller);
  }

  @mutation(() => Region, "Adds a region or sub-project. From the first one on, regional resources must name theirs.")
  @policy("iam:projects:createProject")
  createRegion(@arg("input", () => CreateRegionInput, "The new region.") input: CreateRegionInput): Change<unknown> {
    return (write) => createRegion(write, input);
  }

  @mutation(() => String, "Deletes a region that has no resources, grants or sub-projects, and returns its name.")
  @policy("iam:projects:deleteProject")
  deleteRegion(@arg("name", () => String, "The region's name.") name: string): Change<string> {
    return (write) => deleteRegion(write, name);
  }
}
