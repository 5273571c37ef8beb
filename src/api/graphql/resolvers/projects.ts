import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import { LIST_ANY } from "../../../core/authorization/authorize.js";
import type { Caller } from "../../../core/identity/caller.js";
import type { NarrowedCaller } from "../../../core/authorization/resource-filter.js";
import type { Change } from "../../../core/write/write.js";
import { found } from "../../../common/errors.js";
import { SearchArgs } from "../connections.js";
import { arg, mutation, query, relation } from "../decorators.js";
import { policy, signedIn } from "../directives.js";
import { listResources } from "../../../modules/resources/lists.js";
import { ResourceConnection, ResourcesArgs } from "../types/resources.js";
import { getProjectGroup, listProjectGroups } from "../../../modules/grants/operations.js";
import { listOrders, recordOrder } from "../../../modules/orders/operations.js";
import {
  createProject,
  disableProject,
  enableProject,
  listProjects,
  updateProject,
  visibleProject,
} from "../../../modules/projects/operations.js";
import {
  CreateProjectInput,
  Order,
  OrderConnection,
  OrdersArgs,
  Project,
  ProjectConnection,
  ProjectGroup,
  ProjectGroupConnection,
  ProjectsArgs,
  RecordOrderInput,
  UpdateProjectInput,
} from "../types/projects.js";

const PROJECT_ID = "The project's id.";

@Resolver(() => Project)
export class ProjectResolver {
  @query(() => Project, "One enterprise project. One that you cannot see is NOT_FOUND.")
  @signedIn()
  async project(@Ctx() caller: Caller, @arg("id", () => ID, PROJECT_ID) id: string) {
    return found(await visibleProject(caller, id), "project");
  }

  @query(
    () => ProjectConnection,
    "All projects if you hold an account-wide Allow, or else those that your groups are in.",
  )
  @signedIn()
  projects(@Ctx() caller: Caller, @Args(() => ProjectsArgs) args: ProjectsArgs) {
    return listProjects(caller, args);
  }

  @relation(() => ResourceConnection, "The resources in the project.")
  @policy("{type}:list", { on: "EACH_ROW", fallback: LIST_ANY })
  resources(@Ctx() caller: NarrowedCaller, @Root() project: Project, @Args(() => ResourcesArgs) args: ResourcesArgs) {
    return listResources(caller, args, { of: "projectId", id: project.id });
  }

  @relation(
    () => ProjectGroupConnection,
    "The groups that were added to the project. Their age is the time since then.",
  )
  @policy("iam:permissions:listGroupsOnEnterpriseProject")
  groups(@Ctx() caller: Caller, @Root() project: Project, @Args(() => SearchArgs) args: SearchArgs) {
    return listProjectGroups(caller, project.id, args);
  }

  @relation(() => ProjectGroup, "One group of the project.")
  @policy("iam:permissions:listGroupsOnEnterpriseProject")
  group(@Ctx() caller: Caller, @Root() project: Project, @arg("groupId", () => ID, "The group's id.") groupId: string) {
    return getProjectGroup(caller, project.id, groupId);
  }

  @relation(() => OrderConnection, "The orders recorded for the project.")
  @policy("bss:order:list", { project: "parent.id" })
  orders(@Ctx() caller: Caller, @Root() project: Project, @Args(() => OrdersArgs) args: OrdersArgs) {
    return listOrders(caller, project.id, args);
  }

  @mutation(() => Project, "Creates an enterprise project.")
  @policy("eps:enterpriseProjects:create")
  createProject(
    @arg("input", () => CreateProjectInput, "The new project.") input: CreateProjectInput,
  ): Change<unknown> {
    return (write) => createProject(write, input);
  }

  @mutation(() => Project, "Changes an enabled project's name or description.")
  @policy("eps:enterpriseProjects:update", { project: "id" })
  updateProject(
    @arg("id", () => ID, PROJECT_ID) id: string,
    @arg("input", () => UpdateProjectInput, "What to change.") input: UpdateProjectInput,
  ): Change<unknown> {
    return (write) => updateProject(write, id, input);
  }

  @mutation(() => Project, "Disables a project that has no unfinished orders. Projects are never deleted.")
  @policy("eps:enterpriseProjects:disable", { project: "id" })
  disableProject(@arg("id", () => ID, PROJECT_ID) id: string): Change<unknown> {
    return (write) => disableProject(write, id);
  }

  @mutation(() => Project, "Enables a project again.")
  @policy("eps:enterpriseProjects:enable", { project: "id" })
  enableProject(@arg("id", () => ID, PROJECT_ID) id: string): Change<unknown> {
    return (write) => enableProject(write, id);
  }

  @mutation(() => Order, "Lets the billing system report a new order, or an order's new status.")
  @policy("bss:order:update", { project: "input.projectId" })
  recordOrder(@arg("input", () => RecordOrderInput, "The order.") input: RecordOrderInput): Change<unknown> {
    return (write) => recordOrder(write, input);
  }
}
