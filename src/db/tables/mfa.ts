import { foreignKey, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { createdColumns, tenantColumns } from "../columns.js";
import { users } from "./users.js";

/** A user's second factor, or their unfinished enrolment. */
export const totpFactors = pgTable(
  "totp_factors",
  {
    ...tenantColumns(),
    userId: uuid("user_id").notNull(),
    /** New with each enrolment. */
    id: uuid("id").notNull(),
    encryptedSeed: text("encrypted_seed").notNull(),
    /** The credential that began the enrolment, and alone may confirm it. Null once it has. */
    pendingFor: uuid("pending_for"),
    /** The time step of the last code that was used. No code up to it works again. */
    lastStep: integer("last_step").notNull().default(0),
    /** Of the codes that are still unused. */
    recoveryHashes: jsonb("recovery_hashes").$type<string[]>().notNull().default([]),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.userId] }),
    foreignKey({
      name: "totp_factors_user",
      columns: [table.accountId, table.userId],
      foreignColumns: [users.accountId, users.id],
    }).onDelete("cascade"),
  ],
);

export type TotpFactorRow = typeof totpFactors.$inferSelect;
