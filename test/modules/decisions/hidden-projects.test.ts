import { expect, test } from "vitest";
import { allow, deny, newAccount } from "../../support/api.js";

test("messages name a project only to those who can see it", async () => {
  const account = await newAccount();
  const projectId = await account.project("takeover-plans");
  const policy = [allow("ecs:*:*"), deny("eps:enterpriseProjects:list")];
  const user = await account.userWith([policy], { projectId });
  await account.grant(user.groupId, [allow("iam:roles:deleteRole")]);
  const input = { userId: user.id, action: "ecs:servers:stop", projectId };
  const messagesFor = async (client) => [
    (await client.call("explain", { input }, "{ summary }")).summary,
    (await client.error("deletePolicy", { id: user.policyIds[0] })).message,
  ];

  for (const message of await messagesFor(account.owner)) expect(message).toContain('in project "takeover-plans"');
  for (const message of await messagesFor(user.client)) {
    expect(message).toContain(`in project ${projectId}`);
    expect(message).not.toContain("takeover-plans");
  }
});
