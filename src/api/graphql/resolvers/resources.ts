import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import { LIST_ANY, loadResource, REGISTER } from "../../../core/authorization/authorize.js";
import type { Caller } from "../../../core/identity/caller.js";
import type { NarrowedCaller } from "../../../core/authorization/resource-filter.js";
import type { Change } from "../../../core/write/write.js";
import { CursorArgs } from "../connections.js";
import { arg, computed, mutation, query, relation } from "../decorators.js";
import { policy, signedIn } from "../directives.js";
import { formatUrn } from "../../../engine/evaluate/target.js";
import { visibleProject } from "../../../modules/projects/operations.js";
import { Project } from "../types/projects.js";
import { createResources, deleteResources, updateResource } from "../../../modules/resources/operations.js";
import { MOVE_OUT, moveResources } from "../../../modules/resources/move.js";
import { listResources } from "../../../modules/resources/lists.js";
import {
  CreateResourceInput,
  MoveResourcesInput,
  Resource,
  ResourceConnection,
  ResourcesArgs,
  UpdateResourceInput,
} from "../types/resources.js";

const RESOURCE_ID = "The resource's id.";

@Resolver(() => Resource)
export class ResourceResolver {
  @query(() => Resource, "One resource.")
  @policy("{type}:get", { resources: "id", fallback: LIST_ANY })
  resource(@Ctx() caller: Caller, @arg("id", () => ID, RESOURCE_ID) id: string) {
    return loadResource(caller, id);
  }

  @query(() => ResourceConnection, "The resources of all projects.")
  @policy("{type}:list", { on: "EACH_ROW", fallback: LIST_ANY })
  resources(@Ctx() caller: NarrowedCaller, @Args(() => ResourcesArgs) args: ResourcesArgs) {
    return listResources(caller, args);
  }

  @computed(() => String, "The product that its type belongs to, such as `ECS`.")
  product(@Ctx() caller: Caller, @Root() { type }: Resource) {
    return caller.services.catalog.resourceTypes.get(type)?.product ?? type;
  }

  @computed(() => String, "What a policy's `Resource` matches: `service:region:accountId:type:id`.")
  urn(@Ctx() caller: Caller, @Root() resource: Resource) {
    return formatUrn(caller.accountId, resource);
  }

  @relation(() => Project, "The project that it is in, or just null if you cannot see that project.")
  @signedIn()
  project(@Ctx() caller: Caller, @Root() resource: Resource) {
    return visibleProject(caller, resource.projectId);
  }

  @relation(() => Resource, "The resource that it is attached to.")
  @policy("{type}:get", { resources: "parent.attachedToId", fallback: LIST_ANY })
  attachedTo(@Ctx() caller: Caller, @Root() { attachedToId }: Resource) {
    return attachedToId === null ? null : loadResource(caller, attachedToId);
  }

  @relation(() => ResourceConnection, "The resources that are attached to it.")
  @policy("{type}:list", { on: "EACH_ROW", fallback: LIST_ANY })
  attachments(@Ctx() caller: NarrowedCaller, @Root() { id }: Resource, @Args(() => CursorArgs) args: CursorArgs) {
    return listResources(caller, args, { of: "attachedToId", id });
  }

  @mutation(
    () => [Resource],
    "Records up to 1,000 resources, all or none. Attaching needs the catalog's actions for it.",
  )
  @policy("{type}:create", { newResources: "inputs", fallback: REGISTER })
  createResources(
    @arg("inputs", () => [CreateResourceInput], "The resources.") inputs: CreateResourceInput[],
  ): Change<unknown> {
    return (write) => createResources(write, inputs);
  }

  @mutation(() => Resource, "Renames or tags a resource. Attaching and detaching need the catalog's actions for them.")
  @policy("{type}:update", { resources: "id", fallback: REGISTER })
  updateResource(
    @arg("id", () => ID, RESOURCE_ID) id: string,
    @arg("input", () => UpdateResourceInput, "What to change.") input: UpdateResourceInput,
  ): Change<unknown> {
    return (write) => updateResource(write, id, input);
  }

  @mutation(() => [ID], "Deletes resources, all or none, and returns their ids. What was attached to them is detached.")
  @policy("{type}:delete", { resources: "ids", fallback: REGISTER })
  deleteResources(@arg("ids", () => [ID], "The resources' ids.") ids: string[]): Change<string[]> {
    return (write) => deleteResources(write, ids);
  }

  @mutation(() => [Resource], "Moves resources into a project, all or none, and returns them with those carried along.")
  @policy("eps:resources:add", { project: "input.toProjectId" })
  @policy(MOVE_OUT, { resources: "input.resourceIds", exceptIn: "input.toProjectId" })
  moveResources(@arg("input", () => MoveResourcesInput, "The move.") input: MoveResourcesInput): Change<unknown> {
    return (write) => moveResources(write, input);
  }
}
