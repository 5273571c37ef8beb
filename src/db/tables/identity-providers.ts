import type { JsonWebKey } from "node:crypto";
import { boolean, foreignKey, index, jsonb, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { instant, nameColumns, plainText, tenantColumns, timeColumns } from "../columns.js";
import { accountColumns } from "./accounts.js";
import { memberships } from "./groups.js";
import { users } from "./users.js";

export interface OidcConfig {
  protocol: "OIDC";
  issuer: string;
  clientId: string;
  scopes: string[];
  /** Null where the keys come from discovery. */
  jwks: { keys: JsonWebKey[] } | null;
  /** Discovery showed that it only issues tokens, as a CI system does. */
  tokensOnly: boolean;
}

export interface SamlConfig {
  protocol: "SAML";
  /** The provider's entity id. */
  issuer: string;
  signOnUrl: string;
  /** In base64. */
  certificates: string[];
}

export interface GroupRule {
  claim: string;
  equals: string;
  /** A rule whose group has been deleted is ignored. */
  groupId: string;
}

export const identityProviders = pgTable(
  "identity_providers",
  {
    ...accountColumns(),
    id: uuid("id").notNull(),
    ...nameColumns(),
    enabled: boolean("enabled").notNull().default(true),
    config: jsonb("config").$type<OidcConfig | SamlConfig>().notNull(),
    encryptedSecret: text("encrypted_secret"),
    subjectClaim: text("subject_claim"),
    nameClaim: text("name_claim"),
    createUsers: boolean("create_users").notNull().default(false),
    linkByExternalId: boolean("link_by_external_id").notNull().default(false),
    groupRules: jsonb("group_rules").$type<GroupRule[]>().notNull().default([]),
    ...timeColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("identity_providers_name_unique").on(table.accountId, table.nameKey),
  ],
);

/** Which user a provider's subject is. A user belongs to one provider at most. */
export const providerLinks = pgTable(
  "provider_links",
  {
    ...tenantColumns(),
    userId: uuid("user_id").notNull(),
    providerId: uuid("provider_id").notNull(),
    subject: plainText("subject").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.userId] }),
    unique("provider_links_subject_unique").on(table.accountId, table.providerId, table.subject),
    foreignKey({
      name: "provider_links_user",
      columns: [table.accountId, table.userId],
      foreignColumns: [users.accountId, users.id],
    }).onDelete("cascade"),
    foreignKey({
      name: "provider_links_provider",
      columns: [table.accountId, table.providerId],
      foreignColumns: [identityProviders.accountId, identityProviders.id],
    }).onDelete("cascade"),
  ],
);

/** Marks the memberships that group rules gave, which are the only ones that they take away. */
export const ruleMemberships = pgTable(
  "rule_memberships",
  { ...tenantColumns(), userId: uuid("user_id").notNull(), groupId: uuid("group_id").notNull() },
  (table) => [
    primaryKey({ columns: [table.accountId, table.userId, table.groupId] }),
    foreignKey({
      name: "rule_memberships_membership",
      columns: [table.accountId, table.userId, table.groupId],
      foreignColumns: [memberships.accountId, memberships.userId, memberships.groupId],
    }).onDelete("cascade"),
    foreignKey({
      name: "rule_memberships_link",
      columns: [table.accountId, table.userId],
      foreignColumns: [providerLinks.accountId, providerLinks.userId],
    }).onDelete("cascade"),
  ],
);

/** What a provider has vouched for, read by its settings. */
export interface Identity {
  subject: string;
  /** For a user who is to be created. Null where the claims hold none that could be used. */
  name: string | null;
  email: string | null;
  /** The groups whose rules hold. */
  groupIds: string[];
}

/** A browser's sign-in that is under way. Emptying it only makes people start again. */
export const signInFlows = pgTable(
  "sign_in_flows",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    providerId: uuid("provider_id").notNull(),
    /** Of the state until the provider has answered, and then of the ticket. */
    handleHash: plainText("handle_hash").notNull(),
    answered: boolean("answered").notNull().default(false),
    /** Of the cookie of the browser that began. Null for a trial, which signs no one in. */
    browserHash: plainText("browser_hash"),
    /** What the provider's answer must match: a nonce, a PKCE verifier, a request's id. */
    checks: jsonb("checks").$type<Record<string, string>>().notNull(),
    identity: jsonb("identity").$type<Identity>(),
    returnTo: text("return_to").notNull(),
    expiresAt: instant("expires_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("sign_in_flows_handle_unique").on(table.handleHash),
    index("sign_in_flows_by_expiry").on(table.expiresAt),
    foreignKey({
      name: "sign_in_flows_provider",
      columns: [table.accountId, table.providerId],
      foreignColumns: [identityProviders.accountId, identityProviders.id],
    }).onDelete("cascade"),
  ],
);

export type ProviderRow = typeof identityProviders.$inferSelect;
export type FlowRow = typeof signInFlows.$inferSelect;
