import { foreignKey, integer, json, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import type { PolicyDocument } from "../../engine/document.js";
import { createdColumns, nameColumns, tenantColumns, timeColumns } from "../columns.js";
import { accountColumns } from "./accounts.js";

// `json`, because `jsonb` would reorder the keys.
const documentColumns = () => ({ document: json("document").$type<PolicyDocument>().notNull() });

/** Custom policies. System policies come from the catalog. */
export const policies = pgTable(
  "policies",
  {
    ...accountColumns(),
    id: uuid("id").notNull(),
    ...nameColumns(),
    description: text("description").notNull().default(""),
    version: integer("version").notNull().default(1),
    ...documentColumns(),
    ...timeColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("policies_name_unique").on(table.accountId, table.nameKey),
  ],
);

export const policyVersions = pgTable(
  "policy_versions",
  {
    ...tenantColumns(),
    policyId: uuid("policy_id").notNull(),
    version: integer("version").notNull(),
    ...documentColumns(),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.policyId, table.version] }),
    foreignKey({
      name: "policy_versions_policy",
      columns: [table.accountId, table.policyId],
      foreignColumns: [policies.accountId, policies.id],
    }).onDelete("cascade"),
  ],
);

export type PolicyRow = typeof policies.$inferSelect;
