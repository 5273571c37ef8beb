import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { allow, Client, deny, newAccount, type TestAccount } from "../../support/api.js";
import { authzen, searchAll } from "../../support/authzen.js";
import { startTestServer } from "../../support/server.js";

const typeNamed = (name) => ({ name, product: "Demo", title: name });
const CATALOG = {
  services: [
    {
      name: "app",
      title: "Application",
      global: true,
      actions: ["app:record:read", "app:record:write"],
      resourceTypes: ["app:record", "app:todo", "app:user", "app:servers"].map(typeNamed),
    },
  ],
};

const user = (id, properties?) => ({ type: "user", id, properties });
const record = (id, properties?) => ({ type: "record", id, properties });
const [alice, bob, first, second] = [user("alice"), user("bob"), record("record-1"), record("record-2")];
const [read, write] = [{ name: "read" }, { name: "write" }];
const archived = record("record-2", { status: "archived" });
const admin = user("bob", { role: "admin" });
const permitted = { subject: alice, action: read, resource: first };
const when = (statement, Condition) => ({ ...statement, Condition });

let server: Awaited<ReturnType<typeof startTestServer>>;
let account: TestAccount;
const post = (path, body, headers?) => authzen(account.owner, path, body, headers);
const decisionsOf = async (body) => (await post("evaluations", body)).body.evaluations.map((item) => item.decision);

// The fixture of the working group's certification scenario.
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "tenantry-authzen-"));
  writeFileSync(join(folder, "catalog.json"), JSON.stringify(CATALOG));
  server = await startTestServer({
    TENANTRY_CATALOG: join(folder, "catalog.json"),
    TENANTRY_PUBLIC_URL: "https://example.com/iam/",
  });
  rmSync(folder, { recursive: true });
  account = await newAccount(server.url);
  const isArchived = { "g:ResourceTag/status": ["archived"] };
  const everyone = await account.group();
  await account.grant(everyone, [
    [
      allow("app:record:read"),
      when(allow("app:record:write"), { StringEquals: { ...isArchived, "g:PrincipalTag/role": ["admin"] } }),
      when(deny("app:record:read"), { StringEquals: { "device.os": ["dos"] } }),
    ],
  ]);
  const writers = await account.group();
  await account.grant(writers, [
    [
      when(allow("app:record:write"), { StringNotEqualsIfExists: isArchived }),
      when(allow("app:record:delete"), { Bool: { "action:soft": ["true"] } }),
    ],
  ]);
  await account.user({ externalId: "alice", groupIds: [everyone, writers] });
  await account.user({ name: "bob", externalId: "bob", groupIds: [everyone], tags: [{ key: "role", value: "admin" }] });
  await account.resource({ id: "record-1", type: "app:record", tags: [{ key: "status", value: "active" }] });
  await account.resource({ id: "record-2", type: "app:record", tags: [{ key: "status", value: "archived" }] });
});

afterAll(() => server.close());

describe("an evaluation", () => {
  it.each([
    ["a permit", permitted, true],
    ["a writer", { ...permitted, action: write }, true],
    ["a reader", { ...permitted, subject: bob }, true],
    ["a reader who writes", { subject: bob, action: write, resource: first }, false],
    ["another record", { ...permitted, resource: second }, true],
    ["a context", { ...permitted, context: { time: "2026-03-04T10:00+01:00", ip: "192.0.2.1" } }, true],
    ["a resource's properties", { subject: alice, action: write, resource: archived }, false],
    ["tags laid over stored ones", { subject: alice, action: write, resource: { ...archived, id: "record-1" } }, false],
    ["a subject's properties", { subject: user("alice", { role: "admin" }), action: write, resource: archived }, true],
    [
      "properties over a user's tags",
      { subject: user("bob", { role: "x" }), action: write, resource: archived },
      false,
    ],
    ["a soft deletion", { ...permitted, action: { name: "delete", properties: { soft: true } } }, true],
    ["a hard deletion", { ...permitted, action: { name: "delete", properties: { soft: false } } }, false],
    ["unknown fields", { ...permitted, later: { nested: true }, subject: { ...alice, more: 1 } }, true],
    ["further properties", { ...permitted, resource: record("new", { n: 1, a: [{}], o: { p: null } }) }, true],
    ["a nested context", { ...permitted, context: { device: { os: "dos" } } }, false],
    [
      "full names",
      { ...permitted, action: { name: "app:record:read" }, resource: { type: "app:record", id: "x" } },
      true,
    ],
    ["a principal", { ...permitted, subject: { type: "principal", id: "name:bob" } }, true],
    [
      "an action outside the catalog",
      { subject: { type: "principal", id: "me" }, action: { name: "x" }, resource: first },
      true,
    ],
  ])("decides %s", async (_name, request, decision) => {
    for (const path of ["evaluation", "evaluations"]) {
      const { status, headers, body } = await post(path, request);
      expect([status, body.decision]).toEqual([200, decision]);
      expect(headers.get("content-type")).toMatch(/^application\/json/);
    }
  });

  it.each([
    [{ subject: user("nobody") }, /external:nobody/],
    [{ subject: user("me") }, /external:me/],
    [{ subject: { type: "robot", id: "alice" } }, /subject\.type/],
    [{ resource: { type: "recrod", id: "1" } }, /Did you mean "app:record"/],
    [{ resource: { type: "servers", id: "1" } }, /ecs:servers or .*app:servers/],
    [{ resource: record("1", { region: "moon" }) }, /moon/],
  ])("denies the unknown in %j, and says why", async (part, message) => {
    const { status, body } = await post("evaluation", { ...permitted, ...part });
    expect(status).toBe(200);
    expect(body).toEqual({
      decision: false,
      context: { reason: "UNKNOWN_TARGET", message: expect.stringMatching(message) },
    });
  });

  const deep = JSON.parse(`${'{"a":'.repeat(50)}1${"}".repeat(50)}`);
  it.each([
    ["subject", { subject: undefined }],
    ["action", { action: undefined }],
    ["resource", { resource: undefined }],
    ["subject.type", { subject: { id: "alice" } }],
    ["subject.id", { subject: { type: "user" } }],
    ["action.name", { action: {} }],
    ["resource.type", { resource: { id: "record-1" } }],
    ["resource.id", { resource: { type: "record" } }],
    ["resource.id", { resource: record("") }],
    ["subject", { subject: "alice" }],
    ["action.name", { action: { name: 123 } }],
    ["action.name", { action: { name: "*" } }],
    ["context", { context: [] }],
    ["context", { context: deep }],
    ["context", { context: { "a.b": 1, a: { b: 2 } } }],
    ["g:UserName", { context: { "g:UserName": "bob" } }],
    ["resource.properties.projectId", { resource: record("1", { projectId: 7 }) }],
  ])("refuses a bad %s with 400, and names it", async (field, part) => {
    expect(await post("evaluation", { ...permitted, ...part })).toMatchObject({
      status: 400,
      body: expect.stringContaining(field),
    });
  });

  it.each([
    ["{", "application/json", 400],
    ["", "application/json", 400],
    ["[]", "application/json", 400],
    [JSON.stringify(permitted), "text/plain", 400],
    [JSON.stringify(permitted), "application/xml", 415],
  ])("refuses the body %j as %s", async (text, type, status) => {
    const response = await post("evaluation", text, { "content-type": type, "x-request-id": "mine" });
    expect([response.status, typeof response.body, response.headers.get("x-request-id")]).toEqual([
      status,
      "string",
      "mine",
    ]);
  });
});

describe("evaluations", () => {
  const items = [{ action: read }, { action: write }, { action: read }];
  const byBob = { subject: bob, resource: first };

  it("take defaults whole, and keep their order", async () => {
    expect(await decisionsOf({ ...byBob, evaluations: items })).toEqual([true, false, true]);
    const defaults = { subject: alice, action: write, resource: record("new", { status: "archived" }) };
    const evaluations = [{}, { resource: record("new") }, { subject: admin }];
    expect(await decisionsOf({ ...defaults, evaluations })).toEqual([false, true, true]);
    const context = { device: { os: "dos" } };
    expect(await decisionsOf({ ...permitted, context, evaluations: [{}, { context: {} }] })).toEqual([false, true]);
  });

  it.each([
    ["execute_all", [true, false, true]],
    ["deny_on_first_deny", [true, false]],
    ["permit_on_first_permit", [true]],
  ])("end as %s says", async (evaluations_semantic, decisions) => {
    expect(await decisionsOf({ ...byBob, evaluations: items, options: { evaluations_semantic } })).toEqual(decisions);
  });

  it("deny a bad item and decide the rest", async () => {
    const evaluations = [{ resource: { type: "record" } }, 7, { subject: { type: "robot", id: "r" } }, {}];
    expect((await post("evaluations", { ...permitted, evaluations })).body).toMatchObject({
      evaluations: [
        { decision: false, context: { reason: "INVALID_INPUT", message: expect.stringContaining("resource.id") } },
        { decision: false, context: { reason: "INVALID_INPUT" } },
        { decision: false, context: { reason: "UNKNOWN_TARGET" } },
        { decision: true },
      ],
    });
  });

  it("are one evaluation when the list is empty", async () => {
    expect((await post("evaluations", { ...permitted, evaluations: [] })).body).toEqual({ decision: true });
  });

  it.each([
    ["evaluations[1].resource", { subject: alice, action: read, evaluations: [{ resource: first }, {}] }],
    ["evaluations", { ...permitted, evaluations: Array(1001).fill({}) }],
    ["options.evaluations_semantic", { ...permitted, evaluations: [{}], options: { evaluations_semantic: "some" } }],
  ])("are refused whole for %s", async (field, request) => {
    expect(await post("evaluations", request)).toMatchObject({ status: 400, body: expect.stringContaining(field) });
  });
});

describe("a search", () => {
  const [users, records, context] = [{ type: "user" }, { type: "record" }, { ip: "192.0.2.1" }];

  it.each([
    ["subject", { subject: users, action: read, resource: first }, ["alice", "bob"]],
    ["subject", { ...permitted, context }, ["alice", "bob"]],
    ["subject", { subject: users, action: write, resource: archived }, ["bob"]],
    ["subject", { subject: { type: "robot" }, action: read, resource: first }, []],
    ["subject", { subject: users, action: read, resource: { type: "robot", id: "1" } }, []],
    ["resource", { subject: alice, action: read, resource: records }, ["record-1", "record-2"]],
    ["resource", { ...permitted, context }, ["record-1", "record-2"]],
    ["resource", { ...permitted, context: { device: { os: "dos" } } }, []],
    ["resource", { subject: admin, action: write, resource: records }, ["record-2"]],
    [
      "resource",
      { subject: user("alice", { role: "admin" }), action: write, resource: records },
      ["record-1", "record-2"],
    ],
    ["resource", { subject: alice, action: read, resource: archived }, ["record-2"]],
    ["resource", { subject: user("nobody"), action: read, resource: records }, []],
    ["resource", { subject: alice, action: read, resource: { type: "robot" } }, []],
    ["action", { subject: alice, resource: first, context }, ["read", "write"]],
    ["action", { subject: admin, resource: archived }, ["read", "write"]],
    ["action", { subject: user("nobody"), resource: first }, []],
  ])("for %s with %j", async (what, request, expected) => {
    for (const limit of [undefined, 1]) {
      expect((await searchAll(account.owner, what, request, limit)).sort()).toEqual(expected);
    }
  });

  it("repeats the type as it was asked, and gives principals by id", async () => {
    const { body } = await post("search/resource", { ...permitted, resource: { type: "RECORD" } });
    expect(body.results).toContainEqual({ type: "RECORD", id: "record-1" });
    const principals = (await post("search/subject", { ...permitted, subject: { type: "principal" } })).body.results;
    expect(principals).toHaveLength(3);
    expect(principals).toContainEqual({ type: "principal", id: account.ownerId });
  });

  it.each([
    ["subject", { subject: users, resource: first }, "action"],
    ["subject", { subject: users, action: read, resource: records }, "resource.id"],
    ["resource", { action: read, resource: records }, "subject"],
    ["resource", { subject: users, action: read, resource: records }, "subject.id"],
    ["action", { subject: alice }, "resource"],
    ["action", { subject: users, resource: first }, "subject.id"],
    ["action", { ...permitted, page: { limit: -1 } }, "page.limit"],
    ["action", { ...permitted, page: { token: "made up" } }, "page.token"],
  ])("for %s refuses %j", async (what, request, field) => {
    expect(await post(`search/${what}`, request)).toMatchObject({ status: 400, body: expect.stringContaining(field) });
  });

  it("refuses the page token of another request, or an altered one", async () => {
    const token = (await post("search/subject", { ...permitted, page: { limit: 1 } })).body.page.next_token;
    for (const request of [{ action: write, page: { token } }, { page: { token: `x${token}` } }]) {
      const response = await post("search/subject", { ...permitted, ...request });
      expect(response).toMatchObject({ status: 400, body: expect.stringContaining("page.token") });
    }
  });
});

describe.each(["evaluation", "evaluations", "search/subject", "search/resource", "search/action"])("%s", (path) => {
  it("needs a key, even about an unknown type", async () => {
    for (const request of [permitted, { ...permitted, resource: { type: "robot", id: "1" } }]) {
      const { status, headers } = await authzen(new Client(server.url), path, request, { "x-request-id": "a b" });
      expect([status, headers.get("www-authenticate"), headers.get("x-request-id")]).toEqual([401, "Bearer", "a b"]);
    }
  });

  it("needs the right to ask about others, whether or not they exist", async () => {
    const { client } = await account.user();
    for (const subject of [alice, user("nobody")]) {
      const request = { ...permitted, subject, evaluations: [{}] };
      expect(await authzen(client, path, request)).toMatchObject({
        status: 403,
        body: expect.stringContaining("iam:"),
      });
    }
  });
});

it.each(["", "/iam"])("publishes its endpoints at the well-known address%s", async (suffix) => {
  const response = await fetch(new URL(`/.well-known/authzen-configuration${suffix}`, server.url));
  expect(await response.json()).toEqual({
    policy_decision_point: "https://example.com/iam",
    access_evaluation_endpoint: "https://example.com/iam/access/v1/evaluation",
    access_evaluations_endpoint: "https://example.com/iam/access/v1/evaluations",
    search_subject_endpoint: "https://example.com/iam/access/v1/search/subject",
    search_resource_endpoint: "https://example.com/iam/access/v1/search/resource",
    search_action_endpoint: "https://example.com/iam/access/v1/search/action",
  });
});

// A folder with the OpenID AuthZEN working group's todo-decisions.json.
const casesFolder = process.env.AUTHZEN_CASES_DIR;

it.runIf(casesFolder)("decides the working group's to-do cases", async () => {
  const cases = JSON.parse(readFileSync(join(casesFolder, "todo-decisions.json"), "utf8"));
  const todo = await newAccount(server.url);
  const isOwner = { StringEquals: { "g:ResourceTag/ownerID": ["${g:UserName}"] } };
  const roles = {
    viewer: [allow("app:user:can_read_user", "app:todo:can_read_todos")],
    editor: [
      allow("app:todo:can_create_todo"),
      when(allow("app:todo:can_update_todo", "app:todo:can_delete_todo"), isOwner),
    ],
    admin: [allow("app:todo:can_delete_todo", "app:todo:can_update_todo")],
  };
  for (const [role, statements] of Object.entries(roles)) await todo.grant(await todo.group(role), [statements]);
  const people = [
    ["rick@the-citadel.com", "viewer editor admin"],
    ["morty@the-citadel.com", "viewer editor"],
    ["summer@the-smiths.com", "viewer editor"],
    ["beth@the-smiths.com", "viewer"],
    ["jerry@the-smiths.com", "viewer"],
  ];
  // The scenario's ids differ in one digit, which counts these people in this order.
  const ids = [...new Set(cases.evaluation.map(({ request }) => request.subject.id))].sort();
  for (const [index, [name, held]] of people.entries()) {
    await todo.user({ name, externalId: ids[index], groupIds: held.split(" ").map((role) => `name:${role}`) });
  }

  expect(cases.evaluation.length + cases.evaluations.length).toBe(43);
  for (const { request, expected } of cases.evaluation) {
    expect((await authzen(todo.owner, "evaluation", request)).body.decision, JSON.stringify(request)).toBe(expected);
  }
  for (const { request, expected } of cases.evaluations) {
    expect((await authzen(todo.owner, "evaluations", request)).body.evaluations).toMatchObject(expected);
  }
});

describe("a short request that stands for a long one", () => {
  const keys = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, 1]));
  const evaluations = Array(1000).fill({});

  it.each([
    ["many keys", keys(80_000)],
    ["a long name above others", { ["x".repeat(1_000_000)]: keys(50) }],
  ])("is refused for %s", async (_what, properties) => {
    for (const [path, more] of Object.entries({
      context: { context: properties },
      "subject.properties": { subject: user("alice", properties) },
      "resource.properties": { resource: record("new", properties) },
    })) {
      const { status, body } = await post("evaluation", { ...permitted, ...more });
      expect([status, body]).toEqual([400, expect.stringContaining(`${path}: Give at most 100 values`)]);
    }
  });

  it("is refused for defaults that every item repeats, and first for a missing key", async () => {
    const request = { ...permitted, context: { note: "x".repeat(9000) }, evaluations };
    expect(await post("evaluations", request)).toMatchObject({ status: 400, body: expect.stringContaining("8 MiB") });
    expect((await authzen(new Client(server.url), "evaluations", request)).status).toBe(401);
  });

  it("is decided up to the limits", async () => {
    const resource = record("new", { ...keys(100), projectId: "name:default" });
    expect(await decisionsOf({ ...permitted, resource, context: keys(100), evaluations })).toEqual(
      Array(1000).fill(true),
    );
  });
});
