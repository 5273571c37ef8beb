import { beforeAll, describe, expect, it } from "vitest";
import { createAccess } from "../../sdk/src/local.js";
import { allow, deny, newAccount, type TestAccount } from "../support/api.js";
import { FIELDS, idPositions, operationAlong, routeTo, thingsOf, valuesAlong } from "../support/field-calls.js";

const REBOOT = "ecs:servers:reboot";
const NAMED_KINDS = ["user", "group", "policy", "project"];

let account: TestAccount;

beforeAll(async () => {
  account = await newAccount();
});

describe("every argument that takes an id also takes it in capitals, and takes a name", () => {
  const positionsOf = (field) => idPositions(field.args, field.name).filter(({ kind }) => NAMED_KINDS.includes(kind));
  const fields = FIELDS.filter((field) => positionsOf(field).length > 0 && field.name !== "auditEvents");

  it.each(fields.map((field) => [field.id, field]))("%s", async (_id, field) => {
    const route = routeTo(field);
    for (const [index, { path, kind }] of positionsOf(field).entries()) {
      // A mutation may use its things up, so each takes one spelling at a position, in turns.
      const spellings = field.parent === "Mutation" ? [(field.name.length + index) % 2] : [0, 1];
      const things = thingsOf(account);
      await operationAlong(route, things, path);
      await things.link();
      const id = await things.get(kind);
      const { name } = await account.owner.call(kind, { id }, "{ name }");
      for (const spelling of spellings) {
        const given = [id.toUpperCase(), `name:${name.toUpperCase()}`][spelling];
        const { data, errors } = await account.owner.send(...(await operationAlong(route, things, path, given)));
        expect(errors, `${path} as ${given}`).toBeUndefined();
        expect(JSON.stringify(valuesAlong(route, data))).not.toMatch(new RegExp(`UNKNOWN_TARGET|${given}`));
      }
    }
  });
});

describe("a reference to a user", () => {
  it("gives the answer that the id gives, and the real id with it", async () => {
    const projectId = await account.project("shop");
    const groupId = await account.group();
    await account.grant(groupId, [allow(REBOOT)], { projectId });
    const { id } = await account.user({ name: "Li Wei", externalId: "auth0|A:1", groupIds: [groupId] });

    const inputs = [id.toUpperCase(), "name:li wei", "external:auth0|A:1", "external:auth0|a:1"].map((userId) => ({
      userId,
      action: REBOOT,
      projectId: "name:shop",
    }));
    const allowed = { reason: "ALLOWED", userId: id };
    expect(await account.owner.call("checkMany", { inputs }, "{ reason userId }")).toEqual([
      allowed,
      allowed,
      allowed,
      { reason: "UNKNOWN_TARGET", userId: null },
    ]);
    const events = await account.owner.call("auditEvents", { filter: { targetId: "name:Li Wei" } }, "{ totalCount }");
    expect(events.totalCount).toBe(2);
  });

  it("follows a name to its new holder at once", async () => {
    const [first, second] = [await account.user({ name: "holder" }), await account.user()];
    const holder = async () => (await account.owner.call("user", { id: "name:holder" }, "{ id }")).id;
    expect(await holder()).toBe(first.id);
    await account.owner.call("updateUser", { id: "name:holder", input: { name: "former" } });
    expect(await account.owner.outcome("user", { id: "name:holder" })).toBe("NOT_FOUND");
    await account.owner.call("updateUser", { id: second.id, input: { name: "holder" } });
    expect(await holder()).toBe(second.id);
  });

  it("counts as oneself, and tells a refused caller nothing of who else exists", async () => {
    const { id, client } = await account.user({ name: "nosy", externalId: "N-1" });
    await account.user({ name: "hidden" });
    expect(await client.call("user", { id: "external:N-1" }, "{ id }")).toEqual({ id });
    const [present, absent] = await Promise.all(
      ["name:hidden", "name:absent"].map((id) => client.error("user", { id })),
    );
    expect(present.code).toBe("FORBIDDEN");
    expect(absent.message).toBe(present.message);
  });

  it.each([
    ["E-17", 'Write "external:E-17".'],
    ["Name: kim", 'Write "name:kim".'],
    ["externalId:E-17", 'Write "external:E-17".'],
    ["name:", "nothing follows the colon"],
    ["mail:kim@example.com", '"name:NAME" or "external:ID"'],
    ["name:nobody", 'no user "name:nobody"'],
  ])("written as %s gets advice", async (id, advice) => {
    await account.owner.outcome("createUser", { input: { name: "kim", externalId: "E-17" } });
    expect(await account.owner.error("user", { id })).toMatchObject({
      code: "NOT_FOUND",
      message: expect.stringContaining(advice),
    });
    const decision = await account.owner.call("check", { input: { userId: id, action: REBOOT } });
    expect(decision).toMatchObject({ allowed: false, message: expect.stringContaining(advice) });
  });
});

describe("a reference to a project", () => {
  it("is judged by the guard as its id is", async () => {
    const [mine, denied] = [await account.project("mine"), await account.project("denied")];
    const user = await account.userWith([allow("eps:enterpriseProjects:update")]);
    await account.grant(user.groupId, [deny("eps:enterpriseProjects:update")], { projectId: denied });
    const update = (id: string) => user.client.outcome("updateProject", { id, input: { description: "d" } });
    const outcomes = [mine.toUpperCase(), "name:mine", denied.toUpperCase(), "name:denied"].map(update);
    expect(await Promise.all(outcomes)).toEqual(["OK", "OK", "FORBIDDEN", "FORBIDDEN"]);
  });

  it("does not tell a user whether a project that they cannot see exists", async () => {
    await account.project("secret");
    const { client } = await account.user();
    const answersOn = async (id: string) => [
      await client.outcome("project", { id }),
      await client.outcome("disableProject", { id }),
      await client.outcome("resources", { filter: { projectId: id } }),
      await client.outcome("createResources", { inputs: [{ name: "r", type: "ecs:servers", projectId: id }] }),
      (await client.call("check", { input: { userId: "me", action: REBOOT, projectId: id } })).reason,
    ];
    expect(await answersOn("name:secret")).toEqual(await answersOn("name:no-such"));
  });
});

it("takes UUIDs in capitals in the local SDK too", async () => {
  const projectId = await account.project();
  const { id: userId } = await account.userWith([allow(REBOOT)], { projectId });
  const access = createAccess(await account.owner.call("permissions", { userId }));
  expect(access.can(REBOOT, { projectId: projectId.toUpperCase(), accountId: account.id.toUpperCase() })).toBe(true);
});

it("resolves each change of a batch as the earlier ones have left the account", async () => {
  const [groupId, user] = [await account.group("batch"), await account.user({ name: "batched" })];
  await account.owner.call("applyChanges", {
    changes: [
      { addGroupMembers: { groupId: "name:batch", userIds: ["name:batched", user.id.toUpperCase()] } },
      { setAccountGroupPolicies: { groupId: groupId.toUpperCase(), policyIds: ["name:ECS Admin"] } },
    ],
  });
  expect(await account.reason(user.id, REBOOT)).toBe("ALLOWED");
});

it("finds a resource by its UUID in capitals, and keeps a chosen id that has capitals apart", async () => {
  const account = await newAccount();
  const id = await account.resource({ name: "made" });
  const nameOf = async (id: string) => (await account.owner.call("resource", { id }, "{ name }")).name;
  expect(await nameOf(id.toUpperCase())).toBe("made");
  expect(await account.reason("me", REBOOT, { resourceId: id.toUpperCase() })).toBe("OWNER");
  const { urn } = await account.owner.call("resource", { id }, "{ urn }");
  expect(await account.reason("me", REBOOT, { urn: urn.toUpperCase() })).toBe("OWNER");

  const chosen = "A3BB189E-8BF9-4888-9912-ACE4E6543002";
  await account.resource({ id: chosen, name: "chosen" });
  expect(await nameOf(chosen)).toBe("chosen");
});
