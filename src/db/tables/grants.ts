import { sql } from "drizzle-orm";
import { check, foreignKey, index, pgTable, primaryKey, unique, uuid } from "drizzle-orm/pg-core";
import { createdColumns, plainText, tenantColumns } from "../columns.js";
import { groups } from "./groups.js";
import { policies } from "./policies.js";
import { projectGroups } from "./projects.js";
import { regions } from "./regions.js";

/** With neither a region nor a project, a grant is account-wide. */
export const grants = pgTable(
  "grants",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    groupId: uuid("group_id").notNull(),
    policyId: uuid("policy_id").notNull(),
    /** `policyId` again, or null for a system policy, which has no row for a foreign key to name. */
    customPolicyId: uuid("custom_policy_id"),
    region: plainText("region"),
    projectId: uuid("project_id"),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("grants_unique")
      .on(table.accountId, table.groupId, table.projectId, table.region, table.policyId)
      .nullsNotDistinct(),
    check("grants_one_scope", sql`${table.region} is null or ${table.projectId} is null`),
    check("grants_same_policy", sql`${table.customPolicyId} = ${table.policyId}`),
    foreignKey({
      name: "grants_group",
      columns: [table.accountId, table.groupId],
      foreignColumns: [groups.accountId, groups.id],
    }).onDelete("cascade"),
    foreignKey({
      name: "grants_policy",
      columns: [table.accountId, table.customPolicyId],
      foreignColumns: [policies.accountId, policies.id],
    }),
    foreignKey({
      name: "grants_region",
      columns: [table.accountId, table.region],
      foreignColumns: [regions.accountId, regions.name],
    }),
    foreignKey({
      name: "grants_project_group",
      columns: [table.accountId, table.projectId, table.groupId],
      foreignColumns: [projectGroups.accountId, projectGroups.projectId, projectGroups.groupId],
    }).onDelete("cascade"),
    index("grants_by_policy").on(table.accountId, table.policyId),
  ],
);

export type GrantRow = typeof grants.$inferSelect;
