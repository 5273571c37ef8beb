import { expect, it } from "vitest";
import { allow, deny, newAccount, PASSWORD } from "../../support/api.js";
import { accountWithDirectory, scimClient } from "../../support/scim.js";

const adding = (value) => ({ op: "add", path: "members", value: [{ value }] });
const REFUSED = { status: 403, body: { detail: expect.stringContaining("iam:permissions:escalate") } };
const ESCALATION = "FORBIDDEN/ESCALATION";
const login = { email: "puppet@example.com", phone: "13800138000", password: PASSWORD };

async function scene() {
  const account = await accountWithDirectory();
  const [synced, manual] = [await account.scim.group("synced"), await account.group()];
  for (const groupId of [synced, manual]) await account.grant(groupId, ["ECS Admin"]);
  return { ...account, synced, manual, userId: await account.scim.user("li") };
}

it("a directory hands out what its own groups give, and nothing else", async () => {
  const { scim, owner, synced, manual, userId, reason, user } = await scene();
  expect((await scim.patch(`Groups/${synced}`, adding(userId))).status).toBe(204);
  expect(await reason(userId, "ecs:servers:delete")).toBe("ALLOWED");
  for (const value of [{ active: false }, { active: true }, { externalId: "new", userName: "lee" }]) {
    expect((await scim.patch(`Users/${userId}`, { op: "replace", value })).status).toBe(200);
  }

  const other = await scim.user("wang");
  expect(await scim.patch(`Groups/${manual}`, adding(other))).toMatchObject(REFUSED);
  const administrator = `Users/${(await user({ groupIds: [manual] })).id}`;
  expect(await scim.patch(administrator, { op: "replace", value: { externalId: "mine" } })).toMatchObject(REFUSED);
  expect((await scim.patch(administrator, { op: "replace", value: { active: false } })).status).toBe(200);
  expect(await scim.patch(administrator, { op: "replace", value: { active: true } })).toMatchObject(REFUSED);

  await owner.call("updateGroup", { id: manual, input: { isDirectoryGroup: true } });
  expect((await scim.patch(`Groups/${manual}`, adding(other))).status).toBe(204);
});

it("a directory cannot lift a Deny that another group gives", async () => {
  const { scim, synced, userId, owner, group, grant } = await scene();
  const [blocked, allowed] = [await group(), await group()];
  await grant(blocked, [deny("vpc:*:*")]);
  await grant(allowed, [allow("vpc:*:*")]);
  for (const groupId of [synced, blocked, allowed]) await owner.call("addGroupMembers", { groupId, userIds: [userId] });
  expect(await scim.patch(`Groups/${blocked}`, { op: "remove", path: "members" })).toMatchObject(REFUSED);
  expect(await scim.send("DELETE", `Groups/${blocked}`)).toMatchObject(REFUSED);
});

it("nor one that holds back what its own group gives", async () => {
  const { scim, synced, userId, owner, group, grant } = await scene();
  const blocked = await group();
  await grant(blocked, [deny("ecs:servers:delete")]);
  for (const groupId of [synced, blocked]) await owner.call("addGroupMembers", { groupId, userIds: [userId] });
  const leave = (groupId: string) => scim.patch(`Groups/${groupId}`, { op: "remove", path: "members" });
  expect(await leave(blocked)).toMatchObject(REFUSED);
  expect([(await leave(synced)).status, (await leave(blocked)).status]).toEqual([204, 204]);
});

it("a directory's key gains nothing for itself, over GraphQL either", async () => {
  const { directory, synced, manual, userId, scim, group } = await scene();
  const { client } = directory;
  expect(await client.outcome("addGroupMembers", { groupId: synced, userIds: ["me"] })).toBe(ESCALATION);
  expect(await client.outcome("updateGroup", { id: manual, input: { isDirectoryGroup: true } })).toBe("FORBIDDEN");
  expect(await client.outcome("createAccessKey", { input: { userId } })).toBe("FORBIDDEN");
  for (const groupId of [synced, await group()]) {
    expect(await client.outcome("createUser", { input: { name: "puppet", ...login, groupIds: [groupId] } })).toBe(
      ESCALATION,
    );
  }
  expect((await scim.patch(`Groups/${synced}`, adding(directory.id))).status).toBe(400);
});

it("no user with a known password is made before the first directory group either", async () => {
  const { directory, group, userWith } = await accountWithDirectory();
  const input = { name: "puppet", ...login, groupIds: [await group()] };
  expect(await directory.client.outcome("createUser", { input })).toBe(ESCALATION);
  const administrator = await userWith([[allow("iam:*:*"), deny("iam:permissions:escalate")]]);
  expect(await administrator.client.outcome("createUser", { input })).toBe("OK");
});

it("more rights beside Directory Sync do not widen it", async () => {
  const { synced, userId, userWith, policy, owner } = await scene();
  const trustedAccount = (await newAccount()).name;
  const agency = await owner.call("createAgency", { input: { name: "outside", trustedAccount } }, "{ id }");
  const { client } = await userWith(["Directory Sync", [allow("iam:*:*"), deny("iam:permissions:escalate")]]);
  const policyIds = [await policy("Full Access")];
  expect(await client.outcome("setAccountGroupPolicies", { groupId: synced, policyIds })).toBe(ESCALATION);
  expect(await client.outcome("createAccessKey", { input: { userId } })).toBe(ESCALATION);
  expect(await client.outcome("addGroupMembers", { groupId: synced, userIds: [agency.id] })).toBe(ESCALATION);
});

it("SCIM neither lists nor changes the owner, an agency or its own user", async () => {
  const { scim, owner, ownerId, directory, userId } = await scene();
  const groupId = await scim.group("mixed", userId);
  const input = { name: "outside", trustedAccount: (await newAccount()).name, groupIds: [groupId] };
  const agency = await owner.call("createAgency", { input }, "{ id }");
  expect(await scim.ok("GET", "Users")).toMatchObject({ totalResults: 1, Resources: [{ id: userId }] });
  expect(await scim.members(groupId)).toEqual([userId]);
  for (const id of [ownerId, agency.id, directory.id, "me", (await (await newAccount()).user()).id]) {
    for (const method of ["GET", "PUT", "DELETE"]) {
      expect((await scim.send(method, `Users/${id}`, method === "PUT" ? { userName: "x" } : undefined)).status).toBe(
        404,
      );
    }
    await scim.patch(`Groups/${groupId}`, { op: "remove", path: `members[value eq "${id}"]` });
  }
  expect((await scim.send("DELETE", `Groups/${groupId}`)).status).toBe(409);
  expect((await owner.call("group", { id: groupId }, "{ members { totalCount } }")).members.totalCount).toBe(2);
});

it("each request needs what the same change needs over GraphQL", async () => {
  const { user, userWith, synced, userId } = await scene();
  const nobody = scimClient((await user()).client);
  for (const [kind, id] of [
    ["Users", userId],
    ["Groups", synced],
  ]) {
    const body = { userName: "x", displayName: "x", Operations: [] };
    for (const [method, path] of [
      ["GET", kind],
      ["POST", kind],
      ...["GET", "PUT", "PATCH", "DELETE"].map((m) => [m, `${kind}/${id}`]),
    ]) {
      expect((await nobody.send(method, path, method.startsWith("P") ? body : undefined)).status).toBe(403);
    }
  }
  const viewer = scimClient((await userWith(["IAM Viewer"])).client);
  expect((await viewer.patch(`Groups/${synced}`, adding(userId))).body.detail).toContain(
    "iam:permissions:addUserToGroup",
  );
  const withoutSync = scimClient((await userWith([allow("iam:groups:*", "iam:permissions:addUserToGroup")])).client);
  expect(await withoutSync.patch(`Groups/${synced}`, adding(userId))).toMatchObject(REFUSED);
});

it("the audit log shows the same operations as for GraphQL, in one revision", async () => {
  const { scim, owner, directory, synced, manual, userId, revision } = await scene();
  const before = await revision();
  await scim.patch(`Groups/${synced}`, { op: "replace", value: { displayName: "renamed" } }, adding(userId));
  expect(await revision()).toBe(before + 1);
  await scim.patch(`Groups/${manual}`, adding(userId));
  const { nodes } = await owner.call("auditEvents", {}, "{ nodes { operation outcome actorId } }");
  expect(
    nodes
      .filter(({ actorId }) => actorId === directory.id)
      .map((event) => `${event.operation} ${event.outcome}`)
      .sort(),
  ).toEqual([
    "addGroupMembers DENIED",
    "addGroupMembers SUCCEEDED",
    "createGroup SUCCEEDED",
    "createUser SUCCEEDED",
    "updateGroup SUCCEEDED",
  ]);
});
