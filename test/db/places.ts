import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { packagePath } from "../../src/common/package-root.js";
import { connectDatabase } from "../../src/db/connect.js";
import { type Db, rowsOf } from "../../src/db/database.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { createTestDatabase, startTestServer } from "../support/server.js";

export type Place = { dataDir: string; databaseUrl?: string };

const FOLDER = packagePath("test/db/fixtures");

/** One backup of each schema version, oldest first. */
export const FIXTURES = readdirSync(FOLDER)
  .flatMap((name) => /^schema-(\d+)\.json$/.exec(name)?.[1] ?? [])
  .map((version) => ({
    version: Number(version),
    file: join(FOLDER, `schema-${version}.jsonl.gz`),
    ...JSON.parse(readFileSync(join(FOLDER, `schema-${version}.json`), "utf8")),
  }))
  .sort((a, b) => a.version - b.version);

export const NEWEST = FIXTURES[FIXTURES.length - 1];

/** Empty databases and unused paths for one test file. */
export function createPlaces() {
  const root = mkdtempSync(join(tmpdir(), "tenantry-backup-"));
  const drops: (() => Promise<void>)[] = [];
  let paths = 0;
  const path = () => join(root, String(++paths));

  const embedded = async (): Promise<Place> => ({ dataDir: await withEmptyCluster(path()) });

  /** On PostgreSQL when TEST_DATABASE_URL is set, and otherwise embedded. */
  async function empty(): Promise<Place> {
    const database = await createTestDatabase();
    if (!database) return embedded();
    drops.push(database.drop);
    return { databaseUrl: database.url, dataDir: path() };
  }

  async function remove() {
    await Promise.all(drops.map((drop) => drop()));
    rmSync(root, { recursive: true });
  }
  return { path, embedded, empty, remove };
}

export async function using<T>(place: Place, use: (db: Db) => Promise<T>) {
  const database = await connectDatabase({ ...place, withoutTimeouts: true });
  return use(database.db).finally(() => database.close());
}

export async function serving<T>({ databaseUrl, dataDir }: Place, use: (url: string) => Promise<T>) {
  const server = await startTestServer(databaseUrl ? { DATABASE_URL: databaseUrl } : { TENANTRY_DATA_DIR: dataDir });
  return use(server.url).finally(() => server.close());
}

export const column = async (db: Db, statement: string) =>
  (await rowsOf<{ value: string }>(db, sql.raw(statement))).map(({ value }) => value).sort();

/** Every row, key and index, read without the backup's own code. */
export function contentOf(db: Db) {
  return db.transaction(async (tx) => {
    await tx.execute(sql`set local timezone = 'UTC'`);
    await tx.execute(sql`set local datestyle = 'ISO'`);
    const rows: Record<string, string[]> = {};
    for (const table of await column(
      tx,
      "select tablename::text as value from pg_tables where schemaname = current_schema()",
    )) {
      const value = table === "schema_versions" ? "version" : "t";
      rows[table] = await column(tx, `select ${value}::text as value from ${table} t`);
    }
    const structure = await column(
      tx,
      `select regexp_replace(indexdef, '(public|"Own schema"|extensions)[.]', '', 'g') as value from pg_indexes where schemaname = current_schema()
        union all select conname || ' ' || pg_get_constraintdef(oid) from pg_constraint
        where contype = 'f' and connamespace = quote_ident(current_schema())::regnamespace`,
    );
    return { rows, structure };
  });
}
