import { type SQL, sql } from "drizzle-orm";
import { type Db, rowsOf } from "../database.js";
import { migrationFiles } from "../migrate.js";

export interface Table {
  name: string;
  columns: { name: string; type: string }[];
}

const NAMES_A_TABLE = /(?:create (?:unlogged )?table(?: if not exists)?|rename to)\s+(?:"?public"?\.)?"?(\w+)/gi;

/**
 * The tables as the database has them, which need not be as this release's code has them. Ours are those that the
 * migrations up to `version` made.
 */
export async function findTables(db: Db, version: number): Promise<{ ours: Table[]; others: string[] }> {
  const statements = migrationFiles()
    .slice(0, version)
    .flatMap((file) => file.sql);
  const migrated = new Set([...statements.join("\n").matchAll(NAMES_A_TABLE)].map(([, name]) => name));
  const tables = await rowsOf<Table>(
    db,
    sql`select relname::text as name, (
        select json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) order by attnum)
        from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = ''
      ) as columns
      from pg_class c join pg_namespace n on n.oid = relnamespace
      where nspname = current_schema() and relkind = 'r' and relname <> 'schema_versions'
        and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
      order by relname`,
  );
  return {
    ours: tables.filter(({ name }) => migrated.has(name)),
    others: tables.map(({ name }) => name).filter((name) => !migrated.has(name)),
  };
}

export function namesOf(things: { name: string }[]): SQL {
  return sql.join(
    things.map(({ name }) => sql.identifier(name)),
    sql`, `,
  );
}

/** Fixes how values are spelled, and lifts time limits, whatever the database's own settings. Takes no snapshot. */
export async function pinSettings(tx: Db): Promise<void> {
  const settings = [
    "timezone = 'UTC'",
    "datestyle = 'ISO, YMD'",
    "statement_timeout = 0",
    "idle_in_transaction_session_timeout = 0",
    // Fails, instead of leaving rows out.
    "row_security = off",
  ];
  for (const setting of settings) await tx.execute(sql.raw(`set local ${setting}`));
}

/** Told again and again what is being done, and how many rows are done. It may throw to give up. */
export type OnProgress = (step: string, rows: number) => void;
