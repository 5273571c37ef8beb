import { describe, expect, it, vi } from "vitest";
import { createAccess } from "../../../sdk/src/local.js";
import { allow, deny, PASSWORD } from "../../support/api.js";
import { SAMPLE_METADATA } from "../../support/saml-keys.js";
import { endSoon, inHours, sharingAccount } from "../../support/sharing.js";
import { socketOf } from "../../support/socket-client.js";

const STOP = "ecs:servers:stop";
const REFUSED = "FORBIDDEN/ESCALATION";
const MANAGE = allow("iam:users:*", "iam:agencies:*", "iam:credentials:*", "iam:permissions:*Group*");

async function scene() {
  const account = await sharingAccount();
  const [groupId, user] = [await account.groupWith([allow(STOP)]), await account.user()];
  const memberships = async () =>
    (await user.client.call("viewer", {}, "{ memberships { groupId expiresAt } }")).memberships;
  return { account, owner: account.owner, groupId, user, memberships };
}

describe("a membership's end", () => {
  it("stays when left out, goes with null, and must be in the future", async () => {
    const { account, owner, groupId, user, memberships } = await scene();
    const expiresAt = inHours(1);
    await account.join(groupId, user.id, expiresAt);
    const revision = await account.revision();
    for (const again of [undefined, expiresAt]) await account.join(groupId, user.id, again);
    expect([await memberships(), await account.revision()]).toEqual([[{ groupId, expiresAt }], revision]);
    expect(await account.reason(user.id, STOP)).toBe("ALLOWED");
    await account.join(groupId, user.id, null);
    expect(await memberships()).toEqual([{ groupId, expiresAt: null }]);

    const members = { groupId, userIds: [user.id] };
    expect((await owner.error("addGroupMembers", { ...members, expiresAt: inHours(-1) })).message).toBe(
      "expiresAt: Give a time in the future.",
    );
    expect(await owner.outcome("applyChanges", { changes: [{ removeGroupMembers: { ...members, expiresAt } }] })).toBe(
      "BAD_USER_INPUT",
    );
  });

  it("takes the user out of the group for every purpose, and they can join anew", async () => {
    const { account, owner, groupId, user, memberships } = await scene();
    await endSoon((end) => account.join(groupId, user.id, end));
    expect([await account.reason(user.id, STOP), await memberships()]).toEqual(["NO_MATCH", []]);
    expect(await owner.call("group", { id: groupId }, "{ memberCount members { totalCount } }")).toEqual({
      memberCount: 0,
      members: { totalCount: 0 },
    });
    await account.join(groupId, user.id);
    expect([await account.reason(user.id, STOP), await memberships()]).toEqual([
      "ALLOWED",
      [{ groupId, expiresAt: null }],
    ]);

    await endSoon((end) => account.join(groupId, user.id, end));
    expect(await owner.outcome("deleteGroup", { id: groupId })).toBe("OK");
    expect(await account.reason(user.id, STOP)).toBe("NO_MATCH");
  });

  it("holds in the local SDK, by its own clock", async () => {
    const { account, owner, groupId, user } = await scene();
    const [first, second] = [inHours(1), inHours(2)];
    await account.join(await account.groupWith([deny(STOP)]), user.id, first);
    await account.join(groupId, user.id, second);
    const { can } = createAccess(await owner.call("permissions", { userId: user.id }));
    const clock = vi.spyOn(Date, "now");
    const answers = [first, second].flatMap((end) =>
      [-1, 0].map((ms) => clock.mockReturnValue(Date.parse(end) + ms) && can(STOP)),
    );
    clock.mockRestore();
    expect(answers).toEqual([false, true, true, false]);
  });

  it("wakes a subscription", async () => {
    const { account, groupId, user } = await scene();
    let events: AsyncIterableIterator<unknown> | undefined;
    let first: unknown;
    await endSoon(async (end) => {
      await events?.return();
      await account.join(groupId, user.id, end);
      events = socketOf(user.client).iterate({ query: "subscription { revisionChanged }" });
      first = (await events.next()).value;
      if (Date.now() >= Date.parse(end)) throw new Error("The subscription began too late.");
    });
    expect(first).toEqual({ data: { revisionChanged: expect.any(Number) } });
    expect((await events.next()).value).toEqual({ data: { revisionChanged: expect.any(Number) } });
    await events.return();
  });

  it("can be brought forward only by those who may remove members", async () => {
    const { account, groupId, user } = await scene();
    await account.join(groupId, user.id);
    const { client } = await account.userWith([allow("iam:permissions:addUserToGroup", STOP)]);
    const error = await client.error("addGroupMembers", { groupId, userIds: [user.id], expiresAt: inHours(1) });
    expect(error).toMatchObject({ code: "FORBIDDEN", action: "iam:permissions:removeUserFromGroup" });
  });
});

describe("a Deny that ends", () => {
  it("hides no gain, and giving it an end is one", async () => {
    const { account, groupId, user } = await scene();
    const [denying, expiresAt] = [await account.groupWith([deny(STOP)]), inHours(1)];
    const { client } = await account.userWith([MANAGE]);
    const expectGain = async (addGroupMembers: object) => {
      expect(await client.outcome("addGroupMembers", addGroupMembers)).toBe(REFUSED);
      expect(await account.preview({ addGroupMembers })).toMatchObject([
        { userId: user.id, gained: [STOP], lost: [], startsAt: expiresAt },
      ]);
    };
    await account.join(denying, user.id, expiresAt);
    await expectGain({ groupId, userIds: [user.id] });
    expect(await client.outcome("addGroupMembers", { groupId, userIds: [user.id], expiresAt })).toBe("OK");

    for (const id of [denying, groupId]) await account.join(id, user.id, null);
    await expectGain({ groupId: denying, userIds: [user.id], expiresAt });
  });
});

it("merges what a preview says of several periods, so that the narrowest entry still holds", async () => {
  const { account, user } = await scene();
  const [START, projectId, region] = ["ecs:servers:start", await account.project(), await account.region("north")];
  await account.join(await account.groupWith([deny(START)]), user.id, inHours(1));
  const now = await account.groupWith([allow(STOP)], { projectId });
  const later = await account.groupWith([allow(START)], { region });
  const entries = await account.preview(
    { addGroupMembers: { groupId: now, userIds: [user.id], expiresAt: inHours(0.5) } },
    { addGroupMembers: { groupId: later, userIds: [user.id] } },
  );
  expect(entries).toMatchObject([
    { projectId: null, region, gained: [START] },
    { projectId, region: null, gained: [STOP], startsAt: null },
    { projectId, region, gained: [STOP, START], startsAt: null },
  ]);
});

describe.each([
  ["the action", allow(STOP)],
  ["the right to escalate", allow("iam:permissions:escalate")],
])("whoever holds %s until some time", (_name, held) => {
  it("hands it out only until then, to themselves too", async () => {
    const { account, groupId, user } = await scene();
    const [caller, temporary, expiresAt] = [
      await account.userWith([MANAGE]),
      await account.groupWith([held]),
      inHours(1),
    ];
    await account.join(temporary, caller.id, expiresAt);
    const [member, trusted] = [await account.user({ groupIds: [groupId] }), await sharingAccount()];
    const ways = (end?: string): [string, object][] => [
      ["addGroupMembers", { groupId, userIds: [user.id], expiresAt: end }],
      ["addGroupMembers", { groupId: temporary, userIds: ["me"], expiresAt: end ?? null }],
      ["createAccessKey", { input: { userId: member.id, expiresAt: end } }],
      ["createAgency", { input: { name: "ops", trustedAccount: trusted.name, groupIds: [groupId], expiresAt: end } }],
    ];
    const lasting: [string, object][] = [
      ["resetPassword", { userId: member.id, password: PASSWORD }],
      [
        "setAccountGroupPolicies",
        { groupId: caller.groupId, policyIds: [...caller.policyIds, await account.policy(allow(STOP))] },
      ],
    ];
    for (const [field, args] of [...ways(), ...ways(inHours(2)), ...lasting]) {
      const error = await caller.client.error(field, args);
      expect([field, error?.reason, error?.message.includes(expiresAt)]).toEqual([field, "ESCALATION", true]);
    }
    for (const [field, args] of ways(expiresAt))
      expect([field, await caller.client.outcome(field, args)]).toEqual([field, "OK"]);
  });
});

it("lets an agency that ends hand out nothing beyond its end, even with every permission", async () => {
  const { account, owner, groupId, user } = await scene();
  const [trusted, expiresAt] = [await sharingAccount(), inHours(1)];
  const input = {
    name: "ops",
    trustedAccount: trusted.name,
    groupIds: [await account.groupWith(["Full Access"])],
    expiresAt,
  };
  await owner.call("createAgency", { input }, "{ id }");
  const agency = trusted.owner.as(account.name, "ops");
  const join = (end?: string) => agency.outcome("addGroupMembers", { groupId, userIds: [user.id], expiresAt: end });
  expect([await join(), await join(inHours(2)), await join(expiresAt)]).toEqual([REFUSED, REFUSED, "OK"]);
  const share = { resourceId: await account.resource(), userId: user.id, policyId: "name:ECS Viewer" };
  expect(await agency.outcome("shareResource", { input: share })).toBe(REFUSED);
  const key = await agency.call("createAccessKey", { input: { userId: user.id } }, "{ accessKey { expiresAt } }");
  expect(key.accessKey.expiresAt).toBe(expiresAt);
});

it("limits what an actor hands out under an agency to the time for which they may assume it", async () => {
  const { account, owner, groupId, user } = await scene();
  const [trusted, expiresAt] = [await sharingAccount(), inHours(1)];
  const input = { name: "ops", trustedAccount: trusted.name, groupIds: [await account.groupWith(["Full Access"])] };
  await owner.call("createAgency", { input }, "{ id }");
  const actor = await trusted.user();
  await trusted.join(await trusted.groupWith(["Agent Operator"]), actor.id, expiresAt);
  const join = (end?: string) =>
    actor.client.as(account.name, "ops").outcome("addGroupMembers", { groupId, userIds: [user.id], expiresAt: end });
  expect([await join(), await join(expiresAt)]).toEqual([REFUSED, "OK"]);
});

it("keeps whoever may escalate only for a time from opening a lasting way in", async () => {
  const { account, groupId, user } = await scene();
  await account.join(await account.groupWith(["Full Access"]), user.id, inHours(1));
  const provider = { name: "corp", saml: { metadata: SAMPLE_METADATA } };
  expect(await user.client.outcome("createIdentityProvider", { input: provider })).toBe(REFUSED);
  expect(await user.client.outcome("updateGroup", { id: groupId, input: { isDirectoryGroup: true } })).toBe(REFUSED);
});
