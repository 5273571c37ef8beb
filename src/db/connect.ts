import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Database, DatabaseOptions } from "./database.js";

/** For a command that has nothing to do in a new database, and so must not make one in a mistaken folder. */
export function requireDatabase({ databaseUrl, dataDir }: DatabaseOptions): void {
  if (databaseUrl || existsSync(resolve(dataDir ?? "", "postgres"))) return;
  throw new Error(`There is no database in ${resolve(dataDir ?? "")}. Check --data-dir, or set DATABASE_URL.`);
}

/** Opens the database as it is, without migrating. Only the driver that is needed gets loaded. */
export async function connectDatabase(options: DatabaseOptions): Promise<Database> {
  const { databaseUrl, onStatement } = options;
  const logger = onStatement ? { logQuery: (statement: string) => onStatement(statement) } : false;
  if (databaseUrl) return (await import("./postgres.js")).connectPostgres(databaseUrl, options, logger);
  return (await import("./embedded.js")).openEmbedded(options.dataDir, logger);
}
