import { Ctx, ID, Resolver, Root } from "type-graphql";
import * as grants from "../../../modules/grants/operations.js";
import { arg, mutation, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Policy } from "../types/policies.js";
import { Project, ProjectGroup, ProjectGroupInput } from "../types/projects.js";

const PROJECT_ID = "The project's id.";

@Resolver(() => ProjectGroup)
export class ProjectGroupResolver {
  @relation(() => [Policy], "The policies that the group holds in this project.")
  @runs(grants.listProjectGroupPolicies)
  policies(@Ctx() run: Run<typeof grants.listProjectGroupPolicies>, @Root() parent: grants.ProjectGroupView) {
    return run({ parent });
  }

  @mutation(() => Project, "Adds up to 10 groups to a project. A group that is there already gains the policies.")
  @runs(grants.addProjectGroups)
  addProjectGroups(
    @Ctx() run: Run<typeof grants.addProjectGroups>,
    @arg("projectId", () => ID, PROJECT_ID) projectId: string,
    @arg("groups", () => [ProjectGroupInput], "The groups, each with its policies.") groups: ProjectGroupInput[],
  ) {
    return run({ projectId, groups });
  }

  @mutation(
    () => ProjectGroup,
    "Replaces the policies of a group that is in the project. " +
      "Taking one away also needs `iam:permissions:revokeRoleFromGroupOnEnterpriseProject`.",
  )
  @runs(grants.setProjectGroupPolicies)
  setProjectGroupPolicies(
    @Ctx() run: Run<typeof grants.setProjectGroupPolicies>,
    @arg("projectId", () => ID, PROJECT_ID) projectId: string,
    @arg("groupId", () => ID, "The group's id.") groupId: string,
    @arg("policyIds", () => [ID], "At most 25. With none, the group still stays in the project.") policyIds: string[],
  ) {
    return run({ projectId, groupId, policyIds });
  }

  @mutation(() => Project, "Takes groups out of a project, with the policies that they held there.")
  @runs(grants.removeProjectGroups)
  removeProjectGroups(
    @Ctx() run: Run<typeof grants.removeProjectGroups>,
    @arg("projectId", () => ID, PROJECT_ID) projectId: string,
    @arg("groupIds", () => [ID], "The groups' ids.") groupIds: string[],
  ) {
    return run({ projectId, groupIds });
  }
}
