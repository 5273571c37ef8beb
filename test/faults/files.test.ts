import { afterAll, beforeAll, expect, test } from "vitest";
import { newAccount } from "../support/api.js";
import { apply, exportOf } from "../support/files.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { closeGate, on, serverForTest, sqlForTest } from "./support.js";

let cluster: PostgresCluster;
beforeAll(async () => {
  cluster = await startPostgresCluster();
});
afterAll(() => cluster.destroy());

const users = Array.from({ length: 600 }, (_, index) => ({ name: `user-${index}` }));
const FILE = {
  projects: [{ name: "shop" }],
  users,
  groups: [
    { name: "all", description: "-", members: users.map(({ name }) => name), grants: [{ policy: "ECS Admin" }] },
  ],
};

test("a server that is killed during an apply leaves none of it, and one killed after it leaves all", async () => {
  const env = { DATABASE_URL: await cluster.createDatabase() };
  const sql = sqlForTest(env.DATABASE_URL);
  let server = await serverForTest(env);
  const { owner } = await newAccount(server.url);
  const before = await exportOf(owner);

  // Midway, and then with every change made and only the audit event left to write.
  for (const table of ["memberships", "audit_events"]) {
    const gate = await closeGate(sql, `lock table ${table} in exclusive mode`);
    const failure = apply(on(server, owner), FILE).catch((error) => error);
    await gate.reachedBy(1);
    await server.kill();
    await gate.open();
    expect(await failure).toBeInstanceOf(TypeError);
    server = await serverForTest(env);
    expect(await exportOf(on(server, owner))).toBe(before);
  }

  const { revision } = await apply(on(server, owner), FILE);
  await server.kill();
  expect(await apply(on(await serverForTest(env), owner), FILE)).toEqual({ revision, changeCount: 0 });
});
