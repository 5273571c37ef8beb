// Writes the backup of today's schema version into fixtures/, with its secrets and decisions beside it, and
// records the hashes of the migrations that are not released yet.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { backUpToFile } from "../../src/cli/backup.js";
import { packagePath } from "../../src/common/package-root.js";
import { latestSchemaVersion } from "../../src/db/migrate.js";
import { Client } from "../support/client.js";
import { addRareRows } from "../support/rare-rows.js";
import { startTestServer } from "../support/server.js";
import { fillCompany, observeCompany } from "./company.js";
import { recordNewHashes } from "./migration-hashes.js";

recordNewHashes();
const base = packagePath("test/db/fixtures", `schema-${latestSchemaVersion()}`);
const dataDir = mkdtempSync(join(tmpdir(), "tenantry-fixture-"));
try {
  const server = await startTestServer({ TENANTRY_DATA_DIR: dataDir });
  const record = await fillCompany(server.url)
    .then(async (secrets) => {
      await addRareRows(new Client(server.url, secrets.keys.demo), "demo");
      return { secrets, observed: await observeCompany(server.url, secrets) };
    })
    .finally(() => server.close());
  rmSync(`${base}.jsonl.gz`, { force: true });
  process.stdout.write(await backUpToFile({ dataDir }, `${base}.jsonl.gz`));
  writeFileSync(`${base}.json`, `${JSON.stringify(record, null, 2)}\n`);
} finally {
  rmSync(dataDir, { recursive: true });
}
