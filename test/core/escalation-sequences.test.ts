import fc from "fast-check";
import { expect, it } from "vitest";
import { allow, deny, uniqueName } from "../support/api.js";
import { ACTIONS } from "../support/policy-arbitraries.js";
import { combinations, randomAccount, reasonsOf } from "../support/random-account.js";
import { asChange, grantMutations, indirectMutations } from "../support/random-changes.js";

const MANAGE = [
  allow("iam:users:*User", "iam:permissions:*", "iam:roles:*", "iam:credentials:*", "ecs:servers:update"),
  deny("*:permissions:escalate"),
];
const CONTEXTS = [{}, { "g:MFAPresent": true, "g:SourceIp": "10.1.2.3", "app:team": "prod", "app:size": 2 }];

/** What the manager holds besides: much, so that many changes pass, and not all, so that many do not. */
const HOLDINGS = [
  [
    allow("*"),
    deny("evs:*:get"),
    { ...deny("ecs:*:delete"), Condition: { StringEquals: { "g:ResourceTag/env": ["prod"] } } },
  ],
  [
    allow("e*s:*:*", "iam:users:*", "blog:*:*"),
    { ...deny("ecs:*:list"), Condition: { StringEquals: { "g:ProjectName": ["north"] } } },
  ],
];

/** Random policies are mostly too wide for the manager to hand out, so these narrow ones join them. */
async function addNarrowGroups({ groups, group, grant, world }) {
  const [projectId, region] = [world.projectIds[1], world.regions[1]];
  for (const [statement, scope] of [
    [allow("ecs:servers:get"), {}],
    [allow("eps:*:list", "ecs:*:list"), { projectId }],
    [allow("evs:volumes:list", "ecs:*:delete"), { region }],
    [allow("blog:*:*", "iam:users:getUser"), {}],
    [deny("ecs:*:*"), { projectId }],
  ]) {
    const id = await group();
    const [policyId] = await grant(id, [statement], scope);
    groups.push({ id, grants: [{ policyId, ...scope }] });
  }
}

function arbitraryMutation(account, users, managerId) {
  const grants = grantMutations(account, users);
  const others = users.filter(({ id }) => id !== managerId);
  const narrow = { ...account, groups: account.groups.slice(-5) };
  const [joining, , grantingAccountWide, , grantingInProject] = grantMutations(narrow, others);
  const groupIds = fc.subarray(
    account.groups.map(({ id }) => id),
    { minLength: 1, maxLength: 2 },
  );
  return fc.oneof(
    ...grants,
    ...[joining, grantingAccountWide, grantingInProject].map((arbitrary) => ({ arbitrary, weight: 4 })),
    // A manager who disabled themselves would end the sequence.
    ...indirectMutations(account, others),
    fc
      .array(fc.oneof(...grants).map(asChange), { minLength: 2, maxLength: 2 })
      .map((changes) => ["applyChanges", { changes }]),
    groupIds.map((ids) => ["createUser", { input: { name: uniqueName(), groupIds: ids } }]),
    fc.constantFrom(...users).map(({ id }) => ["createAccessKey", { input: { userId: id } }]),
  );
}

it.each([0, 1])(
  "leaves no one holding anything new that the manager did not hold, in random account %i",
  async (index) => {
    const seed = 7 + index;
    const account = await randomAccount(seed, { groupCount: 3 });
    await addNarrowGroups(account);
    const manager = await account.userWith([MANAGE, HOLDINGS[index]]);
    const users = [{ id: manager.id, groupIds: [] }];
    const [wide, , , getters, listers, , , denial] = account.groups;
    for (const groups of [[wide, denial], [getters, denial], [listers]]) users.push(await account.member(groups));
    const questions = combinations(
      ACTIONS.filter((action) => !action.endsWith("getTags")).map((action) => ({ action })),
      [
        ...account.places.filter((_, at) => at % 2 === 0),
        ...account.resources.slice(0, 7).map(({ id }) => ({ resourceId: id })),
      ],
      CONTEXTS.map((context) => ({ context })),
    );
    const heldBy = async (userId) => {
      const reasons = await reasonsOf(account.owner, combinations(questions, [{ userId }]));
      return new Set(questions.filter((_, at) => reasons[at] === "ALLOWED"));
    };
    const survey = async (ids) => new Map(await Promise.all(ids.map(async (id) => [id, await heldBy(id)])));

    const met = { gains: 0, refusals: 0 };
    let held = await survey(users.map(({ id }) => id));
    const restricted = { ...account, resources: account.resources.slice(0, 7) };
    for (const [field, args] of fc.sample(arbitraryMutation(restricted, users, manager.id), {
      seed,
      numRuns: 40,
      unbiased: true,
    })) {
      const made = field === "createUser" ? "{ id }" : undefined;
      const result = await manager.client.call(field, args, made).catch((error) => error);
      if (result instanceof Error) {
        expect(result.message).toMatch(/^(FORBIDDEN|NOT_FOUND|BAD_USER_INPUT|CONFLICT)/);
        met.refusals += Number(result.message.includes("would let someone"));
        continue;
      }
      const before = held;
      held = await survey(users.map(({ id }) => id));
      const gains = [...held].flatMap(([id, now]) => [...now].filter((question) => !before.get(id).has(question)));
      // With a key, the manager can act as that user.
      if (field === "createAccessKey") gains.push(...held.get(args.input.userId));
      if (field === "createUser") gains.push(...(await heldBy(result.id)));
      expect(
        gains.filter((question) => !before.get(manager.id).has(question)),
        JSON.stringify([field, args]),
      ).toEqual([]);
      met.gains += Number(gains.length > 0);
    }
    expect(met.gains).toBeGreaterThan(1);
    expect(met.refusals).toBeGreaterThan(3);
  },
);
