import { describe, expect, it } from "vitest";
import { allow, Client, deny, documentOf, newAccount, PASSWORD, serverUrl, uniqueName } from "../support/api.js";

const REFUSED = "FORBIDDEN/ESCALATION";
const DELETE = "ecs:servers:delete";
const MANAGE = allow("iam:roles:*", "iam:users:*", "iam:permissions:*User*Group", "iam:permissions:*Role*");
const IMPACT = "{ changes { nodes { user { id } gained { known } lost { known } exact } } }";
const when = (operator, key, value) => ({ Condition: { [operator]: { [key]: [value] } } });
const inAnHour = () => new Date(Date.now() + 3_600_000).toISOString();

/** A manager with these policies, and with one more statement through a group of its own. */
async function restrained(policies, statement, scope?) {
  const account = await newAccount();
  const user = await account.userWith([MANAGE, ...policies]);
  const groupId = await account.group();
  const [policyId] = await account.grant(groupId, [statement], scope?.(account));
  await account.owner.call("addGroupMembers", { groupId, userIds: [user.id] });
  const resourceId = await account.resource({ tags: [{ key: "size", value: "large" }] });
  return { account, user, groupId, policyId, resourceId };
}

const deleting = ({ user, resourceId }) => user.client.outcome("deleteResources", { ids: [resourceId] });
const getting = ({ user, resourceId }) => user.client.outcome("resource", { id: resourceId });

describe("what holds back a request that needs no Allow of its own action", () => {
  it.each([
    ["a Deny, for a registrar", ["Resource Registrar"], deny(DELETE), deleting],
    ["a Deny, for a lister", [allow("eps:resources:list")], deny("ecs:servers:get"), getting],
    [
      "an Allow that fails",
      ["Resource Registrar"],
      { ...allow(DELETE), ...when("NumberLessThan", "g:ResourceTag/size", "5") },
      deleting,
    ],
    [
      "a Deny of attaching",
      ["Resource Registrar"],
      deny("ecs:cloudServers:attach"),
      ({ user, resourceId }) =>
        user.client.outcome("createResources", {
          inputs: [{ name: "disk", type: "evs:volumes", attachedToId: resourceId }],
        }),
    ],
    [
      "a Deny of one's own keys",
      [],
      deny("iam:credentials:createCredential"),
      ({ user }) => user.client.outcome("createAccessKey", { input: { userId: "me" } }),
    ],
    [
      "a Deny of seeing projects",
      [],
      deny("eps:enterpriseProjects:list"),
      ({ user, account }) => user.client.outcome("project", { id: account.defaultProjectId }),
    ],
  ])("%s cannot be shed, and a preview shows its going", async (_what, policies, statement, attempt) => {
    const scene = await restrained(policies, statement);
    const { account, user, groupId, policyId } = scene;
    const leaving = { groupId, userIds: [user.id] };
    const edit = { id: policyId, input: { document: documentOf(deny("ims:*:*")) } };
    expect(await attempt(scene)).not.toBe("OK");
    expect(await user.client.outcome("removeGroupMembers", leaving)).toBe(REFUSED);
    expect(await user.client.outcome("updatePolicy", edit)).toBe(REFUSED);

    const preview = async (change) =>
      (await account.owner.call("previewChanges", { changes: [change] }, IMPACT)).changes.nodes;
    const changed = { known: statement.Action };
    expect(await preview({ removeGroupMembers: leaving })).toMatchObject([{ user: { id: user.id }, gained: changed }]);
    await account.owner.call("removeGroupMembers", leaving);
    expect(await preview({ addGroupMembers: leaving })).toMatchObject([{ user: { id: user.id }, lost: changed }]);
    expect(await attempt(scene)).toBe("OK");
  });
});

describe("a registrar", () => {
  it("cannot hand their role to someone whom their Deny does not bind", async () => {
    const { account, user, groupId } = await restrained(["Resource Registrar"], deny(DELETE));
    const create = (groupIds) => user.client.outcome("createUser", { input: { name: uniqueName(), groupIds } });
    const registrars = await account.group();
    await account.grant(registrars, ["Resource Registrar"]);
    expect(await create([registrars])).toBe(REFUSED);
    expect(await create([registrars, groupId])).toBe("OK");
  });

  it("may lift another registrar's Deny, but may not hand out the action itself", async () => {
    const { account, user, groupId } = await restrained(["Resource Registrar"], deny(DELETE));
    const { client } = await account.userWith([MANAGE, "Resource Registrar"]);
    expect(await client.outcome("removeGroupMembers", { groupId, userIds: [user.id] })).toBe("OK");
    const policyIds = [await account.policy(allow(DELETE))];
    expect(await client.outcome("setAccountGroupPolicies", { groupId, policyIds })).toBe(REFUSED);
  });

  it("cannot remove the tag that their Deny reads", async () => {
    const statement = { ...deny(DELETE), ...when("StringEquals", "g:ResourceTag/size", "large") };
    const { user, resourceId } = await restrained(["Resource Registrar"], statement);
    expect(await user.client.outcome("updateResource", { id: resourceId, input: { tags: [] } })).toBe(REFUSED);
  });

  it("is shown in a preview with all that the role lets through", async () => {
    const account = await newAccount();
    const { groupId } = await account.userWith([]);
    const policyIds = [await account.policy("Resource Registrar")];
    const changes = [{ setAccountGroupPolicies: { groupId, policyIds } }];
    const [entry] = (await account.owner.call("previewChanges", { changes }, IMPACT)).changes.nodes;
    expect(entry).toMatchObject({
      exact: true,
      gained: { known: expect.arrayContaining([DELETE, "evs:volumes:get"]) },
    });
    expect(entry.gained.known).not.toContain("ecs:servers:stop");
  });
});

it("one who may not make keys cannot become someone who may", async () => {
  const { account, user, groupId } = await restrained([], deny("iam:credentials:createCredential"));
  const reset = async (groupIds) =>
    user.client.outcome("resetPassword", { userId: (await account.user({ groupIds })).id, password: PASSWORD });
  expect([await reset([]), await reset([groupId])]).toEqual([REFUSED, "OK"]);
  expect(await user.client.outcome("createUser", { input: { name: uniqueName() } })).toBe("OK");
});

describe("a mutation's result", () => {
  it("leaves out of a move what a Deny hides, and what was neither named nor moved", async () => {
    const account = await newAccount();
    const projectId = await account.project();
    const server = await account.resource({ projectId });
    const disk = await account.resource({ projectId, type: "evs:volumes", attachedToId: server });
    const seenWith = async (...statements) => {
      const { client } = await account.userWith([[allow("eps:resources:add"), ...statements]], { projectId });
      const input = { resourceIds: [server], toProjectId: projectId, mode: "WITH_ATTACHED" };
      return (await client.call("moveResources", { input }, "{ id }")).map(({ id }) => id);
    };
    expect(await seenWith(deny("ecs:*:*", "evs:*:*"))).toEqual([]);
    expect(await seenWith(deny("eps:resources:list"))).toEqual([]);
    expect(await seenWith()).toEqual([server]);
    expect(await seenWith(allow("evs:volumes:get"))).toEqual([server, disk]);
  });

  it("is null where a Deny hides it, though the change is made", async () => {
    const account = await newAccount();
    const updates = allow("*:*:update*");
    const [blind, plain] = [
      await account.userWith([updates, deny("*:*:get*", "*:*:list*")]),
      await account.userWith([updates]),
    ];
    for (const [field, id] of [
      ["user", (await account.user()).id],
      ["group", await account.group()],
      ["policy", await account.policy(allow(DELETE))],
      ["project", await account.project()],
      ["resource", await account.resource()],
    ]) {
      const [mutation, name] = [`update${field[0].toUpperCase()}${field.slice(1)}`, uniqueName()];
      expect(await blind.client.call(mutation, { id, input: { name } }, "{ name }"), field).toBeNull();
      expect(await account.owner.call(field, { id }, "{ name }")).toEqual({ name });
      expect(await plain.client.call(mutation, { id, input: {} }, "{ name }")).toEqual({ name });
    }
  });
});

it("a key that expires sets no password, and makes no key that outlives it", async () => {
  const account = await newAccount();
  const expiresAt = inAnHour();
  const { secret } = await account.owner.call("createAccessKey", { input: { userId: "me", expiresAt } });
  const client = new Client(serverUrl(), secret);
  const password = "another long password";
  const person = { name: "li", email: "li@example.com", phone: "12345", groupIds: [await account.group()] };

  expect(await client.outcome("resetPassword", { userId: "me", password })).toBe(REFUSED);
  expect(await client.outcome("resetPassword", { userId: (await account.user()).id, password })).toBe(REFUSED);
  expect(await client.outcome("createUser", { input: { ...person, password } })).toBe(REFUSED);
  const { id } = await client.call("createUser", { input: person });
  expect((await client.call("createAccessKey", { input: { userId: id } })).accessKey.expiresAt).toBe(expiresAt);
  expect(await client.outcome("changePassword", { currentPassword: PASSWORD, newPassword: password })).toBe("OK");
});

it("a key that expires lets no other account in for longer, and hands over no managed account", async () => {
  const [account, other] = [await newAccount(), await newAccount()];
  const expiresAt = inAnHour();
  const { secret } = await account.owner.call("createAccessKey", { input: { userId: "me", expiresAt } });
  const client = new Client(serverUrl(), secret);
  const input = { name: "helpers", trustedAccount: other.id };

  expect(await client.outcome("createAgency", { input })).toBe(REFUSED);
  const { id } = await client.call("createAgency", { input: { ...input, expiresAt } });
  expect(await client.outcome("updateAgency", { id, input: { expiresAt: null } })).toBe(REFUSED);
  const managed = await client.call("createManagedAccount", { input: { name: uniqueName() } });
  const handOver = { id: managed.id, input: { ownerEmail: "li@example.com", ownerPassword: PASSWORD } };
  expect(await client.outcome("updateManagedAccount", handOver)).toBe(REFUSED);
  expect(await account.owner.outcome("updateManagedAccount", handOver)).toBe("OK");
});

it("changing another user's external id takes all that they hold", async () => {
  const account = await newAccount();
  const [admin, viewer] = [await account.userWith(["Full Access"]), await account.userWith(["ECS Viewer"])];
  const { client } = await account.userWith([allow("iam:users:updateUser"), "ECS Viewer"]);
  const update = (id, input) => client.outcome("updateUser", { id, input });
  await account.owner.call("updateUser", { id: admin.id, input: { externalId: "E-1" } });

  expect(await update(admin.id, { externalId: "E-2" })).toBe(REFUSED);
  expect(await update(admin.id, { externalId: null })).toBe(REFUSED);
  expect(await update(admin.id, { externalId: "E-1", phone: "12345" })).toBe("OK");
  expect([await update(viewer.id, { externalId: "E-2" }), await update("me", { externalId: "E-3" })]).toEqual([
    "OK",
    "OK",
  ]);
});
