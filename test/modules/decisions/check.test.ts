import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { allow, newAccount, type TestAccount } from "../../support/api.js";
import { arbitraryAction, arbitraryContext, modelTarget } from "../../support/policy-arbitraries.js";
import { randomAccount, reasonsOf } from "../../support/random-account.js";
import { referenceDecision } from "../../support/reference-model.js";

/** A target as the API takes it, and as the reference model does. */
function arbitraryTarget({ id, resources, places }) {
  const stored = resources.flatMap((resource) => {
    const model = modelTarget(id, resource);
    return [{ resourceId: resource.id }, { urn: model.urns.at(-1) }].map((input) => ({ input, model }));
  });
  const unstored = places.map(({ projectId, region }) => {
    const urn = `blog:${region ?? ""}:${id}:posts:srv-1`;
    return { input: { projectId, urn }, model: { projectId, region, urns: [urn] } };
  });
  return fc.constantFrom(...stored, ...unstored, ...places.map((place) => ({ input: place, model: place })));
}

it("decides as the reference model does, in a random account", async () => {
  const seed = 4;
  const account = await randomAccount(seed);
  const [disabled, ...others] = (await account.members(10)).toReversed();
  await account.owner.call("updateUser", { id: disabled.id, input: { enabled: false } });
  const users = [...others, { ...disabled, enabled: false }, { id: account.ownerId, isOwner: true, grants: [] }];

  const request = fc.tuple(fc.constantFrom(...users), arbitraryAction, arbitraryTarget(account), arbitraryContext);
  const requests = fc.sample(request, { seed, numRuns: 1500 });
  const inputs = requests.map(([user, action, { input }, context]) => ({ userId: user.id, action, ...input, context }));
  const reasons = await reasonsOf(account.owner, inputs);

  const expected = requests.map(([user, action, { model }, context]) =>
    referenceDecision(user, user.grants, { action, ...model, context }),
  );
  expect(inputs.filter((_, index) => reasons[index] !== expected[index])).toEqual([]);
  expect(new Set(reasons)).toEqual(
    new Set(["OWNER", "USER_DISABLED", "ALLOWED", "EXPLICIT_DENY", "NO_MATCH", "ERROR"]),
  );

  for (const [index, input] of inputs.slice(0, 15).entries()) {
    const reason = expected[index];
    const allowed = reason === "ALLOWED" || reason === "OWNER";
    expect(await account.owner.call("check", { input })).toMatchObject({ allowed, reason, userId: input.userId });
  }
});

describe("a check", () => {
  let account: TestAccount;
  beforeAll(async () => {
    account = await newAccount();
  });

  it("matches a pattern's whole part, and takes a dot as a dot", async () => {
    const { id } = await account.userWith([allow("ecs:*:get", "a.c:x:y")]);
    const actions = ["ecs:servers:delete", "ecs:servers:getTags", "abc:x:y", "ECS:servers:GET", "a.c:x:y"];
    const reasons = await Promise.all(actions.map((action) => account.reason(id, action)));
    expect(reasons).toEqual(["NO_MATCH", "NO_MATCH", "NO_MATCH", "ALLOWED", "ALLOWED"]);
  });

  it("refuses malformed input alone, and marks only that entry in a batch", async () => {
    const [resourceId, projectId] = [await account.resource(), await account.project()];
    const good = { userId: "me", action: "ecs:servers:get" };
    const faults = [
      { action: "ecs:*:get" },
      { action: "ecs:servers" },
      { resourceId, projectId },
      { urn: "not a urn" },
      { context: { "G:USERNAME": "admin" } },
      { context: ["no", "object"] },
    ].map((fault) => ({ ...good, ...fault }));
    for (const input of faults) {
      for (const field of ["check", "explain"])
        expect(await account.owner.outcome(field, { input })).toBe("BAD_USER_INPUT");
    }
    const reasons = await reasonsOf(account.owner, [good, ...faults, good]);
    expect(reasons).toEqual(["OWNER", ...faults.map(() => "INVALID_INPUT"), "OWNER"]);
  });

  it("takes the client's address for the caller alone", async () => {
    const Condition = { IpAddress: { "g:SourceIp": ["10.0.0.0/8"] } };
    const { id, client } = await account.userWith([{ ...allow("ecs:*:get"), Condition }]);
    const input = { userId: id, action: "ecs:servers:get" };
    expect((await client.from("10.0.0.1").call("check", { input })).reason).toBe("ALLOWED");
    expect((await account.owner.from("10.0.0.1").call("check", { input })).reason).toBe("NO_MATCH");
  });
});

it("lets EPS Admin manage a project's groups when granted account-wide, and not when granted in the project", async () => {
  const account = await newAccount();
  const [projectId, groupId] = [await account.project(), await account.group()];
  const args = { projectId, groups: [{ groupId, policyIds: [await account.policy("ECS Admin")] }] };

  const inProject = await account.userWith(["EPS Admin"], { projectId });
  expect(await inProject.client.outcome("updateProject", { id: projectId, input: { description: "x" } })).toBe("OK");
  expect(await inProject.client.error("addProjectGroups", args)).toMatchObject({
    code: "FORBIDDEN",
    action: "iam:permissions:grantRoleToGroupOnEnterpriseProject",
  });
  expect(await (await account.userWith(["EPS Admin"])).client.outcome("addProjectGroups", args)).toBe("OK");
});
