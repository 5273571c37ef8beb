import { expect, test } from "vitest";
import {
  allow,
  Client,
  documentOf,
  newAccount,
  PASSWORD,
  serverUrl,
  type TestAccount,
  uniqueName,
} from "../../support/api.js";
import { operationFor, schema } from "../../support/operations.js";

const NEW_PASSWORD = "a brand new password";
const document = documentOf(allow("ecs:servers:get"));
const mutations = Object.values(schema.getMutationType()?.getFields() ?? {});
const isGuarded = (field: (typeof mutations)[number]) =>
  field.astNode?.directives?.some((directive) => directive.name.value === "policy");

async function groupInProject(account: TestAccount) {
  const [projectId, groupId] = [await account.project(), await account.group()];
  await account.grant(groupId, ["ECS Viewer"], { projectId });
  return { projectId, groupId };
}

const membership = async (account: TestAccount) => ({
  groupId: await account.group(),
  userIds: [(await account.user()).id],
});

/** Arguments with which the owner's call succeeds. A new mutation fails here until it is given some. */
const ARGUMENTS: Record<string, (account: TestAccount) => object | Promise<object>> = {
  signIn: ({ name }) => ({ input: { account: name, login: name, password: PASSWORD } }),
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

/** No event comes before signUp, and none outlasts deleteAccount. */
const ENDS_OF_THE_LOG = ["signUp", "deleteAccount"];

test.each(mutations.filter(({ name }) => !ENDS_OF_THE_LOG.includes(name)))(
  "$name leaves one event each time, with who, what and from where, and no secret",
  async (field) => {
    const account = await newAccount();
    const args = await ARGUMENTS[field.name]?.(account);
    if (!args) throw new Error(`Add ${field.name} to ARGUMENTS.`);
    const auditor = new Client(
      serverUrl(),
      (await account.owner.call("createAccessKey", { input: { userId: "me" } })).secret,
    );
    const owner = { id: account.ownerId, client: account.owner };
    const attempts = [
      ...(isGuarded(field) ? [{ ...(await account.user()), outcome: "DENIED" }] : []),
      { ...owner, outcome: "SUCCEEDED" },
    ];

    let { totalCount } = await auditor.call("auditEvents", {}, "{ totalCount }");
    for (const { id, client, outcome } of attempts) {
      const response = await client.from("192.0.2.7").send(operationFor(field.name, Object.keys(args)), args);
      const log = await auditor.call("auditEvents", { first: 1 });
      const requestId = response.headers.get("x-request-id");
      expect(log).toMatchObject({
        totalCount: ++totalCount,
        nodes: [{ operation: field.name, outcome, actorId: id, sourceIp: "192.0.2.7", requestId }],
      });
      if (outcome === "SUCCEEDED") expect(log.nodes[0].targetIds).not.toEqual([]);
      expect(JSON.stringify(log)).not.toMatch(new RegExp(`${PASSWORD}|${NEW_PASSWORD}|tn[tk]_|argon2`));
    }
  },
);

test("signUp leaves the first event, and a refused deleteAccount leaves one too", async () => {
  const { id, name, owner, ownerId } = await newAccount();
  const password = uniqueName("guess");
  await owner.error("deleteAccount", { password });
  const { nodes } = await owner.call("auditEvents");
  expect(nodes).toMatchObject([
    { operation: "deleteAccount", outcome: "FAILED", details: { reason: "WRONG_PASSWORD" } },
    { operation: "signUp", outcome: "SUCCEEDED", actorId: ownerId, actorName: name, targetIds: [id, ownerId] },
  ]);
  expect(JSON.stringify(nodes)).not.toContain(password);
});
