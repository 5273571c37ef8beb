import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Client, newAccount, PASSWORD } from "../support/api.js";
import { freePort, type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { spawnServer } from "../support/server-process.js";
import { folderForTest, probe, REBOOT, serverForTest, sqlForTest, watchRevision } from "./support.js";

let cluster: PostgresCluster;
beforeAll(async () => {
  cluster = await startPostgresCluster({ fsync: "off" });
});
afterAll(() => cluster.destroy());

const withWorkers = async (env = {}) => ({
  DATABASE_URL: await cluster.createDatabase(),
  TENANTRY_WORKERS: "2",
  ...env,
});

/** Each of its requests has a connection of its own, and so goes to the next worker. */
const hopping = ({ url, token }: Client) => new Client(url, token, { connection: "close" });

function workersOf({ pid }: { pid: number }): number[] {
  try {
    return execFileSync("pgrep", ["-P", String(pid)], { encoding: "utf8" })
      .trim()
      .split("\n")
      .map(Number);
  } catch {
    return [];
  }
}

async function metric({ url }: { url: string }, name: string): Promise<number> {
  const text = await (await fetch(new URL("/metrics", url), { headers: { connection: "close" } })).text();
  return Number(
    text
      .split("\n")
      .find((line) => line.startsWith(`${name} `))
      ?.slice(name.length),
  );
}

const OWNER_DECISIONS = 'tenantry_decisions_total{reason="OWNER"}';
const CACHED_ACCOUNTS = 'tenantry_cache_size{unit="accounts"}';

test("workers are one server: for metrics, the rate of sign-ins, subscriptions and connections", async () => {
  const env = await withWorkers({ TENANTRY_SIGNIN_RATE: "5" });
  const server = await serverForTest(env);
  expect(workersOf(server)).toHaveLength(2);
  expect(server.output().match(/Tenantry is ready/g)).toHaveLength(1);
  const account = await newAccount(server.url);
  const owner = hopping(account.owner);

  for (let n = 0; n < 10; n++) await owner.call("check", { input: { userId: "me", action: REBOOT } });
  for (const _ of [1, 2]) expect(await metric(server, OWNER_DECISIONS)).toBe(10);
  expect(await metric(server, CACHED_ACCOUNTS), "both workers have answered").toBe(2);

  const input = { account: account.name, login: account.name, password: PASSWORD };
  const outcomes = [];
  for (let n = 0; n < 6; n++) outcomes.push(await owner.outcome("signIn", { input }, "{ token }"));
  // The sign-up was the first attempt.
  expect(outcomes).toEqual(["OK", "OK", "OK", "OK", "RATE_LIMITED", "RATE_LIMITED"]);

  const watchers = [await watchRevision(account.owner), await watchRevision(account.owner)];
  await account.group();
  const revision = await account.revision();
  await expect.poll(() => watchers).toEqual(Array(2).fill([revision - 1, revision]));

  await Promise.all(Array.from({ length: 100 }, () => owner.call("users", {}, "{ nodes { id } }")));
  const connections = await sqlForTest(env.DATABASE_URL)`select from pg_stat_activity
    where datname = current_database() and application_name = 'tenantry'`;
  expect(connections.length).toBeGreaterThan(6);
  expect(connections.length).toBeLessThanOrEqual(16);
});

test("workers that die are replaced, no count falls, and none outlives its primary", async () => {
  const env = await withWorkers();
  const server = await serverForTest(env);
  const account = await newAccount(server.url);
  const owner = hopping(account.owner);
  const check = () => owner.outcome("check", { input: { userId: "me", action: REBOOT } });
  for (let n = 0; n < 4; n++) await check();
  expect(await metric(server, OWNER_DECISIONS)).toBe(4);

  const sql = sqlForTest(env.DATABASE_URL);
  const killed = workersOf(server);
  for (const pid of killed) process.kill(pid, "SIGKILL");
  await sql`insert into sign_in_failures (account_id, user_id, address, failed_at, locked, expires_at)
    values (${account.id}, ${account.ownerId}, 'old', '[]', false, now() - interval '1 hour')`;
  await expect.poll(() => workersOf(server).filter((pid) => !killed.includes(pid))).toHaveLength(2);
  await expect.poll(() => probe(server, "/readyz").catch(() => 0)).toBe(200);
  expect(await check()).toBe("OK");
  await expect.poll(() => metric(server, OWNER_DECISIONS)).toBe(5);
  expect(server.output().match(/A worker ended/g)).toHaveLength(2);
  await expect.poll(() => sql`select from sign_in_failures`, { message: "the jobs run again" }).toHaveLength(0);

  // It resolves once no process holds the primary's output open.
  await server.kill();
  await expect(probe(server, "/healthz")).rejects.toThrow();
});

test("a replacement keeps the catalog with which the server started", async () => {
  const TENANTRY_CATALOG = join(folderForTest(), "catalog.json");
  writeFileSync(
    TENANTRY_CATALOG,
    JSON.stringify({ services: [{ name: "docs", title: "Documents", actions: ["docs:files:read"] }] }),
  );
  const server = await serverForTest(await withWorkers({ TENANTRY_CATALOG }));
  const owner = hopping((await newAccount(server.url)).owner);
  writeFileSync(TENANTRY_CATALOG, "half an edit");
  const killed = workersOf(server);
  for (const pid of killed) process.kill(pid, "SIGKILL");
  await expect.poll(() => workersOf(server).filter((pid) => !killed.includes(pid))).toHaveLength(2);
  await expect.poll(() => probe(server, "/readyz").catch(() => 0)).toBe(200);
  expect(await owner.call("catalog", {}, "{ name }")).toContainEqual({ name: "docs" });
});

test("a start that fails says why once", async () => {
  const PORT = await freePort();
  const taken = createServer().listen(PORT, "127.0.0.1");
  onTestFinished(() => void taken.close());
  const server = spawnServer(await withWorkers({ PORT: String(PORT) }));
  expect(await server.exited).toBe(1);
  expect(server.output()).toMatch(new RegExp(`^error: Port ${PORT} is in use.*\n$`));
});

test("the embedded database refuses more than one worker", async () => {
  const server = spawnServer({ TENANTRY_DATA_DIR: folderForTest(), TENANTRY_WORKERS: "2" });
  expect(await server.exited).toBe(2);
  expect(server.output()).toMatch(/^error: The embedded database serves one process.*\n$/);
});
