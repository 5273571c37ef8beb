import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import * as grants from "../../../modules/grants/operations.js";
import * as orders from "../../../modules/orders/operations.js";
import * as projects from "../../../modules/projects/operations.js";
import * as resources from "../../../modules/resources/operations.js";
import { SearchArgs } from "../connections.js";
import { arg, mutation, query, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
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
import { ResourceConnection, ResourcesArgs } from "../types/resources.js";

const PROJECT_ID = "The project's id.";

@Resolver(() => Project)
export class ProjectResolver {
  @query(() => Project, "One enterprise project. One that you cannot see is NOT_FOUND.")
  @runs(projects.getProject)
  project(@Ctx() run: Run<typeof projects.getProject>, @arg("id", () => ID, PROJECT_ID) id: string) {
    return run({ id });
  }

  @query(
    () => ProjectConnection,
    "All projects if you hold an account-wide Allow, or else those that your groups are in.",
  )
  @runs(projects.listProjects)
  projects(@Ctx() run: Run<typeof projects.listProjects>, @Args(() => ProjectsArgs) args: ProjectsArgs) {
    return run(args);
  }

  @relation(() => ResourceConnection, "The resources in the project.")
  @runs(resources.listProjectResources)
  resources(
    @Ctx() run: Run<typeof resources.listProjectResources>,
    @Root() parent: Project,
    @Args(() => ResourcesArgs) args: ResourcesArgs,
  ) {
    return run({ parent, ...args });
  }

  @relation(
    () => ProjectGroupConnection,
    "The groups that were added to the project. Their age is the time since then.",
  )
  @runs(grants.listProjectGroups)
  groups(
    @Ctx() run: Run<typeof grants.listProjectGroups>,
    @Root() parent: Project,
    @Args(() => SearchArgs) args: SearchArgs,
  ) {
    return run({ parent, ...args });
  }

  @relation(() => ProjectGroup, "One group of the project.")
  @runs(grants.getProjectGroup)
  group(
    @Ctx() run: Run<typeof grants.getProjectGroup>,
    @Root() parent: Project,
    @arg("groupId", () => ID, "The group's id.") groupId: string,
  ) {
    return run({ parent, groupId });
  }

  @relation(() => OrderConnection, "The orders recorded for the project.")
  @runs(orders.listOrders)
  orders(@Ctx() run: Run<typeof orders.listOrders>, @Root() parent: Project, @Args(() => OrdersArgs) args: OrdersArgs) {
    return run({ parent, ...args });
  }

  @mutation(() => Project, "Creates an enterprise project.")
  @runs(projects.createProject)
  createProject(
    @Ctx() run: Run<typeof projects.createProject>,
    @arg("input", () => CreateProjectInput, "The new project.") input: CreateProjectInput,
  ) {
    return run({ input });
  }

  @mutation(() => Project, "Changes an enabled project's name or description.")
  @runs(projects.updateProject)
  updateProject(
    @Ctx() run: Run<typeof projects.updateProject>,
    @arg("id", () => ID, PROJECT_ID) id: string,
    @arg("input", () => UpdateProjectInput, "What to change.") input: UpdateProjectInput,
  ) {
    return run({ id, input });
  }

  @mutation(() => Project, "Disables a project that has no unfinished orders.")
  @runs(projects.disableProject)
  disableProject(@Ctx() run: Run<typeof projects.disableProject>, @arg("id", () => ID, PROJECT_ID) id: string) {
    return run({ id });
  }

  @mutation(
    () => ID,
    "Deletes a disabled project that has no resources or groups, with its finished orders. Returns its id.",
  )
  @runs(projects.deleteProject)
  deleteProject(@Ctx() run: Run<typeof projects.deleteProject>, @arg("id", () => ID, PROJECT_ID) id: string) {
    return run({ id });
  }

  @mutation(() => Project, "Enables a project again.")
  @runs(projects.enableProject)
  enableProject(@Ctx() run: Run<typeof projects.enableProject>, @arg("id", () => ID, PROJECT_ID) id: string) {
    return run({ id });
  }

  @mutation(() => Order, "Lets the billing system report a new order, or an order's new status.")
  @runs(orders.recordOrder)
  recordOrder(
    @Ctx() run: Run<typeof orders.recordOrder>,
    @arg("input", () => RecordOrderInput, "The order.") input: RecordOrderInput,
  ) {
    return run({ input });
  }
}
