import { afterAll, beforeAll, expect, test } from "vitest";
import { allow } from "../support/api.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { endSoon, sharingAccount } from "../support/sharing.js";
import { on, pairForTest, REBOOT, sqlForTest } from "./support.js";

let cluster: PostgresCluster;
beforeAll(async () => {
  cluster = await startPostgresCluster({ fsync: "off" });
});
afterAll(() => cluster.destroy());

test("on two servers, a share or membership that was removed or has ended is never honoured, though no job runs", async () => {
  const servers = await pairForTest({ DATABASE_URL: cluster.url });
  const sql = sqlForTest(cluster.url);
  // The clean-up job can delete nothing, and so raises no revision.
  await sql`create function keep_row() returns trigger language plpgsql as 'begin return null; end'`;
  for (const table of ["memberships", "shares"]) {
    await sql.unsafe(`create trigger keep_ended before delete on ${table} for each row
      when (old.expires_at is not null) execute function keep_row()`);
  }
  const account = await sharingAccount(servers[0].url);
  const policyId = await account.policy(allow(REBOOT, "ecs:servers:get", "ecs:servers:list"));
  const resourceId = await account.resource();
  const [granted, sharedWith] = [await account.groupWith([policyId]), await account.group()];
  await account.share(resourceId, { groupId: sharedWith }, policyId);

  /** What each way of asking says, on each server. */
  async function answersFor({ id, client }) {
    const ask = async (server) => {
      const [owner, own] = [on(server, account.owner), on(server, client)];
      const question = { userId: id, action: REBOOT };
      const { nodes } = await owner.call("whoCan", { input: { action: REBOOT, resourceId } }, "{ nodes { id } }");
      return [
        (await owner.call("check", { input: { ...question, resourceId } })).allowed,
        nodes.some((user) => user.id === id),
        (await owner.call("resourcePlan", { input: { ...question, type: "ecs:servers" } })).kind !== "NEVER",
        (await own.outcome("resource", { id: resourceId }, "{ id }")) === "OK",
        (await own.call("resources", {}, "{ totalCount }")).totalCount > 0,
      ];
    };
    return [...new Set((await Promise.all(servers.map(ask))).flat())];
  }

  const membership = (groupId: string) => ({
    give: (by, userId, expiresAt?) => account.join(groupId, userId, expiresAt, by),
    remove: (by, userId) => by.call("removeGroupMembers", { groupId, userIds: [userId] }),
  });
  const share = {
    give: (by, userId, expiresAt?) => account.share(resourceId, { userId, expiresAt }, policyId, by),
    remove: (by, _userId, { id }) => by.call("unshareResource", { id }),
  };
  for (let round = 0; round < 4; round++) {
    const by = on(servers[round % 2], account.owner);
    for (const { give, remove } of [share, membership(granted), membership(sharedWith)]) {
      const user = await account.user();
      const given = await give(by, user.id);
      expect(await answersFor(user)).toEqual([true]);
      await remove(by, user.id, given);
      expect(await answersFor(user)).toEqual([false]);

      let revision: number;
      await endSoon(async (end) => {
        await give(by, user.id, end);
        revision = await account.revision();
        // Both servers cache the account as it is before the end.
        const answers = await answersFor(user);
        if (Date.now() < Date.parse(end)) expect(answers).toEqual([true]);
      });
      expect([await answersFor(user), await account.revision()]).toEqual([[false], revision]);
    }
  }
  const ended =
    await sql`select from shares where expires_at < now() union all select from memberships where expires_at < now()`;
  expect(ended).toHaveLength(12);
});
