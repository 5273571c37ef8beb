// Installs the dependencies when some are missing or out of date. Runs before anything is installed, so it imports none.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

/** The development dependencies. */
export const ALL_TOOLS = Object.keys(readJson("package.json").devDependencies);

const LOCK = join(root, "dist/.stamps/installing");

/** Ends the script with one line, where a stack would say nothing more. */
export function fail(error) {
  console.error(`error: ${error.message ?? error}`);
  process.exit(1);
}

/** Runs a program in the package's folder, and says whether it succeeded. */
export async function succeeds(program, args, options) {
  // All goes to stderr, because the stdout of `npm pack` is read by programs.
  const child = spawn(program, args, { cwd: root, stdio: ["ignore", process.stderr, process.stderr], ...options });
  return (await once(child, "exit"))[0] === 0;
}

function checkNodeVersion() {
  const oldest = readJson("package.json").engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) < 0) {
    throw new Error(`Tenantry needs Node ${oldest} or later, and this is ${process.versions.node}.`);
  }
}

function installedPackages() {
  // npm writes this record last, so an install that was cut short has none.
  const record = "node_modules/.package-lock.json";
  return existsSync(join(root, record)) ? readJson(record).packages : {};
}

function isInstalled(tools) {
  const installed = installedPackages();
  const isNeeded = (path, { dev, devOptional, optional }) =>
    tools === ALL_TOOLS
      ? !optional
      : !(dev || devOptional || optional) || tools.includes(path.replace("node_modules/", ""));
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, entry]) =>
      path === "" || (installed[path] ? installed[path].version === entry.version : !isNeeded(path, entry)),
  );
}

/** npm can leave out all development dependencies or none, so the wanted ones pass as ordinary ones for this run. */
function selectionFlags(tools) {
  const [installed, locked] = [installedPackages(), readJson("package-lock.json").packages];
  // npm would remove those that are there and not named.
  const wanted = ALL_TOOLS.filter((name) => tools.includes(name) || installed[`node_modules/${name}`]);
  if (wanted.length === ALL_TOOLS.length) return ["--include=dev"];
  const specs = wanted.map((name) => `${name}@${locked[`node_modules/${name}`].version}`);
  return ["--omit=dev", "--save-prod", "--loglevel=error", ...specs];
}

function isAbandoned() {
  try {
    process.kill(Number(readFileSync(LOCK, "utf8")), 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

/** A running server may be installing for a page while `npm test` starts, and two npms would ruin node_modules. */
async function takeLock(signal) {
  mkdirSync(dirname(LOCK), { recursive: true });
  for (let attempt = 0; ; attempt++) {
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
    }
    if (isAbandoned()) rmSync(LOCK, { force: true });
    else if (attempt === 0) console.error(`Waiting for another installation. If there is none, delete ${LOCK}.`);
    await sleep(250, undefined, { signal });
  }
}

/** Installs what the server runs on, and these development dependencies. */
export async function install(tools = ALL_TOOLS, signal = undefined) {
  checkNodeVersion();
  if (isInstalled(tools)) return;
  await takeLock(signal);
  try {
    if (isInstalled(tools)) return;
    console.error("Installing dependencies…");
    // The npm that runs this script hands its own settings down: global, a dry run, production only. These undo them.
    // No dependency needs its install script, and ours would come back here.
    const flags = ["--no-save", "--ignore-scripts", "--no-global", "--location=project", "--no-dry-run"];
    const args = ["install", ...selectionFlags(tools), ...flags];
    const installing =
      process.platform === "win32"
        ? succeeds(`npm ${args.join(" ")}`, [], { shell: true, signal })
        : succeeds("npm", args, { signal });
    if (!(await installing)) throw new Error('"npm install" failed. Its messages are above.');
  } finally {
    rmSync(LOCK, { force: true });
  }
}
