import { type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { type Db, rowsOf } from "./database.js";

const ROWS_AT_ONCE = 10_000;

/** Deletes any number of rows, with no statement so long that it runs into the time limit. */
export async function deleteInSlices(db: Db, table: PgTable, condition: SQL): Promise<void> {
  const slice = sql`select ctid from ${table} where ${condition} limit ${ROWS_AT_ONCE}`;
  let deleted: unknown[];
  do deleted = await rowsOf(db, sql`delete from ${table} where ctid = any(array(${slice})) returning 1`);
  while (deleted.length > 0);
}
