// Holds today's build to the last release, as fixtures/ records it. It needs no git history.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { printSchemaWithDirectives } from "@graphql-tools/utils";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { findHarmfulChanges } from "../../scripts/schema-changes.js";
import { createSchema } from "../../src/api/graphql/schema.js";
import { loadCatalog } from "../../src/catalog/load.js";
import { packagePath } from "../../src/common/package-root.js";
import { Client } from "../support/client.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { type ServerProcess, startServerProcess } from "../support/server-process.js";
import { namesOf, tenantry } from "./names.js";
import { answersOf, fixture, importReleased } from "./release.js";
import { findSdkChanges } from "./sdk-changes.js";

const read = (path: string) => readFileSync(path, "utf8");
const recorded = JSON.parse(read(fixture("answers.json")));
const folder = mkdtempSync(join(tmpdir(), "tenantry-release-"));

beforeAll(
  () => void execFileSync("tar", ["--extract", "--no-same-owner", "--file", fixture("release.tar.xz"), "-C", folder]),
);
afterAll(() => rmSync(folder, { recursive: true }));

/** Prints every line, where a diff would leave some out. */
function expectNone(breaks: string[]): void {
  if (breaks.length > 0) expect.fail(`This breaks the release:\n${breaks.join("\n")}`);
}

describe("the schema keeps its names, defaults and guards", () => {
  it.each([
    ["in schema.graphql", () => read(packagePath("schema.graphql"))],
    ["in the code", () => printSchemaWithDirectives(createSchema(loadCatalog()))],
  ])("%s", (_name, schema) => expectNone(findHarmfulChanges(read(fixture("schema.graphql")), schema())));
});

describe("the SDK keeps", () => {
  it("its types", () => expectNone(findSdkChanges(join(folder, "sdk"), packagePath("sdk/dist"))));

  it.each(["index.js", "local.js"])("the exports of %s", async (file) => {
    const current = await import(pathToFileURL(packagePath("sdk/dist", file)).href);
    const lost = Object.keys(await importReleased(folder, file)).filter((name) => !(name in current));
    expectNone(lost.map((name) => `${file} no longer exports ${name}`));
  });
});

describe("on the embedded database that the release wrote", () => {
  let server: ServerProcess;
  beforeAll(async () => {
    server = await startServerProcess({ TENANTRY_DATA_DIR: join(folder, "data") });
  });
  afterAll(() => server?.stop());

  it("the server gives the release's answers", async () => {
    expect(await answersOf(server.url, folder, recorded.secrets)).toEqual(recorded.answers);
  });

  it("every command, flag, variable, route and error code is still there", async () => {
    const current = new Set(await namesOf(packagePath(), server.url));
    const released = read(fixture("names.txt")).trim().split(/\r?\n/);
    expectNone(released.filter((name) => !current.has(name)).map((name) => `${name} is gone`));
  });

  it("the released quick start ends as it did", async () => {
    const { quickStart } = await importReleased(folder, "quick-start.js");
    expect(await quickStart(server.url)).toEqual(recorded.quickStart);
  });

  it("the released SDK refuses permissions with an end, and denies what only a share allows", async () => {
    const iam = (await importReleased(folder, "index.js")).createClient({
      url: server.url,
      token: recorded.secrets.keys.demo,
    });
    const { createAccess } = await importReleased(folder, "local.js");
    const owner = new Client(server.url, recorded.secrets.keys.demo);
    const [user, group] = [
      await iam.createUser({ name: "visitor" }),
      await iam.createGroup({ name: "visitors", description: "For a day" }),
    ];
    const resource = (await iam.resources()).nodes.find(({ name }) => name === "staging-web");
    await iam.setAccountGroupPolicies({ groupId: group.id, policyIds: ["name:ECS Viewer"] });
    const mayGet = async () =>
      createAccess(await iam.permissions({ userId: user.id })).can("ecs:servers:get", { resource });
    const join = (expiresAt: string | null) =>
      owner.call("addGroupMembers", { groupId: group.id, userIds: [user.id], expiresAt });

    await owner.call("shareResource", {
      input: { resourceId: resource.id, userId: user.id, policyId: "name:ECS Viewer" },
    });
    expect(await mayGet()).toBe(false);
    await join(new Date(Date.now() + 3_600_000).toISOString());
    await expect(mayGet()).rejects.toThrow(/version 2.*Update the SDK/);
    await join(null);
    expect(await mayGet()).toBe(true);
  });

  it("the released SDK follows a revocation over its WebSocket", async () => {
    const { createClient } = await importReleased(folder, "index.js");
    const iam = createClient({ url: server.url, token: recorded.secrets.keys.demo, WebSocket });
    const [user] = (await iam.users({ name: "dev-lead" })).nodes;
    const resource = (await iam.resources()).nodes.find(({ name }) => name === "staging-web");
    const access = await (await importReleased(folder, "local.js")).watchAccess(iam, { userId: user.id });
    onTestFinished(() => access.close());
    const mayDelete = () => access.can("ecs:servers:delete", { resource });
    expect(mayDelete()).toBe(true);
    await iam.updateUser({ id: user.id, enabled: false });
    await expect.poll(mayDelete, { timeout: 30_000 }).toBe(false);
  });
});

it("a backup that the release wrote gives the release's answers", async () => {
  const dataDir = await withEmptyCluster(join(folder, "restored"));
  await tenantry(packagePath(), "restore", join(folder, "backup.jsonl.gz"), "--data-dir", dataDir);
  const server = await startServerProcess({ TENANTRY_DATA_DIR: dataDir });
  onTestFinished(async () => void (await server.stop()));
  expect(await answersOf(server.url, folder, recorded.secrets)).toEqual(recorded.answers);
});
