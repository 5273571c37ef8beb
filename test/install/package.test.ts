import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { startPostgresCluster } from "../support/postgres-cluster.js";
import { readmeExample } from "../support/readme.js";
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

const visit = (url: string | URL) => fetch(url, { headers: { accept: "text/html" } });

async function pageOnceBuilt(url: string | URL): Promise<string> {
  await expect.poll(async () => (await visit(url)).status, { timeout: 400_000, interval: 500 }).toBe(200);
  return (await visit(url)).text();
}

async function expectPlayground(url: string): Promise<void> {
  const page = await pageOnceBuilt(url);
  const assets = [...page.matchAll(/"(playground\/[^"]+)"/g)].map((match) => new URL(match[1], url));
  const types = await Promise.all(assets.map(async (asset) => (await fetch(asset, { method: "HEAD" })).headers));
  expect(types.map((headers) => headers.get("content-type")).join()).toMatch(/javascript.*text\/css/);
}

/** Sets up the quick start, stops the server, and asks the questions of a new one. */
async function expectQuickStartAcrossRestart(cwd: string, command: string, args: string[]) {
  const start = async () => {
    const server = await serve(command, [...args, "--port", "0"], cwd, NPM);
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
  const clone = join(scratch, "clone");
  const isInstalled = (name: string) => existsSync(join(clone, "node_modules", name));

  async function start(...flags: string[]) {
    const server = await serve("npm", ["start", "--", "--port", "0", ...flags], clone, {
      ...NPM,
      NODE_ENV: "production",
    });
    onTestFinished(async () => void (await server.stop()));
    return server;
  }

  function runReadmeExample(url: string) {
    writeFileSync(join(clone, "try.mjs"), readmeExample(url).code);
    return run(clone, process.execPath, "try.mjs").finally(() => rmSync(join(clone, "try.mjs")));
  }

  beforeAll(() => run(scratch, "git", "clone", "--quiet", repository, clone));

  it("serves the README's example on npm start, even for production, with only what the API needs", async () => {
    const server = await start();
    expect(server.output()).toMatch(/Installing.*Building/s);
    expect(["vite", "antd", "graphiql", "vitest"].filter(isInstalled)).toEqual([]);
    expect((await runReadmeExample(server.url)).stdout).toContain(readmeExample(server.url).printed);
    await expect(runReadmeExample(server.url)).rejects.toThrow("npm start -- --signup open");
  });

  it("gives the command for a demo once the database has an account", async () => {
    const refused = await start("--demo");
    await refused.stop();
    const [, flags] = /npm start -- (.+)/.exec(refused.output());
    expect((await start(...flags.split(" "))).output()).toContain("A demo company is ready");
  });

  it("builds each page at its first visit, and serves the tour meanwhile", async () => {
    const server = await start("--signup", "open");
    expect(server.output()).not.toMatch(/Installing|Building/);
    const waiting = await visit(server.url);
    expect([waiting.status, waiting.headers.get("refresh")]).toEqual([503, "2"]);
    expect(await waiting.text()).toContain("being installed and built");
    const tour = tourRunner();
    await tour.setUp(server.url);
    await expectPlayground(server.url);
    expect(await pageOnceBuilt(new URL("console/", server.url))).toContain("<script");
    await expect.poll(server.output, { timeout: 60_000 }).toContain("The console is ready");
    expect(await server.stop()).toBe(0);
    expect(server.output()).not.toMatch(/npm warn|error/);

    const again = await start();
    expect(await tour.run(again.url, "Check")).toEqual({ data: QUICK_START_CHECKS });
    expect((await visit(again.url)).status).toBe(200);
    expect(again.output()).not.toMatch(/Installing|Building/);
  }, 900_000);

  it("starts workers, of which none builds", async () => {
    const postgres = await startPostgresCluster({ fsync: "off" });
    onTestFinished(() => postgres.destroy());
    rmSync(join(clone, "dist/.stamps/playground"));
    const env = { ...NPM, DATABASE_URL: await postgres.createDatabase() };
    const server = await serve("npm", ["start", "--", "--port", "0", "--workers", "2"], clone, env);
    onTestFinished(async () => void (await server.stop()));
    await Promise.all([visit(server.url), visit(server.url)]);
    await expectPlayground(server.url);
    expect(await server.stop()).toBe(0);
    expect(server.output().match(/Building|error/g)).toEqual(["Building"]);
  }, 300_000);

  it("installs the rest on npm test, and stays unchanged", async () => {
    expect((await run(clone, "npm", "test", "--", "--project", "unit", "test/common")).stdout).toContain("passed");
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
