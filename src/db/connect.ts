import type { Database, DatabaseOptions } from "./database.js";

/** Opens the database as it is, without migrating. Only the driver that is needed gets loaded. */
export async function connectDatabase(options: DatabaseOptions): Promise<Database> {
  const { databaseUrl, onStatement } = options;
  const logger = onStatement ? { logQuery: (statement: string) => onStatement(statement) } : false;
  if (databaseUrl)
    return (await import("./postgres.js")).connectPostgres(databaseUrl, options.withoutTimeouts ?? false, logger);
  return (await import("./embedded.js")).openEmbedded(options.dataDir, logger);
}
