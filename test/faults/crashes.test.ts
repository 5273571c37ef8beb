import { once } from "node:events";
import { existsSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Client, newAccount, uniqueName } from "../support/api.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { spawnServer } from "../support/server-process.js";
import { socketOf, TRANSPORTS } from "../support/socket-client.js";
import { closeGate, folderForTest, on, probe, serverForTest, sqlForTest, watchRevision } from "./support.js";

const BATCH = 5;

let cluster: PostgresCluster;
beforeAll(async () => {
  cluster = await startPostgresCluster();
});
afterAll(() => cluster.destroy());

const DATABASES = {
  embedded: async () => ({ TENANTRY_DATA_DIR: await withEmptyCluster(folderForTest()) }),
  PostgreSQL: async () => ({ DATABASE_URL: await cluster.createDatabase() }),
  "PostgreSQL, with workers": async () => ({ DATABASE_URL: await cluster.createDatabase(), TENANTRY_WORKERS: "2" }),
};

const isGone = (server: { url: string }) =>
  probe(server, "/healthz").then(
    () => false,
    () => true,
  );

/** Writes of several rows each, until the server is gone. Adds the ids of those that were acknowledged. */
async function writeUntilGone(owner: Client, groupId: string, acknowledged: string[]) {
  try {
    for (;;) {
      const name = uniqueName();
      acknowledged.push((await owner.call("createUser", { input: { name, groupIds: [groupId] } }, "{ id }")).id);
      const inputs = Array.from({ length: BATCH }, () => ({ name, type: "ecs:servers" }));
      acknowledged.push(...idsOf(await owner.call("createResources", { inputs }, "{ id }")));
    }
  } catch (error) {
    // Only fetch's own failure is expected, not an error from the API.
    if (!(error instanceof TypeError)) throw error;
  }
}

const idsOf = (rows: { id: string }[]) => rows.map((row) => row.id).sort();

async function allOf(owner: Client, field: string, selection: string, args = {}) {
  const rows = [];
  for (let after = null, more = true; more; ) {
    const page = await owner.call(
      field,
      { ...args, first: 1000, after },
      `{ nodes ${selection} pageInfo { endCursor hasNextPage } }`,
    );
    rows.push(...page.nodes);
    ({ endCursor: after, hasNextPage: more } = page.pageInfo);
  }
  return rows;
}

describe.for(Object.entries(DATABASES))("on %s", ([, newDatabase]) => {
  test("kill -9 amid writes loses none that was acknowledged, and leaves none half done", async () => {
    const env = await newDatabase();
    let server = await serverForTest(env);
    const account = await newAccount(server.url);
    const groupId = await account.group();
    const firstRevision = await account.revision();

    const acknowledged: string[] = [];
    for (const delay of [0, 7, 19]) {
      const enough = acknowledged.length + 60;
      const writers = [1, 2, 3, 4].map(() => writeUntilGone(on(server, account.owner), groupId, acknowledged));
      await expect.poll(() => acknowledged.length).toBeGreaterThan(enough);
      await sleep(delay);
      await server.kill();
      await Promise.all(writers);
      server = await serverForTest(env);
    }

    const owner = on(server, account.owner);
    const users = (await allOf(owner, "users", "{ id isOwner }")).filter((user) => !user.isOwner);
    const resources = await allOf(owner, "resources", "{ id name }");
    expect(idsOf([...users, ...resources])).toEqual(expect.arrayContaining(acknowledged));
    expect((await owner.call("group", { id: groupId })).memberCount).toBe(users.length);
    expect(resources).toHaveLength(BATCH * new Set(resources.map((resource) => resource.name)).size);
    expect((await owner.call("account")).revision).toBe(firstRevision + users.length);

    for (const [operation, rows] of Object.entries({ createUser: users, createResources: resources })) {
      const events = await allOf(owner, "auditEvents", "{ targetIds }", { filter: { operation } });
      const audited = events
        .flatMap((event) => event.targetIds)
        .filter((id) => ![groupId, account.defaultProjectId].includes(id));
      expect(audited.sort()).toEqual(idsOf(rows));
    }
  });

  test("SIGTERM finishes a request that is still arriving, closes subscriptions, and exits 0", async () => {
    const env = await newDatabase();
    const server = await serverForTest(env);
    const { owner } = await newAccount(server.url);
    const events = await watchRevision(owner);
    const headers = {
      "content-type": "application/json",
      authorization: `Bearer ${owner.token}`,
      expect: "100-continue",
    };
    const slow = request(server.url, { method: "POST", headers });
    await once(slow, "continue");

    const exited = server.stop();
    await expect.poll(() => isGone(server)).toBe(true);
    slow.end(JSON.stringify({ query: 'mutation { createProject(input: { name: "last" }) { name } }' }));
    const [response] = await once(slow, "response");
    expect(await json(response)).toEqual({ data: { createProject: { name: "last" } } });
    expect(await exited).toBe(0);
    await expect.poll(() => events.at(-1)).toBe("closed 1001");

    const next = await serverForTest(env);
    expect((await on(next, owner).call("projects", { name: "last" })).totalCount).toBe(1);
  });
});

test.for(TRANSPORTS)(
  "SIGTERM, even sent twice, finishes $transport writes that wait for the database",
  async ({ over }) => {
    const env = await DATABASES.PostgreSQL();
    const server = await serverForTest(env);
    const accounts = [await newAccount(server.url), await newAccount(server.url)];
    const gate = await closeGate(sqlForTest(env.DATABASE_URL));
    const outcomes = accounts.map(({ owner }) => over(owner).outcome("createProject", { input: { name: "last" } }));
    await gate.reachedBy(2);

    server.stop();
    await expect.poll(() => isGone(server)).toBe(true);
    const exited = server.stop();
    await gate.open();
    expect(await Promise.all(outcomes)).toEqual(["OK", "OK"]);
    expect(await exited).toBe(0);
  },
);

test("after SIGTERM, a WebSocket that is kept open for a write takes no further operation", async () => {
  const env = await DATABASES.PostgreSQL();
  const server = await serverForTest(env);
  const socket = socketOf((await newAccount(server.url)).owner);
  const run = async (query: string) => (await socket.iterate({ query }).next()).value;
  const gate = await closeGate(sqlForTest(env.DATABASE_URL));
  const waiting = run('mutation { createProject(input: { name: "last" }) { name } }');
  await gate.reachedBy(1);

  const exited = server.stop();
  await expect.poll(() => isGone(server)).toBe(true);
  await expect(run("{ __typename }")).rejects.toMatchObject([{ extensions: { code: "UNAVAILABLE" } }]);
  await gate.open();
  expect(await waiting).toEqual({ data: { createProject: { name: "last" } } });
  expect(await exited).toBe(0);
});

test("kill -9 at each stage of the embedded database's first start needs no repair", async () => {
  const env = { TENANTRY_DATA_DIR: folderForTest() };
  // While its files are being written, and then while it is being opened and migrated.
  for (const stage of ["postgres.new/base", "postgres/postmaster.pid"]) {
    const server = spawnServer(env);
    await expect
      .poll(() => existsSync(join(env.TENANTRY_DATA_DIR, stage)), { interval: 5, timeout: 120_000 })
      .toBe(true);
    await server.kill();
    expect(server.output()).toBe("");
  }
  const account = await newAccount((await serverForTest(env)).url);
  expect(await account.reason(account.ownerId, "ecs:servers:list")).toBe("OWNER");
});
