import { sql } from "drizzle-orm";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import { only } from "../common/collections.js";
import { packagePath } from "../common/package-root.js";
import { connectDatabase, requireDatabase } from "./connect.js";
import { type Database, type DatabaseOptions, type Db, rowsOf } from "./database.js";
import { rekeyNames } from "./name-keys.js";
import { repairForeignKeys, runMigration } from "./run-migration.js";
import { DURABLE_COMMIT } from "./session-settings.js";

const OLDEST_POSTGRES = 15;
/** The first version whose names have the keys of `nameKey`, which SQL cannot work out. */
const NAME_KEYS_VERSION = 3;

export function migrationFiles(): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: packagePath("migrations") });
}

/** The version of the tables that this release uses: the number of its migrations. */
export function latestSchemaVersion(): number {
  return migrationFiles().length;
}

/** The version of the database's tables, or 0 when it has none of ours. */
export async function schemaVersion(db: Db): Promise<number> {
  // Read as a table, not through to_regclass, whose cache can predate a migration that was just waited for.
  const known = await rowsOf(
    db,
    sql`select from pg_tables where schemaname = current_schema() and tablename = 'schema_versions'`,
  );
  if (known.length === 0) return 0;
  const latest = sql`select coalesce(max(version), 0) as version from schema_versions`;
  return only(await rowsOf<{ version: number }>(db, latest)).version;
}

/**
 * Brings the tables to `version` inside the given transaction. Its lock makes servers that start together take
 * turns, and, unlike a session's lock, holds behind PgBouncer.
 */
export async function migrateTo(tx: Db, version: number): Promise<void> {
  const locked = sql`select pg_advisory_xact_lock(hashtext('tenantry migrations'))::text, ${DURABLE_COMMIT},
    current_setting('server_version_num')::int / 10000 as major, current_setting('server_encoding') as encoding,
    current_setting('default_transaction_isolation') as isolation`;
  const { major, encoding, isolation } = only(
    await rowsOf<{ major: number; encoding: string; isolation: string }>(tx, locked),
  );
  if (major < OLDEST_POSTGRES) throw new Error(`PostgreSQL ${major} is too old. Use ${OLDEST_POSTGRES} or later.`);
  if (encoding !== "UTF8") throw new Error(`The database's encoding is ${encoding}. Create it with UTF8.`);
  // At a stricter level, a write would not see the one whose lock it has waited for.
  if (!isolation.startsWith("read ")) {
    throw new Error(`The database's default_transaction_isolation is ${isolation}. Set it to read committed.`);
  }

  const current = await schemaVersion(tx);
  const files = migrationFiles();
  if (current > files.length) {
    throw new Error(
      `The database is at schema version ${current}, newer than this release's ${files.length}. Upgrade Tenantry.`,
    );
  }
  const pending = files.slice(current, version);
  if (current > 0 && pending.length > 0) await repairForeignKeys(tx, files);
  for (const [index, file] of pending.entries()) {
    await runMigration(tx, file, current + index + 1);
    if (current > 0 && current + index + 1 === NAME_KEYS_VERSION) await rekeyNames(tx);
  }
}

/** Connects, with the tables up to date. If `inspect` throws, the database stays as it was. */
export async function openDatabase(options: DatabaseOptions, inspect?: (tx: Db) => Promise<void>): Promise<Database> {
  if (options.mustExist) requireDatabase(options);
  const database = await connectDatabase({ ...options, withoutTimeouts: true });
  try {
    await database.db.transaction(async (tx) => {
      if (options.mustExist && (await schemaVersion(tx)) === 0) {
        throw new Error("The database holds no Tenantry data. Check DATABASE_URL or --data-dir.");
      }
      await migrateTo(tx, latestSchemaVersion());
      await inspect?.(tx);
    });
  } catch (error) {
    await database.close();
    throw error;
  }
  if (!options.databaseUrl || options.withoutTimeouts) return database;
  await database.close();
  return connectDatabase(options);
}
