// Builds the parts of the package side by side, each only when its inputs have changed.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root } from "./install.mjs";

const SHARED_INPUTS = ["package.json", "package-lock.json", "tsconfig.json"];

const PARTS = {
  server: {
    script: "scripts/build-server.mjs",
    inputs: ["src"],
    except: ["src/web"],
    output: "dist/main.js",
  },
  playground: {
    script: "scripts/build-playground.mjs",
    inputs: ["src/web/playground"],
    output: "dist/playground/index.html",
  },
  console: {
    script: "scripts/build-console.mjs",
    inputs: ["src/web/console"],
    output: "dist/console/index.html",
  },
  sdk: {
    script: "sdk/build.mjs",
    inputs: ["sdk/src", "sdk/package.json", "src/engine", "schema.graphql"],
    output: "sdk/dist/index.d.ts",
  },
};

const STAMPS = join(root, "dist/.stamps");

function filesUnder(path, except) {
  if (except.includes(path)) return [];
  if (!statSync(join(root, path)).isDirectory()) return [path];
  const names = readdirSync(join(root, path)).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => filesUnder(`${path}/${name}`, except));
}

/** By content, since a checkout or a copy changes the times of files that are the same. */
function fingerprint({ script, inputs, except = [] }) {
  const hash = createHash("sha256");
  for (const file of [...SHARED_INPUTS, script, ...inputs].flatMap((path) => filesUnder(path, except))) {
    hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  }
  return hash.digest("hex");
}

async function buildPart(name) {
  const part = PARTS[name];
  const stamp = join(STAMPS, name);
  const wanted = fingerprint(part);
  if (existsSync(join(root, part.output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return true;
  console.error(`Building the ${name}…`);
  rmSync(stamp, { force: true });
  // All goes to stderr, because the stdout of `npm pack` is read by programs.
  const child = spawn(process.execPath, [part.script], {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  const [status] = await once(child, "exit");
  if (status !== 0) return false;
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, wanted);
  return true;
}

/** Builds the named parts, or all of them. */
export async function build(names = []) {
  const known = Object.keys(PARTS);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) fail(`There is no part "${unknown}". Choose from: ${known.join(", ")}.`);
  const chosen = names.length > 0 ? names : known;
  const built = await Promise.all(chosen.map(buildPart));
  const failed = chosen.filter((_, index) => !built[index]);
  if (failed.length > 0) fail(`Could not build the ${failed.join(" and the ")}. The messages are above.`);
}
