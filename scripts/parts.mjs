// Builds the parts of the package side by side, each only when its inputs have changed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ALL_TOOLS, root, succeeds } from "./install.mjs";

const SHARED_INPUTS = ["package.json", "package-lock.json", "tsconfig.json"];

const PARTS = {
  server: {
    script: "scripts/build-server.mjs",
    inputs: ["src", "sdk/src"],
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

function isBuilt(name, wanted = fingerprint(PARTS[name])) {
  const stamp = join(STAMPS, name);
  return existsSync(join(root, PARTS[name].output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted;
}

/** Says whether the part needs building. An outdated page is removed, so that the server does not send it meanwhile. */
export function discardIfStale(name) {
  if (isBuilt(name)) return false;
  rmSync(join(root, PARTS[name].output), { force: true });
  return true;
}

/** The development dependencies that these parts and their build scripts import. */
export function toolsOf(names) {
  const files = names.flatMap((name) => {
    const { script, inputs, except = [] } = PARTS[name];
    return [script, ...inputs].flatMap((path) => filesUnder(path, except));
  });
  const source = files.map((file) => readFileSync(join(root, file), "utf8")).join();
  const imports = source.matchAll(/\b(?:from |import |import\(|require\()"((?:@[\w.-]+\/)?[\w.-]+)/g);
  const imported = new Set([...imports].map(([, name]) => name));
  return ALL_TOOLS.filter((name) => imported.has(name));
}

async function buildPart(name, signal) {
  const wanted = fingerprint(PARTS[name]);
  if (isBuilt(name, wanted)) return true;
  console.error(`Building the ${name}…`);
  rmSync(join(STAMPS, name), { force: true });
  if (!(await succeeds(process.execPath, [PARTS[name].script], { signal }))) return false;
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(join(STAMPS, name), wanted);
  return true;
}

/** Builds the named parts, or all of them. */
export async function build(names = [], signal = undefined) {
  const known = Object.keys(PARTS);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${known.join(", ")}.`);
  const chosen = names.length > 0 ? names : known;
  const built = await Promise.all(chosen.map((name) => buildPart(name, signal)));
  const failed = chosen.filter((_, index) => !built[index]);
  if (failed.length > 0) throw new Error(`Could not build the ${failed.join(" and the ")}. The messages are above.`);
}
