// Starts the documents application, with a Tenantry of its own: node sdk/examples/documents/start.mjs [PORT]
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const dataDir = mkdtempSync(join(tmpdir(), "tenantry-documents-"));

// This is `npm start`, which first installs and builds what is missing. Your own settings must not reach it.
const flags = ["--port", "0", "--catalog", here("catalog.json"), "--data-dir", dataDir];
const inherited = Object.entries(process.env).filter(([name]) => !/^(TENANTRY_|DATABASE_URL$|HOST$)/.test(name));
const tenantry = spawn(process.execPath, [here("../../../scripts/start.mjs"), ...flags], {
  env: { ...Object.fromEntries(inherited), TENANTRY_LOG_LEVEL: "error" },
  stdio: ["ignore", "pipe", "inherit"],
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => tenantry.kill());
tenantry.on("exit", (status) => {
  rmSync(dataDir, { recursive: true, force: true });
  process.exit(process.exitCode ?? status ?? 1);
});

createInterface(tenantry.stdout).on("line", async (line) => {
  const url = /^Tenantry is ready.* (http\S+)$/.exec(line)?.[1];
  if (!url) return;
  try {
    const { serveSample } = await import("./sample.mjs");
    console.log(await serveSample(url, Number(process.argv[2] ?? 3000)));
  } catch (error) {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
    tenantry.kill();
  }
});
