// npm run compatibility:record [-- FOLDER]: makes a built release, this checkout by default, the baseline.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { packagePath } from "../../src/common/package-root.js";
import { fillCompany } from "../db/company.js";
import { startServerProcess } from "../support/server-process.js";
import { namesOf, tenantry } from "./names.js";
import { answersOf, fixture, importReleased } from "./release.js";

const root = resolve(process.argv[2] ?? packagePath());
const folder = mkdtempSync(join(tmpdir(), "tenantry-record-"));
const dataDir = join(folder, "data");

async function serving<T>(use: (url: string) => Promise<T>): Promise<T> {
  const server = await startServerProcess({ TENANTRY_DATA_DIR: dataDir }, { main: join(root, "dist/main.js") });
  return use(server.url).finally(() => server.stop());
}

try {
  cpSync(join(root, "sdk/dist"), join(folder, "sdk"), { recursive: true, filter: (path) => !/\.c[jt]s$/.test(path) });
  writeFileSync(join(folder, "sdk/package.json"), '{ "type": "module" }\n');
  const example = readFileSync(join(root, "sdk/examples/quick-start.ts"), "utf8").replace(
    "@tenantry/sdk",
    "./index.js",
  );
  writeFileSync(join(folder, "sdk/quick-start.js"), transformSync(example, { loader: "ts" }).code);

  const secrets = await serving(fillCompany);
  await tenantry(root, "backup", join(folder, "backup.jsonl.gz"), "--data-dir", dataDir);
  const archive = ["--create", "--xz", "--file", fixture("release.tar.xz"), "--directory", folder, "."];
  execFileSync("tar", archive, { env: { ...process.env, XZ_OPT: "-9" } });

  await serving(async (url) => {
    const answers = await answersOf(url, folder, secrets);
    const quickStart = await (await importReleased(folder, "quick-start.js")).quickStart(url);
    const schemaVersion = JSON.parse(readFileSync(join(root, "migrations/meta/_journal.json"), "utf8")).entries.length;
    const recorded = { schemaVersion, secrets, quickStart, answers };
    writeFileSync(fixture("answers.json"), `${JSON.stringify(recorded, null, 1)}\n`);
    writeFileSync(fixture("names.txt"), `${(await namesOf(root, url)).join("\n")}\n`);
  });
  cpSync(join(root, "schema.graphql"), fixture("schema.graphql"));
  console.log(`Recorded ${root} in ${fixture("")}. Review and commit.`);
} finally {
  rmSync(folder, { recursive: true });
}
