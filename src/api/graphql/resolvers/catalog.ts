import { Ctx, Resolver } from "type-graphql";
import * as policies from "../../../modules/policies/operations.js";
import { costing, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Service } from "../types/catalog.js";

@Resolver()
export class CatalogResolver {
  @query(() => [Service], "The services that this server knows, with their actions and resource types.")
  @costing(500)
  @runs(policies.listServices)
  async catalog(@Ctx() run: Run<typeof policies.listServices>) {
    return (await run()).map((service) => ({
      ...service,
      actionDescriptions: Array.from(service.descriptions, ([action, description]) => ({ action, description })),
      resourceTypes: service.resourceTypes.map((type) => ({ ...type, attachesTo: type.attachment?.to })),
    }));
  }
}
