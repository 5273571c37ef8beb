import { type Column, getTableColumns, type SQL } from "drizzle-orm";
import type { PgDatabase, PgQueryResultHKT, PgTable } from "drizzle-orm/pg-core";

/** A pool or a transaction, on either driver. */
export type Db = PgDatabase<PgQueryResultHKT>;

/** The same without the means to change rows, which only stores get. */
export type Reader = Omit<Db, "insert" | "update" | "delete">;

export interface Database {
  /** Never use it inside one of its own transactions: the embedded database would wait for ever. */
  db: Db;
  /** For the read that every request begins with. It has connections of its own, and gives up sooner. */
  authPool: Db;
  /** Whether no other process can write to it. */
  isExclusive: boolean;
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
  /** Refuses a database without our tables, instead of making them. */
  mustExist?: boolean;
  /** Statements may run as long as they need, as in migrations and backups. */
  withoutTimeouts?: boolean;
  /** How many processes share the server's connections. */
  workers?: number | undefined;
  /** Told of each statement that is sent. */
  onStatement?: ((statement: string) => void) | undefined;
}

/** The rows of a raw result, which the two drivers wrap differently. */
export function unwrapRows<Row>(result: unknown): Row[] {
  return Array.isArray(result) ? result : (result as { rows: Row[] }).rows;
}

export async function rowsOf<Row>(db: Reader, statement: SQL): Promise<Row[]> {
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
export function inSnapshot<T>(db: Reader, read: (snapshot: Db) => Promise<T>): Promise<T> {
  return db.transaction(read, { isolationLevel: "repeatable read", accessMode: "read only" });
}
