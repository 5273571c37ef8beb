import { sql } from "drizzle-orm";
import { check, foreignKey, index, pgTable, primaryKey, unique, uuid } from "drizzle-orm/pg-core";
import { createdColumns, instant, plainText, tenantColumns } from "../columns.js";
import { groups } from "./groups.js";
import { policies } from "./policies.js";
import { resources } from "./resources.js";
import { users } from "./users.js";

/** One policy on one resource, for either a user or a group. */
export const shares = pgTable(
  "shares",
  {
    ...tenantColumns(),
    id: uuid("id").notNull(),
    resourceId: plainText("resource_id").notNull(),
    /** Copied from the resource, so that an index gives what a holder may list in the list's own order. */
    resourceCreatedAt: instant("resource_created_at").notNull(),
    userId: uuid("user_id"),
    groupId: uuid("group_id"),
    policyId: uuid("policy_id").notNull(),
    /** `policyId` again, or null for a system policy, which has no row for a foreign key to name. */
    customPolicyId: uuid("custom_policy_id"),
    expiresAt: instant("expires_at"),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    // The migration adds `expires_at` to this index, so that a check reads nothing else. Drizzle cannot say that.
    unique("shares_unique")
      .on(table.accountId, table.resourceId, table.userId, table.groupId, table.policyId)
      .nullsNotDistinct(),
    check("shares_one_holder", sql`(${table.userId} is null) <> (${table.groupId} is null)`),
    check("shares_same_policy", sql`${table.customPolicyId} = ${table.policyId}`),
    foreignKey({
      name: "shares_resource",
      columns: [table.accountId, table.resourceId],
      foreignColumns: [resources.accountId, resources.id],
    }).onDelete("cascade"),
    foreignKey({
      name: "shares_user",
      columns: [table.accountId, table.userId],
      foreignColumns: [users.accountId, users.id],
    }).onDelete("cascade"),
    foreignKey({
      name: "shares_group",
      columns: [table.accountId, table.groupId],
      foreignColumns: [groups.accountId, groups.id],
    }).onDelete("cascade"),
    foreignKey({
      name: "shares_policy",
      columns: [table.accountId, table.customPolicyId],
      foreignColumns: [policies.accountId, policies.id],
    }),
    index("shares_by_user")
      .on(table.accountId, table.userId, table.policyId, table.resourceCreatedAt, table.resourceId)
      .where(sql`${table.userId} is not null`),
    index("shares_by_group")
      .on(table.accountId, table.groupId, table.policyId, table.resourceCreatedAt, table.resourceId)
      .where(sql`${table.groupId} is not null`),
    index("shares_by_policy").on(table.accountId, table.policyId),
    index("shares_by_expiry").on(table.expiresAt).where(sql`${table.expiresAt} is not null`),
  ],
);

export type ShareRow = typeof shares.$inferSelect;
