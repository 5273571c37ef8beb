import {
  bigint,
  boolean,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { createdColumns, nameColumns } from "../columns.js";

export const accounts = pgTable(
  "accounts",
  {
    id: uuid("id").primaryKey(),
    ...nameColumns(),
    revision: bigint("revision", { mode: "number" }).notNull().default(0),
    /** Random and new with each revision: after a restore a number can come round again, a stamp cannot. */
    stamp: uuid("stamp").notNull(),
    minPasswordLength: integer("min_password_length").notNull().default(8),
    lockoutAttempts: integer("lockout_attempts").notNull().default(5),
    lockoutMinutes: integer("lockout_minutes").notNull().default(15),
    sessionMinutes: integer("session_minutes").notNull().default(720),
    requireMfa: boolean("require_mfa").notNull().default(false),
    requireSso: boolean("require_sso").notNull().default(false),
    /** The account that made this one as a managed account. */
    managerId: uuid("manager_id"),
    /** Whether it may create managed accounts although sign-up is not open. */
    mayManage: boolean("may_manage").notNull().default(false),
    /** Null unless it is suspended. Only the operator lifts the operator's suspension. */
    suspendedBy: text("suspended_by", { enum: ["MANAGER", "OPERATOR"] }),
    ...createdColumns(),
  },
  (table) => [
    unique("accounts_name_unique").on(table.nameKey),
    foreignKey({ name: "accounts_manager", columns: [table.managerId], foreignColumns: [table.id] }),
    index("accounts_by_manager").on(table.managerId, table.createdAt, table.id),
  ],
);

/** The key of every table whose rows go when their account goes. */
export const accountColumns = () => ({
  accountId: uuid("account_id")
    .notNull()
    .references(() => accounts.id, { onDelete: "cascade" }),
});

/** What one revision changed of the data that servers keep in memory. */
export interface Touched {
  users?: string[];
  groups?: string[];
  policies?: string[];
  /** Projects or regions came or went. */
  places?: boolean;
}

/** The latest revisions, from which a server catches up without reading the whole account. Safe to empty. */
export const revisions = pgTable(
  "revisions",
  {
    ...accountColumns(),
    revision: bigint("revision", { mode: "number" }).notNull(),
    previousStamp: uuid("previous_stamp").notNull(),
    touched: jsonb("touched").$type<Touched>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.revision] })],
);

export type AccountRow = typeof accounts.$inferSelect;
