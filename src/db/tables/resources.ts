import { sql } from "drizzle-orm";
import { foreignKey, index, jsonb, pgTable, primaryKey, uuid } from "drizzle-orm/pg-core";
import type { Tag } from "../../engine/model.js";
import { nameColumns, plainText, tenantColumns, timeColumns } from "../columns.js";
import { projects } from "./projects.js";
import { regions } from "./regions.js";

export const resources = pgTable(
  "resources",
  {
    ...tenantColumns(),
    id: plainText("id").notNull(),
    ...nameColumns(),
    type: plainText("type").notNull(),
    region: plainText("region"),
    projectId: uuid("project_id").notNull(),
    attachedToId: plainText("attached_to_id"),
    /** As written, in order. */
    tags: jsonb("tags").$type<Tag[]>().notNull().default([]),
    /** The same tags by case-folded key, which is how a list's SQL reads them for a Condition. */
    tagValues: jsonb("tag_values").$type<Record<string, string>>().notNull().default({}),
    ...timeColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    foreignKey({
      name: "resources_project",
      columns: [table.accountId, table.projectId],
      foreignColumns: [projects.accountId, projects.id],
    }),
    foreignKey({
      name: "resources_region",
      columns: [table.accountId, table.region],
      foreignColumns: [regions.accountId, regions.name],
    }),
    foreignKey({
      name: "resources_host",
      columns: [table.accountId, table.attachedToId],
      foreignColumns: [table.accountId, table.id],
    }),
    index("resources_by_age").on(table.accountId, table.createdAt, table.id),
    index("resources_by_name").on(table.accountId, table.nameKey, table.id),
    index("resources_by_project").on(table.accountId, table.projectId, table.createdAt, table.id),
    index("resources_by_region").on(table.accountId, table.region, table.type),
    index("resources_by_host").on(table.accountId, table.attachedToId).where(sql`${table.attachedToId} is not null`),
    index("resources_by_name_part").using("gin", table.nameKey.op("gin_trgm_ops")),
  ],
);

export type ResourceRow = typeof resources.$inferSelect;
