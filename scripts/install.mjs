// Installs the dependencies when some are missing or out of date. Runs before anything is installed, so it imports none.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

/** Ends the script with one line, where a stack would say nothing more. */
export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function checkNodeVersion() {
  const oldest = readJson("package.json").engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) < 0) {
    fail(`Tenantry needs Node ${oldest} or later, and this is ${process.versions.node}.`);
  }
}

function isInstalled() {
  // npm writes this record last, so an install that was cut short has none.
  const record = "node_modules/.package-lock.json";
  if (!existsSync(join(root, record))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

export function install() {
  checkNodeVersion();
  if (isInstalled()) return;
  console.error("Installing dependencies…");
  // The npm that runs this script hands its own settings down: global, a dry run, production only. These undo them.
  // No dependency needs its install script, and ours would come back here.
  const flags = ["--include=dev", "--no-save", "--ignore-scripts", "--no-global", "--location=project", "--no-dry-run"];
  const { status } = spawnSync(["npm", "install", ...flags].join(" "), {
    cwd: root,
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status !== 0) fail('"npm install" failed. Its messages are above.');
}
