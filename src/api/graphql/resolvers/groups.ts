import { Args, Ctx, ID, Int, Resolver, Root } from "type-graphql";
import * as grants from "../../../modules/grants/operations.js";
import * as groups from "../../../modules/groups/operations.js";
import { SearchArgs } from "../connections.js";
import { arg, computed, mutation, optionalArg, query, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { DateTime } from "../scalars.js";
import {
  CreateGroupInput,
  GrantConnection,
  GrantsArgs,
  Group,
  GroupConnection,
  GroupsArgs,
  UpdateGroupInput,
} from "../types/groups.js";
import { UserConnection } from "../types/users.js";

const GROUP_ID = "The group's id.";
const USER_IDS = 'The users\' ids; "me" is the caller.';
const MEMBERSHIP_END =
  "When these memberships end. Left out, a member's end stays; null removes it. " +
  "Bringing a member's end forward also needs `iam:permissions:removeUserFromGroup`.";
const POLICY_IDS = "All the policies that the group is to hold there.";

@Resolver(() => Group)
export class GroupResolver {
  @query(() => Group, "One group.")
  @runs(groups.getGroup)
  group(@Ctx() run: Run<typeof groups.getGroup>, @arg("id", () => ID, GROUP_ID) id: string) {
    return run({ id });
  }

  @query(() => GroupConnection, "The account's groups.")
  @runs(groups.listGroups)
  groups(@Ctx() run: Run<typeof groups.listGroups>, @Args(() => GroupsArgs) args: GroupsArgs) {
    return run(args);
  }

  @computed(() => Int, "How many users are in the group.")
  @runs(groups.countMembers)
  memberCount(@Ctx() run: Run<typeof groups.countMembers>, @Root() parent: Group) {
    return run({ parent });
  }

  @relation(() => UserConnection, "The users in the group.")
  @runs(groups.listMembers)
  members(@Ctx() run: Run<typeof groups.listMembers>, @Root() parent: Group, @Args(() => SearchArgs) args: SearchArgs) {
    return run({ parent, ...args });
  }

  @relation(() => GrantConnection, "The policies that the group holds, each with its scope.")
  @runs(grants.listGroupGrants)
  grants(
    @Ctx() run: Run<typeof grants.listGroupGrants>,
    @Root() parent: Group,
    @Args(() => GrantsArgs) args: GrantsArgs,
  ) {
    return run({ parent, ...args });
  }

  @mutation(() => Group, "Creates a group, with no members and no permissions.")
  @runs(groups.createGroup)
  createGroup(
    @Ctx() run: Run<typeof groups.createGroup>,
    @arg("input", () => CreateGroupInput, "The new group.") input: CreateGroupInput,
  ) {
    return run({ input });
  }

  @mutation(() => Group, "Changes a group's name or description.")
  @runs(groups.updateGroup)
  updateGroup(
    @Ctx() run: Run<typeof groups.updateGroup>,
    @arg("id", () => ID, GROUP_ID) id: string,
    @arg("input", () => UpdateGroupInput, "What to change.") input: UpdateGroupInput,
  ) {
    return run({ id, input });
  }

  @mutation(() => ID, "Deletes a group that has no members, with its grants, and returns its id.")
  @runs(groups.deleteGroup)
  deleteGroup(@Ctx() run: Run<typeof groups.deleteGroup>, @arg("id", () => ID, GROUP_ID) id: string) {
    return run({ id });
  }

  @mutation(() => Group, "Puts users into a group. Those who are in it already stay.")
  @runs(groups.addGroupMembers)
  addGroupMembers(
    @Ctx() run: Run<typeof groups.addGroupMembers>,
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("userIds", () => [ID], USER_IDS) userIds: string[],
    @optionalArg("expiresAt", () => DateTime, MEMBERSHIP_END) expiresAt?: Date | null,
  ) {
    return run({ groupId, userIds, expiresAt });
  }

  @mutation(() => Group, "Takes users out of a group. Naming one who is not in it is no error.")
  @runs(groups.removeGroupMembers)
  removeGroupMembers(
    @Ctx() run: Run<typeof groups.removeGroupMembers>,
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("userIds", () => [ID], USER_IDS) userIds: string[],
  ) {
    return run({ groupId, userIds });
  }

  @mutation(
    () => Group,
    "Replaces a group's account-wide policies. Taking one away also needs `iam:permissions:revokeRoleFromGroupOnDomain`.",
  )
  @runs(grants.setAccountGroupPolicies)
  setAccountGroupPolicies(
    @Ctx() run: Run<typeof grants.setAccountGroupPolicies>,
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("policyIds", () => [ID], POLICY_IDS) policyIds: string[],
  ) {
    return run({ groupId, policyIds });
  }

  @mutation(
    () => Group,
    "Replaces a group's policies in one region. Taking one away also needs `iam:permissions:revokeRoleFromGroupOnProject`.",
  )
  @runs(grants.setRegionGroupPolicies)
  setRegionGroupPolicies(
    @Ctx() run: Run<typeof grants.setRegionGroupPolicies>,
    @arg("region", () => String, "The name of the region or sub-project.") region: string,
    @arg("groupId", () => ID, GROUP_ID) groupId: string,
    @arg("policyIds", () => [ID], POLICY_IDS) policyIds: string[],
  ) {
    return run({ region, groupId, policyIds });
  }
}
