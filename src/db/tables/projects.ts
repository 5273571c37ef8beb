import { sql } from "drizzle-orm";
import { boolean, foreignKey, index, pgTable, primaryKey, text, unique, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { createdColumns, nameColumns, plainText, tenantColumns, timeColumns } from "../columns.js";
import { accountColumns } from "./accounts.js";
import { groups } from "./groups.js";

export const projects = pgTable(
  "projects",
  {
    ...accountColumns(),
    id: uuid("id").notNull(),
    ...nameColumns(),
    description: text("description").notNull().default(""),
    status: text("status", { enum: ["ENABLED", "DISABLED"] })
      .notNull()
      .default("ENABLED"),
    isDefault: boolean("is_default").notNull().default(false),
    ...timeColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("projects_name_unique").on(table.accountId, table.nameKey),
    uniqueIndex("projects_one_default").on(table.accountId).where(sql`${table.isDefault}`),
  ],
);

/** A group that was added to a project, with or without policies. */
export const projectGroups = pgTable(
  "project_groups",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    projectId: uuid("project_id").notNull(),
    groupId: uuid("group_id").notNull(),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.projectId, table.groupId] }),
    foreignKey({
      name: "project_groups_project",
      columns: [table.accountId, table.projectId],
      foreignColumns: [projects.accountId, projects.id],
    }),
    foreignKey({
      name: "project_groups_group",
      columns: [table.accountId, table.groupId],
      foreignColumns: [groups.accountId, groups.id],
    }).onDelete("cascade"),
    index("project_groups_by_group").on(table.accountId, table.groupId),
  ],
);

export const UNFINISHED_ORDER_STATUSES = [
  "PENDING_PAYMENT",
  "PROCESSING",
  "PENDING_REVIEW",
  "PENDING_APPROVAL",
] as const;
export const ORDER_STATUSES = [...UNFINISHED_ORDER_STATUSES, "COMPLETED", "CANCELLED"] as const;

export const orders = pgTable(
  "orders",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    projectId: uuid("project_id").notNull(),
    number: plainText("number").notNull(),
    status: text("status", { enum: ORDER_STATUSES }).notNull(),
    ...timeColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.projectId, table.number] }),
    foreignKey({
      name: "orders_project",
      columns: [table.accountId, table.projectId],
      foreignColumns: [projects.accountId, projects.id],
    }),
    index("orders_by_age").on(table.accountId, table.projectId, table.createdAt, table.id),
  ],
);

export type ProjectRow = typeof projects.$inferSelect;
export type ProjectGroupRow = typeof projectGroups.$inferSelect;
export type OrderRow = typeof orders.$inferSelect;
