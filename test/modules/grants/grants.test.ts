import { expect, test } from "vitest";
import { allow, deny, documentOf, newAccount } from "../../support/api.js";

test("an account-wide grant covers projects and regions that are made later", async () => {
  const account = await newAccount();
  const { id, client } = await account.userWith(["ECS Viewer"]);
  const place = { projectId: await account.project(), region: await account.region("north") };
  const resourceId = await account.resource(place);
  expect(await account.reason(id, "ecs:servers:get", place)).toBe("ALLOWED");
  expect(await client.call("resources", {}, "{ nodes { id } }")).toEqual({ nodes: [{ id: resourceId }] });
});

test("a grant in a region or project counts there alone, and only for the services of that scope", async () => {
  const account = await newAccount();
  const place = { projectId: await account.project(), region: await account.region("north") };
  const elsewhere = { projectId: await account.project(), region: await account.region("south") };
  const actions = ["iam:users:listUsers", "eps:resources:list", "ecs:servers:get", "unknown:things:get"];
  for (const [scope, expected] of [
    [{ region: place.region }, ["NO_MATCH", "NO_MATCH", "ALLOWED", "ALLOWED"]],
    [{ projectId: place.projectId }, ["NO_MATCH", "ALLOWED", "ALLOWED", "ALLOWED"]],
  ] as const) {
    const { id } = await account.userWith(["Full Access"], scope);
    const reasons = (target: object) => Promise.all(actions.map((action) => account.reason(id, action, target)));
    expect(await reasons(place)).toEqual(expected);
    expect([...(await reasons(elsewhere)), ...(await reasons({}))]).toEqual(Array(8).fill("NO_MATCH"));
  }
});

test("a Deny in a project beats an account-wide Allow", async () => {
  const account = await newAccount();
  const [{ id, groupId }, projectId] = [await account.userWith(["Full Access"]), await account.project()];
  await account.grant(groupId, [deny("ecs:servers:delete")], { projectId });
  expect(await account.reason(id, "ecs:servers:delete", { projectId })).toBe("EXPLICIT_DENY");
  expect(await account.reason(id, "ecs:servers:delete", { projectId: account.defaultProjectId })).toBe("ALLOWED");
});

test("setting policies replaces those of one scope, and grants are listed by scope", async () => {
  const account = await newAccount();
  const [groupId, region, projectId] = [await account.group(), await account.region("north"), await account.project()];
  for (const scope of [{}, { region }, { projectId }]) await account.grant(groupId, ["ECS Viewer"], scope);
  await account.grant(groupId, ["EVS Viewer", "EVS Viewer"]);
  const grants = async (scope: object) => {
    const query = `query ($scope: ScopeFilter) { group(id: "${groupId}") {
      grants(scope: $scope) { nodes { policyName scope { kind region projectId } } } } }`;
    return (await account.owner.data(query, { scope })).group.grants.nodes;
  };
  expect(await grants({})).toHaveLength(3);
  expect(await grants({ kind: "ACCOUNT" })).toEqual([
    { policyName: "EVS Viewer", scope: { kind: "ACCOUNT", region: null, projectId: null } },
  ]);
  expect(await grants({ region })).toEqual([
    { policyName: "ECS Viewer", scope: { kind: "REGION", region, projectId: null } },
  ]);
  expect(await grants({ projectId })).toEqual([
    { policyName: "ECS Viewer", scope: { kind: "PROJECT", region: null, projectId } },
  ]);

  const revision = await account.revision();
  await account.grant(groupId, ["EVS Viewer"]);
  expect(await account.revision()).toBe(revision);
});

test.each([
  ["setAccountGroupPolicies", "Domain", []],
  ["setRegionGroupPolicies", "Project", ["region"]],
  ["setProjectGroupPolicies", "EnterpriseProject", ["projectId"]],
] as const)("%s needs the revoking action only to take a policy away", async (field, suffix, keys) => {
  const account = await newAccount();
  const places = { region: await account.region("north"), projectId: await account.project() };
  const scope = Object.fromEntries(keys.map((key) => [key, places[key]]));
  const groupId = await account.group();
  const policyIds = [...(await account.grant(groupId, ["ECS Viewer"], scope)), await account.policy("EVS Viewer")];
  const [grant, revoke] = [
    `iam:permissions:grantRoleToGroupOn${suffix}`,
    `iam:permissions:revokeRoleFromGroupOn${suffix}`,
  ];
  const granter = await account.userWith([allow(grant, "iam:permissions:escalate")]);
  const revoker = await account.userWith([allow(grant, revoke)]);

  expect(await granter.client.outcome(field, { ...scope, groupId, policyIds })).toBe("OK");
  const fewer = { ...scope, groupId, policyIds: policyIds.slice(1) };
  expect(await granter.client.error(field, fewer)).toMatchObject({ code: "FORBIDDEN", action: revoke });
  expect(await revoker.client.outcome(field, fewer)).toBe("OK");
});

test("a GLOBAL policy gets into a region neither by a grant, nor by an edit, nor by a restore", async () => {
  const account = await newAccount();
  const { owner } = account;
  const [groupId, region] = [await account.group(), await account.region("north")];
  const id = await account.policy(allow("eps:*:list"));
  for (const policyId of [id, await account.policy("IAM Viewer")]) {
    expect(await owner.outcome("setRegionGroupPolicies", { region, groupId, policyIds: [policyId] })).toBe(
      "BAD_USER_INPUT",
    );
  }

  await owner.call("updatePolicy", { id, input: { document: documentOf(allow("eps:*:list", "ecs:*:list")) } });
  await account.grant(groupId, [id], { region });
  const input = { document: documentOf(allow("iam:*:list*")) };
  expect(await owner.error("updatePolicy", { id, input })).toMatchObject({
    code: "BAD_USER_INPUT",
    message: expect.stringContaining("north"),
  });
  expect(await owner.outcome("restorePolicyVersion", { id, version: 1 })).toBe("BAD_USER_INPUT");
});
