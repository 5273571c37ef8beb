import { ArgsType, ID } from "type-graphql";
import { CursorArgs, connectionOf, NameArgs } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime } from "../scalars.js";
import { Node } from "./node.js";

@objectType("Group", "Users who hold the same permissions. Policies are granted to groups only.", Node)
export class Group {
  @field(() => ID, "The group's id.") id!: string;
  @field(() => String, "Its name, unique in the account.") name!: string;
  @field(() => String, "What the group is for.") description!: string;
  @field(() => Boolean, "Whether a directory decides who is in it, over SCIM.") isDirectoryGroup!: boolean;
  @field(() => DateTime, "When it was created.") createdAt!: Date;
  @field(() => DateTime, "When its name or description last changed.") updatedAt!: Date;
}

export const GroupConnection = connectionOf("Group", () => Group);

@objectType("Membership", "A user's place in a group.")
export class Membership {
  @field(() => ID, "The group.") groupId!: string;
  @field(() => String, "The group's name.") groupName!: string;
  @optional(() => DateTime, "When the membership ends; null for never.") expiresAt!: Date | null;
}

@ArgsType()
export class GroupsArgs extends NameArgs {
  @optional(() => Boolean, "Only the directory groups, or only the others.") isDirectoryGroup?: boolean | null;
}

@inputType("CreateGroupInput", "A new group.")
export class CreateGroupInput {
  @field(() => String, "1 to 64 characters.") name!: string;
  @optional(() => String, "1 to 255 characters. Only the catalog's profile `app` lets you leave it out.")
  description?: string | null;
}

@inputType("UpdateGroupInput", "Changes to a group. What is left out stays.")
export class UpdateGroupInput {
  @optional(() => String, "A new name.") name?: string | null;
  @optional(() => String, "A new description.") description?: string | null;
  @optional(
    () => Boolean,
    "Lets a directory hand out all that the group gives. Marking it needs iam:permissions:escalate.",
  )
  isDirectoryGroup?: boolean | null;
}

const ScopeKind = enumType("ScopeKind", "How far a grant reaches.", {
  ACCOUNT: "The whole account, with its future regions and projects.",
  REGION: "One region or sub-project.",
  PROJECT: "One enterprise project.",
});

@objectType("Scope", "Where a grant applies.")
export class Scope {
  @field(() => ScopeKind, "The kind of scope.") kind!: keyof typeof ScopeKind;
  @optional(() => String, "The region, for `REGION`.") region?: string | null;
  @optional(() => ID, "The project, for `PROJECT`.") projectId?: string | null;
}

@inputType("ScopeFilter", "Which scopes to list. All that is given must hold.")
class ScopeFilter {
  @optional(() => ScopeKind, "Only this kind.") kind?: keyof typeof ScopeKind | null;
  @optional(() => String, "Only this region.") region?: string | null;
  @optional(() => ID, "Only this project.") projectId?: string | null;
}

@ArgsType()
export class GrantsArgs extends CursorArgs {
  @optional(() => ScopeFilter, "Only the grants in these scopes.") scope?: ScopeFilter | null;
}

@objectType("Grant", "A policy that a group holds in one scope.")
export class Grant {
  @field(() => ID, "The grant's id.") id!: string;
  @field(() => ID, "The group that holds it.") groupId!: string;
  @field(() => ID, "The policy that it gives.") policyId!: string;
  region!: string | null;
  projectId!: string | null;
}

export const GrantConnection = connectionOf("Grant", () => Grant);
