// Plans run as SQL on a real table, and every row is compared with the decision for it.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { planToSql } from "../../sdk/src/index.js";
import { parseAction } from "../../src/engine/action.js";
import { decide } from "../../src/engine/evaluate/decide.js";
import { resourceTarget } from "../../src/engine/evaluate/target.js";
import { and, Inexpressible, not } from "../../src/engine/plan/condition.js";
import { grantsPlan } from "../../src/engine/plan/plan.js";
import * as scene from "../engine/scene.js";
import { allow, deny } from "../support/api.js";
import { describeRow, planTable, type Row } from "../support/plan-table.js";
import { arbitraryContext } from "../support/policy-arbitraries.js";
import { combinations, randomAccount, reasonsOf } from "../support/random-account.js";
import { withSharesAndEnds } from "../support/random-shares.js";
import { sharingAccount } from "../support/sharing.js";

const [TYPE, GET] = ["ecs:servers", "ecs:servers:get"];
const EMPTY: Row = { id: "1", projectId: null, region: null, env: null, team: null, size: null };

let table: Awaited<ReturnType<typeof planTable>>;
beforeAll(async () => {
  table = await planTable();
}, 120_000);
afterAll(() => table.close());

it.each([31, 32])(
  "takes in just the rows that check allows, in random account %i",
  { timeout: 120_000 },
  async (seed) => {
    const account = await randomAccount(seed);
    const users = await withSharesAndEnds(account, await account.members(8), seed);
    const values = fc.constantFrom(
      null,
      null,
      "prod",
      "PROD",
      "dev",
      "",
      "*",
      "Li",
      "srv_4",
      "srv-1",
      "srv%",
      "?ev",
      "3",
      "big",
    );
    const unstored = fc.record({
      id: fc.constantFrom("srv_9", "srvx4", "srv%", "*", "prod", "Li", "${g:UserName}", "a\\3", "it's"),
      projectId: fc.constantFrom(null, ...account.world.projectIds),
      region: fc.constantFrom(null, ...account.world.regions),
      env: values,
      team: values,
      size: values,
    });
    const stored = account.resources
      .filter(({ type }) => type === TYPE)
      .map(({ id, projectId, region, tags }) => {
        return {
          ...EMPTY,
          id,
          projectId,
          region,
          ...Object.fromEntries(tags.map(({ key, value }) => [key.toLowerCase(), value])),
        };
      });
    const rows = [...stored, ...fc.sample(unstored, { seed, numRuns: 60, unbiased: true })];
    await table.fill(rows);

    const contexts = fc.sample(arbitraryContext, { seed, numRuns: 2 }).map((context) => ({ context }));
    const actions = [GET, "ecs:servers:delete", "iam:users:getUser"].map((action) => ({ action }));
    const kinds = [];
    for (const input of combinations(
      users.map(({ id }) => ({ userId: id })),
      actions,
      contexts,
    )) {
      const plan = await account.owner.call("resourcePlan", { input: { ...input, type: TYPE } }).catch((error) => {
        expect(error.message).toMatch(/^LIMIT_EXCEEDED: .* compares two of a resource's own values/);
      });
      kinds.push(plan?.kind);
      if (!plan) continue;
      const reasons = await reasonsOf(
        account.owner,
        rows.map((row) => ({ ...input, resource: describeRow(TYPE, row) })),
      );
      const allowed = rows.flatMap((_, index) => (reasons[index] === "ALLOWED" ? index : []));
      expect({ plan, rows: await table.bySql(plan) }).toEqual({ plan, rows: allowed });
      expect(await table.byDrizzle(plan)).toEqual(allowed);
    }
    expect(kinds.filter((kind) => kind === "CONDITIONAL").length).toBeGreaterThan(15);
  },
);

describe("reads a tag as the evaluator does", () => {
  const TEXTS = [
    "",
    "a",
    "A",
    "ab",
    "a%",
    "a_",
    "a\\",
    "a*",
    "a?",
    "a\nb",
    "😀",
    "Straße",
    "STRASSE",
    "ẞ",
    "ſ",
    "İ",
    "i̇",
    "ı",
    "I",
  ];
  const FORMS = ["é", "e\u0301", "É", "E\u0301", "e", "K", "\u212a", "k", "ΟΔΟΣ", "οδος", "ǰ", "ﬁ", "FI", "中"];
  const NUMBERS = [
    "5",
    "+5",
    "5.0",
    "05",
    "-5",
    "0.5e1",
    "5e",
    " 5",
    "5\n",
    "٥",
    "1e308",
    "1e309",
    "1e-400",
    "0e999999",
    "1e-999999",
    "1e99999",
    "5.0000000000000000001",
    "NaN",
  ];
  const DAYS = [
    "2024-02-29",
    "2023-02-29",
    "2100-02-29",
    "2000-02-29",
    "0000-02-29",
    "2024-04-31",
    "2024-13-01",
    "now",
  ];
  const TIMES = [
    "T00:00Z",
    "T08:00+08",
    "T05:30:00+0530",
    "T00:00:00.0009Z",
    "T00:00:00,5Z",
    "T00:00-00:30",
    "T24:00Z",
    "T00:00:60Z",
    "T00:00",
  ];
  const WORDS = ["true", "TRUE", "False", "falſe", "true "];
  const values = [null, ...TEXTS, ...FORMS, ...NUMBERS, ...DAYS, ...TIMES.map((time) => `2024-02-29${time}`), ...WORDS];
  const rows = values.map((env, index) => ({
    ...EMPTY,
    id: env || "1",
    env,
    team: values[index % 3 ? index : (7 * index) % values.length],
  }));
  const orderings = ["LessThan", "LessThanEquals", "GreaterThan", "GreaterThanEquals"];
  const strings = ["Equals", "Match", "EqualsIgnoreCase", "StartWith", "EndWith", "Like"].map(
    (name) => `String${name}`,
  );
  const conditions = (operators: string[], key: string, wanted: string[]) =>
    operators.flatMap((operator) => wanted.map((value) => ({ Condition: { [operator]: { [key]: [value] } } })));
  const [ENV, TEAM] = ["g:ResourceTag/env", "${g:ResourceTag/team}"];
  const CASES = {
    texts: conditions([...strings, "StringNotLikeIfExists"], ENV, [
      "a",
      "a%",
      "a_",
      "a\\",
      "a?",
      "a${*}",
      "?",
      "s",
      "strasse",
      "i",
      "É",
      "K",
      "οδοσ",
      "ǰ",
      "fi",
    ]),
    numbers: conditions(
      ["Equals", "NotEquals", ...orderings].map((name) => `Number${name}`),
      ENV,
      ["5", "0"],
    ),
    times: conditions(
      orderings.map((name) => `Date${name}`),
      ENV,
      ["2024-02-29T00:00:00Z", "2024-02-29T00:00:00.5Z"],
    ),
    "flags and presence": conditions(["Bool", "Null", "IsNullOrEmpty"], ENV, ["true", "false"]),
    variables: [
      ...["app:one", "app:many", "app:none", "app:number"].flatMap((key) =>
        conditions([...strings, "ForAnyValue:StringEquals", "ForAllValues:StringNotLike"], key, [
          TEAM,
          "${g:ResourceTag/team, 'a'}*",
        ]),
      ),
      ...conditions(["StringEquals", "StringNotMatch", "StringEqualsIfExists"], ENV, [
        TEAM,
        "${g:ResourceTag/team, 'a'}*",
        `${TEAM}\${app:none}`,
      ]),
      ...[TEAM, `${TEAM}*`, "a*", "a${*}", "a_", "${app:none}"].map((path) => ({ Resource: [`ecs:*:*:*:${path}`] })),
    ],
  };
  const context = new Map<string, unknown>([
    ["app:one", "Straße"],
    ["app:many", ["a%", "É", "ab"]],
    ["app:number", 5],
  ]);
  const [action, account] = [parseAction(GET), { ...scene.account, defaultProjectId: "web" }];

  function planOf(...statements) {
    const principal = { ...scene.member([scene.grant(statements)]), account };
    const request = { principal, action, type: TYPE, context };
    const condition = and(grantsPlan(request, "Allow"), not(grantsPlan(request, "Deny")));
    const kind = condition === true ? "ALWAYS" : condition === false ? "NEVER" : "CONDITIONAL";
    return { principal, plan: { kind, condition } };
  }

  it.each(Object.entries(CASES))("for %s", { timeout: 120_000 }, async (_name, parts) => {
    await table.fill(rows);
    const targets = rows.map((row) => resourceTarget(account, { ...describeRow(TYPE, row), projectId: "web" }));
    for (const part of parts) {
      for (const statements of [[scene.allow(GET, part)], [scene.allow(GET), scene.deny(GET, part)]]) {
        const { principal, plan } = planOf(...statements);
        const allowed = rows.filter((_, index) => decide(principal, action, targets[index], context).allowed);
        expect({ statements, rows: (await table.bySql(plan)).map((index) => rows[index]) }).toEqual({
          statements,
          rows: allowed,
        });
      }
    }
  });

  it("or refuses to", () => {
    const refused = [...conditions(["IpAddress"], ENV, ["10.0.0.0/8"]), ...conditions(["StringLike"], ENV, [TEAM])];
    for (const part of refused) expect(() => planOf(scene.deny(GET, part))).toThrow(Inexpressible);
  });
});

describe("resourcePlan", () => {
  const ask = (client, userId: string, more = {}) =>
    client.call("resourcePlan", { input: { userId, action: GET, type: TYPE, ...more } }, "{ kind condition }");

  it("is a plain tree, with variables and shares filled in, and a field without a column is an error", async () => {
    const account = await sharingAccount();
    const user = await account.userWith([
      { ...allow(GET), Condition: { StringEquals: { "g:ResourceTag/Owner": ["${g:UserId}"] } } },
      { ...deny(GET), Resource: ["ecs:*:*:servers:100%_*"] },
    ]);
    for (const input of [{ id: "a" }, { id: "b", type: "evs:volumes" }])
      await account.share(await account.resource(input), { userId: user.id }, "Full Access");
    const plan = await ask(user.client, "me");
    expect(plan.condition).toEqual({
      and: [
        {
          or: [
            { field: "tag:owner", op: "in", values: [user.id], as: "normalized" },
            { field: "id", op: "in", values: ["a"] },
          ],
        },
        { not: { field: "id", op: "like", value: "100\\%\\_%" } },
      ],
    });
    expect(planToSql(plan, { id: "id", tags: { owner: "owner_id" } })).toEqual({
      text: "((((owner_id)::text in ($1::text)) or ((id)::text in ($2::text))) and (((id)::text like $3::text) is not true))",
      values: [user.id, "a", "100\\%\\_%"],
    });
    expect(() => planToSql(plan, { id: "id" })).toThrow(
      'This plan tests tag:owner, which has no column. Give it one: { tags: { "owner": … } }.',
    );
    for (const condition of [
      { field: "id", op: "= 1 or 1 =", value: 1 },
      { field: "id", op: "exists", as: "toString" },
      { and: [] },
      { xor: [] },
    ]) {
      expect(() => planToSql({ kind: "CONDITIONAL", condition }, { id: "id" })).toThrow("does not know");
    }
  });

  it("is ALWAYS or NEVER where no row matters, and names bad input", async () => {
    const account = await sharingAccount();
    const { owner } = account;
    const [viewer, nobody] = [await account.userWith(["ECS Viewer"]), await account.user()];
    const kinds = () => Promise.all(["me", viewer.id, nobody.id].map(async (id) => (await ask(owner, id)).kind));
    expect(await kinds()).toEqual(["ALWAYS", "ALWAYS", "NEVER"]);
    await owner.call("updateUser", { id: viewer.id, input: { enabled: false } });
    expect(await kinds()).toEqual(["ALWAYS", "NEVER", "NEVER"]);

    await expect(ask(nobody.client, viewer.id)).rejects.toThrow(/^FORBIDDEN/);
    await expect(ask(owner, "name:no one")).rejects.toThrow(/^NOT_FOUND/);
    await expect(ask(owner, "me", { type: "ecs:sever" })).rejects.toThrow(/input.type: .*Did you mean "ecs:servers"/);
    await expect(ask(owner, "me", { action: "ecs:*:get" })).rejects.toThrow(/is not an action/);
  });
});
