import { describe, expect, it } from "vitest";
import { agencyFor, inMinutes, managedAccount, WAYS } from "../../support/agencies.js";
import { allow, Client, newAccount, PASSWORD, type TestAccount, uniqueName } from "../../support/api.js";
import { ARGUMENTS } from "../../support/mutation-samples.js";

const REFUSED = "FORBIDDEN/ESCALATION";

/** A sub-user who holds these policies through a membership that ends. */
async function memberUntil(account: TestAccount, policies: (string | object)[], expiresAt: Date) {
  const { id, groupId, client } = await account.userWith(policies);
  await account.owner.call("addGroupMembers", { groupId, userIds: [id], expiresAt });
  return client;
}

/** Each gives Full Access in `host` until `end`. */
const STAYS = {
  "an agency that ends": async (host: TestAccount, home: TestAccount, end: Date) => ({
    client: home.owner,
    agency: await agencyFor(host, home, ["Full Access"], { expiresAt: end }),
  }),
  "a right to assume that ends": async (host: TestAccount, home: TestAccount, end: Date) => ({
    client: await memberUntil(home, ["Agent Operator"], end),
    agency: await agencyFor(host, home),
  }),
};

describe.each(Object.entries(STAYS))("%s", (_, stay) => {
  it.each(WAYS)("becomes no lasting access, by $way", async ({ enter }) => {
    const [host, home] = await Promise.all([newAccount(), newAccount()]);
    const end = inMinutes(30);
    const { client, agency } = await stay(host, home, end);
    const visitor = await enter(client, agency.role);
    const { groupId } = agency;
    const [admin, plain] = [await host.user({ groupIds: [groupId] }), await host.user()];
    const share = { resourceId: await host.resource(), userId: plain.id, policyId: "name:ECS Admin" };
    const sibling = await agencyFor(host, home, ["Full Access"], { expiresAt: inMinutes(5) });

    const timed = (expiresAt: Date | null) => ({
      createAgency: { input: { name: uniqueName(), trustedAccount: home.id, groupIds: [groupId], expiresAt } },
      updateAgency: { id: sibling.id, input: { expiresAt } },
      addGroupMembers: { groupId, userIds: [plain.id], expiresAt },
      shareResource: { input: { ...share, expiresAt } },
    });
    const lasting = {
      ...timed(null),
      resetPassword: { userId: admin.id, password: PASSWORD },
      createUser: { input: { name: uniqueName(), groupIds: [groupId] } },
      updateUser: { id: admin.id, input: { externalId: "mine" } },
      setAccountGroupPolicies: { groupId: await host.group(), policyIds: ["name:Full Access"] },
      createIdentityProvider: await ARGUMENTS.createIdentityProvider(host),
    };
    for (const [field, args] of [...Object.entries(lasting), ...Object.entries(timed(new Date(end.getTime() + 1)))]) {
      expect(await visitor.outcome(field, args), field).toBe(REFUSED);
    }
    for (const [field, args] of Object.entries(timed(end)))
      expect(await visitor.outcome(field, args), field).toBe("OK");

    // A key for an administrator who lasts ends with the stay, and so does all that it makes.
    const { accessKey, secret } = await visitor.call("createAccessKey", { input: { userId: admin.id } });
    expect(accessKey.expiresAt).toBe(end.toISOString());
    const holder = new Client(visitor.url, secret);
    const onward = { ...lasting, updateAgency: { id: sibling.id, input: { expiresAt: null } }, updateUser: undefined };
    for (const [field, args] of Object.entries(onward)) {
      if (args) expect(await holder.outcome(field, args), `${field} with the key`).toBe(REFUSED);
    }
  });
});

it("a right that ends sets no owner's password in a managed account", async () => {
  const manager = await newAccount();
  const { id } = await managedAccount(manager);
  const member = await memberUntil(manager, [allow("iam:accounts:*"), "Agent Operator"], inMinutes(30));
  const key = await manager.owner.call("createAccessKey", { input: { userId: "me", expiresAt: inMinutes(30) } });
  for (const client of [member, new Client(member.url, key.secret)]) {
    expect(await client.outcome("updateManagedAccount", { id, input: { ownerPassword: PASSWORD } })).toBe(REFUSED);
    const input = { name: uniqueName(), ownerPassword: PASSWORD };
    expect(await client.outcome("createManagedAccount", { input })).toBe(REFUSED);
    expect(await client.outcome("createManagedAccount", { input: { name: input.name } })).toBe("OK");
  }
});

it("nor does a membership that ends last through another user's key", async () => {
  const account = await newAccount();
  const expiresAt = inMinutes(30);
  const member = await memberUntil(account, ["Full Access"], expiresAt);
  const { id: userId, groupId } = await account.userWith(["Full Access"]);
  const key = new Client(member.url, (await member.call("createAccessKey", { input: { userId, expiresAt } })).secret);
  const userIds = [(await member.call("viewer")).id];
  expect(await key.outcome("addGroupMembers", { groupId, userIds })).toBe(REFUSED);
  expect(await key.outcome("addGroupMembers", { groupId, userIds, expiresAt })).toBe("OK");
});

it("a membership that ends does not bind the keys of someone who is exempt for good", async () => {
  const account = await newAccount();
  const admin = await account.userWith(["Full Access"]);
  const groupId = await account.group();
  await account.owner.call("addGroupMembers", { groupId, userIds: [admin.id], expiresAt: inMinutes(30) });
  const input = { userId: (await account.userWith(["Full Access"])).id, expiresAt: inMinutes(60) };
  const key = new Client(admin.client.url, (await admin.client.call("createAccessKey", { input })).secret);
  const userIds = [(await account.user()).id];
  expect(await key.outcome("addGroupMembers", { groupId: admin.groupId, userIds })).toBe("OK");
});

it.each(["less", "an end"])("an agency that was given %s is no right to the owner's password", async (cut) => {
  const manager = await newAccount();
  const { id } = await managedAccount(manager);
  const inside = manager.owner.as(id, "manager");
  if (cut === "less") {
    await inside.call("setAccountGroupPolicies", { groupId: "name:Managing account", policyIds: ["name:ECS Viewer"] });
  } else {
    const input = { name: "admin", groupIds: ["name:Managing account"] };
    const userId = (await inside.call("createUser", { input })).id;
    const admin = new Client(inside.url, (await inside.call("createAccessKey", { input: { userId } })).secret);
    await admin.call("updateAgency", { id: (await inside.call("viewer")).id, input: { expiresAt: inMinutes(30) } });
  }
  const { client } = await manager.userWith([allow("iam:accounts:update"), "Agent Operator"]);
  const handOver = { id, input: { ownerPassword: PASSWORD } };
  expect(await client.outcome("updateManagedAccount", handOver)).toBe(REFUSED);
  expect(await manager.owner.outcome("updateManagedAccount", handOver)).toBe("OK");
});
