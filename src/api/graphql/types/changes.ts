import { Directive, ID, Int } from "type-graphql";
import { connectionOf } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime, PolicyDocumentScalar, Revision } from "../scalars.js";
import { AgencyChange, CreateAgencyInput, DeleteAgencyChange } from "./agencies.js";
import { CreateGroupInput } from "./groups.js";
import { ProjectGroupInput } from "./projects.js";
import { MoveResourcesInput, UpdateResourceInput } from "./resources.js";
import { ShareResourceInput, UnshareResourceChange } from "./shares.js";
import { CreateUserInput, UpdateUserInput, User } from "./users.js";

@objectType("ActionSet", "A set of actions, which wildcards may make endless.")
export class ActionSet {
  @field(() => [String], "Those of its actions that are in the catalog.") known!: string[];
  @optional(() => String, "One of its actions, in the catalog or not. Null means that the set is empty.")
  example?: string;
}

const PolicyRelation = enumType("PolicyRelation", "How a new policy stands to an old one.", {
  EQUIVALENT: "It allows the same.",
  NARROWER: "It allows less, and nothing new.",
  WIDER: "It allows more, and takes nothing away.",
  INCOMPARABLE: "It both adds and takes away.",
});

@objectType("PolicyComparison", "The difference between two policies, over every action that could be named.")
export class PolicyComparison {
  @field(() => PolicyRelation, "How `after` stands to `before`.") relation!: keyof typeof PolicyRelation;
  @field(() => Boolean, "False if a Resource or Condition differs; the result may then overstate the change.")
  exact!: boolean;
  @field(() => ActionSet, "What only `after` allows.") gained!: ActionSet;
  @field(() => ActionSet, "What only `before` allows.") lost!: ActionSet;
}

@inputType("GroupMembersChange", "Users who join or leave a group.")
class GroupMembersChange {
  @field(() => ID, "The group.") groupId!: string;
  @field(() => [ID], "The users.") userIds!: string[];
  @optional(() => DateTime, "Only for joining: when the memberships end, as in `addGroupMembers`.")
  expiresAt?: Date | null;
}

@inputType("AccountGroupPoliciesChange", "A group's account-wide policies.")
class AccountGroupPoliciesChange {
  @field(() => ID, "The group.") groupId!: string;
  @field(() => [ID], "All the policies that it is to hold there.") policyIds!: string[];
}

@inputType("RegionGroupPoliciesChange", "A group's policies in one region.")
class RegionGroupPoliciesChange extends AccountGroupPoliciesChange {
  @field(() => String, "The region.") region!: string;
}

@inputType("ProjectGroupPoliciesChange", "A group's policies in one project.")
class ProjectGroupPoliciesChange extends AccountGroupPoliciesChange {
  @field(() => ID, "The project.") projectId!: string;
}

@inputType("AddProjectGroupsChange", "Groups that join a project.")
class AddProjectGroupsChange {
  @field(() => ID, "The project.") projectId!: string;
  @field(() => [ProjectGroupInput], "The groups, each with its policies.") groups!: ProjectGroupInput[];
}

@inputType("RemoveProjectGroupsChange", "Groups that leave a project.")
class RemoveProjectGroupsChange {
  @field(() => ID, "The project.") projectId!: string;
  @field(() => [ID], "The groups.") groupIds!: string[];
}

@inputType("PolicyChange", "A new document for a custom policy.")
class PolicyChange {
  @field(() => ID, "The policy.") id!: string;
  @field(() => PolicyDocumentScalar, "Its new statements.") document!: unknown;
  @optional(() => String, "A new name.") name?: string | null;
  @optional(() => String, "A new description.") description?: string | null;
  @optional(() => Int, "Refuse with CONFLICT unless the policy is still at this version.") ifVersion?: number | null;
}

@inputType("PolicyVersionChange", "An earlier version of a custom policy, to be its newest again.")
class PolicyVersionChange {
  @field(() => ID, "The policy.") id!: string;
  @field(() => Int, "The version.") version!: number;
}

@inputType("UserChange", "Changes to a user.")
class UserChange {
  @field(() => ID, "The user.") id!: string;
  @field(() => UpdateUserInput, "What to change.") input!: UpdateUserInput;
}

@inputType("ResourceChange", "Changes to a resource.")
class ResourceChange {
  @field(() => ID, "The resource.") id!: string;
  @field(() => UpdateResourceInput, "What to change.") input!: UpdateResourceInput;
}

@inputType("Deletion", "Something to delete.")
class Deletion {
  @field(() => ID, "Its id.") id!: string;
}

@inputType("Change", "One change. Set a single field: it works like the mutation that it is named after.")
@Directive("@oneOf")
export class ChangeInput {
  @optional(() => GroupMembersChange, "Put users into a group.") addGroupMembers?: object;
  @optional(() => GroupMembersChange, "Take users out of a group.") removeGroupMembers?: object;
  @optional(() => AccountGroupPoliciesChange, "Replace account-wide policies.") setAccountGroupPolicies?: object;
  @optional(() => RegionGroupPoliciesChange, "Replace policies in a region.") setRegionGroupPolicies?: object;
  @optional(() => ProjectGroupPoliciesChange, "Replace policies in a project.") setProjectGroupPolicies?: object;
  @optional(() => AddProjectGroupsChange, "Add groups to a project.") addProjectGroups?: object;
  @optional(() => RemoveProjectGroupsChange, "Take groups out of a project.") removeProjectGroups?: object;
  @optional(() => PolicyChange, "Edit a custom policy.") updatePolicy?: PolicyChange;
  @optional(() => MoveResourcesInput, "Move resources.") moveResources?: object;
  @optional(() => ShareResourceInput, "Share a resource.") shareResource?: object;
  @optional(() => UnshareResourceChange, "Remove a share.") unshareResource?: object;
  @optional(() => PolicyVersionChange, "Go back to a policy's earlier version.") restorePolicyVersion?: object;
  @optional(() => ResourceChange, "Edit a resource, such as its tags.") updateResource?: object;
  @optional(() => CreateUserInput, "Create a sub-user. One in a call may have a password.") createUser?: object;
  @optional(() => UserChange, "Edit, disable or enable a user.") updateUser?: object;
  @optional(() => Deletion, "Delete a sub-user.") deleteUser?: object;
  @optional(() => CreateGroupInput, "Create a group, which later changes can name as `name:NAME`.")
  createGroup?: object;
  @optional(() => Deletion, "Delete a group.") deleteGroup?: object;
  @optional(() => CreateAgencyInput, "Create an agency.") createAgency?: object;
  @optional(() => AgencyChange, "Edit an agency.") updateAgency?: object;
  @optional(() => DeleteAgencyChange, "Delete an agency.") deleteAgency?: object;
}

@objectType("AccessChange", "How one user's access would change in one place. The narrowest entry for a place holds.")
class AccessChange {
  @field(() => User, "The user.") user!: User;
  @optional(() => ID, "The project; null for all projects without an entry of their own, and for none.")
  projectId?: string;
  @optional(() => String, "The region; null for all regions without an entry of their own, and for none.")
  region?: string;
  @optional(() => ID, "The resource, where the entry is about one that moves, or gets other tags or shares.")
  resourceId?: string;
  @field(() => ActionSet, "What the user could newly do there.") gained!: ActionSet;
  @field(() => ActionSet, "What the user could no longer do there.") lost!: ActionSet;
  @field(() => Boolean, "False if a Resource, a Condition or a share bears on it; it may then overstate the change.")
  exact!: boolean;
  @optional(() => DateTime, "When it begins, if only once a membership, share or agency ends. Null for at once.")
  startsAt?: Date | null;
}

export const AccessChangeConnection = connectionOf("AccessChange", () => AccessChange);

@objectType("Impact", "What some changes would do to users' access.")
export class Impact {
  @field(() => Revision, "The revision previewed. As `ifRevision`, it makes `applyChanges` do just this.")
  revision!: number;
  @field(() => Int, "How many users would gain or lose anything.") affectedUserCount!: number;
}
