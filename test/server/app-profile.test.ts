import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { sql } from "drizzle-orm";
import ts from "typescript";
import { v5 as uuidFromName } from "uuid";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { loadCatalog } from "../../src/catalog/load.js";
import { catalogTypes } from "../../src/cli/catalog.js";
import { allow, documentOf, newAccount, PASSWORD } from "../support/api.js";
import { startTestServer } from "../support/server.js";

const folder = mkdtempSync(join(tmpdir(), "tenantry-profile-"));

function save(content: object | string, name = `${randomUUID()}.json`) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return join(folder, name);
}

const READ = "docs:pages:get";
const PUBLISH = { name: "docs:pages:publish", description: "Shows it to all */ readers." };
const file = save({
  profile: "app",
  services: [
    {
      name: "docs",
      title: "Docs",
      actions: [PUBLISH],
      resourceTypes: [{ name: "docs:pages", product: "Docs", title: "Page" }],
    },
    // From before these were built in.
    { name: "iam", actions: ["iam:agencies:Assume"] },
    { name: "eps", actions: ["eps:enterpriseProjects:delete"] },
  ],
  systemPolicies: [{ name: "Agent Operator", description: "Ours", document: documentOf(allow(READ)) }],
});

let server: Awaited<ReturnType<typeof startTestServer>>;

beforeAll(async () => {
  server = await startTestServer({ TENANTRY_CATALOG: file });
});
afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

describe("the profile app", () => {
  it("has no regional service or policy of the cloud, and gives the descriptions of actions", async () => {
    const { owner } = await newAccount(server.url);
    const services = await owner.call("catalog", {}, "{ name actionDescriptions { action description } }");
    expect(services.map(({ name }) => name)).toEqual(["iam", "eps", "bss", "docs"]);
    expect(services.at(-1).actionDescriptions).toEqual([{ action: PUBLISH.name, description: PUBLISH.description }]);
    const names = (await owner.call("policies", {}, "{ nodes { name } }")).nodes.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["Full Access", "EPS Admin", "Resource Registrar"]));
    expect(names.filter((name) => /ECS|VPC|EVS|IMS|DSS|Scaling/.test(name))).toEqual([]);
  });

  it("drops the house rules, which the cloud keeps", async () => {
    const outcomesIn = async ({ owner }) => [
      (await owner.call("account", {}, "{ catalogProfile }")).catalogProfile,
      await owner.outcome("createProject", { input: { name: "Défaut & default co." } }),
      await owner.outcome("createGroup", { input: { name: "team" } }),
      await owner.outcome("createUser", { input: { name: "li", email: "li@example.com", password: PASSWORD } }),
    ];
    const app = await newAccount(server.url);
    expect(await outcomesIn(app)).toEqual(["APP", "OK", "OK", "OK"]);
    expect(await outcomesIn(await newAccount())).toEqual(["CLOUD", ...Array(3).fill("BAD_USER_INPUT")]);
    expect(await app.owner.outcome("createProject", { input: { name: "Default" } })).toBe("CONFLICT/NAME_TAKEN");
  });

  it.each([
    ['profile: must be "cloud" or "app"', { profile: "apps" }],
    ["services[0].actions[0].name: is missing", { services: [{ name: "iam", actions: [{ description: "d" }] }] }],
    [
      'actions[0]: Unrecognized key: "title"',
      { services: [{ name: "iam", actions: [{ name: "iam:a:b", title: "t" }] }] },
    ],
  ])("is refused where %s", (message, content) => {
    expect(() => loadCatalog(save(content))).toThrow(message);
  });
});

describe("a policy that had a built-in's name first", () => {
  it("keeps its name, id and meaning in a catalog", async () => {
    const account = await newAccount(server.url);
    const idOf = async (name: string) => (await account.owner.call("policy", { id: `name:${name}` }, "{ id }")).id;
    expect(await idOf("Agent Operator")).toBe(uuidFromName("Agent Operator", "6f0c2f0e-5d0b-4c57-9a3e-7b1f4e8a2d61"));
    expect(loadCatalog().systemPolicies.get(await idOf("Agent Operator (built in)"))?.name).toBe("Agent Operator");
    expect(await account.reason((await account.userWith(["Agent Operator"])).id, READ)).toBe("ALLOWED");
  });

  it("keeps them in its account, until it is renamed", async () => {
    const account = await newAccount(server.url);
    const { owner } = account;
    const id = await account.policy(allow(READ));
    const { db } = server.context.database;
    await db.execute(sql`update policies set name = 'Directory Sync', name_key = 'directory sync' where id = ${id}`);
    await db.execute(sql`update accounts set stamp = ${randomUUID()} where id = ${account.id}`);
    server.context.fresh.noteWrite?.(account.id);
    const listed = async () =>
      (await owner.call("policies", { search: "directory sync" }, "{ nodes { name kind } }")).nodes;

    expect(await listed()).toEqual([
      { name: "Directory Sync (built in)", kind: "SYSTEM" },
      { name: "Directory Sync", kind: "CUSTOM" },
    ]);
    const input = { name: "Directory Sync", description: "Ours" };
    expect(await owner.call("updatePolicy", { id: "name:Directory Sync", input }, "{ id }")).toEqual({ id });
    await owner.call("updatePolicy", { id, input: { name: "Ours" } });
    expect(await listed()).toEqual([{ name: "Directory Sync", kind: "SYSTEM" }]);
    expect(await owner.outcome("updatePolicy", { id, input })).toBe("CONFLICT/NAME_TAKEN");
  });
});

it("with the output of `catalog types`, a misspelt action does not compile", () => {
  save(catalogTypes(file), "catalog.ts");
  const lines = [
    `import type { ActionName, Statement } from ${JSON.stringify(resolve("sdk/src/policy.js"))};`,
    'import type { Action, ResourceType } from "./catalog.js";',
    'export const good: [Action, ActionName, ResourceType] = ["docs:pages:publish", "iam:users:getUser", "docs:pages"];',
    'export const statement: Statement = { Effect: "Allow", Action: ["docs:pages:get", "docs:*:list"] };',
    'export const misspelt: ActionName = "docs:pages:pubish";',
    'export const left: Action = "ecs:servers:get";',
  ];
  const options = { strict: true, noEmit: true, types: [], lib: ["lib.es5.d.ts"], module: ts.ModuleKind.Preserve };
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([save(lines.join("\n"), "use.ts")], options));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([
    expect.stringContaining("docs:pages:pubish"),
    expect.stringContaining("ecs:servers:get"),
  ]);
});
