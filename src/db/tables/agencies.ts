import { foreignKey, index, integer, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { createdColumns, instant, plainText, tenantColumns } from "../columns.js";
import { users } from "./users.js";

// What refers to another account has no foreign key: a delete that cascaded into that account's rows could deadlock
// with a change there. Ids are never used twice, so one whose row is gone matches nothing.

/** What an agency has beside its row in `users`, which holds its name and through which it joins groups. */
export const agencies = pgTable(
  "agencies",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    description: text("description").notNull(),
    trustedAccountId: uuid("trusted_account_id").notNull(),
    trustedAccountName: text("trusted_account_name").notNull(),
    expiresAt: instant("expires_at"),
    maxSessionMinutes: integer("max_session_minutes").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    foreignKey({
      name: "agencies_user",
      columns: [table.accountId, table.id],
      foreignColumns: [users.accountId, users.id],
    }).onDelete("cascade"),
    index("agencies_by_trusted_account").on(table.trustedAccountId, table.id),
  ],
);

/** The tokens of `switchRole`. Each stands for a credential of the trusted account, and works only while that does. */
export const roleSessions = pgTable(
  "role_sessions",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    agencyId: uuid("agency_id").notNull(),
    secretHash: plainText("secret_hash").notNull(),
    actorAccountId: uuid("actor_account_id").notNull(),
    credentialId: uuid("credential_id").notNull(),
    expiresAt: instant("expires_at").notNull(),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    foreignKey({
      name: "role_sessions_agency",
      columns: [table.accountId, table.agencyId],
      foreignColumns: [agencies.accountId, agencies.id],
    }).onDelete("cascade"),
    unique("role_sessions_secret_unique").on(table.secretHash),
  ],
);

export type AgencyRow = typeof agencies.$inferSelect;
