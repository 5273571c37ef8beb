import { sql } from "drizzle-orm";
import { driverError } from "../../common/failures.js";
import { type Db, rowsOf } from "../database.js";
import { latestSchemaVersion, migrateTo, schemaVersion } from "../migrate.js";
import { type Backup, damaged, tooNew } from "./format.js";
import { findTables, namesOf, type OnProgress, pinSettings, type Table } from "./tables.js";

function notEmpty(detail: string): Error {
  return new Error(`The database is not empty: ${detail}. Restore into a new database or a new --data-dir.`);
}

async function requireNoRows(tx: Db, tables: Table[]): Promise<void> {
  for (const { name } of tables) {
    const rows = await rowsOf(tx, sql`select 1 from ${sql.identifier(name)} limit 1`);
    if (rows.length > 0) throw notEmpty(`it has ${name}`);
  }
}

/** Leaves the database with empty tables, as they were at `version`. */
async function prepareTables(tx: Db, version: number): Promise<Table[]> {
  // Migrates nothing, but takes the migrations' lock and refuses a database that this release cannot use.
  await migrateTo(tx, 0);
  const current = await schemaVersion(tx);
  const { ours, others } = await findTables(tx, current);
  if (others.length > 0) throw notEmpty(`the table ${others[0]} is not Tenantry's`);
  if (ours.length > 0) {
    // First without the lock, so that a mistaken restore does not stall a database that is in use.
    await requireNoRows(tx, ours);
    await tx.execute(sql`lock table ${namesOf(ours)} in access exclusive mode`);
    await requireNoRows(tx, ours);
    if (current > version) await tx.execute(sql`drop table schema_versions, ${namesOf(ours)}`);
  }
  await migrateTo(tx, version);
  return (await findTables(tx, version)).ours;
}

/**
 * Without its foreign keys, a table can be filled in any order, even where its rows refer to each other. They and the
 * plain indexes are also far quicker to check and build at the end. Oldest first, the order in which keys cascade.
 */
function keysAndIndexes(tx: Db): Promise<{ remove: string; add: string }[]> {
  return rowsOf(
    tx,
    sql`with tables as (select c.oid from pg_class c join pg_namespace n on n.oid = relnamespace
        where nspname = current_schema())
      select oid, format('alter table %s drop constraint %I', conrelid::regclass, conname) as remove,
        format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
      from pg_constraint where contype = 'f' and conrelid in (table tables)
      union all
      select indexrelid, format('drop index %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
      from pg_index where not indisunique and not indisexclusion and indrelid in (table tables)
      order by oid`,
  );
}

/** The table with its columns in the backup's order. Only names that the database has reach a statement. */
function matchColumns(table: Table | undefined, names: string[]): Table {
  const columns = table?.columns.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name)) ?? [];
  const fits = columns.length === names.length && columns.every(({ name }, index) => name === names[index]);
  if (!table || !fits) throw damaged("its tables are not those of its schema version");
  return { name: table.name, columns };
}

async function insertRows(tx: Db, { name, columns }: Table, rows: string[]): Promise<void> {
  const values = columns.map(({ type }, index) => `(line ->> ${index})::${type}`).join(", ");
  await tx.execute(sql`insert into ${sql.identifier(name)} (${namesOf(columns)})
    select ${sql.raw(values)} from jsonb_array_elements(${`[${rows.join(",")}]`}::text::jsonb) as line`);
}

async function load(tx: Db, tables: Table[], { parts }: Backup, onProgress: OnProgress): Promise<number> {
  const setAside = await keysAndIndexes(tx);
  for (const { remove } of setAside) await tx.execute(sql.raw(remove));
  const awaited = new Map(tables.map((table) => [table.name, table]));
  let table: Table | undefined;
  let rows = 0;
  for await (const part of parts) {
    if ("table" in part) {
      table = matchColumns(awaited.get(part.table), part.columns);
      awaited.delete(part.table);
      continue;
    }
    if (!table) throw damaged("its first rows belong to no table");
    await insertRows(tx, table, part.rows);
    rows += part.rows.length;
    onProgress(`writing ${table.name}`, rows);
  }
  if (awaited.size > 0) throw damaged(`it lacks ${[...awaited.keys()].join(", ")}`);
  for (const { add } of setAside) {
    onProgress("building indexes", rows);
    await tx.execute(sql.raw(add));
  }
  return rows;
}

/** The database's own message may quote a row, and with it a password's hash. */
function blameRows(error: unknown): never {
  const { code } = Object(driverError(error)) as { code?: string };
  throw /^2[23]...$/.test(code ?? "") ? damaged(`the database refuses its rows (SQLSTATE ${code})`) : error;
}

/** Fills an empty database and brings it up to date, all or nothing. Returns the number of rows. */
export async function restore(db: Db, backup: Backup, onProgress: OnProgress): Promise<number> {
  const latest = latestSchemaVersion();
  if (backup.schemaVersion > latest) throw tooNew(`schema version ${backup.schemaVersion}`);
  return db.transaction(async (tx) => {
    await pinSettings(tx);
    const tables = await prepareTables(tx, backup.schemaVersion);
    const rows = await load(tx, tables, backup, onProgress).catch(blameRows);
    onProgress("finishing", rows);
    await migrateTo(tx, latest);
    await tx.execute(sql`analyze ${namesOf((await findTables(tx, latest)).ours)}`);
    return rows;
  });
}
