import { describe, expect, test } from "vitest";
import { allow, newAccount, PASSWORD } from "../../support/api.js";
import { userWithPassword } from "../../support/sign-in.js";

describe("creating a user", () => {
  test("needs only a name without a password, and e-mail, phone and a group with one", async () => {
    const { owner } = await newAccount();
    const robot = await owner.call("createUser", { input: { name: "robot" } });
    expect(robot).toMatchObject({ name: "robot", email: null, phone: null, enabled: true, isOwner: false });
    expect(await owner.error("createUser", { input: { name: "li", password: PASSWORD, groupIds: [] } })).toMatchObject({
      code: "BAD_USER_INPUT",
      issues: [{ path: "input.email" }, { path: "input.phone" }, { path: "input.groupIds" }],
    });
  });

  test("in groups also needs the action that adds members", async () => {
    const account = await newAccount();
    const { client } = await account.userWith([allow("iam:users:createUser")]);
    const input = { name: "li", groupIds: [await account.group()] };
    expect(await client.error("createUser", { input })).toMatchObject({ action: "iam:permissions:addUserToGroup" });
    expect(await client.outcome("createUser", { input: { ...input, groupIds: [] } })).toBe("OK");
  });

  test("keeps names, addresses and external ids unique within the account", async () => {
    const [account, other] = await Promise.all([newAccount(), newAccount()]);
    const input = { name: "Zoë", email: "Zoe@example.com", externalId: "hr-1" };
    await account.owner.call("createUser", { input });
    const { id } = await account.user();
    for (const [taken, outcome] of [
      [{ name: "ZOË".normalize("NFD") }, "CONFLICT/NAME_TAKEN"],
      [{ name: account.name }, "CONFLICT/NAME_TAKEN"],
      [{ email: "zoe@EXAMPLE.com" }, "CONFLICT/NAME_TAKEN"],
      [{ externalId: "hr-1" }, "CONFLICT/ID_TAKEN"],
    ] as const) {
      expect(await account.owner.outcome("createUser", { input: { name: "free", ...taken } })).toBe(outcome);
      expect(await account.owner.outcome("updateUser", { id, input: taken })).toBe(outcome);
    }
    expect(await other.owner.outcome("createUser", { input })).toBe("OK");
  });

  test("takes phone numbers as people type them, and refuses what is no number or address", async () => {
    const account = await newAccount();
    const { id } = await account.user();
    for (const phone of ["+86 138-0013-8000", "(010) 6552 9988", "＋86 １３８００１３８０００", "555.010.0199 x12"]) {
      expect(await account.owner.call("updateUser", { id, input: { phone } })).toMatchObject({ phone });
    }
    for (const input of [{ phone: "call me" }, { phone: "12" }, { email: "li@" }, { email: "l i@a.cn" }]) {
      expect(await account.owner.outcome("updateUser", { id, input })).toBe("BAD_USER_INPUT");
    }
  });
});

describe("changing a user", () => {
  test("keeps what is left out and clears what is null, but never the name or the status", async () => {
    const account = await newAccount();
    const { id } = await account.user({ name: "li", email: "li@example.com", phone: "12345", externalId: "7" });
    const update = (input: object) =>
      account.owner.call("updateUser", { id, input }, "{ name email phone externalId }");
    expect(await update({})).toEqual({ name: "li", email: "li@example.com", phone: "12345", externalId: "7" });
    expect(await update({ name: "LI", phone: null })).toMatchObject({
      name: "LI",
      email: "li@example.com",
      phone: null,
    });
    expect(await update({ email: null, externalId: null })).toMatchObject({ email: null, externalId: null });
    for (const input of [{ name: null }, { enabled: null }]) {
      expect(await account.owner.outcome("updateUser", { id, input })).toBe("BAD_USER_INPUT");
    }
    expect(await account.owner.outcome("createUser", { input: { name: "b", email: "li@example.com" } })).toBe("OK");
  });

  test("disabling ends sign-ins for good, and keys until the user is enabled again", async () => {
    const account = await newAccount();
    const user = await userWithPassword(account);
    const session = await user.desk.session();
    const setEnabled = (enabled: boolean) => account.owner.call("updateUser", { id: user.id, input: { enabled } });
    const outcomes = () => Promise.all([session.outcome("viewer"), user.client.outcome("viewer"), user.desk.outcome()]);

    await setEnabled(false);
    await setEnabled(false);
    expect(await outcomes()).toEqual(Array(3).fill("UNAUTHENTICATED"));
    expect(await account.reason(user.id, "ecs:servers:get")).toBe("USER_DISABLED");
    await setEnabled(true);
    expect(await outcomes()).toEqual(["UNAUTHENTICATED", "OK", "OK"]);
  });

  test("deleting ends credentials and memberships, and frees the name", async () => {
    const account = await newAccount();
    const user = await userWithPassword(account);
    const session = await user.desk.session();
    expect(await account.owner.call("deleteUser", { id: user.id })).toBe(user.id);
    for (const client of [session, user.client]) expect(await client.outcome("viewer")).toBe("UNAUTHENTICATED");
    expect(await account.reason(user.id, "ecs:servers:get")).toBe("UNKNOWN_TARGET");
    expect(await account.owner.call("groups", {}, "{ nodes { memberCount } }")).toEqual({
      nodes: [{ memberCount: 0 }],
    });
    expect(await account.owner.outcome("createUser", { input: { name: user.name, email: user.email } })).toBe("OK");
  });

  test("an administrator may delete themselves, and the keys that they made for others live on", async () => {
    const account = await newAccount();
    const [admin, other] = [await account.userWith(["Full Access"]), await account.user()];
    await admin.client.call("createAccessKey", { input: { userId: other.id } });
    expect(await admin.client.call("deleteUser", { id: "me" })).toBe(admin.id);
    expect((await other.client.call("viewer", {}, "{ accessKeys { id } }")).accessKeys).toHaveLength(2);
  });
});

describe("the owner", () => {
  test("cannot be disabled, deleted or put in a group, by anyone", async () => {
    const account = await newAccount();
    const { client, groupId } = await account.userWith(["Full Access"]);
    const id = account.ownerId;
    for (const caller of [account.owner, client]) {
      expect(await caller.outcome("updateUser", { id, input: { enabled: false } })).toBe("CONFLICT/OWNER");
      expect(await caller.outcome("deleteUser", { id })).toBe("CONFLICT/OWNER");
      expect(await caller.outcome("addGroupMembers", { groupId, userIds: [id] })).toBe("CONFLICT/OWNER");
    }
    expect(await account.reason(id, "anything:at:all")).toBe("OWNER");
  });

  test("is alone in changing the owner's details, password and keys", async () => {
    const account = await newAccount();
    const { client } = await account.userWith(["Full Access"]);
    const userId = account.ownerId;
    const { accessKey } = await account.owner.call("createAccessKey", { input: { userId } });
    for (const [field, args] of Object.entries({
      updateUser: { id: userId, input: { email: "mine@example.com" } },
      resetPassword: { userId, password: "a new password", revokeKeys: false },
      createAccessKey: { input: { userId } },
      deleteAccessKey: { id: accessKey.id },
    })) {
      expect(await client.outcome(field, args)).toBe("FORBIDDEN/OWNER");
      expect(await account.owner.outcome(field, args)).toBe("OK");
    }
  });
});

test("users are found by part of the name, by the whole name and by external id", async () => {
  const account = await newAccount();
  await account.user({ name: "Li Lei", externalId: "E1" });
  await account.user({ name: "Li", externalId: "e1" });
  const names = async (args: object) => (await account.owner.call("users", args, "{ nodes { name } }")).nodes;
  expect(await names({ search: "LI" })).toEqual([{ name: "Li Lei" }, { name: "Li" }]);
  expect(await names({ name: "li" })).toEqual([{ name: "Li" }]);
  expect(await names({ externalId: "E1" })).toEqual([{ name: "Li Lei" }]);
});
