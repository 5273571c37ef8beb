import { ID } from "type-graphql";
import { connectionOf } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { DateTime } from "../scalars.js";

@objectType("ManagedAccount", "An account that this one made, and in which it acts through the agency `manager`.")
export class ManagedAccount {
  @field(() => ID, "The account's id.") id!: string;
  @field(() => String, "The account's name.") name!: string;
  @field(() => Boolean, "Whether every request in it is refused.") suspended!: boolean;
  @field(() => DateTime, "When it was created.") createdAt!: Date;
}

export const ManagedAccountConnection = connectionOf("ManagedAccount", () => ManagedAccount);

@inputType("CreateManagedAccountInput", "A new managed account and its owner.")
export class CreateManagedAccountInput {
  @field(() => String, "The account's name, unique on the server. The owner gets it as user name.") name!: string;
  @optional(() => String, "The owner's e-mail address.") ownerEmail?: string | null;
  @optional(() => String, "The owner's password. Without one, they cannot sign in yet.") ownerPassword?: string | null;
}

@inputType("UpdateManagedAccountInput", "Changes to a managed account. What is left out stays.")
export class UpdateManagedAccountInput {
  @optional(() => Boolean, "Whether to refuse every request in it. Nothing is lost.") suspended?: boolean | null;
  @optional(() => String, "The owner's e-mail address, while they have no password.") ownerEmail?: string | null;
  @optional(() => String, "The owner's first password. This also needs the right to assume the agency `manager`.")
  ownerPassword?: string | null;
}
