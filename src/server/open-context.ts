import type { Logger } from "pino";
import { loadCatalog } from "../catalog/load.js";
import { createServerContext, type ServerContext } from "../core/server-context.js";
import { openDatabase } from "../db/migrate.js";
import { requireAllInUse } from "./catalog-in-use.js";
import { secretKeysFor } from "./key-file.js";
import type { Settings } from "./settings.js";

/** Loads the catalog, and opens and migrates the database. Close `server.database` when done. */
export async function openServerContext(
  settings: Settings,
  log: Logger,
  options: {
    checkCatalog: boolean;
    mayCreate?: boolean;
    catalogBytes?: Uint8Array | undefined;
    onStatement?: ((statement: string) => void) | undefined;
  },
): Promise<ServerContext> {
  const catalog = loadCatalog(settings.catalogFile, options.catalogBytes);
  const { databaseUrl, dataDir, workers } = settings;
  const database = await openDatabase(
    { databaseUrl, dataDir, workers, mustExist: !options.mayCreate, onStatement: options.onStatement },
    async (tx) => {
      if (options.checkCatalog) await requireAllInUse(tx, catalog);
    },
  );
  try {
    return createServerContext(database, catalog, { ...settings, secretKeys: secretKeysFor(settings) }, log);
  } catch (error) {
    await database.close();
    throw error;
  }
}
