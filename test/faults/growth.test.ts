import { expect, onTestFinished, test } from "vitest";
import { newAccount } from "../support/api.js";
import { startPostgresCluster } from "../support/postgres-cluster.js";
import { REBOOT, serverForTest, sqlForTest } from "./support.js";

test("a plan from when a table was tiny does not make long lists time out once it has grown", async () => {
  const cluster = await startPostgresCluster({ fsync: "off", autovacuum: "off" });
  onTestFinished(() => cluster.destroy());
  const account = await newAccount((await serverForTest({ DATABASE_URL: cluster.url })).url);
  const { owner, defaultProjectId } = account;
  const sql = sqlForTest(cluster.url);
  const addResources = (from: number, to: number) => sql`
    insert into resources (account_id, id, name, name_key, type, project_id)
    select ${account.id}, n, 'a', 'a', 'ecs:servers', ${defaultProjectId} from generate_series(${from}::int, ${to}::int) n`;
  async function readAll(resourceIds: string[]) {
    const inputs = resourceIds.map((resourceId) => ({ userId: "me", action: REBOOT, resourceId }));
    const decisions = await owner.call("checkMany", { inputs }, "{ allowed }");
    expect(decisions).toEqual(inputs.map(() => ({ allowed: true })));
    const found = await owner.call(
      "moveResources",
      { input: { resourceIds, toProjectId: defaultProjectId } },
      "{ id }",
    );
    expect(found).toEqual(resourceIds.map((id) => ({ id })));
  }
  const idsUpTo = (last: number, count: number) => Array.from({ length: count }, (_, index) => String(last - index));

  await addResources(1, 30);
  await sql`analyze`;
  // PostgreSQL settles on a plan after five runs on a connection.
  for (let run = 0; run < 20; run++) await readAll(idsUpTo(30, 30));
  await addResources(31, 100_000);
  await readAll(idsUpTo(100_000, 1000));
});
