import { ID, Int } from "type-graphql";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime, Revision } from "../scalars.js";
import { User } from "./users.js";

const SETTINGS = {
  minPasswordLength: "The fewest characters in a new password: 8 to 128.",
  lockoutAttempts: "How many wrong passwords from one address lock a user out there: 1 to 100.",
  lockoutMinutes: "How long a wrong password counts, and how long a lockout lasts: 1 to 1,440.",
  sessionMinutes: "How long the token of a new sign-in lasts: 1 to 43,200.",
  requireMfa: "Whether a user who signs in by password must enrol a second factor before anything else.",
  requireSso: "Whether sub-users' passwords are turned off, in favour of identity providers. The owner's stays.",
};

const MUST_ENROL = "If true, it can only enrol a second factor, with `beginTotp` and `confirmTotp`, until it has.";

@objectType("AccountSettings", "The account's rules for passwords and signing in.")
class AccountSettings {
  @field(() => Int, SETTINGS.minPasswordLength) minPasswordLength!: number;
  @field(() => Int, SETTINGS.lockoutAttempts) lockoutAttempts!: number;
  @field(() => Int, SETTINGS.lockoutMinutes) lockoutMinutes!: number;
  @field(() => Int, SETTINGS.sessionMinutes) sessionMinutes!: number;
  @field(() => Boolean, SETTINGS.requireMfa) requireMfa!: boolean;
  @field(() => Boolean, SETTINGS.requireSso) requireSso!: boolean;
}

@inputType("AccountSettingsInput", "Changes to the account's settings. What is left out stays.")
export class AccountSettingsInput {
  @optional(() => Int, SETTINGS.minPasswordLength) minPasswordLength?: number | null;
  @optional(() => Int, SETTINGS.lockoutAttempts) lockoutAttempts?: number | null;
  @optional(() => Int, SETTINGS.lockoutMinutes) lockoutMinutes?: number | null;
  @optional(() => Int, SETTINGS.sessionMinutes) sessionMinutes?: number | null;
  @optional(() => Boolean, SETTINGS.requireMfa) requireMfa?: boolean | null;
  @optional(() => Boolean, SETTINGS.requireSso) requireSso?: boolean | null;
}

const CatalogProfile = enumType("CatalogProfile", "What the server's catalog starts from.", {
  CLOUD: "A cloud's services, and its rules on project names and required details.",
  APP: "Only Tenantry's own services, and none of those rules.",
});

@objectType("Account", "A tenant: one owner with their users, groups, policies, projects and resources.")
export class Account {
  @field(() => ID, "The account's id, which is also part of every URN.") id!: string;
  @field(() => String, "The name that its users give to sign in.") name!: string;
  @field(() => Revision, "The current revision.") revision!: number;
  @field(() => ID, "The project `default`, which takes resources that name no other.") defaultProjectId!: string;
  @field(() => CatalogProfile, "The profile of the server's catalog.") catalogProfile!: keyof typeof CatalogProfile;
  @field(() => AccountSettings, "The rules for passwords and signing in.") settings!: AccountSettings;
  @field(() => DateTime, "When the owner signed up.") createdAt!: Date;
}

const QuotaKind = enumType("QuotaKind", "A thing of which an account may have only so many.", {
  USERS: "Users, the owner included.",
  GROUPS: "Groups.",
  CUSTOM_POLICIES: "Policies of the account's own.",
  PROJECTS: "Enterprise projects, `default` and disabled ones included.",
  REGIONS: "Regions and their sub-projects.",
  AGENCIES: "Agencies that the account has given, expired ones included.",
});

@objectType("Quota", "How many of one thing the account has, and may have.")
export class Quota {
  @field(() => QuotaKind, "What is counted.") kind!: keyof typeof QuotaKind;
  @field(() => Int, "The most that the account may have.") limit!: number;
  @field(() => Int, "How many it has.") used!: number;
}

@objectType("Session", "A sign-in.")
export class Session {
  @field(() => String, "Send it as `Authorization: Bearer …`. It is shown only here.") token!: string;
  @field(() => DateTime, "When the token stops working.") expiresAt!: Date;
  @field(() => Boolean, MUST_ENROL) mustEnrol!: boolean;
  @field(() => User, "Who signed in.") user!: User;
}

@objectType("CookieSession", "A sign-in that the browser keeps in a cookie, which no script can read.")
export class CookieSession {
  @field(() => DateTime, "When it ends.") expiresAt!: Date;
  @field(() => Boolean, MUST_ENROL) mustEnrol!: boolean;
  @field(() => User, "Who signed in.") user!: User;
}

@inputType("SignUpInput", "A new account and its owner.")
export class SignUpInput {
  @field(() => String, "The account's name, unique on the server. The owner gets it as user name.") account!: string;
  @field(() => String, "The owner's e-mail address.") email!: string;
  @field(() => String, "The owner's password: 8 to 128 characters.") password!: string;
}

@inputType("SignInInput", "Who is signing in, owner or sub-user. Names match in any letter case.")
export class SignInInput {
  @field(() => String, "The account's name.") account!: string;
  @field(() => String, "The user's name or e-mail address.") login!: string;
  @field(() => String, "The user's password.") password!: string;
  @optional(() => String, "For a user with a second factor: their app's code, or a recovery code.")
  code?: string | null;
}
