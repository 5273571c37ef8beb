import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/common/package-root.js";
import { connectDatabase } from "../../src/db/connect.js";

const { dependencies } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
const CACHE = packagePath("node_modules/.cache");
const TEMPLATE = join(CACHE, `empty-cluster-${dependencies["@electric-sql/pglite"]}`);

async function makeTemplate() {
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${TEMPLATE}-`);
  try {
    await (await connectDatabase({ dataDir: draft })).close();
    renameSync(draft, TEMPLATE);
  } catch (error) {
    rmSync(draft, { recursive: true });
    // Another test process may have finished first.
    if (!existsSync(TEMPLATE)) throw error;
  }
}

/** Gives the folder an embedded database without tables, which spares a test the seconds of a first start. */
export async function withEmptyCluster(dataDir: string) {
  if (!existsSync(TEMPLATE)) await makeTemplate();
  cpSync(TEMPLATE, dataDir, { recursive: true });
  return dataDir;
}
