import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { plainEnv, serve } from "../support/serving.js";
import { QUICK_START_CHECKS, tourRunner } from "../support/tour.js";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "tenantry-install-"));
const repository = join(scratch, "repository");

/** Packages come from npm's cache where it has them. */
const NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

function run(cwd: string, command: string, ...args: string[]) {
  return promisify(execFile)(command, args, { cwd, env: { ...plainEnv(), ...NPM } });
}

function newProject(name: string): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, private: true }));
  return folder;
}

async function expectPlayground(url: string): Promise<void> {
  const page = await (await fetch(url, { headers: { accept: "text/html" } })).text();
  const assets = [...page.matchAll(/"(playground\/[^"]+)"/g)].map((match) => new URL(match[1], url));
  const types = await Promise.all(assets.map(async (asset) => (await fetch(asset, { method: "HEAD" })).headers));
  expect(types.map((headers) => headers.get("content-type")).join()).toMatch(/javascript.*text\/css/);
}

/** Sets up the quick start, stops the server, and asks the questions of a new one. Returns what both printed. */
async function expectQuickStartAcrossRestart(cwd: string, command: string, args: string[], env = {}) {
  const start = async () => {
    const server = await serve(command, [...args, "--port", "0"], cwd, { ...NPM, ...env });
    onTestFinished(async () => void (await server.stop()));
    return server;
  };
  const tour = tourRunner();
  const first = await start();
  await tour.setUp(first.url);
  await expectPlayground(first.url);
  expect(await first.stop()).toBe(0);

  const second = await start();
  expect(await tour.run(second.url, "Check")).toEqual({ data: QUICK_START_CHECKS });
  expect(await second.stop()).toBe(0);
  return [first.output(), second.output()];
}

// A repository of the working tree, so that changes are tested before they are committed.
beforeAll(async () => {
  const { stdout } = await run(checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of stdout.split("\0").filter((name) => name && existsSync(join(checkout, name)))) {
    cpSync(join(checkout, file), join(repository, file));
  }
  await run(repository, "git", "init", "--quiet");
  await run(repository, "git", "add", ".");
  const settings = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await run(repository, "git", ...settings, "commit", "--quiet", "--no-verify", "--message", "Snapshot");
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe("a fresh clone", () => {
  it("installs, builds and serves on npm start, even for production, and only serves the next time", async () => {
    const clone = join(scratch, "clone");
    await run(scratch, "git", "clone", "--quiet", repository, clone);
    const [first, second] = await expectQuickStartAcrossRestart(clone, "npm", ["start", "--"], {
      NODE_ENV: "production",
    });
    expect(first).toMatch(/Installing.*Building/s);
    expect(first).not.toMatch(/npm warn/);
    expect(second).not.toMatch(/Installing|Building/);
    expect((await run(clone, "git", "status", "--porcelain")).stdout).toBe("");
  });

  it("names no registry in its lock file", () => {
    expect(readFileSync(join(repository, "package-lock.json"), "utf8")).not.toContain('"resolved"');
  });
});

describe("the package from npm pack", () => {
  let project: string;
  let files: string[];
  let installLog: string;

  beforeAll(async () => {
    project = newProject("from-tarball");
    const [packed] = JSON.parse((await run(checkout, "npm", "pack", "--json", "--pack-destination", project)).stdout);
    files = packed.files.map(({ path }: { path: string }) => path);
    installLog = (await run(project, "npm", "install", `./${packed.filename}`)).stderr;
  });

  it("holds what runs, and neither sources nor tests", () => {
    expect(files).toEqual(expect.arrayContaining(["schema.graphql", "policy.schema.json", "docs/policies.md"]));
    expect(files.filter((path) => /^(src|test|scripts|sdk\/src|dist\/\.)/.test(path))).toEqual([]);
  });

  it("installs nothing that is deprecated or made for a later Node", () => {
    expect(installLog).not.toMatch(/deprecated|EBADENGINE|ERESOLVE/);
  });

  it("serves the quick start and the playground, across a restart", async () => {
    await expectQuickStartAcrossRestart(project, join(project, "node_modules/.bin/tenantry"), ["serve"]);
  });

  it.each([
    ["module", "await import"],
    ["commonjs", "require"],
  ])("exports the SDK and the policy schema to %s", async (type, load) => {
    const script = `
      const [sdk, local] = [${load}("tenantry/sdk"), ${load}("tenantry/sdk/local")];
      const schema = ${load}("tenantry/policy.schema.json", { with: { type: "json" } });
      console.log(typeof sdk.createClient, typeof local.createAccess, typeof (schema.default ?? schema).$schema);`;
    const { stdout } = await run(project, process.execPath, `--input-type=${type}`, "--eval", script);
    expect(stdout).toBe("function function string\n");
  });
});

describe("the package from a git URL", () => {
  // Globally, because npm then leaves it to our own script to install the build tools.
  it("serves the quick start and the playground, across a restart", async () => {
    const prefix = newProject("from-git");
    const url = `git+${pathToFileURL(repository)}`;
    await run(prefix, "npm", "install", "--global", "--install-links", "--prefix", prefix, url);
    await expectQuickStartAcrossRestart(prefix, join(prefix, "bin/tenantry"), ["serve"]);
  });
});
