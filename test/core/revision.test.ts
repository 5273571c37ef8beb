import { beforeAll, expect, it } from "vitest";
import {
  allow,
  Client,
  documentOf,
  newAccount,
  PASSWORD,
  serverUrl,
  type TestAccount,
  uniqueName,
} from "../support/api.js";

let account: TestAccount;
beforeAll(async () => {
  account = await newAccount();
});

async function riseAfter(field, args, client = account.owner) {
  const before = await account.revision();
  const outcome = await client.outcome(field, args);
  return `${outcome} +${(await account.revision()) - before}`;
}

it("rises by one with each change of who may do what, and not when that change is sent again", async () => {
  const [groupId, projectId, region] = [await account.group(), await account.project(), await account.region("north")];
  const [user, resourceId] = [await account.user(), await account.resource({ region })];
  const policyId = await account.policy(allow("ecs:*:get"));
  const policyIds = [policyId];
  const changes = [
    ["addGroupMembers", { groupId, userIds: [user.id] }],
    ["setAccountGroupPolicies", { groupId, policyIds }],
    ["setRegionGroupPolicies", { region, groupId, policyIds }],
    ["addProjectGroups", { projectId, groups: [{ groupId, policyIds: [] }] }],
    ["setProjectGroupPolicies", { projectId, groupId, policyIds }],
    ["updatePolicy", { id: policyId, input: { document: documentOf(allow("ecs:*:list")) } }],
    ["restorePolicyVersion", { id: policyId, version: 1 }],
    ["moveResources", { input: { resourceIds: [resourceId], toProjectId: projectId } }],
    ["updateResource", { id: resourceId, input: { tags: [{ key: "env", value: "prod" }] } }],
    ["updateUser", { id: user.id, input: { name: uniqueName() } }],
    ["updateUser", { id: user.id, input: { enabled: false } }],
    ["removeProjectGroups", { projectId, groupIds: [groupId] }],
    ["removeGroupMembers", { groupId, userIds: [user.id] }],
  ];
  for (const [field, args] of changes) {
    expect([await riseAfter(field, args), await riseAfter(field, args)], field).toEqual(["OK +1", "OK +0"]);
  }
});

it("rises when a user, a project or a region comes or goes", async () => {
  const [{ id }, name] = [await account.user(), uniqueName()];
  const changes = [
    ["createUser", { input: { name } }],
    ["deleteUser", { id }],
    ["createProject", { input: { name } }],
    ["createRegion", { input: { name } }],
    ["deleteRegion", { name }],
  ];
  for (const [field, args] of changes) expect(await riseAfter(field, args), field).toBe("OK +1");
});

it("stays for sign-ins, keys, orders, and creating, renaming or deleting a resource", async () => {
  const [id, projectId, region] = [uniqueName(), await account.project(), await account.region(uniqueName())];
  const before = await account.revision();
  const input = { account: account.name, login: account.name, password: PASSWORD };
  const { token } = await new Client(serverUrl()).call("signIn", { input }, "{ token }");
  await new Client(serverUrl(), token).call("signOut");

  const call = (field, args) => account.owner.call(field, args);
  await call("deleteAccessKey", { id: (await call("createAccessKey", { input: { userId: "me" } })).accessKey.id });
  await call("updateUser", { id: "me", input: { phone: "+86 138-0013-8000" } });
  await call("recordOrder", { input: { number: "1", projectId, status: "COMPLETED" } });
  await account.resource({ id, region, tags: [{ key: "env", value: "prod" }] });
  await call("updateResource", { id, input: { name: "renamed" } });
  await call("deleteResources", { ids: [id] });
  expect(await account.revision()).toBe(before);
});

it("stays for a change that is refused, fails or is only previewed", async () => {
  const [groupId, user] = [await account.group(), await account.user()];
  const change = { groupId, userIds: [user.id] };
  expect(await riseAfter("addGroupMembers", change, user.client)).toBe("FORBIDDEN +0");
  expect(await riseAfter("addGroupMembers", { groupId, userIds: [user.id, "missing"] })).toBe("NOT_FOUND +0");
  expect(await riseAfter("previewChanges", { changes: [{ addGroupMembers: change }] })).toBe("OK +0");
});

it("is the one that decisions and permissions name", async () => {
  const { id } = await account.user();
  const revision = await account.revision();
  expect(await account.owner.call("check", { input: { userId: id, action: "a:b:c" } })).toMatchObject({ revision });
  expect(await account.owner.call("permissions", { userId: id })).toMatchObject({ revision, userId: id });
});
