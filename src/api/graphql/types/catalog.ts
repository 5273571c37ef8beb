import { field, objectType, optional } from "../decorators.js";

@objectType("ResourceType", "A kind of resource that can be recorded.")
class ResourceType {
  @field(() => String, "The service and the type, such as `ecs:servers`.") name!: string;
  @field(() => String, "The product that it belongs to, such as `ECS`.") product!: string;
  @field(() => String, "Its name for people.") title!: string;
  @optional(() => String, "The type that such a resource can be attached to.") attachesTo?: string;
}

@objectType("ActionDescription", "What an action is for, as the catalog says.")
class ActionDescription {
  @field(() => String, "The action.") action!: string;
  @field(() => String, "Its description, for people.") description!: string;
}

@objectType("Service", "A service in the server's catalog.")
export class Service {
  @field(() => String, "The first part of its actions, such as `ecs`.") name!: string;
  @field(() => String, "Its name for people.") title!: string;
  @field(() => Boolean, "Whether it lies outside all regions, so that a region's grants do not apply.")
  isGlobal!: boolean;
  @field(() => [String], "Its known actions.") actions!: string[];
  @field(() => [ActionDescription], "Those of its actions that have a description.")
  actionDescriptions!: ActionDescription[];
  @field(() => [ResourceType], "Its kinds of resources.") resourceTypes!: ResourceType[];
}
