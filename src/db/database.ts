import { type Column, getTableColumns, type SQL } from "drizzle-orm";
import type { PgDatabase, PgQueryResultHKT, PgTable } from "drizzle-orm/pg-core";

/** A pool or a transaction, on either driver. */
export type Db = PgDatabase<PgQueryResultHKT>;

export interface Database {
  /** Never use it inside one of its own transactions: the embedded database would wait for ever. */
  db: Db;
  /** For the read that every request begins with. It has connections of its own, and gives up sooner. */
  quick: Db;
  /** Best effort: notifications can be lost, and none arrive behind a pooler in transaction mode. */
  listen(channel: string, onPayload: (payload: string) => void): void;
  poolStats(): { connections: number; idle: number; waiting: number };
  close(): Promise<void>;
}

export interface DatabaseOptions {
  /** PostgreSQL. Without it, the embedded database in `dataDir`. */
  databaseUrl?: string | undefined;
  /** Null keeps the embedded database in memory. */
  dataDir: string | null;
  /** Statements may run as long as they need, as in migrations and backups. */
  patient?: boolean;
  /** Told of each statement that is sent. */
  onStatement?: ((statement: string) => void) | undefined;
}

/** Opens the database as it is, without migrating. Only the driver that is needed gets loaded. */
export async function connectDatabase(options: DatabaseOptions): Promise<Database> {
  const { databaseUrl, onStatement } = options;
  const logger = onStatement ? { logQuery: (statement: string) => onStatement(statement) } : false;
  if (databaseUrl)
    return (await import("./postgres.js")).connectPostgres(databaseUrl, options.patient ?? false, logger);
  return (await import("./embedded.js")).openEmbedded(options.dataDir, logger);
}

/** The rows of a raw result, which the two drivers wrap differently. */
export function unwrapRows<Row>(result: unknown): Row[] {
  return Array.isArray(result) ? result : (result as { rows: Row[] }).rows;
}

export async function rowsOf<Row>(db: Db, statement: SQL): Promise<Row[]> {
  return unwrapRows(await db.execute(statement));
}

/** Makes of a raw row what Drizzle's `select` would have. */
export function rowReader<Table extends PgTable>(
  table: Table,
): (raw: Record<string, unknown>) => Table["$inferSelect"] {
  const columns = Object.entries<Column>(getTableColumns(table));
  return (raw) => {
    const row: Record<string, unknown> = {};
    for (const [property, column] of columns) {
      row[property] = raw[column.name] === null ? null : column.mapFromDriverValue(raw[column.name]);
    }
    return row;
  };
}

/** Runs several reads against one unchanging view of the data. */
export function inSnapshot<T>(db: Db, read: (snapshot: Db) => Promise<T>): Promise<T> {
  return db.transaction(read, { isolationLevel: "repeatable read", accessMode: "read only" });
}
