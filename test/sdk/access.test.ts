import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type CheckContext, type Client, TenantryError } from "../../sdk/src/index.js";
import { type AccessTarget, createAccess } from "../../sdk/src/local.js";
import {
  ACTIONS,
  arbitraryContext,
  arbitraryGrant,
  arbitraryResource,
  WORLD,
  type World,
} from "../support/policy-arbitraries.js";
import type { ModelGrant } from "../support/reference-model.js";
import { company, signUp } from "./support.js";

describe("createAccess", () => {
  it("lets a Deny beat a wildcard Allow, from permissions that went through JSON", async () => {
    const { iam, user, project, server } = await company();
    const permissions = await iam.permissions({ userId: user.id });
    const { can, revision } = createAccess(JSON.parse(JSON.stringify(permissions)));
    expect(can("ecs:servers:stop", { projectId: project.id })).toBe(true);
    expect(can("ecs:servers:stop", { resource: server, urn: server.urn })).toBe(true);
    expect(can("ecs:servers:delete", { resource: server })).toBe(false);
    expect(can("ecs:servers:stop")).toBe(false);
    expect(revision).toBe(permissions.revision);
  });

  it("denies even the owner what belongs to another account", async () => {
    const [{ iam }, other] = [await signUp(), await company()];
    const { can } = createAccess(await iam.permissions({ userId: "me" }));
    expect(can("ecs:servers:stop")).toBe(true);
    expect(can("ecs:servers:stop", { resource: other.server })).toBe(false);
    expect(can("ecs:servers:stop", { accountId: (await other.iam.account()).id })).toBe(false);
  });

  it("throws a clear error for a malformed question", async () => {
    const { iam, server } = await company();
    const { can } = createAccess(await iam.permissions({ userId: "me" }));
    const asking = (target: unknown) => () => can("ecs:servers:stop", target as AccessTarget);
    expect(() => can("ecs:*:*")).toThrow(expect.objectContaining({ code: "BAD_USER_INPUT" }));
    expect(asking({ resourceId: server.id })).toThrow(/"resourceId" is not part of a target/);
    expect(asking(server.projectId)).toThrow(/must be an object/);
    expect(asking({ region: 7 })).toThrow(/must be strings/);
    expect(asking({ resource: { ...server, tags: undefined } })).toThrow(/tags/);
    expect(asking({ urn: server.urn })).toThrow(/Give { resource }/);
    expect(asking({ context: { "g:UserName": "root" } })).toThrow(/set by the server/);
  });

  it("refuses what it cannot read", () => {
    expect(() => createAccess(Promise.resolve() as never)).toThrow(/await iam.permissions/);
    expect(() => createAccess({ revision: 1, data: { version: 99 } })).toThrow(/Update the SDK/);
    expect(() => createAccess({ revision: 1, data: {} })).toThrow(TenantryError);
  });
});

async function buildWorld(iam: Client) {
  for (const name of WORLD.regions) await iam.createRegion({ name });
  const projects = await Promise.all(WORLD.projectIds.map((name) => iam.createProject({ name })));
  const users = await Promise.all(WORLD.userNames.map((name) => iam.createUser({ name })));
  const world = { ...WORLD, accountId: (await iam.account()).id, projectIds: projects.map(({ id }) => id) };
  return { world, userIds: users.map(({ id }) => id) };
}

function arbitraryQuestion(world: World, userIds: string[]) {
  const pick = <T>(...choices: T[]) => fc.constantFrom(...choices);
  const often = <T>(usual: T[], rare: T) => pick(...usual, ...usual, ...usual, rare);
  const region = often([undefined, "NORTH", ...world.regions], "nowhere");
  const urn = fc
    .tuple(region, often([world.accountId], "other"), pick(...world.resourceIds))
    .map(([where = "", account, path]) => `ecs:${where}:${account}:keyPairs:${path}`);
  const resourceId = pick(...world.resourceIds);
  const projectId = often([undefined, ...world.projectIds], "none");
  return fc.record({
    userId: often(userIds, "me"),
    action: often(ACTIONS, "ecs:*:*"),
    context: fc.option(arbitraryContext as fc.Arbitrary<CheckContext>, { nil: undefined }),
    place: fc.oneof(
      { weight: 3, arbitrary: fc.record({ resourceId }) },
      { weight: 2, arbitrary: fc.record({ projectId, region }) },
      { weight: 2, arbitrary: fc.record({ projectId, urn }) },
      { weight: 1, arbitrary: fc.record({ resourceId, projectId, region }) },
    ) as fc.Arbitrary<{ resourceId?: string; projectId?: string; region?: string; urn?: string }>,
  });
}

let names = 0;

/** Gives the users one grant through a new group, and returns that group's id. */
async function grant(iam: Client, userIds: string[], { document, region, projectId }: ModelGrant) {
  const name = `grant-${names++}`;
  const { id: groupId } = await iam.createGroup({ name, description: name });
  const { id, level } = await iam.createPolicy({ name, document });
  const policyIds = [id];
  if (projectId) await iam.addProjectGroups({ projectId, groups: [{ groupId, policyIds }] });
  else if (region && level !== "GLOBAL") await iam.setRegionGroupPolicies({ region, groupId, policyIds });
  else await iam.setAccountGroupPolicies({ groupId, policyIds });
  await iam.addGroupMembers({ groupId, userIds });
  return groupId;
}

function answerOf(ask: () => boolean) {
  try {
    return ask();
  } catch (error) {
    return (error as TenantryError).code;
  }
}

it("answers locally as the server's check does, for any policies, targets and context", async () => {
  const { iam } = await signUp();
  const { world, userIds } = await buildWorld(iam);
  const reasons = new Set<string>();
  const property = fc.asyncProperty(
    fc.array(arbitraryGrant(world), { minLength: 2, maxLength: 4 }),
    fc.array(arbitraryResource(world), { minLength: 3, maxLength: 3 }),
    fc.array(arbitraryQuestion(world, userIds), { minLength: 300, maxLength: 300 }),
    fc.integer({ min: 0, max: 3 }),
    async (grants, drafts, questions, luck) => {
      const groupIds = await Promise.all(grants.map((each) => grant(iam, userIds, each)));
      const inputs = drafts.map((draft, index) => ({ ...draft, id: world.resourceIds[index], name: "thing" }));
      const resources = await iam.createResources({ inputs });
      await iam.updateUser({ id: userIds[0] ?? "", enabled: luck > 0 });

      const permissions = await Promise.all([...userIds, "me"].map((userId) => iam.permissions({ userId })));
      const accesses = permissions.map(createAccess);
      const decisions = await iam.checkMany({ inputs: questions.map(({ place, ...rest }) => ({ ...rest, ...place })) });
      const local = questions.map(({ userId, action, context, place: { resourceId, ...place } }) => {
        const resource = resources.find(({ id }) => id === resourceId);
        const access = accesses.at(userIds.indexOf(userId));
        return access && answerOf(() => access.can(action, { ...place, resource, context }));
      });

      await iam.deleteResources({ ids: world.resourceIds });
      await iam.applyChanges({ changes: groupIds.map((groupId) => ({ removeGroupMembers: { groupId, userIds } })) });
      for (const { reason } of decisions) reasons.add(reason);
      expect(local).toEqual(decisions.map((d) => (d.reason === "INVALID_INPUT" ? "BAD_USER_INPUT" : d.allowed)));
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 25, endOnFailure: true });
  expect([...reasons].sort().join(" ")).toBe(
    "ALLOWED ERROR EXPLICIT_DENY INVALID_INPUT NO_MATCH OWNER UNKNOWN_TARGET USER_DISABLED",
  );
});
