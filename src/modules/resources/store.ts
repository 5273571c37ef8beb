import { and, type Column, eq, getTableColumns, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { arrayOf } from "../../db/conditions.js";
import { type Db, rowReader, rowsOf } from "../../db/database.js";
import { prepared } from "../../db/prepared.js";
import { type ResourceRow, resources } from "../../db/tables/resources.js";

// Resources change far more often than anything else, so each change is one statement, prepared where one plan suits all.

const CHANGEABLE = ["name", "nameKey", "tags", "tagValues", "attachedToId"] as const;

type NewRow = Omit<ResourceRow, "createdAt" | "updatedAt">;
type Changes = Pick<ResourceRow, "accountId" | "id" | (typeof CHANGEABLE)[number]>;

const readRow = rowReader(resources);

const insert = prepared<{ rows: string }>((slot, db) => {
  const { createdAt, updatedAt, ...given } = getTableColumns(resources);
  const fields = Object.entries<Column>(given).map(([name, column]) => `"${name}" ${column.getSQLType()}`);
  const rows = sql`select given.*, now(), now()
    from jsonb_to_recordset(${slot("rows")}::text::jsonb) as given(${sql.raw(fields.join())})`;
  return db.insert(resources).select(rows).returning();
});

const update = prepared<Changes>((slot, db) =>
  db
    .update(resources)
    .set({ ...Object.fromEntries(CHANGEABLE.map((name) => [name, slot(name)])), updatedAt: sql`now()` })
    .where(and(eq(resources.accountId, slot("accountId")), eq(resources.id, slot("id"))))
    .returning(),
);

export async function insertRows(db: Db, rows: NewRow[]): Promise<ResourceRow[]> {
  return (await insert(db, { rows: JSON.stringify(rows) })).map(readRow);
}

export async function updateRow(db: Db, changes: Changes): Promise<ResourceRow> {
  return readRow(only(await update(db, changes)));
}

/** Returns the ids of the other resources that were attached to these, and now are not. */
export async function deleteRows(db: Db, accountId: string, ids: string[]): Promise<string[]> {
  const doomed = arrayOf(ids, "text");
  const detached = await rowsOf<{ id: string }>(
    db,
    sql`with deleted as (delete from resources where account_id = ${accountId} and id = any(${doomed}))
      update resources set attached_to_id = null, updated_at = now()
      where account_id = ${accountId} and attached_to_id = any(${doomed}) and id <> all(${doomed}) returning id`,
  );
  return detached.map((row) => row.id);
}
