import { Ctx, Resolver } from "type-graphql";
import * as regions from "../../../modules/regions/operations.js";
import { arg, mutation, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { CreateRegionInput, Region } from "../types/regions.js";

@Resolver()
export class RegionResolver {
  @query(() => [Region], "The account's regions and sub-projects, oldest first.")
  @runs(regions.listRegions)
  regions(@Ctx() run: Run<typeof regions.listRegions>) {
    return run();
  }

  @mutation(() => Region, "Adds a region or sub-project. From the first one on, regional resources must name theirs.")
  @runs(regions.createRegion)
  createRegion(
    @Ctx() run: Run<typeof regions.createRegion>,
    @arg("input", () => CreateRegionInput, "The new region.") input: CreateRegionInput,
  ) {
    return run({ input });
  }

  @mutation(() => String, "Deletes a region that has no resources, grants or sub-projects, and returns its name.")
  @runs(regions.deleteRegion)
  deleteRegion(
    @Ctx() run: Run<typeof regions.deleteRegion>,
    @arg("name", () => String, "The region's name.") name: string,
  ) {
    return run({ name });
  }
}
