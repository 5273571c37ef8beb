import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { packagePath } from "../../src/common/package-root.js";
import { progress } from "./report.js";

function manifest(...folder: string[]): { version?: string; dependencies?: Record<string, string> } {
  const file = packagePath("test", "bench", ...folder, "package.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

/** Names and versions. */
export const PEERS = Object.entries(manifest().dependencies ?? {});

export function requirePrerequisites(): void {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The benchmark needs Linux on x64: it reads /proc, and runs that build of Cerbos.");
  }
  if (spawnSync("wrk", ["--version"]).error) {
    throw new Error("wrk, which sends the load, is not on PATH. On Debian or Ubuntu: apt-get install wrk");
  }
  if (!existsSync(packagePath("dist", "main.js"))) throw new Error("The server is not built. Use npm run bench.");
  if (PEERS.every(([name, version]) => manifest("node_modules", name).version === version)) return;

  progress("Installing the peers");
  const folder = packagePath("test", "bench");
  const { status } = spawnSync("npm", ["ci", "--ignore-scripts", "--prefix", folder], { stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`The peers could not be installed. Try npm ci in ${folder}.`);
}
