import { describe, expect, it } from "vitest";
import { allow, deny, documentOf, newAccount } from "../support/api.js";

const ESCALATION = { code: "FORBIDDEN", reason: "ESCALATION" };
const DELETE = "ecs:servers:delete";
const MANAGE = allow("iam:users:*", "iam:permissions:addUserToGroup", "iam:resources:register", "ecs:servers:update");

const tag = (key: string, value: string) => [{ key, value }];
const when = (key: string, value: string, StringEquals = { [key]: [value] }) => ({ Condition: { StringEquals } });
const OWN = { ...allow(DELETE), ...when("g:ResourceTag/owner", "${g:UserName}") };
const OF_TEAM = { ...allow(DELETE), ...when("g:ResourceTag/team", "${g:PrincipalTag/team}") };

/** A group with these statements, and a member who may also manage users and resources. */
async function scene(statements: object[], manager: object = {}) {
  const account = await newAccount();
  const [groupId, managers] = [await account.group(), await account.group()];
  const [policyId] = await account.grant(groupId, [statements]);
  await account.grant(managers, [MANAGE]);
  const { id, client } = await account.user({ name: "li", groupIds: [groupId, managers], ...manager });
  return { account, groupId, policyId, id, client };
}

describe("the rule against escalation", () => {
  it("does not take one statement for the same access of two users", async () => {
    const { account, groupId, client } = await scene([OWN]);
    const { id } = await account.user({ name: "wang" });
    expect(await client.error("addGroupMembers", { groupId, userIds: [id] })).toMatchObject(ESCALATION);
    expect(await client.error("createUser", { input: { name: "zhao", groupIds: [groupId] } })).toMatchObject(
      ESCALATION,
    );
    const member = await account.user({ groupIds: [groupId] });
    expect(await client.error("createAccessKey", { input: { userId: member.id } })).toMatchObject({
      code: "FORBIDDEN",
    });
  });

  it("refuses to rename oneself into what a variable gives another name", async () => {
    const { id, client } = await scene([{ ...allow(DELETE), Resource: ["ecs:*:*:servers:${g:UserName}/*"] }]);
    expect(await client.error("updateUser", { id, input: { name: "root" } })).toMatchObject(ESCALATION);
    expect(await client.outcome("updateUser", { id, input: { tags: tag("unread", "x") } })).toBe("OK");
  });

  it("lets a tag be handed out by someone who has the same, at creation too", async () => {
    const { groupId, client } = await scene([OF_TEAM], { tags: tag("team", "web") });
    const create = (name: string, tags: object[]) => ({ input: { name, tags, groupIds: [groupId] } });
    expect(await client.error("createUser", create("a", tag("team", "data")))).toMatchObject(ESCALATION);
    expect(await client.outcome("createUser", create("b", tag("team", "web")))).toBe("OK");
    const { id } = await client.call("createUser", create("c", []), "{ id }");
    expect(await client.error("updateUser", { id, input: { tags: tag("TEAM", "data") } })).toMatchObject(ESCALATION);
    expect(await client.outcome("updateUser", { id, input: { tags: tag("TEAM", "web") } })).toBe("OK");
  });

  it.each([
    ["a tag", when("g:PrincipalTag/kind", "guest"), { tags: tag("kind", "guest") }, { tags: [] }],
    ["an external id", when("g:UserExternalId", "guest"), { externalId: "guest" }, { externalId: null }],
    ["a missing tag", when("g:ResourceTag/team", "${g:PrincipalTag/team}"), {}, { tags: tag("team", "none") }],
  ])("refuses to slip out of a Deny that reads %s", async (_what, rest, identity, input) => {
    const { id, client } = await scene([allow(DELETE), { ...deny(DELETE), ...rest }], identity);
    expect(await client.error("updateUser", { id, input })).toMatchObject(ESCALATION);
  });

  it.each([
    ["a clause compares it with a variable", OWN],
    ["it is a variable itself", { ...allow(DELETE), ...when("g:UserName", "${g:ResourceTag/owner}") }],
  ])("lets a resource's tag be given away but not taken, where %s", async (_how, statement) => {
    const { account, groupId, client } = await scene([statement]);
    await account.user({ name: "wang", groupIds: [groupId] });
    const retag = async (from: string, to: string) => ({
      id: await account.resource({ tags: tag("owner", from) }),
      input: { tags: tag("owner", to) },
    });
    expect(await client.error("updateResource", await retag("wang", "li"))).toMatchObject(ESCALATION);
    expect(await client.outcome("updateResource", await retag("li", "wang"))).toBe("OK");
  });
});

it("previews an edit for each user by their own values", async () => {
  const { account, groupId, policyId } = await scene([OF_TEAM], { tags: tag("team", "web") });
  const data = await account.user({ groupIds: [groupId], tags: tag("team", "data") });
  await account.user({ groupIds: [groupId] });
  const document = documentOf(OF_TEAM, { ...allow("ecs:servers:stop"), ...when("g:PrincipalTag/team", "data") });
  const changes = [{ updatePolicy: { id: policyId, document } }];
  const impact = await account.owner.call(
    "previewChanges",
    { changes },
    "{ changes { nodes { user { id } gained { known } } } }",
  );
  expect(impact.changes.nodes).toEqual([{ user: { id: data.id }, gained: { known: ["ecs:servers:stop"] } }]);
});

it.each([
  ["a_1", ["a_1"]],
  ["a%", []],
  ["*", []],
])("lists for the external id %s only the resource of that very id", async (externalId, expected) => {
  const statement = { ...allow("ecs:servers:list"), Resource: ["ecs:*:*:servers:${g:UserExternalId}"] };
  const { account, client } = await scene([statement], { externalId });
  for (const id of ["a_1", "ab1"]) await account.resource({ id });
  const { nodes } = await client.call("resources", {}, "{ nodes { id } }");
  expect(nodes.map(({ id }) => id)).toEqual(expected);
});

it("lists by a variable that reads the resource itself", async () => {
  const list = allow("ecs:servers:list");
  const { account, client } = await scene([
    { ...list, ...when("g:ResourceTag/a", "${g:ResourceTag/b}") },
    { ...deny("ecs:servers:list"), Resource: ["ecs:*:*:servers:${g:ResourceTag/a}-*"] },
  ]);
  const rows = { same: ["x", "x"], differing: ["x", "y"], lacking: ["x"], "x-denied": ["x", "x"] };
  for (const [id, values] of Object.entries(rows)) {
    await account.resource({ id, tags: values.map((value, at) => ({ key: "AB"[at], value })) });
  }
  expect(await client.call("resources", {}, "{ nodes { id } }")).toEqual({ nodes: [{ id: "same" }] });
});

it("explains which variable had no value", async () => {
  const { account, id } = await scene([OF_TEAM]);
  const { summary } = await account.owner.call("explain", { input: { userId: id, action: DELETE } });
  expect(summary).toMatch(/allows this, but its variable g:PrincipalTag\/team has no single value/);
});
