import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Client, newAccount } from "../support/api.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { createTestDatabase, startTestServer } from "../support/server.js";

const page = readFileSync(new URL("../../docs/catalog.md", import.meta.url), "utf8");
const blocks = (language: string) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "gms"))].map((match) => match[1] ?? "");

/** Starts servers one after another on one database, each with the catalog that it is given. */
async function newDeployment() {
  const database = await createTestDatabase();
  const folder = mkdtempSync(join(tmpdir(), "tenantry-catalog-"));
  onTestFinished(async () => {
    await database?.drop();
    rmSync(folder, { recursive: true });
  });
  const storage: Record<string, string> = database
    ? { DATABASE_URL: database.url }
    : { TENANTRY_DATA_DIR: await withEmptyCluster(join(folder, "data")) };
  return async <T>(catalog: string, work: (url: string) => Promise<T>) => {
    const file = join(folder, "handbook.json");
    writeFileSync(file, catalog);
    const server = await startTestServer({ ...storage, TENANTRY_CATALOG: file });
    return work(server.url).finally(server.close);
  };
}

test("the handbook of docs/catalog.md works from start to check, and its catalog cannot drop what is in use", async () => {
  const [catalog = "", answers = ""] = blocks("json");
  const [create = "", lookUp = "", fill = "", ask = ""] = blocks("graphql");
  const serving = await newDeployment();

  const { token, variables } = await serving(catalog, async (url) => {
    const account = await newAccount(url);
    const { owner } = account;
    const { project, group } = await owner.data(create);
    const [policy] = (await owner.data(lookUp)).policies.nodes;
    const { user } = await owner.data(fill, { projectId: project.id, groupId: group.id, policyId: policy.id });
    expect(await owner.data(ask, { userId: user.id })).toEqual(JSON.parse(answers));

    await account.region("north");
    const wiki = await account.userWith(["Access Checker", "Resource Registrar"]);
    expect(await wiki.client.data(ask, { userId: user.id })).toEqual(JSON.parse(answers));
    const inputs = [{ id: "welcome", name: "Welcome", type: "wiki:pages" }];
    expect(await wiki.client.call("createResources", { inputs })).toMatchObject([{ product: "Wiki", region: null }]);
    return { token: wiki.client.token, variables: { userId: user.id } };
  });

  const askAgain = (changed: string) => serving(changed, (url) => new Client(url, token).data(ask, variables));
  await expect(askAgain("{}")).rejects.toThrow(/resource type wiki:pages/);
  await expect(askAgain(catalog.replace("Wiki Author", "Wiki Writer"))).rejects.toThrow(
    /system policy [\w-]+ \(granted to group "sales-authors" of account "acme-/,
  );
  expect((await askAgain(catalog.replace('"wiki:files:*"', '"wiki:*:*"'))).publish.allowed).toBe(true);
}, 180_000);

test("a catalog cannot drop a policy that is only shared, and the refusal says where it is", async () => {
  const [catalog = ""] = blocks("json");
  const serving = await newDeployment();
  await serving(catalog, async (url) => {
    const { owner, user, policy } = await newAccount(url);
    await owner.call("createResources", { inputs: [{ id: "welcome", name: "Welcome", type: "wiki:pages" }] });
    const input = { resourceId: "welcome", userId: (await user()).id, policyId: await policy("Wiki Author") };
    await owner.call("shareResource", { input }, "{ id }");
  });
  await expect(serving(catalog.replace("Wiki Author", "Wiki Writer"), async () => {})).rejects.toThrow(
    /system policy [\w-]+ \(shared on resource "welcome" of account "acme-/,
  );
}, 180_000);
