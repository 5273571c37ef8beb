import { beforeAll, describe, expect, it } from "vitest";
import { allow, deny, documentOf, newAccount, type TestAccount } from "../../support/api.js";
import { FIELDS, sampleInputs, thingsOf } from "../../support/field-calls.js";
import { schema } from "../../support/operations.js";
import { snapshotOf } from "../../support/snapshot.js";

const PREVIEW = ["iam:permissions:check", "iam:users:listUsers"];

let account: TestAccount;
let previewer: Awaited<ReturnType<TestAccount["userWith"]>>;
beforeAll(async () => {
  account = await newAccount();
  previewer = await account.userWith([allow(...PREVIEW)]);
});

const joining = async (groupId) => ({ addGroupMembers: { groupId, userIds: [(await account.user()).id] } });

describe("each kind of change needs what its own mutation needs", () => {
  const kinds = Object.values(schema.getType("Change").getFields());

  it.each(kinds.map(({ name }) => name))("%s", async (name) => {
    const things = thingsOf(account);
    const changes = [await sampleInputs(kinds, "Change", things, [name])];
    await things.link();
    const { rules } = FIELDS.find(({ id }) => id === `Mutation.${name}`);
    const actions = rules.map((rule) => rule.action.replace("{type}", "evs:volumes"));
    const { client } = await account.userWith([allow(...PREVIEW, ...actions)]);
    for (const field of ["previewChanges", "applyChanges"]) {
      expect(await previewer.client.error(field, { changes })).toMatchObject({ code: "FORBIDDEN", action: actions[0] });
      expect(await client.outcome(field, { changes })).toBe("OK");
    }
  });
});

it("makes all changes as one revision and one audit event, each seeing those before it", async () => {
  const [groupId, projectId, { id }] = [await account.group(), await account.project(), await account.user()];
  const changes = [
    { addGroupMembers: { groupId, userIds: [id] } },
    { addProjectGroups: { projectId, groups: [{ groupId, policyIds: [] }] } },
    { setProjectGroupPolicies: { projectId, groupId, policyIds: [await account.policy("ECS Viewer")] } },
  ];
  const before = await account.revision();
  expect(await account.owner.call("applyChanges", { changes })).toBe(before + 1);
  expect(await account.revision()).toBe(before + 1);
  expect(await account.reason(id, "ecs:servers:get", { projectId })).toBe("ALLOWED");

  const { nodes } = await account.owner.call("auditEvents", { filter: { targetId: groupId } });
  expect(nodes.map((event) => event.operation)).toEqual(["applyChanges", "createGroup"]);
  expect(nodes[0].details.changes.map((change) => change.operation)).toEqual(changes.flatMap(Object.keys));
  expect(await account.owner.call("applyChanges", { changes })).toBe(before + 1);
});

it("makes none when a later one fails, with the error that its preview and its own mutation give", async () => {
  const [groupId, projectId] = [await account.group(), await account.project()];
  await account.owner.call("disableProject", { id: projectId });
  const first = await joining(groupId);
  const failing = {
    "CONFLICT/OWNER": { addGroupMembers: { groupId, userIds: [account.ownerId] } },
    "CONFLICT/PROJECT_DISABLED": { addProjectGroups: { projectId, groups: [{ groupId, policyIds: [] }] } },
    NOT_FOUND: { setProjectGroupPolicies: { projectId, groupId, policyIds: [] } },
    "LIMIT_EXCEEDED/ITEMS": { removeGroupMembers: { groupId, userIds: Array(1001).fill("me") } },
  };
  const before = await snapshotOf(account);
  for (const [outcome, change] of Object.entries(failing)) {
    expect(await account.owner.outcome(...Object.entries(change)[0])).toBe(outcome);
    for (const field of ["previewChanges", "applyChanges"]) {
      expect(await account.owner.outcome(field, { changes: [first, change] })).toBe(outcome);
    }
  }
  expect(await snapshotOf(account)).toEqual(before);
});

it("holds each change to what the caller holds by then, in a preview too", async () => {
  const { client, groupId } = await account.userWith([allow(...PREVIEW, "iam:permissions:*User*Group")]);
  const leaving = { removeGroupMembers: { groupId, userIds: ["me"] } };
  const [harmless, raising] = [
    await joining(await account.group()),
    await joining((await account.userWith(["ECS Admin"])).groupId),
  ];
  for (const field of ["previewChanges", "applyChanges"]) {
    expect(await client.outcome(field, { changes: [leaving, harmless] })).toBe("FORBIDDEN");
    expect(await client.outcome(field, { changes: [harmless, raising] })).toBe("FORBIDDEN/ESCALATION");
  }
  expect(await client.outcome("applyChanges", { changes: [harmless, leaving] })).toBe("OK");
});

it("applies only at the revision that was previewed, so that one of two racing batches wins", async () => {
  const groupId = await account.group();
  const batches = [[await joining(groupId)], [await joining(groupId)]];
  const { revision } = await account.owner.call("previewChanges", { changes: batches[0] });
  const outcomes = batches.map((changes) => account.owner.outcome("applyChanges", { changes, ifRevision: revision }));
  expect((await Promise.all(outcomes)).sort()).toEqual(["CONFLICT/STALE", "OK"]);
  expect((await account.owner.call("group", { id: groupId })).memberCount).toBe(1);
  expect(await account.owner.outcome("applyChanges", { changes: [], ifRevision: 0 })).toBe("CONFLICT/STALE");
});

it("refuses a change with no field or two, and a faulty policy", async () => {
  const members = { groupId: await account.group(), userIds: [] };
  const id = await account.policy(deny("ecs:*:*"));
  const faulty = [
    {},
    { addGroupMembers: null },
    { addGroupMembers: members, removeGroupMembers: members },
    { updatePolicy: { id, document: documentOf(allow("ecs:*")) } },
  ];
  for (const change of faulty) {
    expect((await account.owner.error("applyChanges", { changes: [change] })).code).toBe("BAD_USER_INPUT");
  }
});
