import { ArgsType, ID } from "type-graphql";
import { connectionOf, NameArgs } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime } from "../scalars.js";
import { Node } from "./node.js";
import { Tag, TagInput } from "./resources.js";

export const UserKind = enumType("UserKind", "What holds permissions in an account.", {
  OWNER: "The account's owner.",
  SUB_USER: "Any other user.",
  AGENCY: "An agency, under which users of another account act in this one.",
});

@objectType("User", "The account's owner, one of its sub-users, or an agency.", Node)
export class User {
  @field(() => ID, "The user's id.") id!: string;
  @field(() => String, "The user name, unique in the account.") name!: string;
  @optional(() => String, "The e-mail address, which also serves to sign in.") email?: string;
  @optional(() => String, "The phone number, as it was typed.") phone?: string;
  @optional(() => String, "Your own system's id for this user. No two users share one.") externalId?: string;
  @field(() => [Tag], "The user's tags.") tags!: Tag[];
  @field(() => Boolean, "Whether this is the main account, which may do everything.") isOwner!: boolean;
  @field(() => Boolean, "A disabled user cannot sign in, and is allowed nothing.") enabled!: boolean;
  @field(() => Boolean, "Whether the user has enrolled a second factor.") hasTotp!: boolean;
  @field(() => DateTime, "When the user was created.") createdAt!: Date;
  @field(() => DateTime, "When the user's details last changed.") updatedAt!: Date;
  @optional(() => DateTime, "When the user last signed in; null if never. Using a key does not count.")
  lastSignInAt?: Date;
}

export const UserConnection = connectionOf("User", () => User);

@ArgsType()
export class UsersArgs extends NameArgs {
  @optional(() => String, "Only the user with exactly this external id.") externalId?: string | null;
  @optional(() => Boolean, "Only the enabled users, or only the disabled ones.") enabled?: boolean | null;
}

@inputType(
  "CreateUserInput",
  "A new sub-user. A password needs `email` too, and in the profile `cloud` `phone` and a group.",
)
export class CreateUserInput {
  @field(() => String, "1 to 64 characters. It cannot be another user's e-mail address.") name!: string;
  @optional(() => String, "An e-mail address that no other user of the account has.") email?: string | null;
  @optional(() => String, "A phone number, such as `+86 138-0013-8000`.") phone?: string | null;
  @optional(() => String, "Leave it out for a user who never signs in.") password?: string | null;
  @optional(() => String, "Your own system's id for this user.") externalId?: string | null;
  @optional(() => [TagInput], "At most 20 tags.") tags?: TagInput[] | null;
  @optional(() => [ID], "Groups to join. Needs `iam:permissions:addUserToGroup`.") groupIds?: string[] | null;
}

@inputType("PutUserInput", "A user as they are to be. Of a stored one, what is left out stays, and null clears.")
export class PutUserInput {
  @field(() => String, "1 to 64 characters. Without `externalId`, the user is matched by it.") name!: string;
  @optional(() => String, "Your own system's id for this user, by which they are matched.") externalId?: string | null;
  @optional(() => String, "An e-mail address that no other user of the account has.") email?: string | null;
  @optional(() => String, "A phone number.") phone?: string | null;
  @optional(() => Boolean, "False ends the user's sign-ins and suspends their keys.") enabled?: boolean | null;
  @optional(() => [TagInput], "All the tags that the user is to have, at most 20.") tags?: TagInput[] | null;
  @optional(() => [ID], "All the user's groups, as in `setUserGroups`. Null leaves them.") groupIds?: string[] | null;
}

@inputType("UpdateUserInput", "Changes to a user. What is left out stays; null clears an optional detail.")
export class UpdateUserInput {
  @optional(() => String, "A new user name.") name?: string | null;
  @optional(() => String, "A new e-mail address.") email?: string | null;
  @optional(() => String, "A new phone number.") phone?: string | null;
  @optional(() => String, "A new external id.") externalId?: string | null;
  @optional(() => [TagInput], "All the tags that the user is to have; null clears them.") tags?: TagInput[] | null;
  @optional(() => Boolean, "False ends the user's sign-ins and suspends their keys.") enabled?: boolean | null;
}

@objectType("AccessKey", "A long-lived credential for a program. Its secret cannot be read again.")
export class AccessKey {
  @field(() => ID, "The key's id, which is no secret.") id!: string;
  @field(() => String, "What the key is for.") description!: string;
  @optional(() => ID, "The user who made it.") createdById?: string;
  @optional(() => DateTime, "When it stops working; null for never.") expiresAt?: Date;
  @field(() => DateTime, "When it was made.") createdAt!: Date;
}

@objectType("NewAccessKey", "An access key together with its secret.")
export class NewAccessKey {
  @field(() => AccessKey, "The key.") accessKey!: AccessKey;
  @field(() => String, "The bearer token. Keep it now: it is shown only here.") secret!: string;
}

@inputType("CreateAccessKeyInput", "A new access key.")
export class CreateAccessKeyInput {
  @field(() => ID, 'The user as whom the key acts, or "me".') userId!: string;
  @optional(() => String, "What the key is for.") description?: string | null;
  @optional(() => DateTime, "When it is to stop working. Cut short to the calling key's own end.")
  expiresAt?: Date | null;
}
