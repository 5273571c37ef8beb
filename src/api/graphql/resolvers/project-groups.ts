import { Ctx, ID, Resolver, Root } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import type { Change } from "../../../core/write/write.js";
import { arg, mutation, relation } from "../decorators.js";
import { policy } from "../directives.js";
import { Policy } from "../types/policies.js";
import {
  addProjectGroups,
  type ProjectGroupView,
  policiesOf,
  removeProjectGroups,
  setProjectGroupPolicies,
} from "../../../modules/grants/operations.js";
import { Project, ProjectGroup, ProjectGroupInput } from "../types/projects.js";

const PROJECT_ID = "The project's id.";

@Resolver(() => ProjectGroup)
export class ProjectGroupResolver {
  @relation(() => [Policy], "The policies that the group holds in this project.")
  @policy("iam:permissions:listRolesForGroupOnEnterpriseProject")
  policies(@Ctx() caller: Caller, @Root() link: ProjectGroupView) {
    return policiesOf(caller, link);
  }

  @mutation(() => Project, "Adds up to 10 groups to a project. A group that is there already gains the policies.")
  @policy("iam:permissions:grantRoleToGroupOnEnterpriseProject")
  addProjectGroups(
    @arg("projectId", () => ID, PROJECT_ID) projectId: string,
    @arg("groups", () => [ProjectGroupInput], "The groups, each with its policies.") groups: ProjectGroupInput[],
  ): Change<unknown> {
    return (write) => addProjectGroups(write, projectId, groups);
  }

  @mutation(
    () => ProjectGroup,
    "Replaces the policies of a group that is in the project. " +
      "Taking one away also needs `iam:permissions:revokeRoleFromGroupOnEnterpriseProject`.",
  )
  @policy("iam:permissions:grantRoleToGroupOnEnterpriseProject")
  setProjectGroupPolicies(
    @arg("projectId", () => ID, PROJECT_ID) projectId: string,
    @arg("groupId", () => ID, "The group's id.") groupId: string,
    @arg("policyIds", () => [ID], "At most 25. With none, the group still stays in the project.") policyIds: string[],
  ): Change<unknown> {
    return (write) => setProjectGroupPolicies(write, projectId, groupId, policyIds);
  }

  @mutation(() => Project, "Takes groups out of a project, with the policies that they held there.")
  @policy("iam:permissions:revokeRoleFromGroupOnEnterpriseProject")
  removeProjectGroups(
    @arg("projectId", () => ID, PROJECT_ID) projectId: string,
    @arg("groupIds", () => [ID], "The groups' ids.") groupIds: string[],
  ): Change<unknown> {
    return (write) => removeProjectGroups(write, projectId, groupIds);
  }
}
