import { foreignKey, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import { createdColumns, nameColumns, plainText } from "../columns.js";
import { accountColumns } from "./accounts.js";

export const regions = pgTable(
  "regions",
  {
    ...accountColumns(),
    ...nameColumns(),
    description: text("description").notNull().default(""),
    parent: plainText("parent"),
    ...createdColumns(),
  },
  (table) => [
    primaryKey({ name: "regions_pk", columns: [table.accountId, table.name] }),
    unique("regions_name_unique").on(table.accountId, table.nameKey),
    foreignKey({
      name: "regions_parent",
      columns: [table.accountId, table.parent],
      foreignColumns: [table.accountId, table.name],
    }),
  ],
);

export type RegionRow = typeof regions.$inferSelect;
