import { sql } from "drizzle-orm";
import type { Logger } from "pino";
import { createServices, type Services } from "../access/services.js";
import type { Catalog } from "../catalog/catalog.js";
import { loadCatalog } from "../catalog/load.js";
import { type Db, rowsOf } from "../db/database.js";
import { openDatabase } from "../db/migrate.js";
import type { Settings } from "./settings.js";

/** A Deny that vanished with its policy, or a resource without a type, must not go unnoticed. */
async function requireAllInUse(db: Db, catalog: Catalog): Promise<void> {
  const inUse = await rowsOf<{ kind: string; name: string }>(
    db,
    sql`select distinct 'resource type' as kind, type as name from resources
      union all select distinct 'system policy', policy_id::text from grants where custom_policy_id is null`,
  );
  const missing = inUse.filter(({ name }) => !catalog.resourceTypes.has(name) && !catalog.systemPolicies.has(name));
  if (missing.length === 0) return;
  const names = missing.map(({ kind, name }) => `${kind} ${name}`).join(", ");
  throw new Error(`The catalog lacks what the database still uses: ${names}. Start with the --catalog that has it.`);
}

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
