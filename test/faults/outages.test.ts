import { execFileSync } from "node:child_process";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { allow, Client, newAccount, PASSWORD } from "../support/api.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { spawnServer } from "../support/server-process.js";
import { closeGate, on, pairForTest, probe, REBOOT, serverForTest, sqlForTest, watchRevision } from "./support.js";

// Twice the times in docs/scaling.md, which leaves room for a busy machine.
const NEW_REQUEST_MS = 2 * 5000;
const IN_FLIGHT_MS = 2 * 12_000;

let cluster: PostgresCluster;
beforeAll(async () => {
  cluster = await startPostgresCluster({ fsync: "off" });
});
beforeEach(() => cluster.start());
afterAll(() => cluster.destroy());

async function within<T>(ms: number, work: Promise<T>) {
  const start = performance.now();
  const result = await work;
  expect(performance.now() - start).toBeLessThan(ms);
  return result;
}

/** A server that has just answered "allowed", and so has it in memory. */
async function newScene() {
  const DATABASE_URL = await cluster.createDatabase();
  const server = await serverForTest({ DATABASE_URL });
  const account = await newAccount(server.url);
  const user = await account.userWith([allow(REBOOT)]);
  const resourceId = await account.resource();
  expect(await account.reason(user.id, REBOOT)).toBe("ALLOWED");
  const events = await watchRevision(account.owner);

  async function expectUnavailable() {
    const anyone = new Client(server.url);
    const writes = [1, 2, 3, 4].map((n) => `p${n}: createProject(input: { name: "p${n}" }) { id }`);
    const requests = [
      user.client.outcome("check", { input: { userId: "me", action: REBOOT } }),
      user.client.outcome("checkMany", { inputs: [{ userId: "me", action: REBOOT, resourceId }] }),
      user.client.outcome("permissions", { userId: "me" }),
      account.owner.outcome("users"),
      account.owner.send(`mutation { ${writes.join(" ")} }`).then(({ errors }) => errors.at(-1).extensions.code),
      anyone.outcome("signIn", { input: { account: account.name, login: account.name, password: PASSWORD } }),
      anyone.outcome("signUp", { input: { account: "late", email: "late@example.com", password: PASSWORD } }),
    ];
    const probes = [probe(server, "/readyz"), probe(server, "/healthz"), probe(server, "/metrics")];
    const answers = await Promise.all([...requests, ...probes].map((request) => within(NEW_REQUEST_MS, request)));
    expect(answers).toEqual([...requests.map(() => "UNAVAILABLE"), 503, 200, 200]);
    await expect.poll(() => events.slice(1)).toEqual(["UNAVAILABLE", "complete"]);
  }

  async function expectRecovery() {
    await expect.poll(() => probe(server, "/readyz")).toBe(200);
    await expect.poll(() => account.owner.outcome("users")).toBe("OK");
    expect(await account.reason(user.id, REBOOT)).toBe("ALLOWED");
    await account.grant(user.groupId, []);
    expect(await account.reason(user.id, REBOOT)).toBe("NO_MATCH");
    expect((await account.owner.call("projects")).totalCount).toBe(1);
  }

  /** One write that waits inside the database, and one that waits behind it in the server. */
  async function startWrites() {
    const gate = await closeGate(sqlForTest(DATABASE_URL));
    const outcomes = ["one", "two"].map((name) => account.owner.outcome("createProject", { input: { name } }));
    await gate.reachedBy(1);
    return { gate, outcomes };
  }
  return { DATABASE_URL, server, expectUnavailable, expectRecovery, startWrites };
}

/** Stops every process of the cluster, and returns the function that lets them go on. */
function freeze() {
  process.kill(cluster.pid, "SIGSTOP");
  const children = execFileSync("pgrep", ["-P", String(cluster.pid)], { encoding: "utf8" });
  const pids = [...children.trim().split("\n").map(Number), cluster.pid];
  for (const pid of pids) process.kill(pid, "SIGSTOP");
  return () => {
    for (const pid of pids) process.kill(pid, "SIGCONT");
  };
}

test.for(["fast", "immediate"] as const)(
  "after a %s stop of PostgreSQL, nothing is answered until it is back",
  async (mode) => {
    const scene = await newScene();
    await cluster.stop(mode);
    await scene.expectUnavailable();
    await cluster.start();
    await scene.expectRecovery();
  },
);

test("writes in flight when PostgreSQL crashes fail as UNAVAILABLE, and leave nothing", async () => {
  const scene = await newScene();
  const { outcomes } = await scene.startWrites();
  await cluster.stop("immediate");
  expect(await within(IN_FLIGHT_MS, Promise.all(outcomes))).toEqual(["UNAVAILABLE", "UNAVAILABLE"]);
  await cluster.start();
  await scene.expectRecovery();
});

test("a frozen PostgreSQL makes new requests and those in flight UNAVAILABLE in time", async () => {
  const scene = await newScene();
  const { gate, outcomes } = await scene.startWrites();
  const thaw = freeze();
  try {
    const inFlight = Promise.all(outcomes.map((outcome) => within(IN_FLIGHT_MS, outcome)));
    await scene.expectUnavailable();
    // By now the open connections have been given up, and new ones get no greeting.
    await scene.expectUnavailable();
    expect(await inFlight).toEqual(["UNAVAILABLE", "UNAVAILABLE"]);
  } finally {
    thaw();
  }
  await gate.open();
  await scene.expectRecovery();
});

test("SIGTERM ends a server cleanly while PostgreSQL is frozen", async () => {
  const { server } = await newScene();
  const thaw = freeze();
  expect(await within(IN_FLIGHT_MS, server.stop()).finally(thaw)).toBe(0);
});

test("a database that is gone for a while, as during a restore, is UNAVAILABLE", async () => {
  const scene = await newScene();
  const [sql, name] = [sqlForTest(cluster.url), new URL(scene.DATABASE_URL).pathname.slice(1)];
  await sql`alter database ${sql(name)} allow_connections false`;
  await sql`select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = ${name}`;
  await scene.expectUnavailable();
  await sql`alter database ${sql(name)} rename to aside`;
  await sql`alter database aside allow_connections true`;
  await scene.expectUnavailable();
  await sql`alter database aside rename to ${sql(name)}`;
  await scene.expectRecovery();
});

test("a standby, which may lag, is never answered from", async () => {
  const scene = await newScene();
  const signal = join(cluster.dataDir, "standby.signal");
  await cluster.stop();
  writeFileSync(signal, "");
  try {
    await cluster.start();
    await scene.expectUnavailable();
    const late = spawnServer({ DATABASE_URL: scene.DATABASE_URL });
    expect(await Promise.race([late.exited, late.ready.then(late.kill, () => late.exited)])).toBe(1);
    expect(late.output()).toMatch(/^error: .*primary.*\n$/);
  } finally {
    await sqlForTest(cluster.url)`select pg_promote()`;
  }
  await scene.expectRecovery();
});

test("a database whose transactions would not see what a lock waited for is refused", async () => {
  const DATABASE_URL = await cluster.createDatabase("strict");
  await sqlForTest(cluster.url)`alter database strict set default_transaction_isolation = 'repeatable read'`;
  await expect(serverForTest({ DATABASE_URL })).rejects.toThrow(/error: .*default_transaction_isolation/);
});

test("after a restore, no answer comes from the lost history, at whatever revision", async () => {
  const [witness, writer] = await pairForTest({ DATABASE_URL: await cluster.createDatabase() });
  // The lost history has two changes. The new one gets fewer, as many, and more.
  const scenes = await Promise.all(
    [1, 2, 3].map(async (newChanges) => {
      const account = await newAccount(writer.url);
      const [{ groupId }, { id: userId }] = [await account.userWith([allow(REBOOT)]), await account.user()];
      const ask = () => on(witness, account.owner).call("check", { input: { userId, action: REBOOT } });
      return { account, groupId, userId, ask, newChanges, restoredRevision: await account.revision() };
    }),
  );
  const copy = `${cluster.dataDir}.copy`;
  await cluster.stop();
  execFileSync("cp", ["-a", cluster.dataDir, copy]);
  await cluster.start();

  const lostKeys: Client[] = [];
  for (const { account, groupId, userId, ask, restoredRevision } of scenes) {
    await expect.poll(() => account.owner.outcome("addGroupMembers", { groupId, userIds: [userId] })).toBe("OK");
    await account.group();
    await expect.poll(ask).toMatchObject({ allowed: true, revision: restoredRevision + 2 });
    lostKeys.push(new Client(witness.url, (await account.owner.call("createAccessKey", { input: { userId } })).secret));
  }
  for (const key of lostKeys) expect(await key.outcome("viewer")).toBe("OK");

  await cluster.stop();
  rmSync(cluster.dataDir, { recursive: true });
  renameSync(copy, cluster.dataDir);
  await cluster.start();
  for (const server of [witness, writer]) await expect.poll(() => probe(server, "/readyz")).toBe(200);

  for (const { account, ask, newChanges, restoredRevision } of scenes) {
    for (let n = 0; n < newChanges; n++) await account.group();
    expect(await ask()).toMatchObject({ allowed: false, revision: restoredRevision + newChanges });
  }
  for (const key of lostKeys) expect(await key.outcome("viewer")).toBe("UNAUTHENTICATED");
});
