import { expect, test } from "vitest";
import { allow, newAccount, type TestAccount } from "../../support/api.js";

const GROUPS = "{ groups { nodes { id addedAt group { id } policies { name } } } }";

async function projectAndGroup() {
  const account = await newAccount();
  return { account, owner: account.owner, projectId: await account.project(), groupId: await account.group() };
}

const policiesNamed = (account: TestAccount, ...names: string[]) => Promise.all(names.map(account.policy));

test("adding a group twice has one effect, and adding it with more policies keeps the earlier ones", async () => {
  const { account, owner, projectId, groupId } = await projectAndGroup();
  const add = async (name: string) =>
    owner.call(
      "addProjectGroups",
      { projectId, groups: [{ groupId, policyIds: await policiesNamed(account, name) }] },
      GROUPS,
    );
  const first = await add("ECS Viewer");
  const revision = await account.revision();
  expect(await add("ECS Viewer")).toEqual(first);
  expect(await account.revision()).toBe(revision);
  expect((await add("EVS Viewer")).groups.nodes).toEqual([
    { ...first.groups.nodes[0], policies: [{ name: "ECS Viewer" }, { name: "EVS Viewer" }] },
  ]);
});

test("policies are set only for a group that was added, and none keeps it in the project", async () => {
  const { account, owner, projectId, groupId } = await projectAndGroup();
  const args = { projectId, groupId, policyIds: [] };
  expect(await owner.outcome("setProjectGroupPolicies", args)).toBe("NOT_FOUND");
  await account.grant(groupId, ["ECS Viewer"], { projectId });
  expect(await owner.call("setProjectGroupPolicies", args, "{ policies { id } }")).toEqual({ policies: [] });
  expect((await owner.call("project", { id: projectId }, GROUPS)).groups.nodes).toMatchObject([
    { group: { id: groupId } },
  ]);
});

test("removing a group takes its policies there away for good, and can be repeated", async () => {
  const { account, owner, projectId } = await projectAndGroup();
  const { id, groupId } = await account.userWith(["ECS Viewer"], { projectId });
  await account.grant(groupId, ["ECS Viewer"], { projectId: account.defaultProjectId });
  const remove = () => owner.call("removeProjectGroups", { projectId, groupIds: [groupId] }, GROUPS);
  expect([await remove(), await remove()]).toEqual(Array(2).fill({ groups: { nodes: [] } }));
  await account.grant(groupId, [], { projectId });
  expect(await account.reason(id, "ecs:servers:get", { projectId })).toBe("NO_MATCH");
  expect(await account.reason(id, "ecs:servers:get", { projectId: account.defaultProjectId })).toBe("ALLOWED");
});

test("one call adds at most 10 groups, all or none", async () => {
  const { account, owner, projectId } = await projectAndGroup();
  const groups = await Promise.all(
    Array.from({ length: 11 }, async () => ({ groupId: await account.group(), policyIds: [] })),
  );
  const add = (groups: object[]) => owner.outcome("addProjectGroups", { projectId, groups });
  const count = async () =>
    (await owner.call("project", { id: projectId }, "{ groups { totalCount } }")).groups.totalCount;
  expect(await add(groups)).toBe("LIMIT_EXCEEDED/GROUPS_AT_ONCE");
  expect(await add([...groups.slice(0, 1), { ...groups[1], policyIds: ["missing"] }])).toBe("NOT_FOUND");
  expect(await count()).toBe(0);
  expect([await add(groups.slice(0, 10)), await add(groups.slice(10))]).toEqual(["OK", "OK"]);
  expect(await count()).toBe(11);
});

test("a group holds at most 25 policies in one project, by either route", async () => {
  const { account, owner, projectId, groupId } = await projectAndGroup();
  const system = (await owner.call("policies", {}, "{ nodes { id } }")).nodes.map(({ id }: { id: string }) => id);
  const custom = await Promise.all(Array.from({ length: 26 - system.length }, () => account.policy(allow("a:b:c"))));
  const all = [...system, ...custom];
  const add = (policyIds: string[], id = projectId) =>
    owner.outcome("addProjectGroups", { projectId: id, groups: [{ groupId, policyIds }] });
  expect(await add(all.slice(1))).toBe("OK");
  expect(await add(all.slice(0, 1))).toBe("LIMIT_EXCEEDED/POLICIES_IN_PROJECT");
  expect(await owner.outcome("setProjectGroupPolicies", { projectId, groupId, policyIds: all })).toBe(
    "LIMIT_EXCEEDED/POLICIES_IN_PROJECT",
  );
  expect(await add(all.slice(0, 25), account.defaultProjectId)).toBe("OK");
  expect(await owner.outcome("setAccountGroupPolicies", { groupId, policyIds: all })).toBe("OK");
});

test("EPS Admin manages a project's groups when granted account-wide, but not when granted in the project", async () => {
  const { account, projectId, groupId } = await projectAndGroup();
  const [inProject, accountWide] = [
    await account.userWith(["EPS Admin"], { projectId }),
    await account.userWith(["EPS Admin"]),
  ];
  for (const [field, args] of Object.entries({
    addProjectGroups: { projectId, groups: [{ groupId, policyIds: await policiesNamed(account, "ECS Admin") }] },
    setProjectGroupPolicies: { projectId, groupId, policyIds: await policiesNamed(account, "VPC Admin") },
    removeProjectGroups: { projectId, groupIds: [groupId] },
  })) {
    expect(await inProject.client.outcome(field, args), field).toBe("FORBIDDEN");
    expect(await accountWide.client.outcome(field, args), field).toBe("OK");
  }
  expect(await inProject.client.outcome("updateProject", { id: projectId, input: { name: "mine" } })).toBe("OK");
});
