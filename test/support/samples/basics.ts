import { allow, documentOf, PASSWORD, type TestAccount } from "../api.js";
import type { Samples } from "../mutation-samples.js";

export const NEW_PASSWORD = "a brand new password";
const document = documentOf(allow("ecs:servers:get"));

async function groupInProject(account: TestAccount) {
  const [projectId, groupId] = [await account.project(), await account.group()];
  await account.grant(groupId, ["ECS Viewer"], { projectId });
  return { projectId, groupId };
}

const membership = async (account: TestAccount) => ({
  groupId: await account.group(),
  userIds: [(await account.user()).id],
});

export const samples: Samples = {
  signIn: ({ name }) => ({ input: { account: name, login: name, password: PASSWORD } }),
  signInWithCookie: ({ name }) => ({ input: { account: name, login: name, password: PASSWORD } }),
  signOut: () => ({}),
  changePassword: () => ({ currentPassword: PASSWORD, newPassword: NEW_PASSWORD }),
  updateAccountSettings: () => ({ input: { lockoutAttempts: 3 } }),
  createUser: async (a) => ({
    input: { name: "li", email: "li@example.com", phone: "12345", password: NEW_PASSWORD, groupIds: [await a.group()] },
  }),
  updateUser: async (a) => ({ id: (await a.user()).id, input: { enabled: false } }),
  resetPassword: async (a) => ({ userId: (await a.user()).id, password: NEW_PASSWORD }),
  deleteUser: async (a) => ({ id: (await a.user()).id }),
  createAccessKey: (a) => ({ input: { userId: a.ownerId } }),
  deleteAccessKey: async (a) => ({
    id: (await a.owner.call("createAccessKey", { input: { userId: "me" } })).accessKey.id,
  }),
  createGroup: () => ({ input: { name: "ops", description: "d" } }),
  updateGroup: async (a) => ({ id: await a.group(), input: { name: "ops" } }),
  deleteGroup: async (a) => ({ id: await a.group() }),
  addGroupMembers: membership,
  removeGroupMembers: membership,
  setAccountGroupPolicies: async (a) => ({ groupId: await a.group(), policyIds: [await a.policy("ECS User")] }),
  setRegionGroupPolicies: async (a) => ({ region: await a.region("north"), groupId: await a.group(), policyIds: [] }),
  createPolicy: () => ({ input: { name: "p", document } }),
  updatePolicy: async (a) => ({ id: await a.policy(allow("a:b:c")), input: { document } }),
  restorePolicyVersion: async (a) => ({ id: await a.policy(allow("a:b:c")), version: 1 }),
  deletePolicy: async (a) => ({ id: await a.policy(allow("a:b:c")) }),
  createRegion: () => ({ input: { name: "north" } }),
  deleteRegion: async (a) => ({ name: await a.region("north") }),
  createProject: () => ({ input: { name: "shop" } }),
  updateProject: async (a) => ({ id: await a.project(), input: { name: "shop" } }),
  disableProject: async (a) => ({ id: await a.project() }),
  enableProject: async (a) => ({ id: await a.project() }),
  addProjectGroups: async (a) => ({
    projectId: await a.project(),
    groups: [{ groupId: await a.group(), policyIds: [] }],
  }),
  setProjectGroupPolicies: async (a) => ({ ...(await groupInProject(a)), policyIds: [] }),
  removeProjectGroups: (a) => groupInProject(a).then(({ projectId, groupId }) => ({ projectId, groupIds: [groupId] })),
  recordOrder: (a) => ({ input: { number: "1", projectId: a.defaultProjectId, status: "PROCESSING" } }),
  createResources: () => ({ inputs: ["a", "b"].map((name) => ({ name, type: "ecs:servers" })) }),
  updateResource: async (a) => ({ id: await a.resource(), input: { name: "renamed" } }),
  deleteResources: async (a) => ({ ids: [await a.resource(), await a.resource()] }),
  moveResources: async (a) => ({ input: { resourceIds: [await a.resource()], toProjectId: await a.project() } }),
  applyChanges: async (a) => ({
    changes: [{ addGroupMembers: await membership(a) }, { addGroupMembers: await membership(a) }],
  }),
};
