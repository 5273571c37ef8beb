import type { Logger } from "pino";
import { createServices, type Services } from "../core/server-context.js";
import { loadCatalog } from "../catalog/load.js";
import { openDatabase } from "../db/migrate.js";
import { requireAllInUse } from "./catalog-in-use.js";
import type { Settings } from "./settings.js";

/** Loads the catalog, and opens and migrates the database. Close `services.database` when done. */
export async function openServices(
  settings: Settings,
  log: Logger,
  options: { checkCatalog: boolean; onStatement?: ((statement: string) => void) | undefined },
): Promise<Services> {
  const catalog = loadCatalog(settings.catalogFile);
  const { databaseUrl, dataDir } = settings;
  const database = await openDatabase({ databaseUrl, dataDir, onStatement: options.onStatement }, async (tx) => {
    if (options.checkCatalog) await requireAllInUse(tx, catalog);
  });
  return createServices(database, catalog, settings, log);
}
