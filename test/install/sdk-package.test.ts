import { execFile } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { publint } from "publint";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createClient } from "../../sdk/src/index.js";
import { plainEnv, type Serving, serveBuilt } from "../support/serving.js";

const project = mkdtempSync(join(tmpdir(), "tenantry-sdk-"));
const tool = (name: string) => resolve("node_modules/.bin", name);

let server: Serving;
let token: string;
let tarball: string;

async function run(command: string, ...args: string[]) {
  const running = promisify(execFile)(command, args, { cwd: project, env: plainEnv() });
  const { stdout } = await running.catch((error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)));
  return stdout;
}

function write(name: string, text: string) {
  writeFileSync(join(project, name), text);
  return join(project, name);
}

/** Bundles a page's script as an application's build would. */
async function bundle(name: string, text: string) {
  const outDir = join(project, `${name}-site`);
  const rolldownOptions = { input: write(`${name}.js`, text), output: { entryFileNames: "main.mjs" } };
  await build({ configFile: false, root: project, logLevel: "error", build: { outDir, rolldownOptions } });
  return join(outDir, "main.mjs");
}

/** Uses both entry points, in TypeScript that is JavaScript too. It prints ANSWERS. */
const program = () => `
import { createClient, paginate, TenantryError } from "@tenantry/sdk";
import { createAccess } from "@tenantry/sdk/local";

async function main() {
  const iam = createClient({ url: "${server.url}", token: "${token}" });
  const access = createAccess(await iam.permissions({ userId: "me" }));
  for await (const project of paginate(iam.projects)) console.log(project.name);
  console.log(await iam.can({ userId: "me", action: "ecs:servers:stop" }), access.can("ecs:servers:stop"));
  try {
    access.can("*");
  } catch (error) {
    console.log(error instanceof TenantryError && error.code);
  }
}
main();
`;
const ANSWERS = "default\ntrue true\nBAD_USER_INPUT\n";

beforeAll(async () => {
  write("package.json", JSON.stringify({ name: "consumer", private: true, type: "module" }));
  // The SDK is built already, and building it again would pull it from under the other tests.
  await run("npm", "pack", resolve("sdk"), "--ignore-scripts");
  tarball = join(project, readdirSync(project).find((name) => name.endsWith(".tgz")) ?? "");
  await run("npm", "install", "--offline", "--no-audit", "--no-fund", tarball);

  server = await serveBuilt(join(project, "data"), "--signup", "open");
  const owner = { account: "acme", email: "o@example.com", password: "correct horse battery" };
  ({ token } = await createClient({ url: server.url }).signUp(owner));
});

afterAll(async () => {
  await server?.stop();
  rmSync(project, { recursive: true, force: true });
});

describe("the packed SDK", () => {
  it("installs nothing else, and ships the schema", () => {
    expect(readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["@tenantry"]);
    const shipped = createRequire(join(project, "package.json")).resolve("@tenantry/sdk/schema.graphql");
    expect(readFileSync(shipped, "utf8")).toBe(readFileSync("schema.graphql", "utf8"));
  });

  it("passes publint", async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    expect((await publint({ pack, strict: true })).messages).toEqual([]);
  });

  it("passes are-the-types-wrong", async () => {
    const require = createRequire(import.meta.url);
    const manifest = require.resolve("@arethetypeswrong/cli/package.json");
    const attw = join(manifest, "..", JSON.parse(readFileSync(manifest, "utf8")).bin.attw);
    const flags = ["--no-definitely-typed", "--exclude-entrypoints", "schema.graphql"];
    const report = await run(process.execPath, attw, tarball, ...flags);
    expect(report).toContain("No problems found");
  });

  it("compiles and runs as ESM and as CommonJS", async () => {
    const files = [write("esm.mts", program()), write("common.cts", program())];
    await run(tool("tsc"), "--strict", "--module", "node16", "--target", "es2022", ...files);
    expect(await run(process.execPath, "esm.mjs")).toBe(ANSWERS);
    expect(await run(process.execPath, "common.cjs")).toBe(ANSWERS);
  });

  it("has types for Node without those of the DOM", async () => {
    const types = ["--lib", "es2022", "--types", "node", "--typeRoots", resolve("node_modules/@types")];
    const file = write("node-only.mts", program());
    expect(await run(tool("tsc"), "--strict", "--noEmit", "--module", "node16", ...types, file)).toBe("");
  });

  it("runs from a Vite build", async () => {
    expect(await run(process.execPath, await bundle("both", program()))).toBe(ANSWERS);
  });

  it("runs the quick start as a command", async () => {
    copyFileSync("sdk/examples/quick-start.ts", join(project, "quick-start.ts"));
    expect(await run(tool("tsx"), "quick-start.ts", server.url)).toMatch(/mayReboot: true,\s+mayDelete: false/);
  });

  it.each([
    ["client", 12_000, 'import { createClient } from "@tenantry/sdk"; createClient({ url: "/graphql" }).viewer();'],
    ["local", 15_000, 'import * as local from "@tenantry/sdk/local"; globalThis.local = { ...local };'],
  ])("bundles the %s entry point into at most %i bytes, gzipped", async (name, limit, text) => {
    const { length } = gzipSync(readFileSync(await bundle(name, text)));
    console.log(`The ${name} entry point: ${length} bytes, minified and gzipped.`);
    expect(length).toBeLessThanOrEqual(limit);
  });
});
