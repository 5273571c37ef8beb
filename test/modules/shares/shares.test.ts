import { describe, expect, it } from "vitest";
import { allow, deny, documentOf } from "../../support/api.js";
import { allPages, idsOf, PAGE } from "../../support/paging.js";
import { endSoon, inHours, sharingAccount } from "../../support/sharing.js";

const [GET, LIST, STOP] = ["ecs:servers:get", "ecs:servers:list", "ecs:servers:stop"];
const IDS = "{ totalCount nodes { id } }";

async function scene() {
  const account = await sharingAccount();
  const [resourceId, otherId, user] = [await account.resource(), await account.resource(), await account.user()];
  const reason = (action: string, id = resourceId) => account.reason(user.id, action, { resourceId: id });
  return { account, owner: account.owner, resourceId, otherId, user, holder: { userId: user.id }, reason };
}

describe("a share", () => {
  it("counts on its resource alone, in checks, guards, lists, whoCan and explain, until it is removed", async () => {
    const { account, owner, resourceId, otherId, user, holder, reason } = await scene();
    const revision = await account.revision();
    const { id } = await account.share(resourceId, holder, "ECS Viewer");
    expect(await account.revision()).toBe(revision + 1);
    const input = { action: GET, resourceId };
    const whoCan = async () => idsOf(await owner.call("whoCan", { input }, IDS));

    expect([await reason(GET), await reason(STOP), await reason(GET, otherId)]).toEqual([
      "ALLOWED",
      "NO_MATCH",
      "NO_MATCH",
    ]);
    expect(await account.reason(user.id, GET, { projectId: account.defaultProjectId })).toBe("NO_MATCH");
    expect(await account.reason(user.id, GET, { resource: { type: "ecs:servers", id: resourceId } })).toBe("ALLOWED");
    expect(await account.reason(user.id, GET, { resource: { type: "evs:volumes", id: resourceId } })).toBe("NO_MATCH");
    expect(await account.reason(user.id, GET, { urn: `ecs::${account.id}:servers:${resourceId}` })).toBe("ALLOWED");
    expect(await user.client.outcome("resource", { id: resourceId }, "{ id }")).toBe("OK");
    expect(await user.client.outcome("resource", { id: otherId }, "{ id }")).toBe("FORBIDDEN");
    expect(await user.client.call("resources", {}, IDS)).toEqual({ totalCount: 1, nodes: [{ id: resourceId }] });
    expect(await whoCan()).toEqual([account.ownerId, user.id]);
    expect(await owner.call("explain", { input: { ...input, ...holder } }, "{ summary shares { id } }")).toEqual({
      summary: "ECS Viewer is shared with the user on this resource, and allows this.",
      shares: [{ id }],
    });

    expect(await owner.call("unshareResource", { id })).toBe(id);
    expect(await account.revision()).toBe(revision + 2);
    expect([await reason(GET), await whoCan()]).toEqual(["NO_MATCH", [account.ownerId]]);
    expect((await user.client.call("resources", {}, IDS)).totalCount).toBe(0);
    expect(await owner.outcome("unshareResource", { id })).toBe("NOT_FOUND");
  });

  it("gives no iam action, and gets past no Deny, even one that cannot be evaluated", async () => {
    const { account, resourceId, user, holder, reason } = await scene();
    await account.share(resourceId, holder, "Full Access");
    const failing = { ...deny(LIST), Condition: { NumberEquals: { "g:UserName": ["1"] } } };
    await account.join(await account.groupWith([deny(STOP), failing]), user.id);
    const actions = [GET, STOP, LIST, "iam:resources:register"];
    expect(await Promise.all(actions.map((action) => reason(action)))).toEqual([
      "ALLOWED",
      "EXPLICIT_DENY",
      "ERROR",
      "NO_MATCH",
    ]);
    expect((await user.client.call("resources", {}, IDS)).totalCount).toBe(0);
  });

  it("ends by the clock, and the same again sets its expiry", async () => {
    const { account, owner, resourceId, user, holder, reason } = await scene();
    const expiresAt = inHours(1);
    const first = await account.share(resourceId, { ...holder, expiresAt }, "ECS Viewer");
    const revision = await account.revision();
    expect(await account.share(resourceId, { ...holder, expiresAt }, "ECS Viewer")).toEqual({ ...first, expiresAt });
    expect(await account.revision()).toBe(revision);
    expect(await account.share(resourceId, holder, "ECS Viewer")).toEqual({ ...first, expiresAt: null });

    await endSoon((expiresAt) => account.share(resourceId, { ...holder, expiresAt }, first.policyId));
    expect(await reason(GET)).toBe("NO_MATCH");
    expect(await user.client.outcome("resource", { id: resourceId }, "{ id }")).toBe("FORBIDDEN");
    expect((await user.client.call("resources", {}, IDS)).totalCount).toBe(0);
    expect((await owner.call("shares", {}, IDS)).totalCount).toBe(0);
    expect((await account.share(resourceId, holder, "ECS Viewer")).id).not.toBe(first.id);
    expect(await reason(GET)).toBe("ALLOWED");
  });

  it("follows a move, and goes with its resource, user or group", async () => {
    const { account, owner, resourceId, otherId, user, holder, reason } = await scene();
    const groupId = await account.group();
    for (const id of [resourceId, otherId])
      for (const one of [holder, { groupId }]) await account.share(id, one, "ECS Viewer");
    await owner.call("moveResources", { input: { resourceIds: [resourceId], toProjectId: await account.project() } });
    expect(await reason(GET)).toBe("ALLOWED");

    const count = async () => (await owner.call("shares", {}, IDS)).totalCount;
    await owner.call("deleteResources", { ids: [resourceId] });
    await account.resource({ id: resourceId });
    expect([await count(), await reason(GET)]).toEqual([2, "NO_MATCH"]);
    await owner.call("deleteGroup", { id: groupId });
    expect(await count()).toBe(1);
    await owner.call("deleteUser", { id: user.id });
    expect(await count()).toBe(0);
  });

  it("keeps its policy in use and without a Deny, and follows its edits", async () => {
    const { account, owner, resourceId, holder, reason } = await scene();
    const id = await account.policy([allow(GET), deny(STOP)]);
    const input = { resourceId, ...holder, policyId: id };
    expect((await owner.error("shareResource", { input })).message).toMatch(/^input.policyId: .* has a Deny/);
    const edit = (...statements) =>
      owner.outcome("updatePolicy", { id, input: { document: documentOf(...statements) } });
    await edit(allow(GET));
    await owner.call("shareResource", { input });

    expect(await edit(allow(GET), deny(STOP))).toBe("BAD_USER_INPUT");
    expect(await owner.outcome("restorePolicyVersion", { id, version: 1 })).toBe("BAD_USER_INPUT");
    expect(await owner.outcome("deletePolicy", { id })).toBe("CONFLICT/POLICY_IN_USE");
    expect([await edit(allow(STOP)), await reason(GET), await reason(STOP)]).toEqual(["OK", "NO_MATCH", "ALLOWED"]);
    await endSoon((expiresAt) => owner.call("shareResource", { input: { ...input, expiresAt } }));
    expect(await owner.outcome("deletePolicy", { id })).toBe("OK");
  });

  it("takes references, and names what is wrong with its input", async () => {
    const { account, owner, resourceId, holder } = await scene();
    const groupId = await account.group("readers");
    const share = (input) =>
      owner.error("shareResource", { input: { resourceId, policyId: "name:ECS Viewer", ...input } });
    expect(await share({ groupId: "name:readers" })).toBeUndefined();
    for (const input of [{}, { ...holder, groupId }])
      expect((await share(input)).message).toMatch(/either "userId" or "groupId"/);
    expect((await share({ ...holder, expiresAt: inHours(-1) })).message).toBe(
      "input.expiresAt: Give a time in the future.",
    );
    for (const input of [
      { userId: groupId },
      { groupId: holder.userId },
      { ...holder, policyId: groupId },
      { ...holder, resourceId: "none" },
    ]) {
      expect((await share(input)).code).toBe("NOT_FOUND");
    }
  });
});

describe("lists", () => {
  it("hold the shares of those resources on which the caller may list them", async () => {
    const { account, owner, resourceId, otherId, user, holder } = await scene();
    const groupId = await account.group();
    const own = await account.share(resourceId, holder, allow(GET, "eps:resources:listShares"));
    const ofGroup = await account.share(resourceId, { groupId }, "ECS Viewer");
    const hidden = await account.share(otherId, holder, "ECS Viewer");
    const listed = async (client, args = {}) =>
      idsOf(...(await allPages((after) => client.call("shares", { ...args, first: 1, after }, PAGE))));

    expect(await listed(owner)).toEqual([own.id, ofGroup.id, hidden.id]);
    expect(await listed(owner, holder)).toEqual([own.id, hidden.id]);
    expect(await listed(owner, { groupId })).toEqual([ofGroup.id]);
    expect(await listed(owner, { policyId: "name:ECS Viewer" })).toEqual([ofGroup.id, hidden.id]);
    expect(await listed(user.client)).toEqual([own.id, ofGroup.id]);
    expect(await listed(user.client, { userId: "me" })).toEqual([own.id]);
    const unknown = { userId: "name:no one" };
    expect([await owner.outcome("shares", unknown), await listed(user.client, unknown)]).toEqual(["NOT_FOUND", []]);
    const nested = `{ shares ${IDS} }`;
    expect(idsOf((await user.client.call("resource", { id: resourceId }, nested)).shares)).toEqual([
      own.id,
      ofGroup.id,
    ]);
    expect(await user.client.outcome("resource", { id: otherId }, nested)).toBe("FORBIDDEN");
  });

  it("have a resource once and in order, however many shares and grants reach it", async () => {
    const account = await sharingAccount();
    const projectId = await account.project();
    const user = await account.userWith(["ECS Viewer"], { projectId });
    const visible = [];
    for (let ways = 0; ways < 8; ways++) {
      const id = await account.resource(ways & 1 ? { projectId } : {});
      if (ways & 2) await account.share(id, { userId: user.id }, "ECS Viewer");
      if (ways & 4) await account.share(id, { groupId: user.groupId }, "EPS Viewer");
      if (ways > 0) visible.push(id);
    }
    for (const direction of ["ASC", "DESC"]) {
      const orderBy = { field: "CREATED_AT", direction };
      const pages = await allPages((after) => user.client.call("resources", { first: 2, after, orderBy }, PAGE));
      expect(idsOf(...pages)).toEqual(direction === "ASC" ? visible : visible.toReversed());
      expect(pages[0].totalCount).toBe(7);
    }
    expect(idsOf(await user.client.call("resources", { first: 3, offset: 2 }, IDS))).toEqual(visible.slice(2, 5));
  });
});
