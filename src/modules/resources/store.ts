import { and, type Column, eq, getTableColumns, sql } from "drizzle-orm";
import { byId, only } from "../../common/collections.js";
import type { Caller } from "../../core/identity/caller.js";
import { touch, touchResources, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { amongTexts, arrayOf, inAccount } from "../../db/conditions.js";
import { rowReader, rowsOf } from "../../db/database.js";
import { prepared } from "../../db/prepared.js";
import { type ResourceRow, resources } from "../../db/tables/resources.js";

// Resources change far more often than anything else, so each change is one statement, prepared where one plan suits all.

const CHANGEABLE = ["name", "nameKey", "tags", "tagValues", "attachedToId"] as const;

export type NewRow = Omit<ResourceRow, "createdAt" | "updatedAt">;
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

export async function insertResources(tx: Transaction, rows: NewRow[]): Promise<ResourceRow[]> {
  return (await insert(tx.db, { rows: JSON.stringify(rows) })).map(readRow);
}

export async function updateResource(
  tx: Transaction,
  before: ResourceRow,
  changes: Omit<Changes, "accountId" | "id">,
): Promise<ResourceRow> {
  const after = readRow(only(await update(tx.db, { accountId: tx.accountId, id: before.id, ...changes })));
  // Both come from the database, which writes equal values in the same way.
  const isRetagged = JSON.stringify(after.tagValues) !== JSON.stringify(before.tagValues);
  if (isRetagged) touchResources(tx, "retagged", [{ before, after }]);
  return after;
}

/** For resources that are in other projects. Returns them by id, as they are now. */
export async function moveResources(
  tx: Transaction,
  moving: ResourceRow[],
  projectId: string,
): Promise<Map<string, ResourceRow>> {
  const ids = moving.map((row) => row.id);
  const moved = byId(
    await writable(tx)
      .update(resources)
      .set({ projectId, updatedAt: sql`now()` })
      .where(inAccount(resources, tx.accountId, amongTexts(resources.id, ids)))
      .returning(),
  );
  touchResources(
    tx,
    "moved",
    moving.map((before) => ({ before, after: moved.get(before.id) ?? before })),
  );
  return moved;
}

export async function attachedTo({ db, accountId }: Caller, hostIds: string[]): Promise<ResourceRow[]> {
  return db
    .select()
    .from(resources)
    .where(inAccount(resources, accountId, amongTexts(resources.attachedToId, hostIds)))
    .orderBy(resources.createdAt, resources.id);
}

/** Returns the ids of the other resources that were attached to these, and now are not. */
export async function deleteResources(tx: Transaction, ids: string[]): Promise<string[]> {
  const { db, accountId } = tx;
  const doomed = arrayOf(ids, "text");
  const rows = await rowsOf<{ detachedIds: string[] | null; hadShares: boolean }>(
    db,
    sql`with deleted as (delete from resources where account_id = ${accountId} and id = any(${doomed})),
      detached as (
      update resources set attached_to_id = null, updated_at = now()
      where account_id = ${accountId} and attached_to_id = any(${doomed}) and id <> all(${doomed}) returning id)
      select (select json_agg(id) from detached) as "detachedIds",
        exists (select from shares where account_id = ${accountId} and resource_id = any(${doomed})) as "hadShares"`,
  );
  const { detachedIds, hadShares } = only(rows);
  // The shares go too, and a plan that named their ids must not pass for current.
  if (hadShares) touch(tx, {});
  return detachedIds ?? [];
}
