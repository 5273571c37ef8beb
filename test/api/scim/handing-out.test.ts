import { expect, it } from "vitest";
import { agencyFor, inMinutes } from "../../support/agencies.js";
import { allow, deny, documentOf, newAccount, PASSWORD } from "../../support/api.js";
import { accountWithDirectory, scimClient } from "../../support/scim.js";

const ESCALATION = "FORBIDDEN/ESCALATION";
const SYNC = "iam:directory:sync";
const DELEGATED = [allow("iam:*:*"), deny("iam:permissions:escalate")];
const login = { name: "puppet", email: "puppet@example.com", phone: "13800138000", password: PASSWORD };
const adding = (value) => ({ op: "add", path: "members", value: [{ value }] });

async function scene() {
  const account = await accountWithDirectory();
  const synced = await account.scim.group("synced");
  await account.grant(synced, ["ECS Admin"]);
  return { ...account, synced, userId: await account.scim.user("li") };
}

it("a wildcard makes no one a directory, and takes nothing from an administrator", async () => {
  const { synced, userId, userWith } = await scene();
  const { client } = await userWith([DELEGATED]);
  expect(await client.outcome("addGroupMembers", { groupId: synced, userIds: [userId] })).toBe(ESCALATION);
  expect(await client.outcome("resetPassword", { userId, password: PASSWORD })).toBe("OK");
});

it("only someone who may escalate makes another directory, which could promote its maker", async () => {
  const { directory, userId, userWith, group, policy, owner } = await scene();
  const [admin, outside, empty] = [await userWith([DELEGATED]), await newAccount(), await group()];
  const visitor = await userWith([allow("iam:users:getUser")]);
  const stay = { groupId: directory.groupId, userIds: [visitor.id] };
  await owner.call("addGroupMembers", { ...stay, expiresAt: inMinutes(60) });
  const attempts = Object.entries({
    createAgency: { input: { name: "mine", trustedAccount: outside.id, groupIds: [directory.groupId] } },
    createAccessKey: { input: { userId: directory.id, expiresAt: inMinutes(60) } },
    setAccountGroupPolicies: { groupId: empty, policyIds: [await policy("Directory Sync")] },
    updatePolicy: { id: admin.policyIds[0], input: { document: documentOf(...DELEGATED, allow("iam:directory:*")) } },
    setUserGroups: { userId: "me", groupIds: [admin.groupId, directory.groupId] },
    addGroupMembers: { ...stay, expiresAt: null },
  });
  for (const [field, args] of attempts) expect(await admin.client.outcome(field, args), field).toBe(ESCALATION);
  expect(await directory.client.outcome("addGroupMembers", { ...stay, userIds: [userId] })).toBe(ESCALATION);
  expect(await directory.client.outcome("createAccessKey", { input: { userId: "me" } })).toBe("OK");
});

it("a directory cannot set a password while a Deny briefly keeps it from syncing", async () => {
  const { directory, group, grant } = await scene();
  const groupId = await group();
  await grant(groupId, [deny(SYNC)]);
  await directory.client.call("addGroupMembers", { groupId, userIds: ["me"], expiresAt: inMinutes(1) });
  const input = { ...login, groupIds: [await group()] };
  expect(await directory.client.outcome("createUser", { input })).toBe(ESCALATION);
});

it("a directory cannot let in an account of its own, which could set a password for it", async () => {
  const { directory, userWith, group, grant } = await scene();
  const [outside, admins] = [await newAccount(), await group()];
  await grant(admins, [allow("iam:users:*")]);
  await grant(directory.groupId, ["Directory Sync", allow("iam:agencies:*", "iam:users:*", "iam:groups:*")]);
  const input = { name: "mine", trustedAccount: outside.id, groupIds: [admins] };
  expect(await directory.client.outcome("createAgency", { input })).toBe(ESCALATION);
  expect(await (await userWith([DELEGATED])).client.outcome("createAgency", { input })).toBe("OK");
});

it("a directory under an agency syncs that account, unless its own time there ends", async () => {
  const account = await scene();
  const vendor = await newAccount();
  for (const [terms, status] of [
    [{ expiresAt: inMinutes(60) }, 403],
    [{}, 204],
  ] as const) {
    const agency = await agencyFor(account, vendor, ["Directory Sync"], terms);
    const scim = scimClient(vendor.owner.as(account.name, agency.name));
    expect(await scim.find("Users", 'userName eq "li"')).toEqual([account.userId]);
    expect((await scim.patch(`Groups/${account.synced}`, adding(account.userId))).status).toBe(status);
    expect((await scim.patch(`Groups/${account.synced}`, adding(agency.id))).status).toBe(400);
  }
});
