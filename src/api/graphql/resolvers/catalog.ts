import { Ctx, Resolver } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import { costing, query } from "../decorators.js";
import { signedIn } from "../directives.js";
import { Service } from "../types/catalog.js";

@Resolver()
export class CatalogResolver {
  @query(() => [Service], "The services that this server knows, with their actions and resource types.")
  @signedIn()
  @costing(500)
  catalog(@Ctx() caller: Caller) {
    return caller.services.catalog.services.map((service) => ({
      ...service,
      resourceTypes: service.resourceTypes.map((type) => ({ ...type, attachesTo: type.attachment?.to })),
    }));
  }
}
