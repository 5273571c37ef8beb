import { Args, Ctx, ID, Int, Resolver, Root } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import type { Change } from "../../../core/write/write.js";
import { NameArgs, SearchArgs } from "../connections.js";
import { arg, computed, mutation, query, relation } from "../decorators.js";
import { policy } from "../directives.js";
import { UserConnection } from "../types/users.js";
import { listGrants, setGroupPolicies } from "../../../modules/grants/rules.js";
import { addGroupMembers, countMembers, listMembers, removeGroupMembers } from "../../../modules/groups/members.js";
import { createGroup, deleteGroup, getGroup, listGroups, updateGroup } from "../../../modules/groups/operations.js";
import { CreateGroupInput, GrantConnection, GrantsArgs, Group, GroupConnection, UpdateGroupInput } from "../types/groups.js";

const GROUP_ID = "The group's id.";
const USER_IDS = 'The users\' ids; "me" is the caller.';
const POLICY_IDS = "All the policies that the group is to hold there.";

@Resolver(() => Group)
export class GroupResolver {
  @query(() => Group, "One group.")
  @policy("iam:groups:getGroup")
  group(@Ctx() caller: Caller, @arg("id", () => ID, GROUP_ID) id: string) {
    return getGroup(caller, id);
  }

  @query(() => GroupConnection, "The account's groups.")
  @policy("iam:groups:listGroups")
  groups(@Ctx() caller: Caller, @Args(() => NameArgs) args: NameArgs) {
    return listGroups(caller, args);
  }

  @computed(() => Int, "How many users are in the group.")
  memberCount(@Ctx() caller: Caller, @Root() group: Group) {
    return countMembers(caller, group.id);
  }

  @relation(() => UserConnection, "The users in the group.")
  @policy("iam:users:listUsersForGroup")
  members(@Ctx() caller: Caller, @Root() group: Group, @Args(() => SearchArgs) args: SearchArgs) {
    return listMembers(caller, group.id, args);
  }

  @relation(() => GrantConnection, "The policies that the group holds, each with its scope.")
  @policy("iam:permissions:listRolesForGroup")
  grants(@Ctx() caller: Caller, @Root() group: Group, @Args(() => GrantsArgs) args: GrantsArgs) {
    return listGrants(caller, "groupId", group.id, args);
  }

  @mutation(() => Group, "Creates a group, with no members and no permissions.")
  @policy("iam:groups:createGroup")
  createGroup(@arg("input", () => CreateGroupInput, "The new group.") input: CreateGroupInput): Change<unknown> {
    return (write) => createGroup(write, input);
  }

  @mutation(() => Group, "Changes a group's name or description.")
  @policy("iam:groups:updateGroup")
  updateGroup(
    @arg("id", () => ID, GROUP_ID) id: string,
    @arg("input", () => UpdateGroupInput, "What to change.") input: UpdateGroupInput,
  ): Change<unknown> {
    return (write) => updateGroup(write, id, input);
  }

  @mutation(() => ID, "Deletes a group that has no members, with its grants, and returns its id.")
  @policy("iam:groups:deleteGroup")
  deleteGroup(@arg("id", () => ID, GROUP_ID) id: string): Change<string> {
    return (write) => deleteGroup(write, id);
  }

  @mutation(() => Group, "Puts users into a group. Those who are in it already stay.")
  @policy("iam:permissions:addUserToGroup")
  addGroupMembers(
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("userIds", () => [ID], USER_IDS) userIds: string[],
  ): Change<unknown> {
    return (write) => addGroupMembers(write, groupId, userIds);
  }

  @mutation(() => Group, "Takes users out of a group. Naming one who is not in it is no error.")
  @policy("iam:permissions:removeUserFromGroup")
  removeGroupMembers(
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("userIds", () => [ID], USER_IDS) userIds: string[],
  ): Change<unknown> {
    return (write) => removeGroupMembers(write, groupId, userIds);
  }

  @mutation(
    () => Group,
    "Replaces a group's account-wide policies. Taking one away also needs `iam:permissions:revokeRoleFromGroupOnDomain`.",
  )
  @policy("iam:permissions:grantRoleToGroupOnDomain")
  setAccountGroupPolicies(
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("policyIds", () => [ID], POLICY_IDS) policyIds: string[],
  ): Change<unknown> {
    return (write) => setGroupPolicies(write, groupId, null, policyIds);
  }

  @mutation(
    () => Group,
    "Replaces a group's policies in one region. Taking one away also needs `iam:permissions:revokeRoleFromGroupOnProject`.",
  )
  @policy("iam:permissions:grantRoleToGroupOnProject")
  setRegionGroupPolicies(
    @arg("region", () => String, "The name of the region or sub-project.") region: string,
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("policyIds", () => [ID], POLICY_IDS) policyIds: string[],
  ): Change<unknown> {
    return (write) => setGroupPolicies(write, groupId, region, policyIds);
  }
}
