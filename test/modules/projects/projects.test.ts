import { describe, expect, test } from "vitest";
import { allow, type Client, deny, newAccount } from "../../support/api.js";

const UNFINISHED = ["PENDING_PAYMENT", "PROCESSING", "PENDING_REVIEW", "PENDING_APPROVAL"];

describe("names and descriptions", () => {
  test("a name is of Chinese characters, ASCII letters, digits, _ and -, and never holds default", async () => {
    const account = await newAccount();
    const { owner } = account;
    for (const name of ["二〇二六演示项目", "Shop_2-b", "𠮷".repeat(64), " padded "]) {
      expect(await owner.call("createProject", { input: { name } })).toMatchObject({
        id: expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/),
        name: name.trim(),
        status: "ENABLED",
        isDefault: false,
      });
    }
    const id = await account.project();
    for (const name of [
      "",
      "a b",
      "a.b",
      "é",
      "プロ",
      "项目（一）",
      "１２",
      "⼀",
      "a".repeat(65),
      "default",
      "my-DeFault-2",
    ]) {
      expect(await owner.outcome("createProject", { input: { name } }), name).toBe("BAD_USER_INPUT");
      expect(await owner.outcome("updateProject", { id, input: { name } }), name).toBe("BAD_USER_INPUT");
    }
    expect(await owner.outcome("updateProject", { id, input: { name: "SHOP_2-B" } })).toBe("CONFLICT/NAME_TAKEN");
  });

  test("a description has at most 512 characters, stays when left out and is cleared by null", async () => {
    const account = await newAccount();
    const [id, description] = [await account.project("shop"), "😀".repeat(512)];
    const update = (input: object) => account.owner.call("updateProject", { id, input }, "{ name description }");
    expect(await update({ description })).toEqual({ name: "shop", description });
    expect(await update({ name: "store" })).toEqual({ name: "store", description });
    expect(await update({ description: null })).toEqual({ name: "store", description: "" });
    expect(await account.owner.outcome("updateProject", { id, input: { description: `${description}a` } })).toBe(
      "BAD_USER_INPUT",
    );
  });
});

test("default cannot be changed or disabled", async () => {
  const { owner, defaultProjectId: id } = await newAccount();
  expect(await owner.outcome("updateProject", { id, input: { description: "d" } })).toBe("CONFLICT/DEFAULT_PROJECT");
  expect(await owner.outcome("disableProject", { id })).toBe("CONFLICT/DEFAULT_PROJECT");
  expect(await owner.call("enableProject", { id })).toMatchObject({ status: "ENABLED" });
});

describe("a disabled project", () => {
  async function disabledProject() {
    const account = await newAccount();
    const projectId = await account.project();
    const user = await account.userWith(["ECS Viewer"], { projectId });
    const resourceId = await account.resource({ projectId });
    await account.owner.call("disableProject", { id: projectId });
    return { account, owner: account.owner, projectId, user, resourceId };
  }

  test("takes no change, group, resource or unfinished order until it is enabled again", async () => {
    const { account, owner, projectId } = await disabledProject();
    const calls = Object.entries({
      updateProject: { id: projectId, input: { name: "renamed" } },
      addProjectGroups: { projectId, groups: [{ groupId: await account.group(), policyIds: [] }] },
      createResources: { inputs: [{ name: "r", type: "ecs:servers", projectId }] },
      moveResources: { input: { resourceIds: [await account.resource()], toProjectId: projectId } },
      recordOrder: { input: { number: "1", projectId, status: "PROCESSING" } },
    });
    expect(await owner.call("disableProject", { id: projectId })).toMatchObject({ status: "DISABLED" });
    for (const [field, args] of calls)
      expect(await owner.outcome(field, args), field).toBe("CONFLICT/PROJECT_DISABLED");
    await owner.call("enableProject", { id: projectId });
    for (const [field, args] of calls) expect(await owner.outcome(field, args), field).toBe("OK");
  });

  test("keeps its grants in force, and lets policies change and groups and resources leave", async () => {
    const { account, owner, projectId, user, resourceId } = await disabledProject();
    const { groupId } = user;
    expect(await account.reason(user.id, "ecs:servers:get", { resourceId })).toBe("ALLOWED");
    for (const [field, args] of Object.entries({
      setProjectGroupPolicies: { projectId, groupId, policyIds: [await account.policy("EVS Viewer")] },
      addProjectGroups: { projectId, groups: [{ groupId, policyIds: user.policyIds }] },
      removeProjectGroups: { projectId, groupIds: [groupId] },
      recordOrder: { input: { number: "1", projectId, status: "CANCELLED" } },
      updateResource: { id: resourceId, input: { name: "renamed" } },
      moveResources: { input: { resourceIds: [resourceId], toProjectId: account.defaultProjectId } },
    })) {
      expect(await owner.outcome(field, args), field).toBe("OK");
    }
  });
});

describe("orders", () => {
  test("each unfinished status keeps its own project from being disabled", async () => {
    const account = await newAccount();
    const { owner } = account;
    const [projectId, otherId] = [await account.project(), await account.project()];
    const record = (status: string, id = projectId) =>
      owner.call("recordOrder", { input: { number: "A-1", projectId: id, status } });
    await record("PROCESSING", otherId);
    for (const status of UNFINISHED) {
      await record(status);
      expect(await owner.outcome("disableProject", { id: projectId })).toBe("CONFLICT/UNFINISHED_ORDERS");
    }
    await record("COMPLETED");
    expect(await owner.outcome("disableProject", { id: projectId })).toBe("OK");
    const selection =
      "{ orders { totalCount } open: orders(unfinished: true) { totalCount } done: orders(unfinished: false) { totalCount } }";
    expect(await owner.call("project", { id: projectId }, selection)).toEqual({
      orders: { totalCount: 1 },
      open: { totalCount: 0 },
      done: { totalCount: 1 },
    });
  });

  test.each(["COMPLETED", "CANCELLED"])("one that is %s can be reported again, but does not reopen", async (status) => {
    const { owner, defaultProjectId: projectId } = await newAccount();
    const args = (status: string) => ({ input: { number: "1", projectId, status } });
    const { id } = await owner.call("recordOrder", args(status));
    expect(await owner.call("recordOrder", args(status))).toMatchObject({ id, status });
    for (const reopened of UNFINISHED)
      expect(await owner.outcome("recordOrder", args(reopened))).toBe("CONFLICT/ORDER_FINISHED");
  });

  test("an order and a disabling that race never both succeed", async () => {
    const account = await newAccount();
    const projectId = await account.project();
    const outcomes = await Promise.all([
      account.owner.outcome("recordOrder", { input: { number: "1", projectId, status: "PROCESSING" } }),
      account.owner.outcome("disableProject", { id: projectId }),
    ]);
    expect(outcomes.sort()).toEqual([expect.stringMatching(/^CONFLICT/), "OK"]);
  });
});

describe("who sees which projects", () => {
  const namesSeenBy = async (client: Client) =>
    (await client.call("projects", {}, "{ nodes { name } }")).nodes.map(({ name }: { name: string }) => name);

  test("the owner and holders of an account-wide Allow see all, others those that their groups are in", async () => {
    const account = await newAccount();
    const [projectId, region] = [await account.project("shop"), await account.region("north")];
    const seen = async (policies: (string | object)[], scope = {}) =>
      namesSeenBy((await account.userWith(policies, scope)).client);
    expect(await namesSeenBy(account.owner)).toEqual(["default", "shop"]);
    expect(await seen(["DSS Viewer"])).toEqual(["default", "shop"]);
    expect(await seen([deny("ecs:*:*")])).toEqual([]);
    expect(await seen(["Full Access"], { region })).toEqual([]);
    expect(await seen([], { projectId })).toEqual(["shop"]);
  });

  test("a Deny of listing hides one, which is then not found", async () => {
    const account = await newAccount();
    const projectId = await account.project("secret");
    const { client, groupId } = await account.userWith([allow("ecs:*:*")]);
    const id = await account.resource({ projectId });
    await account.grant(groupId, [deny("eps:enterpriseProjects:list")], { projectId });
    expect(await namesSeenBy(client)).toEqual(["default"]);
    expect(await client.outcome("project", { id: projectId })).toBe("NOT_FOUND");
    expect(await client.call("resource", { id }, "{ project { id } }")).toEqual({ project: null });
  });
});
