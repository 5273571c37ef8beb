import { sql } from "drizzle-orm";
import {
  boolean,
  foreignKey,
  index,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import type { Tag } from "../../engine/model.js";
import {
  createdColumns,
  directoryColumns,
  instant,
  nameColumns,
  plainText,
  tenantColumns,
  timeColumns,
} from "../columns.js";
import { accountColumns } from "./accounts.js";

export const users = pgTable(
  "users",
  {
    ...accountColumns(),
    id: uuid("id").notNull(),
    /** An agency is a row here so that it joins groups as a user does. It has names of its own, and never signs in. */
    kind: text("kind", { enum: ["USER", "AGENCY"] })
      .notNull()
      .default("USER"),
    ...nameColumns(),
    email: text("email"),
    emailKey: plainText("email_key"),
    phone: text("phone"),
    externalId: plainText("external_id"),
    tags: jsonb("tags").$type<Tag[]>().notNull().default([]),
    passwordHash: text("password_hash"),
    hasTotp: boolean("has_totp").notNull().default(false),
    ...directoryColumns(),
    isOwner: boolean("is_owner").notNull().default(false),
    enabled: boolean("enabled").notNull().default(true),
    lastSignInAt: instant("last_sign_in_at"),
    ...timeColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("users_name_unique").on(table.accountId, table.nameKey, table.kind),
    unique("users_email_unique").on(table.accountId, table.emailKey),
    unique("users_external_id_unique").on(table.accountId, table.externalId),
    uniqueIndex("users_one_owner").on(table.accountId).where(sql`${table.isOwner}`),
    index("users_by_age").on(table.accountId, table.createdAt, table.id),
  ],
);

/** The condition that leaves agencies out of a query on `users`. */
export const notAgency = sql`${users.kind} = 'USER'`;

/** Sign-ins and access keys: all that can be sent as a bearer token. */
export const credentials = pgTable(
  "credentials",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    userId: uuid("user_id").notNull(),
    kind: text("kind", { enum: ["SESSION", "ACCESS_KEY"] }).notNull(),
    secretHash: plainText("secret_hash").notNull(),
    description: text("description").notNull().default(""),
    createdById: uuid("created_by_id"),
    expiresAt: instant("expires_at"),
    /** When the session passed a second factor. */
    mfaAt: instant("mfa_at"),
    mustEnrol: boolean("must_enrol").notNull().default(false),
    /** The identity provider that a session came through, or that the maker of a key did. */
    providerId: uuid("provider_id"),
    /** Set for an ID token's session, and for a key made by someone whose access ends. What it hands out must end by then. */
    holdsUntil: instant("holds_until"),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    foreignKey({
      name: "credentials_user",
      columns: [table.accountId, table.userId],
      foreignColumns: [users.accountId, users.id],
    }).onDelete("cascade"),
    unique("credentials_secret_unique").on(table.secretHash),
    index("credentials_by_user").on(table.accountId, table.userId),
    index("credentials_sessions_by_expiry").on(table.expiresAt).where(sql`${table.kind} = 'SESSION'`),
  ],
);

export const signInFailures = pgTable(
  "sign_in_failures",
  {
    ...tenantColumns(),
    userId: uuid("user_id").notNull(),
    /** `*` counts the failures from everywhere. */
    address: plainText("address").notNull(),
    /** Milliseconds since 1970. */
    failedAt: jsonb("failed_at").$type<number[]>().notNull(),
    locked: boolean("locked").notNull(),
    /** When the lock ends, or else when the last failure stops counting. */
    expiresAt: instant("expires_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.userId, table.address] }),
    foreignKey({
      name: "sign_in_failures_user",
      columns: [table.accountId, table.userId],
      foreignColumns: [users.accountId, users.id],
    }).onDelete("cascade"),
  ],
);

export type UserRow = typeof users.$inferSelect;
export type CredentialRow = typeof credentials.$inferSelect;
