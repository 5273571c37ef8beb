import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { connectDatabase } from "../../src/db/connect.js";
import { rowsOf } from "../../src/db/database.js";
import { newAccount } from "../support/api.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { spawnServer } from "../support/server-process.js";
import { folderForTest, on, probe, serverForTest } from "./support.js";

const WATCHED_DISK = { nodeFlags: ["--import", new URL("watched-disk.mjs", import.meta.url).href] };

const newDataDir = () => withEmptyCluster(folderForTest());

test("a second process is refused the folder in one line, and the first goes on", async () => {
  const TENANTRY_DATA_DIR = await newDataDir();
  const first = await serverForTest({ TENANTRY_DATA_DIR });
  const second = spawnServer({ TENANTRY_DATA_DIR });
  onTestFinished(async () => void (await second.kill()));
  expect(await second.exited).toBe(1);
  expect(second.output()).toBe(
    `error: Another Tenantry process is using ${TENANTRY_DATA_DIR}. Stop it first, or choose another --data-dir.\n`,
  );
  expect(await (await newAccount(first.url)).owner.outcome("viewer")).toBe("OK");
});

test("a pid file that a crash left empty does not stop the next start", async () => {
  const TENANTRY_DATA_DIR = await newDataDir();
  writeFileSync(join(TENANTRY_DATA_DIR, "postgres/postmaster.pid"), "");
  expect(await probe(await serverForTest({ TENANTRY_DATA_DIR }), "/readyz")).toBe(200);
});

test("each commit is written and synced before it is acknowledged", async () => {
  const SYNC_LOG = join(folderForTest(), "calls");
  const server = await serverForTest({ TENANTRY_DATA_DIR: await newDataDir(), SYNC_LOG }, WATCHED_DISK);
  const account = await newAccount(server.url);
  for (let n = 0; n < 20; n++) {
    writeFileSync(SYNC_LOG, "");
    await account.group();
    expect(readFileSync(SYNC_LOG, "utf8")).toContain("writeSync\nfsyncSync\n");
  }
});

test.for(["fsyncSync", "writeSync"])(
  "when %s fails, nothing is acknowledged and the server ends",
  async (FAILING_CALL) => {
    const TENANTRY_DATA_DIR = await newDataDir();
    const server = await serverForTest({ TENANTRY_DATA_DIR, FAILING_CALL }, WATCHED_DISK);
    const account = await newAccount(server.url);
    const id = await account.group();
    process.kill(server.pid, "SIGUSR2");
    await expect.poll(server.output).toContain("The disk is broken.");

    await expect(account.group()).rejects.toThrow("fetch failed");
    expect(await server.exited).toBe(1);
    expect(server.output()).toMatch(/^error: The embedded database .* disk.*\n$/m);
    const next = await serverForTest({ TENANTRY_DATA_DIR });
    expect(await on(next, account.owner).outcome("group", { id })).toBe("OK");
  },
);

test("left running, it gathers statistics, and reuses its tables' space and its log", async () => {
  const dataDir = await newDataDir();
  const { db, close } = await connectDatabase({ dataDir });
  onTestFinished(close);
  const value = async (query: string) =>
    (await rowsOf<{ v: number }>(db, sql.raw(`select (${query})::float8 as v`)))[0]?.v;
  await db.execute(sql`create table churn as select n, repeat('x', 1000) as filler from generate_series(1, 10000) n`);

  const sizes = [];
  for (let round = 0; round < 3; round++) {
    const written = await value("pg_current_wal_lsn() - '0/0'");
    await db.transaction(async (tx) => {
      for (let n = 0; n < 4; n++) await tx.execute(sql`update churn set n = n + 1`);
    });
    await expect
      .poll(() => value("select redo_lsn - '0/0' from pg_control_checkpoint()"), { interval: 250 })
      .toBeGreaterThan(written ?? 0);
    sizes.push({
      table: await value("pg_relation_size('churn')"),
      log: readdirSync(join(dataDir, "postgres/pg_wal")).length,
    });
  }
  // Each round writes 45 MB of rows, and three log files of 16 MB.
  expect(sizes[2]?.table).toBeLessThan(70e6);
  expect(sizes[2]?.log).toBeLessThanOrEqual((sizes[0]?.log ?? 0) + 3);
  expect(await value("select count(*) from pg_stats where tablename = 'churn'")).toBe(2);
});
