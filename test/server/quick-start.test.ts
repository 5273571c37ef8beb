import { expect, test } from "vitest";
import { Client, newAccount, PASSWORD, serverUrl } from "../support/api.js";

test("a sub-user added to a project with ECS User can work with its server and nothing else", async () => {
  const account = await newAccount();
  const { owner } = account;
  const groupId = await account.group("ops");
  const details = { email: "dev@example.com", phone: "+86 138-0013-8000", password: PASSWORD, groupIds: [groupId] };
  await owner.call("createUser", { input: { name: "dev", ...details } });
  const projectId = await account.project("演示项目");
  const [ours, other] = [await account.resource({ name: "web" }), await account.resource({ name: "billing" })];
  await owner.call("moveResources", { input: { resourceIds: [ours], toProjectId: projectId } });
  await account.grant(groupId, ["ECS User"], { projectId });

  const input = { account: account.name, login: "dev", password: PASSWORD };
  const dev = new Client(serverUrl(), (await new Client(serverUrl()).call("signIn", { input })).token);
  expect(await dev.call("projects")).toMatchObject({ totalCount: 1, nodes: [{ name: "演示项目" }] });
  expect(await dev.call("resources")).toMatchObject({ totalCount: 1, nodes: [{ name: "web", projectId }] });

  const inputs = [
    { userId: "me", action: "ecs:servers:reboot", resourceId: ours },
    { userId: "me", action: "ecs:servers:delete", resourceId: ours },
    { userId: "me", action: "ecs:servers:reboot", resourceId: other },
  ];
  // Often enough for the operation to be compiled, which must not change its answers.
  for (let round = 0; round < 6; round++) {
    expect(await dev.call("checkMany", { inputs }, "{ allowed reason }")).toEqual([
      { allowed: true, reason: "ALLOWED" },
      { allowed: false, reason: "NO_MATCH" },
      { allowed: false, reason: "NO_MATCH" },
    ]);
  }
  expect(await dev.outcome("resource", { id: other })).toBe("FORBIDDEN");
  expect(await dev.outcome("deleteResources", { ids: [ours] })).toBe("FORBIDDEN");
  expect(await dev.error("createGroup", { input: { name: "mine", description: "Mine" } })).toMatchObject({
    code: "FORBIDDEN",
    action: "iam:groups:createGroup",
  });
});
