import { ArgsType, ID, Int } from "type-graphql";
import { CursorArgs, connectionOf } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { DateTime } from "../scalars.js";

const SESSION_MINUTES = "How long a token of `switchRole` may last: 15 to 720 minutes.";

@objectType("Agency", "Lets another account act in this one, with the permissions of the agency's groups.")
export class Agency {
  @field(() => ID, "The agency's id, which also serves where a user is asked about or put in a group.") id!: string;
  @field(() => String, "The name, unique among the account's agencies.") name!: string;
  @field(() => String, "What it is for.") description!: string;
  @optional(() => ID, "The account that may use it. Null once that account is deleted.") trustedAccountId?: string;
  @field(() => String, "That account's name.") trustedAccountName!: string;
  @optional(() => DateTime, "When it stops working; null for never.") expiresAt?: Date;
  @field(() => Int, SESSION_MINUTES) maxSessionMinutes!: number;
  @field(() => DateTime, "When it was created.") createdAt!: Date;
}

export const AgencyConnection = connectionOf("Agency", () => Agency);

@inputType("CreateAgencyInput", "A new agency.")
export class CreateAgencyInput {
  @field(() => String, "Its name: 1 to 64 characters.") name!: string;
  @optional(() => String, "What it is for: up to 255 characters.") description?: string | null;
  @field(() => String, "The id or name of the account that may use it.") trustedAccount!: string;
  @optional(() => [ID], "The groups that it joins. This also needs `iam:permissions:addUserToGroup`.")
  groupIds?: string[] | null;
  @optional(() => DateTime, "When it is to stop working; never unless given.") expiresAt?: Date | null;
  @optional(() => Int, `${SESSION_MINUTES} 60 unless given.`) maxSessionMinutes?: number | null;
}

@inputType("UpdateAgencyInput", "Changes to an agency. What is left out stays.")
export class UpdateAgencyInput {
  @optional(() => String, "What it is for.") description?: string | null;
  @optional(() => DateTime, "When it is to stop working; null for never.") expiresAt?: Date | null;
  @optional(() => Int, SESSION_MINUTES) maxSessionMinutes?: number | null;
}

@inputType("AgencyChange", "An agency, with changes to it.")
export class AgencyChange {
  @field(() => ID, "The agency.") id!: string;
  @field(() => UpdateAgencyInput, "What to change.") input!: UpdateAgencyInput;
}

@inputType("DeleteAgencyChange", "An agency to delete.")
export class DeleteAgencyChange {
  @field(() => ID, "The agency.") id!: string;
}

@objectType("AssumableAgency", "An agency in another account, to which the caller may switch.")
class AssumableAgency {
  @field(() => ID, "The account that gave it.") accountId!: string;
  @field(() => String, "That account's name.") accountName!: string;
  @field(() => ID, "The agency's id.") agencyId!: string;
  @field(() => String, "The agency's name.") agencyName!: string;
}

export const AssumableAgencyConnection = connectionOf("AssumableAgency", () => AssumableAgency);

@ArgsType()
export class AssumableAgenciesArgs extends CursorArgs {
  @optional(() => String, "Only those whose name or account's name contains this, in any letter case.")
  search?: string | null;
}

@inputType("SwitchRoleInput", "The agency to switch to.")
export class SwitchRoleInput {
  @field(() => String, "The id or name of the account that gave it.") account!: string;
  @field(() => String, "The agency's id or name.") agency!: string;
  @optional(
    () => Int,
    "How long the token lasts: from 15 to the agency's `maxSessionMinutes`. At most 60 unless given.",
  )
  minutes?: number | null;
}

@objectType("Actor", "The user who authenticated, in their own account.")
export class Actor {
  @field(() => ID, "Their account's id.") accountId!: string;
  @field(() => String, "Their account's name.") accountName!: string;
  @field(() => ID, "Their id.") userId!: string;
  @field(() => String, "Their user name.") userName!: string;
}
