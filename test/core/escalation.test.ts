import { beforeAll, describe, expect, it } from "vitest";
import { TANGLED } from "../engine/analysis/world.js";
import { allow, deny, documentOf, newAccount, PASSWORD, type TestAccount, uniqueName } from "../support/api.js";

const REFUSED = "FORBIDDEN/ESCALATION";
const DELETE = "ecs:servers:delete";
/** Every IAM mutation, without the action that lifts the rule. */
const MANAGE = allow(
  ...["users", "groups", "roles", "credentials"].map((type) => `iam:${type}:*`),
  ...["*User*Group", "grantRole*", "revokeRole*", "check"].map((operation) => `iam:permissions:${operation}`),
  "ecs:servers:update",
);
const when = (operator, key, value) => ({ Condition: { [operator]: { [key]: [value] } } });
const PROD = { key: "env", value: "prod" };

let account: TestAccount;
let projectId: string;
let region: string;
let manageId: string;
let adminId: string;
let viewerId: string;
let callers: Record<string, Awaited<ReturnType<TestAccount["userWith"]>>>;

beforeAll(async () => {
  account = await newAccount();
  [projectId, region] = [await account.project(), await account.region("north")];
  [manageId, adminId, viewerId] = await Promise.all([MANAGE, "ECS Admin", "ECS Viewer"].map(account.policy));
  callers = {
    helpdesk: await account.userWith([manageId, viewerId]),
    holder: await account.userWith([manageId, adminId]),
    iamAdmin: await account.userWith(["IAM Admin", allow("ecs:servers:update")]),
  };
});

async function groupWith(policies, scope?) {
  const groupId = await account.group();
  return { groupId, policyIds: await account.grant(groupId, policies, scope) };
}

const userIn = async (...groups) =>
  (await account.owner.call("createUser", { input: { name: uniqueName(), groupIds: groups.map((g) => g.groupId) } }))
    .id;

/** An administrator of servers, whom a second group keeps from deleting them. */
async function restrained(scope?, guard = {}) {
  const denial = await groupWith([{ ...deny(DELETE), ...guard }], scope);
  return { ...denial, userId: await userIn(await groupWith([adminId]), denial) };
}

async function disabled(userId) {
  await account.owner.call("updateUser", { id: userId, input: { enabled: false } }, "{ id }");
  return userId;
}

const admins = () => groupWith([adminId]);
const editing = (id, statement) => ["updatePolicy", { id, input: { document: documentOf(statement) } }];

/** Each sets a scene, and gives a mutation through which someone would gain a part of ECS Admin. */
const ROUTES = {
  "adding a member": async () => ["addGroupMembers", { groupId: (await admins()).groupId, userIds: [await userIn()] }],
  "adding a disabled member, for another to enable": async () => [
    "addGroupMembers",
    { groupId: (await admins()).groupId, userIds: [await disabled(await userIn())] },
  ],
  "creating a user in a group": async () => [
    "createUser",
    { input: { name: uniqueName(), groupIds: [(await admins()).groupId] } },
  ],
  "granting to an empty group, account-wide": async () => [
    "setAccountGroupPolicies",
    { groupId: await account.group(), policyIds: [adminId] },
  ],
  "granting in a region": async () => [
    "setRegionGroupPolicies",
    { region, groupId: await account.group(), policyIds: [adminId] },
  ],
  "adding a group to a project": async () => [
    "addProjectGroups",
    { projectId, groups: [{ groupId: await account.group(), policyIds: [adminId] }] },
  ],
  "granting in a project": async () => [
    "setProjectGroupPolicies",
    { projectId, groupId: (await groupWith([], { projectId })).groupId, policyIds: [adminId] },
  ],
  "granting in a batch": async () => [
    "applyChanges",
    { changes: [{ setAccountGroupPolicies: { groupId: await account.group(), policyIds: [adminId] } }] },
  ],
  "editing a granted policy": async () => editing((await groupWith([allow("ecs:*:get")])).policyIds[0], allow(DELETE)),
  "dropping a granted policy's Condition": async () => {
    const { policyIds } = await groupWith([{ ...allow(DELETE), ...when("Bool", "g:MFAPresent", "true") }]);
    return editing(policyIds[0], allow(DELETE));
  },
  "restoring a granted policy": async () => {
    const [id] = (await groupWith([allow(DELETE)])).policyIds;
    await account.owner.call(...editing(id, allow("ecs:*:get")));
    return ["restorePolicyVersion", { id, version: 1 }];
  },
  "taking a member out of a group with a Deny": async () => {
    const { groupId, userId } = await restrained();
    return ["removeGroupMembers", { groupId, userIds: [userId] }];
  },
  "taking a disabled member out of a group with a Deny": async () => {
    const { groupId, userId } = await restrained();
    return ["removeGroupMembers", { groupId, userIds: [await disabled(userId)] }];
  },
  "revoking a Deny account-wide": async () => [
    "setAccountGroupPolicies",
    { groupId: (await restrained()).groupId, policyIds: [] },
  ],
  "revoking a Deny in a region": async () => [
    "setRegionGroupPolicies",
    { region, groupId: (await restrained({ region })).groupId, policyIds: [] },
  ],
  "revoking a Deny in a project": async () => [
    "setProjectGroupPolicies",
    { projectId, groupId: (await restrained({ projectId })).groupId, policyIds: [] },
  ],
  "taking a group with a Deny out of a project": async () => [
    "removeProjectGroups",
    { projectId, groupIds: [(await restrained({ projectId })).groupId] },
  ],
  "editing a Deny away": async () => editing((await restrained()).policyIds[0], deny("ims:*:*")),
  "removing a tag that a Deny reads": async () => {
    await restrained({}, when("StringEquals", "g:ResourceTag/env", "prod"));
    return ["updateResource", { id: await account.resource({ region, tags: [PROD] }), input: { tags: [] } }];
  },
  "adding a tag that an Allow reads": async () => {
    await userIn(await groupWith([{ ...allow(DELETE), ...when("StringEquals", "g:ResourceTag/Spare", "yes") }]));
    const tags = [{ key: "SPARE", value: "yes" }];
    return ["updateResource", { id: await account.resource({ region }), input: { tags } }];
  },
  "giving a user a name that an Allow reads": async () => {
    const id = await userIn(await groupWith([{ ...allow(DELETE), ...when("StringStartWith", "g:UserName", "ops") }]));
    return ["updateUser", { id, input: { name: uniqueName("ops") } }];
  },
  "resetting a password": async () => ["resetPassword", { userId: await userIn(await admins()), password: PASSWORD }],
  "making a key": async () => ["createAccessKey", { input: { userId: await userIn(await admins()) } }],
  "making a disabled user a key": async () => [
    "createAccessKey",
    { input: { userId: await disabled(await userIn(await admins())) } },
  ],
  "enabling a user": async () => [
    "updateUser",
    { id: await disabled(await userIn(await admins())), input: { enabled: true } },
  ],
};

describe("a gain is refused to one who lacks it, and left to one who holds it or may escalate", () => {
  it.each(Object.keys(ROUTES))("%s", async (route) => {
    const [field, args] = await ROUTES[route]();
    const revision = await account.revision();
    const error = await callers.helpdesk.client.error(field, args);
    expect(error).toMatchObject({ code: "FORBIDDEN", reason: "ESCALATION" });
    expect(await account.revision()).toBe(revision);
    const reasons = [callers.helpdesk, callers.holder].map(({ id }) => account.reason(id, error.action));
    expect(await Promise.all(reasons)).toEqual(["NO_MATCH", "ALLOWED"]);

    expect(await callers.holder.client.outcome(field, args)).toBe("OK");
  });

  it.each(["adding a member", "editing a Deny away", "making a key"])("%s, by IAM Admin", async (route) => {
    expect(await callers.iamAdmin.client.outcome(...(await ROUTES[route]()))).toBe("OK");
  });
});

describe("a user cannot raise themselves", () => {
  it("by joining the administrators, or by leaving a group that holds a Deny", async () => {
    const { client, id } = await account.userWith([allow("iam:permissions:*User*Group", "ecs:*:*")]);
    const [full, denial] = [await groupWith(["Full Access"]), await groupWith([deny(DELETE)])];
    await account.owner.call("addGroupMembers", { groupId: denial.groupId, userIds: [id] });

    expect(await client.outcome("addGroupMembers", { groupId: full.groupId, userIds: ["me"] })).toBe(REFUSED);
    const leaving = await client.error("removeGroupMembers", { groupId: denial.groupId, userIds: ["me"] });
    expect(leaving).toMatchObject({ reason: "ESCALATION", action: DELETE });
  });

  it("by removing the tag that their Deny reads, though they may change other tags", async () => {
    const { client } = await account.userWith([
      adminId,
      { ...deny(DELETE), ...when("StringEquals", "g:ResourceTag/env", "prod") },
    ]);
    const id = await account.resource({ region, tags: [PROD] });
    const retag = (tags) => client.outcome("updateResource", { id, input: { tags } });
    expect([await retag([]), await retag(null), await retag([{ ...PROD, value: "dev" }])]).toEqual(
      Array(3).fill(REFUSED),
    );
    expect(await retag([PROD, { key: "team", value: "web" }])).toBe("OK");
    expect(await client.outcome("deleteResources", { ids: [id] })).toBe("FORBIDDEN");
  });

  it("by shedding the name that their Deny reads", async () => {
    const { client } = await account.userWith([
      manageId,
      adminId,
      { ...deny(DELETE), ...when("StringStartWith", "g:UserName", "user") },
    ]);
    expect(await client.outcome("updateUser", { id: "me", input: { name: uniqueName("boss") } })).toBe(REFUSED);
    expect(await client.outcome("updateUser", { id: "me", input: { name: uniqueName("user") } })).toBe("OK");
  });

  it("by handing out the action that lifts the rule", async () => {
    const { client, groupId } = callers.holder;
    const policyIds = [manageId, adminId, await account.policy(allow("iam:permissions:esc*e"))];
    expect(await client.outcome("setAccountGroupPolicies", { groupId, policyIds })).toBe(REFUSED);
  });
});

describe("honest delegation", () => {
  it("lets a helpdesk that holds ECS Viewer look after viewers", async () => {
    const { client } = callers.helpdesk;
    const [{ groupId }, userId] = [await groupWith([viewerId], { projectId }), await userIn()];
    await client.call("addGroupMembers", { groupId, userIds: [userId] });
    await client.call("resetPassword", { userId, password: PASSWORD });
    expect(await account.reason(userId, "ecs:servers:get", { projectId })).toBe("ALLOWED");
  });

  it("lets it do to stronger users and groups whatever hands out nothing", async () => {
    const { client } = callers.helpdesk;
    const guarded = { ...allow("*"), ...when("Bool", "g:MFAPresent", "true") };
    const { groupId, policyIds } = await groupWith([guarded, adminId]);
    const userId = await userIn({ groupId });
    const harmless = [
      ["updateGroup", { id: groupId, input: { name: uniqueName() } }],
      ["updatePolicy", { id: policyIds[0], input: { name: uniqueName() } }],
      editing(policyIds[0], { ...guarded, Action: ["ecs:*:*"] }),
      editing(await account.policy(allow("ecs:*:get")), allow("*")),
      ["updateUser", { id: userId, input: { name: uniqueName() } }],
      ["addGroupMembers", { groupId, userIds: [userId] }],
      ["setRegionGroupPolicies", { region, groupId, policyIds: [adminId] }],
      ["updateUser", { id: userId, input: { enabled: false } }],
      ["removeGroupMembers", { groupId, userIds: [userId] }],
      ["deleteUser", { id: userId }],
      ["deleteGroup", { id: groupId }],
    ];
    for (const [field, args] of harmless) expect(await client.outcome(field, args), field).toBe("OK");
  });

  it("reaches only as far as the places where the caller holds the actions", async () => {
    const lead = await account.userWith([manageId]);
    await account.grant(lead.groupId, [adminId], { projectId });
    const grantIn = async (id) =>
      lead.client.outcome("addProjectGroups", {
        projectId: id,
        groups: [{ groupId: await account.group(), policyIds: [viewerId] }],
      });
    await account.grant(lead.groupId, [viewerId], { projectId });
    expect([await grantIn(projectId), await grantIn(account.defaultProjectId)]).toEqual(["OK", REFUSED]);

    await account.grant(lead.groupId, [deny("ecs:*:get")], { region });
    expect(await grantIn(projectId)).toBe(REFUSED);
  });
});

describe("the actions that lift the rule", () => {
  it("lift it for an account-wide EPS Admin in the three project mutations alone", async () => {
    const { client } = await account.userWith([manageId, "EPS Admin"]);
    const outcome = async (route) => client.outcome(...(await ROUTES[route]()));
    for (const route of [
      "adding a group to a project",
      "granting in a project",
      "taking a group with a Deny out of a project",
    ]) {
      expect(await outcome(route), route).toBe("OK");
    }
    for (const route of ["adding a member", "granting in a region", "granting in a batch"]) {
      expect(await outcome(route), route).toBe(REFUSED);
    }
  });

  it("count only when granted account-wide", async () => {
    const { client, groupId } = await account.userWith([manageId]);
    await account.grant(groupId, ["EPS Admin", "IAM Admin"], { projectId });
    expect(await client.outcome(...(await ROUTES["adding a group to a project"]()))).toBe(REFUSED);
  });
});

describe("doubt refuses", () => {
  it.each([
    ["MFA", when("Bool", "g:MFAPresent", "false")],
    ["the address", when("NotIpAddress", "g:SourceIp", "127.0.0.0/8")],
  ])("when a Deny on the caller reads %s", async (_what, guard) => {
    const { client } = await account.userWith([manageId, adminId, viewerId, { ...deny(DELETE), ...guard }]);
    const join = async (policyId) =>
      client.error("addGroupMembers", { groupId: (await groupWith([policyId])).groupId, userIds: [await userIn()] });
    expect(await join(adminId)).toMatchObject({ reason: "ESCALATION", action: DELETE });
    expect(await join(viewerId)).toBeUndefined();
  });

  it("when the caller's Allow reads the address, though one that reads a tag can be passed on as it is", async () => {
    const passOn = async (guard) => {
      const { client, policyIds } = await account.userWith([manageId, { ...allow(DELETE), ...guard }]);
      return client.outcome("setAccountGroupPolicies", { groupId: await account.group(), policyIds: [policyIds[1]] });
    };
    expect(await passOn(when("IpAddress", "g:SourceIp", "127.0.0.0/8"))).toBe(REFUSED);
    expect(await passOn(when("StringEquals", "g:ResourceTag/team", "data"))).toBe("OK");
  });

  it("when the analysis runs out of budget", async () => {
    const args = { groupId: await account.group(), policyIds: [await account.policy(allow(...TANGLED))] };
    expect(await callers.helpdesk.client.outcome("setAccountGroupPolicies", args)).toBe(REFUSED);
  });
});
