import { pipeline } from "node:stream/promises";
import postgres from "postgres";
import { openDatabase } from "../../../src/db/migrate.js";
import type { Account } from "./account.js";
import { at } from "./random.js";
import { type Row, rowsOf } from "./rows.js";

type Tables = { accountId: string; rows: Record<string, Iterable<Row>> }[];

/** Runs `fill` without indexes and keys, which are far quicker to build at once than row by row. */
async function withoutIndexes(sql: postgres.Sql, fill: () => Promise<void>): Promise<void> {
  const parts = await sql<{ remove: string; restore: string }[]>`
    select contype = 'f' as is_foreign, format('alter table %s drop constraint %I', conrelid::regclass, conname) as remove,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as restore
    from pg_constraint where connamespace = current_schema()::regnamespace and contype in ('f', 'p', 'u')
    union all
    select false, format('drop index %I', indexname), indexdef
    from pg_indexes where schemaname = current_schema() and indexname not in (select conname from pg_constraint)
    order by is_foreign desc`;
  for (const { remove } of parts) await sql.unsafe(remove);
  await fill();
  for (const { restore } of [...parts].reverse()) await sql.unsafe(restore);
}

async function copyRows(sql: postgres.Sql, table: string, tables: Tables): Promise<void> {
  const owned = table !== "accounts";
  const [sample] = at(tables, 0).rows[table] ?? [];
  const columns = Object.keys(sample ?? {});
  // No seeded value holds a tab, a line end or a backslash, so none needs escaping.
  function* text(): Generator<string> {
    let chunk = "";
    for (const { accountId, rows } of tables) {
      for (const row of rows[table] ?? []) {
        chunk += `${owned ? `${accountId}\t` : ""}${columns.map((column) => row[column] ?? "\\N").join("\t")}\n`;
        if (chunk.length < 2 ** 16) continue;
        yield chunk;
        chunk = "";
      }
    }
    if (chunk) yield chunk;
  }
  const copy = sql.unsafe(`copy ${table} (${owned ? "account_id, " : ""}${columns.join(", ")}) from stdin`);
  await pipeline(text(), await copy.writable());
}

/** Migrates an empty database, and fills it. */
export async function seed(databaseUrl: string, accounts: Account[]): Promise<void> {
  await (await openDatabase({ databaseUrl, dataDir: null, withoutTimeouts: true })).close();
  const sql = postgres(databaseUrl, { max: 1, onnotice: () => {}, connection: { maintenance_work_mem: "512MB" } });
  try {
    const tables = accounts.map((account) => ({ accountId: account.id, rows: rowsOf(account) }));
    await withoutIndexes(sql, async () => {
      for (const table of Object.keys(at(tables, 0).rows)) await copyRows(sql, table, tables);
    });
    await sql`vacuum (freeze, analyze)`;
    // Or the writing of all these pages would fall into a measurement.
    await sql`checkpoint`;
  } finally {
    await sql.end({ timeout: 5 });
  }
}
