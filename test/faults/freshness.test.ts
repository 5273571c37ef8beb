import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { createClient } from "../../sdk/src/index.js";
import { watchAccess } from "../../sdk/src/local.js";
import { allow, newAccount } from "../support/api.js";
import { startPgBouncer } from "../support/pgbouncer.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { KIND_COUNT, staleKinds } from "./change-rounds.js";
import { buildMutant } from "./mutant.js";
import { on, type Pair, pairForTest, REBOOT, serverForTest, sqlForTest, watchRevision } from "./support.js";

let cluster: PostgresCluster;
beforeAll(async () => {
  cluster = await startPostgresCluster({ fsync: "off" });
});
afterAll(() => cluster.destroy());

const eachOf = (rounds: number) => Math.ceil(rounds / KIND_COUNT);

async function pooled(databaseUrl: string) {
  const pooler = await startPgBouncer(databaseUrl);
  onTestFinished(() => pooler.stop());
  return pooler;
}

async function expectSubscriptionFires([first, second]: Pair) {
  const account = await newAccount(first.url);
  const events = await watchRevision(on(second, account.owner));
  await account.group();
  const revision = await account.revision();
  await expect.poll(() => events).toEqual([revision - 1, revision]);
}

describe("a change on one server is seen at once on the other", () => {
  test("in 2,000 rounds over every kind of change", async () => {
    const pair = await pairForTest({ DATABASE_URL: await cluster.createDatabase() });
    expect(await staleKinds(pair, eachOf(2000))).toEqual([]);
  });

  test("when both have workers, and each request goes to the next of them", async () => {
    const pair = await pairForTest({ DATABASE_URL: await cluster.createDatabase(), TENANTRY_WORKERS: "2" });
    expect(await staleKinds(pair, eachOf(400), { headers: { connection: "close" } })).toEqual([]);
    await expectSubscriptionFires(pair);
  });

  test("but not by a server that skips the revision, which shows that the rounds find stale answers", async () => {
    const main = await buildMutant("state-cache.ts", { "known?.stamp !== stamp": "!known" });
    const pair = await pairForTest({ DATABASE_URL: await cluster.createDatabase() }, { main });
    // Resources and credentials are never cached, so the other kinds stay fresh even here.
    const cached = ["membership", "grant", "policy text", "rename", "disabled user"];
    expect(await staleKinds(pair, 4, { kindsAtOnce: 1 })).toEqual(cached);
  });

  test("with the LISTEN connections cut, and subscriptions still fire", async () => {
    const DATABASE_URL = await cluster.createDatabase();
    const pair = await pairForTest({ DATABASE_URL });
    const sql = sqlForTest(DATABASE_URL);
    const listeners = async () => {
      const rows =
        await sql`select pid from pg_stat_activity where datname = current_database() and query ~* '^listen'`;
      return rows.map((row) => row.pid as number);
    };
    await expect.poll(listeners).toHaveLength(2);

    // Frozen, they go silent as behind a broken network. Closed, they would be replaced at once.
    const cut = await listeners();
    for (const pid of cut) process.kill(pid, "SIGSTOP");
    try {
      expect(await staleKinds(pair, eachOf(300))).toEqual([]);
      await expectSubscriptionFires(pair);
    } finally {
      for (const pid of cut) process.kill(pid, "SIGCONT");
    }

    for (const pid of cut) await sql`select pg_terminate_backend(${pid})`;
    await expect.poll(async () => (await listeners()).filter((pid) => !cut.includes(pid))).toHaveLength(2);
    await expectSubscriptionFires(pair);
  });

  test("behind PgBouncer in transaction mode, and subscriptions still fire", async () => {
    const pooler = await pooled(await cluster.createDatabase());
    const pair = await pairForTest({ DATABASE_URL: pooler.url });
    expect(await staleKinds(pair, eachOf(600))).toEqual([]);
    await expectSubscriptionFires(pair);
    expect(pooler.log()).not.toMatch(/WARNING|ERROR/);
  });

  test("by a server that is further behind than the log of revisions reaches", async () => {
    const DATABASE_URL = await cluster.createDatabase();
    const [busy, idle] = await pairForTest({ DATABASE_URL });
    const account = await newAccount(busy.url);
    const [{ id: userId, groupId }, other] = [await account.userWith([allow(REBOOT)]), await account.user()];
    const ask = () => on(idle, account.owner).call("check", { input: { userId, action: REBOOT } });
    const known = await ask();
    expect(known.allowed).toBe(true);

    await account.owner.call("removeGroupMembers", { groupId, userIds: [userId] });
    const renames = Array.from({ length: 20 }, (_, n) => `n${n}: updateUser(id: $id, input: { name: "n${n}" }) { id }`);
    for (let sent = 0; sent <= 1000; sent += renames.length) {
      await account.owner.data(`mutation ($id: ID!) { ${renames.join(" ")} }`, { id: other.id });
    }
    const [log] = await sqlForTest(DATABASE_URL)`select min(revision)::int as oldest from revisions`;
    expect(log?.oldest).toBeGreaterThan(known.revision + 1);
    expect(await ask()).toMatchObject({ allowed: false, revision: await account.revision() });
  });
});

test("watchAccess on one server follows a change on the other", async () => {
  const [first, second] = await pairForTest({ DATABASE_URL: await cluster.createDatabase() });
  const account = await newAccount(first.url);
  const { id: userId, groupId } = await account.userWith([allow(REBOOT)]);
  const access = await watchAccess(createClient({ url: second.url, token: account.owner.token, WebSocket }), {
    userId,
  });
  onTestFinished(access.close);
  await expect.poll(() => access.can(REBOOT)).toBe(true);

  await account.owner.call("removeGroupMembers", { groupId, userIds: [userId] });
  await expect.poll(() => access.revision).toBe(await account.revision());
  expect([access.isCurrent, access.can(REBOOT)]).toEqual([true, false]);
});

test("many reads at once behind PgBouncer each get their own answer", async () => {
  const pooler = await pooled(await cluster.createDatabase());
  const account = await newAccount((await serverForTest({ DATABASE_URL: pooler.url })).url);
  const [group, project, resource] = [await account.group(), await account.project(), await account.resource()];
  const query = `{ group(id: "${group}") { id } project(id: "${project}") { id } resource(id: "${resource}") { id } }`;
  const expected = { group: { id: group }, project: { id: project }, resource: { id: resource } };
  const readOften = async () => {
    for (let n = 0; n < 10; n++) expect(await account.owner.data(query)).toEqual(expected);
  };
  await Promise.all(Array.from({ length: 40 }, readOften));
  expect(pooler.log()).not.toMatch(/WARNING|ERROR/);
});

test.for(["directly", "behind PgBouncer"])("servers that start together migrate once, %s", async (route) => {
  const direct = await cluster.createDatabase();
  const DATABASE_URL = route === "directly" ? direct : (await pooled(direct)).url;
  const sql = sqlForTest(direct);
  // No table can be made until all three are waiting, so that they truly meet.
  const holder = await sql.reserve();
  await holder`begin`;
  await holder`create table schema_versions ()`;
  const starting = Promise.all([1, 2, 3].map(() => serverForTest({ DATABASE_URL })));
  await expect.poll(() => sql`select from pg_locks where not granted`).toHaveLength(3);
  await holder`rollback`;

  const servers = await starting;
  const migrations = JSON.parse(readFileSync("migrations/meta/_journal.json", "utf8")).entries;
  expect(await sql`select from schema_versions`).toHaveLength(migrations.length);
  const account = await newAccount(servers[0]?.url);
  for (const server of servers) expect((await on(server, account.owner).call("account")).id).toBe(account.id);
});
