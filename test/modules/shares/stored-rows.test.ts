import { sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, it } from "vitest";
import { planToSql } from "../../../sdk/src/index.js";
import { sweepEndedAccess } from "../../../src/server/jobs.js";
import { startTestServer } from "../../support/server.js";
import { endSoon, inHours, sharingAccount } from "../../support/sharing.js";

let server: Awaited<ReturnType<typeof startTestServer>>;
beforeAll(async () => {
  server = await startTestServer();
}, 120_000);
afterAll(() => server.close());

it("removes what has ended, with one audit event and one revision for each kind, and leaves the rest", async () => {
  const account = await sharingAccount(server.url);
  const [resourceId, groupId, gone, stays] = [
    await account.resource(),
    await account.group(),
    await account.user(),
    await account.user(),
  ];
  const give = (userId: string, expiresAt: string) => {
    const shareResource = { resourceId, userId, policyId: "name:ECS Viewer", expiresAt };
    return account.owner.call("applyChanges", {
      changes: [{ shareResource }, { addGroupMembers: { groupId, userIds: [userId], expiresAt } }],
    });
  };
  const revision = await give(stays.id, inHours(1));
  await endSoon((end) => give(gone.id, end));
  await Promise.all([sweepEndedAccess(server.context), sweepEndedAccess(server.context)]);

  expect(await account.revision()).toBe(revision + 3);
  const events = await account.owner.call("auditEvents", { first: 2 }, "{ nodes { operation targetIds details } }");
  expect(events.nodes).toMatchObject([
    { operation: "expireShares", details: { before: { shares: [{ resourceId, userId: gone.id }] } } },
    { operation: "expireMemberships", targetIds: [groupId, gone.id] },
  ]);
  for (const table of ["memberships", "shares"]) {
    const rows = await server.context.database.db
      .select({ id: sql`user_id` })
      .from(sql.raw(table))
      .where(sql`account_id = ${account.id}`);
    expect(rows).toEqual([{ id: stays.id }]);
  }
});

it("gives a plan 10,000 shared ids, and no more", { timeout: 120_000 }, async () => {
  const account = await sharingAccount(server.url);
  const [user, policyId] = [await account.user(), await account.policy("ECS Viewer")];
  await server.context.database.db.execute(sql`with made as (
      insert into resources (account_id, id, name, name_key, type, project_id)
      select ${account.id}::uuid, n::text, '', '', 'ecs:servers', ${account.defaultProjectId}::uuid from generate_series(1, 10000) n returning *)
    insert into shares (account_id, id, resource_id, resource_created_at, user_id, policy_id)
    select account_id, gen_random_uuid(), id, created_at, ${user.id}::uuid, ${policyId}::uuid from made`);
  const input = { userId: user.id, action: "ecs:servers:get", type: "ecs:servers" };
  expect(planToSql(await account.owner.call("resourcePlan", { input }), { id: "id" }).values).toHaveLength(10_000);
  await account.share(await account.resource(), { userId: user.id }, policyId);
  expect(await account.owner.outcome("resourcePlan", { input })).toBe("LIMIT_EXCEEDED/PLAN_SHARES");
});

it("takes 1,000 shares of a resource, and no more", async () => {
  const account = await sharingAccount(server.url);
  const [resourceId, policyId] = [await account.resource(), await account.policy("ECS Viewer")];
  await server.context.database.db.execute(sql`with made as (
      insert into users (account_id, id, name, name_key)
      select ${account.id}::uuid, gen_random_uuid(), n::text, n::text from generate_series(1, 999) n returning *)
    insert into shares (account_id, id, resource_id, resource_created_at, user_id, policy_id)
    select account_id, gen_random_uuid(), ${resourceId}, now(), id, ${policyId}::uuid from made`);
  const [last, further] = [await account.group(), await account.group()];
  const share = (input: object) =>
    account.owner.outcome("shareResource", { input: { resourceId, policyId, ...input } });
  expect([await share({ groupId: last }), await share({ groupId: further })]).toEqual(["OK", "LIMIT_EXCEEDED/SHARES"]);
  expect(await share({ groupId: last, expiresAt: inHours(1) })).toBe("OK");
  expect(await share({ groupId: further, resourceId: await account.resource() })).toBe("OK");
});
