import { describe, expect, it } from "vitest";
import { agencyFor } from "../../support/agencies.js";
import { allow, newAccount } from "../../support/api.js";
import { endSoon, sharingAccount } from "../../support/sharing.js";

const [STOP, START, SHARE] = ["ecs:servers:stop", "ecs:servers:start", "eps:resources:share"];
const ADD_MEMBER = "iam:permissions:addUserToGroup";
const REFUSED = "FORBIDDEN/ESCALATION";

const when = (statement: object, key: string, value: string) => ({
  ...statement,
  Condition: { StringEquals: { [key]: [value] } },
});

describe("a share whose Condition is false of the resource today", () => {
  it.each(["g:ResourceTag/env", "g:EnterpriseProjectId"])("still takes what it would give by %s", async (key) => {
    const account = await sharingAccount();
    const [resourceId, value, user] = [await account.resource(), await account.project(), await account.user()];
    const policyId = await account.policy([allow(START), when(allow(STOP), key, value)]);
    const outcomeFor = async (...held: (string | object)[]) => {
      const { client } = await account.userWith([allow(SHARE, START), ...held]);
      const { data, errors } = await client.send(
        "mutation ($input: ShareResourceInput!) { shareResource(input: $input) { id } }",
        { input: { resourceId, userId: user.id, policyId } },
      );
      if (!errors) await account.owner.call("unshareResource", data.shareResource);
      return errors?.[0].extensions.action ?? "OK";
    };
    expect(await outcomeFor()).toBe(STOP);
    expect(await outcomeFor(when(allow(STOP), key, "other"))).toBe(STOP);
    expect(await outcomeFor(allow(STOP))).toBe("OK");
    expect(await outcomeFor(policyId)).toBe("OK");
    expect(await outcomeFor(when(allow(STOP), "g:EnterpriseProjectId", account.defaultProjectId))).toBe("OK");
  });
});

describe("an agency", () => {
  it("that has ended cannot be given more than the giver holds, for someone else to extend", async () => {
    const account = await sharingAccount();
    const { id } = await agencyFor(account, await newAccount(), []);
    await endSoon((expiresAt) => account.owner.call("updateAgency", { id, input: { expiresAt } }));
    const { client } = await account.userWith([allow(SHARE, ADD_MEMBER, START)]);
    const resourceId = await account.resource();
    const outcomesFor = async (action: string) => {
      const policyId = await account.policy(allow(action));
      return [
        await client.outcome("addGroupMembers", { groupId: await account.groupWith([policyId]), userIds: [id] }),
        await client.outcome("shareResource", { input: { resourceId, userId: id, policyId } }),
      ];
    };
    expect(await outcomesFor(STOP)).toEqual([REFUSED, REFUSED]);
    expect(await outcomesFor(START)).toEqual(["OK", "OK"]);
  });

  it("that joins a group along with a user does not hide what a share gives that user by name", async () => {
    const account = await sharingAccount();
    const [agency, user] = [await agencyFor(account, await newAccount(), []), await account.user({ name: "li" })];
    await account.join(agency.groupId, user.id);
    const groupId = await account.group();
    await account.share(await account.resource(), { groupId }, when(allow(STOP), "g:UserName", "li"));
    const { client } = await account.userWith([allow(ADD_MEMBER)]);
    const change = { groupId, userIds: [agency.id, user.id] };
    expect(await client.outcome("addGroupMembers", change)).toBe(REFUSED);
    expect(await account.preview({ addGroupMembers: change })).toMatchObject([{ userId: user.id, gained: [STOP] }]);
  });
});

it("deleting a resource raises the revision if shares go with it", async () => {
  const account = await sharingAccount();
  const [plainId, sharedId] = [await account.resource(), await account.resource()];
  await account.share(sharedId, { groupId: await account.group() }, allow(STOP));
  const revision = await account.revision();
  await account.owner.call("deleteResources", { ids: [plainId] });
  expect(await account.revision()).toBe(revision);
  await account.owner.call("deleteResources", { ids: [sharedId] });
  expect(await account.revision()).toBe(revision + 1);
});
