import { expect, it } from "vitest";
import { newAccount } from "../../support/api.js";

it("deletes a project only once it is disabled and empty, with its finished orders, and frees its name", async () => {
  const account = await newAccount();
  const { owner, defaultProjectId } = account;
  const [projectId, groupId] = [await account.project("shop"), await account.group()];
  const resourceId = await account.resource({ projectId });
  await account.grant(groupId, [], { projectId });
  await owner.call("recordOrder", { input: { number: "1", projectId, status: "COMPLETED" } });
  const remove = () => owner.error("deleteProject", { id: "name:shop" });

  expect(await owner.outcome("deleteProject", { id: defaultProjectId })).toBe("CONFLICT/DEFAULT_PROJECT");
  expect(await remove()).toMatchObject({ reason: "PROJECT_ENABLED" });
  await owner.call("disableProject", { id: projectId });
  expect(await remove()).toMatchObject({ message: expect.stringContaining("resources (1) and groups (1)") });
  await owner.call("moveResources", { input: { resourceIds: [resourceId], toProjectId: defaultProjectId } });
  expect(await remove()).toMatchObject({ reason: "PROJECT_IN_USE" });
  await owner.call("removeProjectGroups", { projectId, groupIds: [groupId] });

  expect(await owner.call("deleteProject", { id: "name:shop" })).toBe(projectId);
  expect(await account.reason("me", "ecs:servers:get", { projectId })).toBe("UNKNOWN_TARGET");
  expect(await account.project("shop")).not.toBe(projectId);
});
