import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { TANGLED } from "../../engine/analysis/world.js";
import { allow, deny, newAccount, type TestAccount } from "../../support/api.js";
import { allPages } from "../../support/paging.js";
import { combinations, randomAccount, reasonsOf } from "../../support/random-account.js";
import { asChange, grantMutations, moveMutation } from "../../support/random-changes.js";
import { snapshotOf } from "../../support/snapshot.js";

const ACTIONS = [
  "ecs:servers:get",
  "ecs:servers:delete",
  "evs:volumes:list",
  "eps:resources:list",
  "iam:users:getUser",
];
const ENTRY = "user { id } projectId region resourceId exact gained { known } lost { known }";
const IMPACT = `{ revision affectedUserCount changes(first: 1000) { totalCount nodes { ${ENTRY} } } }`;

/** The narrowest entry that speaks of a question. A resource that moves has an entry of its own, or no change. */
function entryFor(entries, { userId, resourceId, ...place }, before, after) {
  const own = entries.filter((entry) => entry.user.id === userId);
  const [from, to] = [before, after].map((resources) => resources.find(({ id }) => id === resourceId));
  if (from?.projectId !== to?.projectId) return own.find((entry) => entry.resourceId === resourceId);
  const { projectId, region } = to ?? place;
  const at = (project, name) => own.find((e) => !e.resourceId && e.projectId === project && e.region === name);
  return at(projectId, region) ?? at(projectId, null) ?? at(null, region) ?? at(null, null);
}

it.each([
  ["exactly", true, 9],
  ["with conditions, never short of", false, 10],
])("foretells %s what checks say before and after applying", async (_how, plain, seed) => {
  const account = await randomAccount(seed, { plain, groupCount: 6 });
  const { owner } = account;
  const users = await account.members(4);
  const questions = combinations(
    users.map(({ id }) => ({ userId: id })),
    ACTIONS.map((action) => ({ action })),
    [...account.places, ...account.resources.map(({ id }) => ({ resourceId: id }))],
  );
  const look = async () => ({
    allowed: (await reasonsOf(owner, questions)).map((reason) => reason === "ALLOWED"),
    resources: (await owner.call("resources", {}, "{ nodes { id projectId region } }")).nodes,
  });
  const move = moveMutation(account, users);
  const change = fc.oneof(...grantMutations(account, users, { plain }), move, move).map(asChange);

  const met = { differences: 0, moves: 0 };
  let before = await look();
  for (const changes of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { seed, numRuns: 16 })) {
    const impact = await owner.call("previewChanges", { changes }, IMPACT).catch((error) => error);
    if (impact instanceof Error) {
      const { code, message } = await owner.error("applyChanges", { changes });
      expect(impact.message).toContain(`${code}: ${message}`);
      expect(code).toMatch(/NOT_FOUND|BAD_USER_INPUT/);
      continue;
    }
    await owner.call("applyChanges", { changes, ifRevision: impact.revision });
    const [entries, after] = [impact.changes.nodes, await look()];
    const wrong = questions.filter((question, index) => {
      const entry = entryFor(entries, question, before.resources, after.resources);
      const real = {
        gained: after.allowed[index] > before.allowed[index],
        lost: after.allowed[index] < before.allowed[index],
      };
      met.differences += Number(real.gained || real.lost);
      return ["gained", "lost"].some((side) => {
        const told = entry?.[side].known.includes(question.action) ?? false;
        return entry?.exact === false ? real[side] && !told : real[side] !== told;
      });
    });
    expect(wrong, JSON.stringify(changes)).toEqual([]);
    expect(plain && entries.some((entry) => !entry.exact)).toBe(false);
    expect(impact.affectedUserCount).toBe(new Set(entries.map((entry) => entry.user.id)).size);
    expect(impact.changes.totalCount).toBe(entries.length);
    met.moves += entries.filter((entry) => entry.resourceId).length;
    before = after;
  }
  expect(met.differences).toBeGreaterThan(100);
  expect(met.moves).toBeGreaterThan(0);
});

describe("a preview", () => {
  let account: TestAccount;
  let projectId: string;
  let region: string;
  beforeAll(async () => {
    account = await newAccount();
    [projectId, region] = [await account.project(), await account.region("north")];
  });

  it("leaves no trace in data, the audit log or decisions", async () => {
    const user = await account.userWith([allow("ecs:*:get")]);
    const resourceId = await account.resource({ region });
    const changes = [
      { updatePolicy: { id: user.policyIds[0], document: { Version: "1.1", Statement: [allow("ecs:*:*")] } } },
      { addProjectGroups: { projectId, groups: [{ groupId: user.groupId, policyIds: user.policyIds }] } },
      { moveResources: { resourceIds: [resourceId], toProjectId: projectId } },
    ];
    const look = () =>
      Promise.all([
        snapshotOf(account),
        account.owner.call("auditEvents", {}, "{ totalCount }"),
        account.reason(user.id, "ecs:servers:delete", { resourceId }),
        user.client.call("permissions", { userId: "me" }),
      ]);
    const before = await look();
    expect((await account.owner.call("previewChanges", { changes })).affectedUserCount).toBe(1);
    const failing = [...changes, { addGroupMembers: { groupId: "missing", userIds: [] } }];
    expect(await account.owner.outcome("previewChanges", { changes: failing })).toBe("NOT_FOUND");
    expect(await look()).toEqual(before);

    // The next real change builds on the cached state, and would carry a leftover along.
    await account.project();
    expect(await account.reason(user.id, "ecs:servers:delete", { resourceId })).toBe("NO_MATCH");
  });

  it("does not show to the fields beside it", async () => {
    const [user, { groupId }] = [await account.user(), await account.userWith(["ECS Admin"])];
    const { after, group } = await account.owner.data(
      `query ($groupId: ID!, $userId: ID!) {
        previewChanges(changes: [{ addGroupMembers: { groupId: $groupId, userIds: [$userId] } }]) { affectedUserCount }
        after: check(input: { userId: $userId, action: "ecs:servers:get" }) { allowed }
        group(id: $groupId) { memberCount }
      }`,
      { groupId, userId: user.id },
    );
    expect([after.allowed, group.memberCount]).toEqual([false, 1]);
  });

  it("names the place where a region's Allow meets a project's Deny, and pages its entries", async () => {
    const { groupId, id } = await account.userWith([deny("ecs:servers:delete")], { projectId });
    const second = await account.user({ groupIds: [groupId] });
    const policyIds = [await account.policy(allow("ecs:servers:delete", "ecs:servers:get"))];
    const changes = [{ setRegionGroupPolicies: { region, groupId, policyIds } }];
    const pages = await allPages(async (after) => {
      const page = `{ changes(first: 3, after: ${JSON.stringify(after)}) { nodes { ${ENTRY} } pageInfo { hasNextPage endCursor } } }`;
      return (await account.owner.call("previewChanges", { changes }, page)).changes;
    });
    const entries = pages.flatMap((page) => page.nodes);
    expect(
      entries.map((entry) => [entry.user.id, entry.projectId, entry.region, entry.gained.known.toSorted()]),
    ).toEqual(
      [id, second.id].flatMap((userId) => [
        [userId, null, region, ["ecs:servers:delete", "ecs:servers:get"]],
        [userId, projectId, region, ["ecs:servers:get"]],
      ]),
    );
  });

  it("finds no one affected by changes that undo each other", async () => {
    const [user, { groupId }] = [await account.user(), await account.userWith(["ECS Admin"])];
    const members = { groupId, userIds: [user.id] };
    const changes = [{ addGroupMembers: members }, { removeGroupMembers: members }];
    expect(await account.owner.call("previewChanges", { changes })).toMatchObject({ affectedUserCount: 0 });
  });

  it("is refused, and not guessed, when it outruns the budget", async () => {
    const { groupId } = await account.userWith([allow("ecs:*:*")]);
    const changes = [{ setAccountGroupPolicies: { groupId, policyIds: [await account.policy(allow(...TANGLED))] } }];
    expect(await account.owner.outcome("previewChanges", { changes })).toBe("LIMIT_EXCEEDED/ANALYSIS");
  });
});
