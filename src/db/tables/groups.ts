import { sql } from "drizzle-orm";
import { boolean, foreignKey, index, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { directoryColumns, instant, nameColumns, tenantColumns, timeColumns } from "../columns.js";
import { accountColumns } from "./accounts.js";
import { users } from "./users.js";

export const groups = pgTable(
  "groups",
  {
    ...accountColumns(),
    id: uuid("id").notNull(),
    ...nameColumns(),
    description: text("description").notNull(),
    isDirectoryGroup: boolean("is_directory_group").notNull().default(false),
    ...directoryColumns(),
    ...timeColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("groups_name_unique").on(table.accountId, table.nameKey),
  ],
);

export const memberships = pgTable(
  "memberships",
  {
    ...tenantColumns(),
    userId: uuid("user_id").notNull(),
    groupId: uuid("group_id").notNull(),
    expiresAt: instant("expires_at"),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.userId, table.groupId] }),
    foreignKey({
      name: "memberships_user",
      columns: [table.accountId, table.userId],
      foreignColumns: [users.accountId, users.id],
    }).onDelete("cascade"),
    foreignKey({
      name: "memberships_group",
      columns: [table.accountId, table.groupId],
      foreignColumns: [groups.accountId, groups.id],
    }),
    index("memberships_by_group").on(table.accountId, table.groupId, table.userId),
    index("memberships_by_expiry").on(table.expiresAt).where(sql`${table.expiresAt} is not null`),
  ],
);

export type GroupRow = typeof groups.$inferSelect;
