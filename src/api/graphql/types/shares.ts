import { ArgsType, ID } from "type-graphql";
import { CursorArgs, connectionOf } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { DateTime } from "../scalars.js";

@objectType("Share", "A policy that one user or one group holds on one resource.")
export class Share {
  @field(() => ID, "The share's id.") id!: string;
  @field(() => ID, "The resource.") resourceId!: string;
  @optional(() => ID, "The user who holds it, unless a group does.") userId!: string | null;
  @optional(() => ID, "The group that holds it, unless a user does.") groupId!: string | null;
  @field(() => ID, "The policy that it gives.") policyId!: string;
  @optional(() => DateTime, "When it ends; null for never.") expiresAt!: Date | null;
  @field(() => DateTime, "When it was made.") createdAt!: Date;
}

export const ShareConnection = connectionOf("Share", () => Share);

@ArgsType()
export class SharesArgs extends CursorArgs {
  @optional(() => ID, "Only the shares to this user, without those to their groups.") userId?: string | null;
  @optional(() => ID, "Only the shares to this group.") groupId?: string | null;
  @optional(() => ID, "Only the shares of this policy.") policyId?: string | null;
}

@inputType("ShareResourceInput", "A share. Give either `userId` or `groupId`.")
export class ShareResourceInput {
  @field(() => ID, "A stored resource.") resourceId!: string;
  @optional(() => ID, "The user to share it with.") userId?: string | null;
  @optional(() => ID, "The group to share it with.") groupId?: string | null;
  @field(() => ID, "A policy without a Deny. Its `iam` actions are ignored.") policyId!: string;
  @optional(() => DateTime, "When the share ends. Without it, never.") expiresAt?: Date | null;
}

@inputType("UnshareResourceChange", "A share to remove.")
export class UnshareResourceChange {
  @field(() => ID, "The share's id.") id!: string;
}
