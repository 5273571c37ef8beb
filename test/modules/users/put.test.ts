import { describe, expect, it } from "vitest";
import { allow, Client, newAccount, PASSWORD, serverUrl, type TestAccount } from "../../support/api.js";
import { snapshotOf } from "../../support/snapshot.js";

const [CREATE, UPDATE] = ["iam:users:createUser", "iam:users:updateUser"];
const [ADD, REMOVE] = ["iam:permissions:addUserToGroup", "iam:permissions:removeUserFromGroup"];
const FIELDS = "{ id name email phone externalId enabled updatedAt tags { key value } groups { name } }";

const put = ({ owner }: TestAccount, ...inputs: object[]) => owner.call("putUsers", { inputs }, FIELDS);

describe("putUsers", () => {
  it("matches by external id, else by name, and leaves omitted fields alone", async () => {
    const account = await newAccount();
    await Promise.all([account.group("web"), account.group("ops")]);
    const tags = [{ key: "team", value: "web" }];
    const [li, kim] = await put(
      account,
      { name: "li", externalId: "E-1", email: "li@example.com", phone: "12345", tags, groupIds: ["name:web"] },
      { name: "kim", enabled: false },
    );
    expect([li, kim]).toMatchObject([{ tags, enabled: true, groups: [{ name: "web" }] }, { enabled: false }]);

    const inputs = [
      { name: "new" },
      { name: "KIM", groupIds: ["name:ops"] },
      { name: "Li Wei", externalId: "E-1", phone: null },
    ];
    expect(await put(account, ...inputs)).toMatchObject([
      { name: "new", groups: [] },
      { id: kim.id, name: "KIM", enabled: false, groups: [{ name: "ops" }] },
      { id: li.id, name: "Li Wei", email: "li@example.com", phone: null, tags, groups: [{ name: "web" }] },
    ]);
  });

  it("takes 1,000 users in one revision, and changes nothing when repeated", async () => {
    const account = await newAccount();
    const groupIds = [await account.group(), await account.group()];
    const inputs = Array.from({ length: 1000 }, (_, n) => ({
      name: ` user ${n}\u200b`,
      externalId: `E-${n}`,
      email: `u${n}@example.com`,
      tags: [{ key: "n", value: `${n}` }],
      groupIds,
    }));
    const call = () => account.owner.call("putUsers", { inputs }, "{ id name updatedAt }");
    const before = await account.revision();
    const first = await call();
    expect(first.map(({ name }) => name)).toEqual(inputs.map((_, n) => `user ${n}`));
    expect(await call()).toEqual(first);
    expect(await account.revision()).toBe(before + 1);
    const { nodes } = await account.owner.call("auditEvents", { first: 2 }, "{ nodes { targetIds } }");
    expect(nodes.map(({ targetIds }) => targetIds.length)).toEqual([0, 1002]);
  });

  it("lets names and addresses pass from one user to another within a call", async () => {
    const account = await newAccount();
    const user = (externalId: string, name: string) => ({ externalId, name, email: `${name}@example.com` });
    await put(account, user("1", "a"), user("2", "b"), user("3", "c"));
    const inputs = [user("4", "c"), user("1", "b"), user("2", "a"), user("3", "d")];
    expect(await put(account, ...inputs)).toMatchObject(inputs);
    expect((await account.owner.call("users", { name: "A" }, "{ nodes { externalId } }")).nodes).toEqual([
      { externalId: "2" },
    ]);
  });

  it("ends the sign-ins of a user whom it disables", async () => {
    const account = await newAccount();
    await account.user({
      name: "li",
      email: "li@a.cn",
      phone: "12345",
      password: PASSWORD,
      groupIds: [await account.group()],
    });
    const input = { account: account.name, login: "li", password: PASSWORD };
    const { token } = await new Client(serverUrl()).call("signIn", { input }, "{ token }");
    for (const enabled of [false, true]) await put(account, { name: "li", enabled });
    expect(await new Client(serverUrl(), token).outcome("viewer")).toBe("UNAUTHENTICATED");
  });

  it("names a bad item, and changes nothing", async () => {
    const account = await newAccount();
    await put(account, { name: "li", externalId: "E-1", email: "li@example.com" });
    const before = await snapshotOf(account);
    for (const [bad, code, message] of [
      [{ name: "kim", email: "kim@" }, "BAD_USER_INPUT", "inputs[1].email: Write one address"],
      [{ name: "kim", enabled: null }, "BAD_USER_INPUT", "inputs[1].enabled: "],
      [{ name: "kim", externalId: "G-1" }, "BAD_USER_INPUT", "inputs[1]: Item 0 is about the same user"],
      [
        { name: "kim", groupIds: ["name:none"] },
        "NOT_FOUND",
        'inputs[1].groupIds[0]: This account has no group "name:none"',
      ],
      [{ name: "GOOD" }, "CONFLICT", "inputs[1]: A user with this name exists"],
      [{ name: "li", externalId: "E-2" }, "CONFLICT", "inputs[1]: A user with this name exists"],
      [{ name: "kim", email: "LI@example.com" }, "CONFLICT", "inputs[1]: A user with this e-mail address exists"],
      [{ name: "li@example.com" }, "CONFLICT", "inputs[1]: One user's name cannot be another's"],
      [{ name: account.name, enabled: false }, "CONFLICT", "inputs[1]: The owner cannot be disabled"],
    ] as const) {
      const error = await account.owner.error("putUsers", { inputs: [{ name: "good", externalId: "G-1" }, bad] });
      expect(error).toMatchObject({ code, item: 1, message: expect.stringContaining(message) });
    }
    expect(await snapshotOf(account)).toEqual(before);
  });

  it("guards each item by what it does", async () => {
    const account = await newAccount();
    await put(account, { name: "li", groupIds: [await account.group("web")] });
    const missing = async (held: string[], input: object) => {
      const { client } = await account.userWith([allow(...held)]);
      return (await client.error("putUsers", { inputs: [input] }, "{ id }"))?.action;
    };
    expect(await missing([CREATE], { name: "new" })).toBeUndefined();
    expect(await missing([CREATE], { name: "li" })).toBe(UPDATE);
    expect(await missing([UPDATE], { name: "other" })).toBe(CREATE);
    expect(await missing([CREATE], { name: "other", groupIds: ["name:web"] })).toBe(ADD);
    expect(await missing([UPDATE], { name: "li", groupIds: ["name:web"] })).toBeUndefined();
    expect(await missing([UPDATE, ADD], { name: "li", groupIds: [] })).toBe(REMOVE);
    expect(await missing([UPDATE], { name: account.name })).toBe(UPDATE);
    // The same as for a name that no one has.
    expect(await missing([ADD], { name: "li" })).toBe(CREATE);
  });

  it("hands out nothing that the caller lacks", async () => {
    const account = await newAccount();
    const admin = await account.userWith(["Full Access"]);
    await account.owner.call("updateUser", { id: admin.id, input: { name: "admin", externalId: "A-1" } });
    const { client } = await account.userWith([allow(CREATE, UPDATE, ADD)]);
    for (const bad of [
      { name: "new", groupIds: [admin.groupId] },
      { name: "admin", externalId: null },
    ]) {
      for (const item of [0, 3, 6]) {
        const inputs = Array.from({ length: 7 }, (_, index) => (index === item ? bad : { name: `good ${index}` }));
        expect(await client.error("putUsers", { inputs })).toMatchObject({ reason: "ESCALATION", item });
      }
    }
  });
});

describe("setUserGroups", () => {
  it("keeps the end of a membership that stays, as putUsers does", async () => {
    const account = await newAccount();
    const [a, b, expiresAt] = [await account.group("a"), await account.group("b"), "2999-01-01T00:00:00.000Z"];
    await put(account, { name: "li" });
    await account.owner.call("addGroupMembers", { groupId: a, userIds: ["name:li"], expiresAt });
    await put(account, { name: "li", groupIds: [a] });
    const args = { userId: "name:li", groupIds: [a, b] };
    const { memberships } = await account.owner.call("setUserGroups", args, "{ memberships { expiresAt } }");
    expect(memberships).toEqual([{ expiresAt }, { expiresAt: null }]);
  });

  it("leaves the user in just these groups, and needs only what it does", async () => {
    const account = await newAccount();
    const [a, b] = [await account.group("a"), await account.group("b")];
    await put(account, { name: "li", groupIds: [a] });
    const [adder, remover] = [await account.userWith([allow(ADD)]), await account.userWith([allow(REMOVE)])];
    const set = async ({ client }, groupIds: string[], userId = "name:li") =>
      (await client.error("setUserGroups", { userId, groupIds }, "{ id }"))?.action ?? "OK";

    expect(await set(adder, [b])).toBe(REMOVE);
    expect(await set(remover, [a, b])).toBe(ADD);
    expect(await set(adder, [a, b, b])).toBe("OK");
    expect(await set(remover, [b])).toBe("OK");
    const revision = await account.revision();
    expect(await set(adder, [b])).toBe("OK");
    expect(await account.revision()).toBe(revision);
    expect((await put(account, { name: "li" }))[0].groups).toEqual([{ name: "b" }]);

    const nobody = await account.user();
    expect([await set(nobody, [b]), await set(nobody, [b], "name:absent")]).toEqual([ADD, ADD]);
    expect(await account.owner.outcome("setUserGroups", { userId: "me", groupIds: [a] })).toBe("CONFLICT/OWNER");
  });
});
