import { beforeAll, describe, expect, it } from "vitest";
import { allow, deny, newAccount, type TestAccount } from "../../support/api.js";

const refusals = (errors = []) => errors.map(({ path, extensions }) => `${path.join(".")} ${extensions.action}`);

let account: TestAccount;
beforeAll(async () => {
  account = await newAccount();
});

it("guards users reached through a project's groups, by alias and by fragment, as it does directly", async () => {
  const projectId = await account.project();
  const LIST_GROUPS = "iam:permissions:listGroupsOnEnterpriseProject";
  const { client, groupId } = await account.userWith([allow(LIST_GROUPS)]);
  await account.grant(groupId, [], { projectId });
  const query = `query ($projectId: ID!) {
    project(id: $projectId) { groups { nodes { group {
      members { totalCount }
      name: members { nodes { email } }
      ... on Group { inline: members { totalCount } }
      ...People
    } } } }
  }
  fragment People on Group { spread: members { edges { node { email } } } }`;

  const { data, errors } = await client.send(query, { projectId });
  const fields = ["inline", "members", "name", "spread"];
  expect(data.project.groups.nodes[0].group).toEqual(Object.fromEntries(fields.map((name) => [name, null])));
  expect(refusals(errors).sort()).toEqual(
    fields.map((name) => `project.groups.nodes.0.group.${name} iam:users:listUsersForGroup`),
  );

  await account.grant(groupId, [allow(LIST_GROUPS, "iam:users:listUsersForGroup")]);
  expect((await client.data(query, { projectId })).project.groups.nodes[0].group.inline.totalCount).toBe(1);
});

it("keeps all 50 rows of a list when one of their fields is forbidden", async () => {
  const projectId = await account.project();
  const serverId = await account.resource({ projectId });
  const disk = { name: "disk", type: "evs:volumes", projectId, attachedToId: serverId };
  await account.owner.call("createResources", { inputs: Array(50).fill(disk) }, "{ id }");
  const { client } = await account.userWith([allow("evs:volumes:list")], { projectId });

  const { data, errors } = await client.send("{ resources { nodes { name attachedTo { name } } } viewer { isOwner } }");
  expect(data.resources.nodes).toEqual(Array(50).fill({ name: "disk", attachedTo: null }));
  expect(data.viewer).toEqual({ isOwner: false });
  expect(refusals(errors).sort()).toEqual(
    Array.from({ length: 50 }, (_, row) => `resources.nodes.${row}.attachedTo ecs:servers:get`).sort(),
  );
});

it("refuses a right that an earlier field of the same request gave up", async () => {
  const { client, groupId } = await account.userWith([
    allow("iam:groups:*", "iam:*:*UserFromGroup", "iam:users:list*"),
  ]);
  const { data, errors } = await client.send(
    `mutation ($groupId: ID!) {
      before: updateGroup(id: $groupId, input: { description: "first" }) { members { totalCount } }
      leave: removeGroupMembers(groupId: $groupId, userIds: ["me"]) { members { totalCount } }
      after: updateGroup(id: $groupId, input: { description: "second" }) { id }
    }`,
    { groupId },
  );
  expect(data).toEqual({ before: { members: { totalCount: 1 } }, leave: { members: null }, after: null });
  expect(refusals(errors)).toEqual(["leave.members iam:users:listUsersForGroup", "after iam:groups:updateGroup"]);
});

it("does not let a grant in a project stand for another project or for the account", async () => {
  const [projectId, otherId] = [await account.project(), await account.project()];
  const { client } = await account.userWith(["Full Access"], { projectId });
  const rename = (id) => client.outcome("updateProject", { id, input: { description: "mine" } });
  expect([await rename(projectId), await rename(otherId)]).toEqual(["OK", "FORBIDDEN"]);
  expect(await client.outcome("createProject", { input: { name: "more" } })).toBe("FORBIDDEN");
  expect(await client.outcome("users")).toBe("FORBIDDEN");

  const inputs = [projectId, otherId].map((id) => ({ name: "server", type: "ecs:servers", projectId: id }));
  expect(await client.outcome("createResources", { inputs })).toBe("FORBIDDEN");
});

it("reads the client's address in guards and lists", async () => {
  const projectId = await account.project();
  await account.resource({ projectId });
  const Condition = { IpAddress: { "g:SourceIp": ["10.0.0.0/8"] } };
  const { client } = await account.userWith([{ ...allow("iam:users:listUsers", "ecs:*:list"), Condition }]);
  const seenFrom = async (address) => [
    await client.from(address).outcome("users"),
    (await client.from(address).call("resources", { filter: { projectId } })).totalCount,
    (await client.from(address).call("check", { input: { userId: "me", action: "ecs:servers:list" } })).allowed,
  ];
  expect(await seenFrom("10.1.2.3")).toEqual(["OK", 1, true]);
  expect(await seenFrom("192.0.2.1")).toEqual(["FORBIDDEN", 0, false]);
});

describe("asking about oneself", () => {
  it("is open even to a user who is denied everything", async () => {
    const { client, id } = await account.userWith([deny("*")]);
    const input = { userId: id, action: "ecs:servers:get" };
    expect(await client.call("user", { id }, "{ groups { memberCount } accessKeys { id } }")).toMatchObject({
      groups: [{ memberCount: 1 }],
    });
    expect((await client.call("explain", { input })).decision.reason).toBe("EXPLICIT_DENY");
    expect(await client.outcome("permissions", { userId: "me" })).toBe("OK");
  });

  it("does not carry a question about another user along in the same batch", async () => {
    const { client } = await account.user();
    const inputs = ["me", account.ownerId].map((userId) => ({ userId, action: "ecs:servers:get" }));
    expect(await client.outcome("checkMany", { inputs })).toBe("FORBIDDEN");
  });

  it("does not tell a user without the action which other users exist", async () => {
    const { client } = await account.user();
    const errors = await Promise.all([account.ownerId, "no-one"].map((id) => client.error("user", { id })));
    expect(errors.map(({ code }) => code)).toEqual(["FORBIDDEN", "FORBIDDEN"]);
  });
});
