import { describe, expect, test } from "vitest";
import { allow, documentOf, newAccount, PASSWORD, type TestAccount } from "../../support/api.js";
import { signInDesk } from "../../support/sign-in.js";

const eventsOf = async (account: TestAccount, filter: object = {}) =>
  (await account.owner.call("auditEvents", { filter, first: 1000 })).nodes;

describe("an event", () => {
  test("holds the values before and after", async () => {
    const account = await newAccount();
    const { owner } = account;
    const [groupId, projectId, resourceId] = [
      await account.group("ops"),
      await account.project(),
      await account.resource(),
    ];
    const [policyId] = await account.grant(groupId, [allow("a:b:c")]);
    const document = documentOf(allow("a:b:d"));
    const placed = (projectId: string) => ({ resources: [{ id: resourceId, projectId }] });
    for (const [field, args, before, after] of [
      ["updateGroup", { id: groupId, input: { name: "sre" } }, { name: "ops" }, { name: "sre" }],
      ["updatePolicy", { id: policyId, input: { document } }, { document: documentOf(allow("a:b:c")) }, { document }],
      ["setAccountGroupPolicies", { groupId, policyIds: [] }, { policyIds: [policyId] }, { policyIds: [] }],
      [
        "moveResources",
        { input: { resourceIds: [resourceId], toProjectId: projectId } },
        placed(account.defaultProjectId),
        placed(projectId),
      ],
      ["deleteGroup", { id: groupId }, { name: "sre" }, null],
    ] as const) {
      await owner.call(field, args);
      expect((await eventsOf(account))[0]).toMatchObject({ operation: field, details: { before, after } });
    }
  });

  test("of a failure says why, and stands alone when a batch is rolled back", async () => {
    const account = await newAccount();
    const [groupId, user] = [await account.group(), await account.user()];
    const changes = [[user.id], [account.ownerId]].map((userIds) => ({ addGroupMembers: { groupId, userIds } }));
    expect(await account.owner.outcome("applyChanges", { changes })).toBe("CONFLICT/OWNER");
    expect(await eventsOf(account, { targetId: groupId })).toMatchObject([
      { operation: "applyChanges", outcome: "FAILED", details: { code: "CONFLICT", reason: "OWNER" } },
      { operation: "createGroup" },
    ]);
  });

  test("is left by each mutation of a request, even for input that the database refuses or cannot hold", async () => {
    const account = await newAccount();
    const create = (name: string) => `createGroup(input: { name: ${name}, description: "d" }) { id }`;
    await account.owner.send(
      `mutation ($odd: String!) { a: ${create('"x"')} b: ${create('"X"')} c: ${create("$odd")} }`,
      {
        odd: "\0\ud800",
      },
    );
    expect(await eventsOf(account, { operation: "createGroup" })).toMatchObject([
      { outcome: "FAILED", details: { code: "BAD_USER_INPUT" } },
      { outcome: "FAILED", details: { reason: "NAME_TAKEN" } },
      { outcome: "SUCCEEDED" },
    ]);
  });

  test("outlives its actor, under the name of the time", async () => {
    const account = await newAccount();
    const { id, client } = await account.user({ name: "li" });
    await client.error("createProject", { input: { name: "shop" } });
    await account.owner.call("updateUser", { id, input: { name: "wang" } });
    await account.owner.call("deleteUser", { id });
    expect(await eventsOf(account, { actorId: id })).toMatchObject([
      { actorName: "li", outcome: "DENIED", details: { action: "eps:enterpriseProjects:create" } },
    ]);
  });

  test("never quotes a token that was pasted into the wrong argument", async () => {
    const account = await newAccount();
    const { client } = await account.user();
    await account.owner.error("deleteAccessKey", { id: client.token });
    const events = await eventsOf(account, { outcome: "FAILED" });
    expect(events).toHaveLength(1);
    expect(JSON.stringify(events)).not.toContain(client.token);
  });
});

test("each refused sign-in on a real account leaves an event, without what was typed", async () => {
  const account = await newAccount();
  await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 1 } });
  const desk = signInDesk(account, account.name, "192.0.2.9");
  await desk.outcome("typed by mistake");
  await desk.outcome(PASSWORD);
  await signInDesk(account, "typed by mistake", "192.0.2.9").outcome();
  await desk.outcome("typed by mistake\0");

  const events = await eventsOf(account, { operation: "signIn" });
  const denied = (actorId: string | null) => ({ outcome: "DENIED", actorId, sourceIp: "192.0.2.9" });
  expect(events).toMatchObject([{ outcome: "FAILED" }, denied(null), denied(account.ownerId), denied(account.ownerId)]);
  expect(JSON.stringify(events)).not.toContain("typed by mistake");
});

test("checks, previews and refused reads leave no event", async () => {
  const account = await newAccount();
  const [groupId, { id, client }] = [await account.group(), await account.user()];
  const before = await eventsOf(account);
  await account.reason(id, "ecs:servers:get");
  const preview = (userId: string) => ({ changes: [{ addGroupMembers: { groupId, userIds: [userId] } }] });
  expect(await account.owner.outcome("previewChanges", preview(id), "{ revision }")).toBe("OK");
  expect(await account.owner.outcome("previewChanges", preview("missing"), "{ revision }")).toBe("NOT_FOUND");
  expect(await client.outcome("auditEvents")).toBe("FORBIDDEN");
  expect(await eventsOf(account)).toEqual(before);
});

test("events are filtered by actor, operation, target, outcome and time, and paged newest first", async () => {
  const account = await newAccount();
  const [groupId, { id, client }] = [await account.group(), await account.user()];
  await client.error("deleteGroup", { id: groupId });
  const operations = async (filter: object) =>
    (await eventsOf(account, filter)).map((event: { operation: string }) => event.operation);
  const all = await eventsOf(account);

  expect(await operations({})).toEqual(["deleteGroup", "createAccessKey", "createUser", "createGroup", "signUp"]);
  expect(await operations({ actorId: id })).toEqual(["deleteGroup"]);
  expect(await operations({ targetId: groupId })).toEqual(["deleteGroup", "createGroup"]);
  expect(await operations({ targetId: groupId, outcome: "SUCCEEDED", actorId: "me" })).toEqual(["createGroup"]);
  expect(await operations({ since: all[2].at, until: all[2].at })).toContain("createUser");
  expect(await operations({ since: new Date(Date.parse(all[0].at) + 1).toISOString() })).toEqual([]);
  expect(await operations({ until: new Date(Date.parse(all[4].at) - 1).toISOString() })).toEqual([]);
  expect(await operations({ actorId: "malformed" })).toEqual([]);

  const { pageInfo } = await account.owner.call("auditEvents", { first: 2 });
  expect((await account.owner.call("auditEvents", { after: pageInfo.endCursor })).nodes).toEqual(all.slice(2));
});

test("a flood of refusals is counted in full but stored in bounds, and hides nothing else", async () => {
  const account = await newAccount();
  const [flooder, other] = [await account.user(), await account.user()];
  const calls = Array.from({ length: 10 }, (_, index) => `a${index}: deleteGroup(id: $id)`).join(" ");
  const flood = () => flooder.client.send(`mutation ($id: ID!) { ${calls} }`, { id: "x".repeat(10_000) });
  await Promise.all(Array.from({ length: 22 }, flood));
  await flooder.client.error("deleteUser", { id: other.id });
  await other.client.error("deleteGroup", { id: "x" });

  const events: { details: { repeats?: number } }[] = await eventsOf(account, {
    actorId: flooder.id,
    operation: "deleteGroup",
  });
  expect(events.reduce((sum, { details }) => sum + (details.repeats ?? 1), 0)).toBe(220);
  // 101 in each hour, and the flood may straddle two.
  expect(events.length).toBeLessThanOrEqual(202);
  expect(Math.max(...events.map((event) => JSON.stringify(event).length))).toBeLessThan(3000);
  expect((await eventsOf(account, { outcome: "DENIED" })).slice(0, 2)).toMatchObject([
    { actorId: other.id, operation: "deleteGroup" },
    { actorId: flooder.id, operation: "deleteUser" },
  ]);
});
