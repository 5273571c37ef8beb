import { describe, expect, test } from "vitest";
import { allow, newAccount } from "../../support/api.js";

describe("a group", () => {
  test("needs a description, which can be changed but not cleared", async () => {
    const { owner } = await newAccount();
    expect(await owner.outcome("createGroup", { input: { name: "ops", description: " " } })).toBe("BAD_USER_INPUT");
    const { id } = await owner.call("createGroup", { input: { name: "ops", description: "On call" } });
    expect(await owner.call("updateGroup", { id, input: { description: "Off" } })).toMatchObject({
      name: "ops",
      description: "Off",
    });
    expect(await owner.call("updateGroup", { id, input: { name: "OPS" } })).toMatchObject({
      name: "OPS",
      description: "Off",
    });
    for (const input of [{ description: null }, { name: null }]) {
      expect(await owner.outcome("updateGroup", { id, input })).toBe("BAD_USER_INPUT");
    }
  });

  test("is deleted only once it is empty, and takes its grants along", async () => {
    const account = await newAccount();
    const { owner } = account;
    const { id: userId, groupId: id, policyIds } = await account.userWith([allow("ecs:*:*")]);
    const [region, projectId] = [await account.region("north"), await account.project()];
    for (const scope of [{ region }, { projectId }]) await account.grant(id, policyIds, scope);
    expect(await owner.outcome("deleteGroup", { id })).toBe("CONFLICT/GROUP_NOT_EMPTY");

    await owner.call("removeGroupMembers", { groupId: id, userIds: [userId] });
    expect(await owner.call("deleteGroup", { id })).toBe(id);
    expect(await owner.call("project", { id: projectId }, "{ groups { totalCount } }")).toEqual({
      groups: { totalCount: 0 },
    });
    expect(await owner.outcome("deletePolicy", { id: policyIds[0] })).toBe("OK");
    expect(await owner.outcome("deleteRegion", { name: region })).toBe("OK");
  });
});

describe("members", () => {
  test("are added and removed with one effect, however often it is asked", async () => {
    const account = await newAccount();
    const [groupId, { id }] = [await account.group(), await account.user()];
    await account.grant(groupId, ["ECS Viewer"]);
    for (const [field, memberCount, reason] of [
      ["addGroupMembers", 1, "ALLOWED"],
      ["removeGroupMembers", 0, "NO_MATCH"],
    ] as const) {
      const revision = await account.revision();
      const send = () => account.owner.call(field, { groupId, userIds: [id, id] }, "{ memberCount }");
      expect(await Promise.all([send(), send()])).toEqual([{ memberCount }, { memberCount }]);
      expect(await account.reason(id, "ecs:servers:get")).toBe(reason);
      expect(await account.revision()).toBe(revision + 1);
    }
  });

  test("are added all or none", async () => {
    const account = await newAccount();
    const [groupId, { id }] = [await account.group(), await account.user()];
    expect(await account.owner.outcome("addGroupMembers", { groupId, userIds: [id, "missing"] })).toBe("NOT_FOUND");
    expect(await account.owner.call("addGroupMembers", { groupId, userIds: [] })).toMatchObject({ memberCount: 0 });
  });

  test("are in at most 100 groups", async () => {
    const account = await newAccount();
    const { owner } = account;
    const groupIds = await Promise.all(Array.from({ length: 101 }, () => account.group()));
    expect(await owner.outcome("createUser", { input: { name: "li", groupIds } })).toBe(
      "LIMIT_EXCEEDED/GROUPS_OF_USER",
    );
    const userIds = [(await account.user({ groupIds: groupIds.slice(1) })).id];
    expect(await owner.outcome("addGroupMembers", { groupId: groupIds[0], userIds })).toBe(
      "LIMIT_EXCEEDED/GROUPS_OF_USER",
    );
    expect(await owner.outcome("addGroupMembers", { groupId: groupIds[1], userIds })).toBe("OK");
  });
});

describe("within one request", () => {
  test("a renamed group is read under its new name", async () => {
    const account = await newAccount();
    const { id, groupId } = await account.userWith(["ECS Viewer"]);
    const read = `updateUser(id: "${id}", input: {}) { groups { name grants { nodes { groupName group { name } } } } }`;
    const rename = (name: string) => `updateGroup(id: "${groupId}", input: { name: "${name}" }) { name }`;
    const named = (name: string) => ({ groups: [{ name, grants: { nodes: [{ groupName: name, group: { name } }] } }] });
    expect(
      await account.owner.data(`mutation { a: ${rename("old")} before: ${read} b: ${rename("new")} after: ${read} }`),
    ).toMatchObject({ before: named("old"), after: named("new") });
  });

  test("a right that was given up cannot be used", async () => {
    const { client, groupId } = await (await newAccount()).userWith(["IAM Admin"]);
    const { data, errors } = await client.send(`mutation {
      before: createGroup(input: { name: "a", description: "d" }) { name }
      removeGroupMembers(groupId: "${groupId}", userIds: ["me"]) { memberCount }
      after: createGroup(input: { name: "b", description: "d" }) { name }
    }`);
    expect(data).toEqual({ before: { name: "a" }, removeGroupMembers: { memberCount: 0 }, after: null });
    expect(errors).toMatchObject([{ path: ["after"], extensions: { code: "FORBIDDEN" } }]);
  });
});
