import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, it } from "vitest";
import { createAccess } from "../../../sdk/src/local.js";
import { agencyFor, inMinutes } from "../../support/agencies.js";
import { allow, Client, deny, newAccount, PASSWORD, type TestAccount, uniqueName } from "../../support/api.js";

const STOP = "ecs:servers:stop";

let partner: TestAccount;
beforeAll(async () => {
  partner = await newAccount();
});

it("an agency is created, listed, changed and deleted", async () => {
  const account = await newAccount();
  const { owner } = account;
  const groupId = await account.group();
  const input = { name: " Support ", trustedAccount: partner.name.toUpperCase(), groupIds: [groupId] };
  const { id } = await owner.call("createAgency", { input });
  expect(await owner.call("agency", { id })).toMatchObject({
    name: "Support",
    description: "",
    trustedAccountId: partner.id,
    trustedAccountName: partner.name,
    expiresAt: null,
    maxSessionMinutes: 60,
  });
  await agencyFor(account, partner, [], { name: "Audit" });
  const names = async (args: object) => (await owner.call("agencies", args)).nodes.map((node) => node.name);
  expect(await names({})).toEqual(["Support", "Audit"]);
  expect(await names({ orderBy: { field: "NAME" }, first: 1 })).toEqual(["Audit"]);
  expect(await names({ search: "PORT" })).toEqual(["Support"]);

  const expiresAt = inMinutes(90).toISOString();
  await owner.call("updateAgency", { id, input: { expiresAt, maxSessionMinutes: 15 } });
  const changed = await owner.call("updateAgency", { id, input: { description: "On call" } });
  expect(changed).toMatchObject({ expiresAt, maxSessionMinutes: 15, description: "On call" });
  expect((await owner.call("updateAgency", { id, input: { expiresAt: null } })).expiresAt).toBeNull();

  expect(await owner.outcome("deleteGroup", { id: groupId })).toBe("CONFLICT/GROUP_NOT_EMPTY");
  await owner.call("deleteAgency", { id });
  expect([await owner.outcome("agency", { id }), await owner.outcome("deleteGroup", { id: groupId })]).toEqual([
    "NOT_FOUND",
    "OK",
  ]);
  expect(await owner.outcome("deleteAgency", { id: (await account.user()).id })).toBe("NOT_FOUND");
});

it("bad input names its field, and the quota holds", async () => {
  const account = await newAccount();
  const error = (input: object) =>
    account.owner.error("createAgency", { input: { name: uniqueName(), trustedAccount: partner.id, ...input } });
  for (const input of [
    { name: "n".repeat(65) },
    { name: randomUUID().toUpperCase() },
    { description: "d".repeat(256) },
    { expiresAt: inMinutes(-1) },
    { maxSessionMinutes: 14 },
    { maxSessionMinutes: 721 },
    { trustedAccount: account.name },
  ]) {
    expect(await error(input)).toMatchObject({ issues: [{ path: `input.${Object.keys(input)}` }] });
  }
  expect(await error({ trustedAccount: uniqueName() })).toMatchObject({ code: "NOT_FOUND" });
  // Users have names of their own.
  expect(await error({ name: account.name })).toBeUndefined();
  expect(await error({ name: account.name.toUpperCase() })).toMatchObject({ reason: "NAME_TAKEN" });

  const changes = Array.from({ length: 49 }, (_, n) => ({
    createAgency: { name: `a${n}`, trustedAccount: partner.id },
  }));
  await account.owner.call("applyChanges", { changes });
  expect(await error({})).toMatchObject({ code: "LIMIT_EXCEEDED", reason: "AGENCIES" });
});

it("a later account of the same name is not trusted", async () => {
  const [account, gone] = await Promise.all([newAccount(), newAccount()]);
  const { id } = await agencyFor(account, gone);
  await gone.owner.call("deleteAccount", { password: PASSWORD });
  const input = { account: gone.name, email: "next@example.com", password: PASSWORD };
  const heir = new Client(gone.owner.url, (await new Client(gone.owner.url).call("signUp", { input })).token);
  expect(await heir.as(account.id, id).outcome("viewer")).toBe("FORBIDDEN");
  const shown = await account.owner.call("agency", { id });
  expect(shown).toMatchObject({ trustedAccountId: null, trustedAccountName: gone.name });
});

it("it counts wherever a user's permissions do, and is no user", async () => {
  const account = await newAccount();
  const { owner } = account;
  const { id, name, groupId } = await agencyFor(account, partner, [allow(STOP)]);
  const asUser = { id, kind: "AGENCY" };
  const input = { userId: id, action: STOP };
  expect((await owner.call("explain", { input })).decision.reason).toBe("ALLOWED");
  expect((await owner.call("whoCan", { input: { action: STOP } }, "{ nodes { id kind } }")).nodes).toEqual([
    { id: account.ownerId, kind: "OWNER" },
    asUser,
  ]);
  const { members } = await owner.call("group", { id: groupId }, "{ members { nodes { id kind } } }");
  expect(members.nodes).toEqual([asUser]);
  expect(await owner.call("node", { id }, "{ id ... on User { kind } }")).toEqual(asUser);

  expect((await owner.call("users")).totalCount).toBe(1);
  expect(await account.reason(`name:${name}`, STOP)).toBe("UNKNOWN_TARGET");
  for (const [field, args] of Object.entries({
    updateUser: { id, input: { enabled: false } },
    deleteUser: { id },
    resetPassword: { userId: id, password: PASSWORD },
    createAccessKey: { input: { userId: id } },
  })) {
    expect(await owner.outcome(field, args), field).toBe("CONFLICT/AGENCY");
  }
});

it("it has no g:UserName, on the server and in the SDK", async () => {
  const account = await newAccount();
  const named = { Condition: { StringEquals: { "g:UserName": ["admin"] } } };
  const unnamed = { Condition: { StringEqualsIfExists: { "g:UserName": ["nobody"] } } };
  const policies = [
    { ...allow("ecs:servers:delete"), ...named },
    { ...allow(STOP), ...unnamed },
  ];
  const { id } = await agencyFor(account, partner, policies, { name: "admin" });
  expect([await account.reason(id, "ecs:servers:delete"), await account.reason(id, STOP)]).toEqual([
    "NO_MATCH",
    "ALLOWED",
  ]);
  const permissions = await account.owner.call("permissions", { userId: id });
  const { can } = createAccess(permissions);
  expect([can("ecs:servers:delete"), can(STOP)]).toEqual([false, true]);
  // An SDK that reads only version 1 would take the agency's name for a user's.
  expect(permissions.data.version).toBeGreaterThan(1);
});

it("creating, lengthening and deleting one can be previewed", async () => {
  const account = await newAccount();
  const { id, groupId } = await agencyFor(account, partner, [allow(STOP)], { expiresAt: inMinutes(60) });
  const SELECTION = "{ changes { nodes { user { name kind } gained { known } lost { known } } } }";
  const preview = async (change: object) =>
    (await account.owner.call("previewChanges", { changes: [change] }, SELECTION)).changes.nodes;
  const [gains, loses] = [
    { gained: { known: [STOP] }, lost: { known: [] } },
    { gained: { known: [] }, lost: { known: [STOP] } },
  ];
  expect(await preview({ createAgency: { name: "new", trustedAccount: partner.id, groupIds: [groupId] } })).toEqual([
    { user: { name: "new", kind: "AGENCY" }, ...gains },
  ]);
  expect(await preview({ updateAgency: { id, input: { expiresAt: null } } })).toMatchObject([gains]);
  expect(await preview({ updateAgency: { id, input: { expiresAt: inMinutes(5) } } })).toMatchObject([loses]);
  expect(await preview({ deleteAgency: { id } })).toMatchObject([loses]);
  expect((await account.owner.call("agencies")).totalCount).toBe(1);
});

describe("the rule against escalation", () => {
  const ADMINISTER = allow("iam:agencies:*", "iam:permissions:addUserToGroup");

  it("holds for creating an agency, filling it and giving it more time", async () => {
    const account = await newAccount();
    const strong = await agencyFor(account, partner, [allow(STOP)], { expiresAt: inMinutes(60) });
    const weak = await agencyFor(account, partner, []);
    for (const [policies, expected] of [
      [[ADMINISTER], "FORBIDDEN/ESCALATION"],
      [[ADMINISTER, allow(STOP)], "OK"],
    ] as const) {
      const { client } = await account.userWith([...policies]);
      for (const [field, args] of [
        ["createAgency", { input: { name: "new", trustedAccount: partner.id, groupIds: [strong.groupId] } }],
        ["addGroupMembers", { groupId: strong.groupId, userIds: [weak.id] }],
        ["updateAgency", { id: strong.id, input: { expiresAt: inMinutes(120) } }],
        ["updateAgency", { id: strong.id, input: { expiresAt: null } }],
        ["updateAgency", { id: strong.id, input: { maxSessionMinutes: 720 } }],
      ] as const) {
        expect(await client.outcome(field, args), JSON.stringify(args)).toBe(expected);
      }
      const shorter = { id: strong.id, input: { expiresAt: inMinutes(30), description: "Less" } };
      expect(await client.outcome("updateAgency", shorter)).toBe("OK");
    }
  });

  it("an agency cannot change itself, even with Full Access", async () => {
    const account = await newAccount();
    const { id, groupId } = await agencyFor(account, partner, ["Full Access"]);
    const [visitor, otherGroupId] = [partner.owner.as(account.id, id), await account.group()];
    for (const [field, args] of [
      ["updateAgency", { id, input: { expiresAt: null } }],
      ["updateAgency", { id: "me", input: { description: "Mine" } }],
      ["deleteAgency", { id }],
      ["addGroupMembers", { groupId: otherGroupId, userIds: ["me"] }],
      ["removeGroupMembers", { groupId, userIds: [id] }],
      ["applyChanges", { changes: [{ updateAgency: { id, input: { expiresAt: null } } }] }],
      ["updateUser", { id: "me", input: { name: "admin" } }],
      ["createAccessKey", { input: { userId: "me" } }],
      ["resetPassword", { userId: "me", password: PASSWORD }],
      ["changePassword", { currentPassword: "", newPassword: PASSWORD }],
      ["beginTotp", { password: "" }],
    ] as const) {
      expect(await visitor.outcome(field, args), field).toBe("FORBIDDEN/AGENCY");
    }
  });

  it("an agency hands out only what it holds, whatever its actor holds at home", async () => {
    const account = await newAccount();
    const { id } = await agencyFor(account, partner, [allow("iam:*:*"), deny("iam:permissions:escalate")]);
    const { id: userId } = await account.userWith([allow(STOP)]);
    const outcome = await partner.owner.as(account.id, id).outcome("createAccessKey", { input: { userId } });
    expect(outcome).toBe("FORBIDDEN/ESCALATION");
  });
});
