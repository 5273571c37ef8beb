import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import * as projects from "../../../modules/projects/operations.js";
import * as resources from "../../../modules/resources/operations.js";
import * as shares from "../../../modules/shares/operations.js";
import { CursorArgs } from "../connections.js";
import { arg, computed, mutation, query, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Project } from "../types/projects.js";
import {
  CreateResourceInput,
  MoveResourcesInput,
  PutResourceInput,
  Resource,
  ResourceConnection,
  ResourcesArgs,
  UpdateResourceInput,
} from "../types/resources.js";
import { ShareConnection } from "../types/shares.js";

const RESOURCE_ID = "The resource's id.";

@Resolver(() => Resource)
export class ResourceResolver {
  @query(() => Resource, "One resource.")
  @runs(resources.getResource)
  resource(@Ctx() run: Run<typeof resources.getResource>, @arg("id", () => ID, RESOURCE_ID) id: string) {
    return run({ id });
  }

  @query(() => ResourceConnection, "The resources of all projects.")
  @runs(resources.listResources)
  resources(@Ctx() run: Run<typeof resources.listResources>, @Args(() => ResourcesArgs) args: ResourcesArgs) {
    return run(args);
  }

  @computed(() => String, "The product that its type belongs to, such as `ECS`.")
  @runs(resources.getProduct)
  product(@Ctx() run: Run<typeof resources.getProduct>, @Root() parent: Resource) {
    return run({ parent });
  }

  @computed(() => String, "What a policy's `Resource` matches: `service:region:accountId:type:id`.")
  @runs(resources.getUrn)
  urn(@Ctx() run: Run<typeof resources.getUrn>, @Root() parent: Resource) {
    return run({ parent });
  }

  @relation(() => Project, "The project that it is in, or just null if you cannot see that project.")
  @runs(projects.findProject)
  project(@Ctx() run: Run<typeof projects.findProject>, @Root() parent: Resource) {
    return run({ id: parent.projectId });
  }

  @relation(() => Resource, "The resource that it is attached to.")
  @runs(resources.getHost)
  attachedTo(@Ctx() run: Run<typeof resources.getHost>, @Root() parent: Resource) {
    return run({ parent });
  }

  @relation(() => ResourceConnection, "The resources that are attached to it.")
  @runs(resources.listAttachments)
  attachments(
    @Ctx() run: Run<typeof resources.listAttachments>,
    @Root() parent: Resource,
    @Args(() => CursorArgs) args: CursorArgs,
  ) {
    return run({ parent, ...args });
  }

  @relation(() => ShareConnection, "Its shares that have not ended, oldest first.")
  @runs(shares.listResourceShares)
  shares(
    @Ctx() run: Run<typeof shares.listResourceShares>,
    @Root() parent: Resource,
    @Args(() => CursorArgs) args: CursorArgs,
  ) {
    return run({ parent, ...args });
  }

  @mutation(
    () => [Resource],
    "Records up to 1,000 resources, all or none. Attaching needs the catalog's actions for it.",
  )
  @runs(resources.createResources)
  createResources(
    @Ctx() run: Run<typeof resources.createResources>,
    @arg("inputs", () => [CreateResourceInput], "The resources.") inputs: CreateResourceInput[],
  ) {
    return run({ inputs });
  }

  @mutation(() => Resource, "Renames or tags a resource. Attaching and detaching need the catalog's actions for them.")
  @runs(resources.updateResource)
  updateResource(
    @Ctx() run: Run<typeof resources.updateResource>,
    @arg("id", () => ID, RESOURCE_ID) id: string,
    @arg("input", () => UpdateResourceInput, "What to change.") input: UpdateResourceInput,
  ) {
    return run({ id, input });
  }

  @mutation(
    () => [Resource],
    "Creates or updates up to 1,000 resources by id, all or none. A repeat changes nothing. " +
      "Each item needs what `createResources` or `updateResource` needs, and a move what `moveResources` needs too.",
  )
  @runs(resources.putResources)
  putResources(
    @Ctx() run: Run<typeof resources.putResources>,
    @arg("inputs", () => [PutResourceInput], "The resources.") inputs: PutResourceInput[],
  ) {
    return run({ inputs });
  }

  @mutation(() => [ID], "Deletes resources, all or none, and returns their ids. What was attached to them is detached.")
  @runs(resources.deleteResources)
  deleteResources(
    @Ctx() run: Run<typeof resources.deleteResources>,
    @arg("ids", () => [ID], "The resources' ids.") ids: string[],
  ) {
    return run({ ids });
  }

  @mutation(() => [Resource], "Moves resources into a project, all or none, and returns them with those carried along.")
  @runs(resources.moveResources)
  moveResources(
    @Ctx() run: Run<typeof resources.moveResources>,
    @arg("input", () => MoveResourcesInput, "The move.") input: MoveResourcesInput,
  ) {
    return run({ input });
  }
}
