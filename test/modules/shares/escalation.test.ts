import { describe, expect, it } from "vitest";
import { allow, deny, documentOf } from "../../support/api.js";
import { inHours, sharingAccount } from "../../support/sharing.js";

const [STOP, START, SHARE] = ["ecs:servers:stop", "ecs:servers:start", "eps:resources:share"];
const REFUSED = "FORBIDDEN/ESCALATION";
const MANAGE = allow("iam:users:*", "iam:groups:*", "iam:roles:*", "iam:credentials:*", "iam:permissions:*Group*");

async function scene(...held: object[]) {
  const account = await sharingAccount();
  const [resourceId, otherId] = [await account.resource(), await account.resource()];
  const [caller, user] = [await account.userWith(held), await account.user()];
  const policyId = await account.policy(allow(STOP));
  const share = (input = {}) =>
    caller.client.outcome("shareResource", { input: { resourceId, userId: user.id, policyId, ...input } });
  return { account, resourceId, otherId, caller, user, policyId, share, holder: { userId: user.id } };
}

describe("a sharer", () => {
  it("must hold on that resource all that the share gives, even what its holder has already", async () => {
    const { account, resourceId, otherId, caller, user, policyId, share } = await scene(allow(SHARE));
    await account.join(await account.groupWith([policyId]), user.id);
    await account.share(otherId, { userId: caller.id }, policyId);
    expect([await share(), await share({ userId: "me" })]).toEqual([REFUSED, REFUSED]);
    expect(await share({ userId: null, groupId: await account.group() })).toBe(REFUSED);

    await account.share(resourceId, { groupId: caller.groupId }, policyId);
    expect(await share({ policyId: await account.policy(allow(STOP, START)) })).toBe(REFUSED);
    expect(await share({ policyId: await account.policy(allow(STOP, "iam:*:*")) })).toBe("OK");
    await account.join(await account.groupWith([deny(STOP)]), caller.id);
    expect(await share()).toBe(REFUSED);
  });

  it("may hold it by a Condition that is true of this resource, and may have the right to share by a share", async () => {
    const { account, otherId, caller, share } = await scene({
      ...allow(STOP),
      Condition: { StringEquals: { "g:ResourceTag/env": ["dev"] } },
    });
    const resourceId = await account.resource({ tags: [{ key: "env", value: "dev" }] });
    expect(await share({ resourceId })).toBe("FORBIDDEN");
    for (const id of [resourceId, otherId]) await account.share(id, { userId: caller.id }, allow(SHARE));
    expect([await share({ resourceId }), await share({ resourceId: otherId })]).toEqual(["OK", REFUSED]);
  });

  it("may hold it as the resource's owner, by a variable", async () => {
    const Condition = { StringEquals: { "g:ResourceTag/owner": ["${g:UserId}"] } };
    const { account, caller, user, share } = await scene(allow(SHARE), { ...allow(STOP), Condition });
    const ownedBy = (value: string) => account.resource({ tags: [{ key: "owner", value }] });
    expect(await share({ resourceId: await ownedBy(caller.id) })).toBe("OK");
    const policyId = await account.policy({ ...allow(STOP), Condition });
    expect(await share({ resourceId: await ownedBy(user.id), policyId })).toBe(REFUSED);
  });

  it("hands out a share that ends only until then, to themselves too, but may shorten any", async () => {
    const { account, resourceId, caller, policyId, share, holder } = await scene(allow(SHARE));
    const expiresAt = inHours(1);
    await account.share(resourceId, { userId: caller.id, expiresAt }, policyId);
    for (const input of [{}, { expiresAt: inHours(2) }, { userId: "me" }]) expect(await share(input)).toBe(REFUSED);
    expect(await share({ expiresAt })).toBe("OK");
    await account.share(resourceId, holder, policyId);
    expect(await share({ expiresAt: inHours(2) })).toBe("OK");
  });
});

type Scene = Awaited<ReturnType<typeof scene>>;

/** Each sets the scene, and gives a change by which `user` could newly stop the resource. */
const GAINS: Record<string, (given: Scene) => Promise<[field: string, args: object, change?: object]>> = {
  async "joining a group that has shares"({ account, resourceId, policyId, user }) {
    const groupId = await account.group();
    await account.share(resourceId, { groupId }, policyId);
    return ["addGroupMembers", { groupId, userIds: [user.id] }];
  },
  async "staying in that group for longer"({ account, resourceId, policyId, user }) {
    const groupId = await account.group();
    await account.share(resourceId, { groupId }, policyId);
    await account.join(groupId, user.id, inHours(1));
    return ["addGroupMembers", { groupId, userIds: [user.id], expiresAt: null }];
  },
  async "losing a Deny that held a share back"({ account, resourceId, policyId, user, holder }) {
    const groupId = await account.groupWith([deny(STOP)]);
    await account.join(groupId, user.id);
    await account.share(resourceId, holder, policyId);
    return ["removeGroupMembers", { groupId, userIds: [user.id] }];
  },
  async "widening a shared policy"({ account, resourceId, holder }) {
    const { policyId: id } = await account.share(resourceId, holder, allow(START));
    const document = documentOf(allow(START, STOP));
    return ["updatePolicy", { id, input: { document } }, { id, document }];
  },
  async "a name that a shared policy reads"({ account, resourceId, user, holder }) {
    await account.share(resourceId, holder, { ...allow(STOP), Condition: { StringEquals: { "g:UserName": ["li"] } } });
    return ["updateUser", { id: user.id, input: { name: "li" } }];
  },
  async "a tag that a shared policy reads"({ account, resourceId, holder }) {
    await account.share(resourceId, holder, {
      ...allow(STOP),
      Condition: { StringEquals: { "g:ResourceTag/env": ["dev"] } },
    });
    return ["updateResource", { id: resourceId, input: { tags: [{ key: "env", value: "dev" }] } }];
  },
  async "being enabled"({ account, resourceId, policyId, user, holder }) {
    await account.share(resourceId, holder, policyId);
    await account.owner.call("updateUser", { id: user.id, input: { enabled: false } });
    return ["updateUser", { id: user.id, input: { enabled: true } }];
  },
};

describe.each(Object.entries(GAINS))("%s", (_name, arrange) => {
  it("is a gain to the preview and to the rule, which the same share of another resource does not hide", async () => {
    const given = await scene(MANAGE, allow("ecs:servers:update"));
    const { account, otherId, caller, user, policyId, holder } = given;
    const [field, args, change = args] = await arrange(given);
    for (const one of [holder, { userId: caller.id }]) await account.share(otherId, one, policyId);

    const entries = await account.preview({ [field]: change });
    expect(entries.filter((entry) => entry.userId === user.id).flatMap((entry) => entry.gained)).toContain(STOP);
    expect(await caller.client.error(field, args)).toMatchObject({ reason: "ESCALATION", action: STOP });
    await account.join(await account.groupWith([policyId], { projectId: account.defaultProjectId }), caller.id);
    expect(await caller.client.outcome(field, args)).toBe("OK");
  });
});

it("counts a user's shares when someone gets a key of theirs, and not in a change that leaves them as they were", async () => {
  const { account, resourceId, caller, user, policyId, holder } = await scene(MANAGE, allow(START));
  await account.share(resourceId, holder, policyId);
  expect(await caller.client.outcome("createAccessKey", { input: holder })).toBe(REFUSED);
  const members = { groupId: await account.groupWith([allow(START), deny("evs:*:*")]), userIds: [user.id] };
  for (const field of ["addGroupMembers", "removeGroupMembers"])
    expect(await caller.client.outcome(field, members)).toBe("OK");
  expect(await caller.client.outcome("updateUser", { id: user.id, input: { name: "renamed" } })).toBe("OK");
});

it("does not let a share of one resource pass for what its holder had in the whole project", async () => {
  const { account, resourceId, caller, user, policyId, holder } = await scene(MANAGE);
  await account.share(resourceId, holder, policyId);
  const members = {
    groupId: await account.groupWith([policyId], { projectId: account.defaultProjectId }),
    userIds: [user.id],
  };
  expect(await caller.client.outcome("addGroupMembers", members)).toBe(REFUSED);
  expect(await account.preview({ addGroupMembers: members })).toMatchObject([{ gained: [STOP], exact: true }]);
});

describe("a preview", () => {
  it("shows sharing and unsharing exactly, on that resource, and changes nothing", async () => {
    const { account, resourceId, user, policyId } = await scene();
    const [groupId, denied] = [await account.group(), await account.userWith([deny(STOP)])];
    for (const { id } of [user, denied]) await account.join(groupId, id);
    const entry = {
      userId: user.id,
      projectId: account.defaultProjectId,
      region: null,
      resourceId,
      exact: true,
      startsAt: null,
    };
    const shareResource = { resourceId, groupId, policyId };
    expect(await account.preview({ shareResource })).toEqual([{ ...entry, gained: [STOP], lost: [] }]);
    expect(await account.reason(user.id, STOP, { resourceId })).toBe("NO_MATCH");

    const { id } = await account.share(resourceId, { groupId }, policyId);
    expect(await account.preview({ unshareResource: { id } })).toEqual([{ ...entry, gained: [], lost: [STOP] }]);
    expect(await account.preview({ unshareResource: { id } }, { shareResource })).toEqual([]);
    const expiresAt = inHours(1);
    expect(await account.preview({ shareResource: { ...shareResource, expiresAt } })).toEqual([
      { ...entry, gained: [], lost: [STOP], startsAt: expiresAt },
    ]);
  });

  it("lists what a deleted user's own shares gave", async () => {
    const { account, resourceId, policyId } = await scene();
    const { id } = await account.user();
    await account.share(resourceId, { userId: id }, policyId);
    expect(await account.preview({ deleteUser: { id } })).toContainEqual(
      expect.objectContaining({
        userId: id,
        projectId: account.defaultProjectId,
        lost: expect.arrayContaining([STOP]),
      }),
    );
  });

  it("counts shares in a move: one keeps what a grant gave, and another comes out from under a Deny", async () => {
    const { account, resourceId, policyId } = await scene();
    const scope = { projectId: account.defaultProjectId };
    const [keeps, freed] = [await account.userWith([policyId], scope), await account.userWith([deny(STOP)], scope)];
    for (const { id } of [keeps, freed]) await account.share(resourceId, { userId: id }, policyId);
    const moveResources = { resourceIds: [resourceId], toProjectId: await account.project() };
    expect(await account.preview({ moveResources })).toMatchObject([
      { userId: freed.id, resourceId, gained: [STOP], lost: [] },
    ]);
  });
});
