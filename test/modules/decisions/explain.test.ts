import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { allow, deny, newAccount, type TestAccount } from "../../support/api.js";
import { allPages, idsOf, PAGE } from "../../support/paging.js";
import { arbitraryAction, arbitraryContext } from "../../support/policy-arbitraries.js";
import { randomAccount, reasonsOf } from "../../support/random-account.js";
import { referenceDecision } from "../../support/reference-model.js";

describe("in a random account", () => {
  const seed = 6;
  let account: Awaited<ReturnType<typeof randomAccount>>;
  let users: { id: string }[];
  let question: fc.Arbitrary<object>;

  beforeAll(async () => {
    account = await randomAccount(seed);
    users = await account.members(9);
    await account.owner.call("updateUser", { id: users.pop().id, input: { enabled: false } });
    const target = fc.constantFrom(...account.places, ...account.resources.map(({ id }) => ({ resourceId: id })));
    question = fc
      .tuple(arbitraryAction, target, arbitraryContext)
      .map(([action, at, context]) => ({ action, ...at, context }));
  });

  it("whoCan lists and counts just the users whom check allows", async () => {
    const everyone = idsOf(await account.owner.call("users", {}, PAGE));
    const counts = new Set();
    const property = fc.asyncProperty(question, async (input) => {
      const reasons = await reasonsOf(
        account.owner,
        everyone.map((userId) => ({ ...input, userId })),
      );
      const allowed = everyone.filter((_, index) => ["OWNER", "ALLOWED"].includes(reasons[index]));
      const pages = await allPages((after) => account.owner.call("whoCan", { input, first: 2, after }, PAGE));
      expect(idsOf(...pages)).toEqual(allowed);
      expect(pages[0].totalCount).toBe(allowed.length);
      counts.add(allowed.length);
    });
    await fc.assert(property, { seed, numRuns: 20 });
    expect(counts.size).toBeGreaterThan(2);
  });

  it("explain decides like check, traces each statement that names the action, and names the deciding policy", async () => {
    const outcomes = new Set();
    const property = fc.asyncProperty(fc.constantFrom(...users), question, async (user, asked) => {
      const input = { ...asked, userId: user.id };
      const { decision, summary, statements } = await account.owner.call("explain", { input });
      expect(decision).toEqual(await account.owner.call("check", { input }));

      const namesAction = ({ Action }) => {
        const grant = { document: { Statement: [allow(...Action)] }, region: null, projectId: null };
        return referenceDecision(user, [grant], { action: input.action }) === "ALLOWED";
      };
      const naming = user.grants.flatMap(({ policyId, document }) =>
        document.Statement.flatMap((statement, index) => (namesAction(statement) ? `${policyId} ${index}` : [])),
      );
      expect(statements.map((trace) => `${trace.grant.policyId} ${trace.statementIndex}`).sort()).toEqual(
        naming.sort(),
      );

      const deciding = statements.filter((trace) => trace.outcome === "DECIDED");
      const effects = [...new Set(deciding.map((trace) => trace.effect))];
      const expected = { ALLOWED: ["ALLOW"], EXPLICIT_DENY: ["DENY"], NO_MATCH: [], ERROR: [expect.any(String)] };
      expect(effects).toEqual(expected[decision.reason]);
      if (deciding[0]) expect(summary).toContain(deciding[0].grant.policyName);
      expect(summary).not.toMatch(/undefined|null\b/);
      for (const trace of statements) outcomes.add(trace.outcome);
    });
    await fc.assert(property, { seed, numRuns: 50 });
    expect(outcomes.size).toBe(6);
  });
});

describe("the summary", () => {
  let account: TestAccount;
  let projectId: string;
  beforeAll(async () => {
    account = await newAccount();
    projectId = await account.project("web");
  });

  const explain = ({ id }, action, target = {}) =>
    account.owner.call("explain", { input: { userId: id, action, ...target } });

  it("says why EPS Admin in a project cannot add groups to it", async () => {
    const user = await account.userWith(["EPS Admin"], { projectId });
    expect(await explain(user, "iam:permissions:grantRoleToGroupOnEnterpriseProject", { projectId })).toMatchObject({
      summary: "EPS Admin allows this, but it is granted in a project, and this action needs an account-wide grant.",
      statements: [{ outcome: "NEEDS_ACCOUNT_GRANT", grant: { scope: { kind: "PROJECT", projectId } } }],
    });
  });

  it("names the denying statement, and shows the Allow that it beat", async () => {
    const user = await account.userWith([[allow("ecs:*:*"), deny("evs:*:*", "ecs:*:Del*")]], { projectId });
    const { summary, statements } = await explain(user, "ecs:servers:delete", { projectId });
    expect(summary).toMatch(/denies this in Statement\[1\] \("ecs:\*:Del\*"\), granted to group ".+" in project "web"/);
    expect(statements.map(({ effect, outcome }) => `${effect} ${outcome}`).sort()).toEqual([
      "ALLOW OVERRIDDEN",
      "DENY DECIDED",
    ]);
  });

  it.each([
    ["a false Condition", { Condition: { Bool: { "g:MFAPresent": ["true"] } } }, /does not hold: Bool on g:MFAPresent/],
    ["another Resource", { Resource: ["ecs:*:*:servers:db-*"] }, /only on other resources/],
  ])("prefers %s to a grant elsewhere as what came closest", async (_what, guard, words) => {
    const user = await account.userWith(["ECS Admin"], { projectId });
    expect((await explain(user, "ecs:servers:get")).summary).toMatch(/^ECS Admin allows this, but .* in project "web"/);
    await account.grant(user.groupId, [{ ...allow("ecs:*:get"), ...guard }]);
    expect((await explain(user, "ecs:servers:get")).summary).toMatch(words);
  });

  it("prefers the near miss whose Resource names the target most closely, in any order of grants", async () => {
    const resourceId = await account.resource({ id: "report-1", projectId });
    const lapsed = { Condition: { DateLessThan: { "g:CurrentTime": ["2001-01-01"] } } };
    const owned = { Condition: { StringEquals: { "g:ResourceTag/owner": ["wang"] } } };
    const on = (path: string) => ({ ...allow("ecs:*:get"), Resource: [`ecs:*:*:servers:${path}`] });
    const statements = [
      on("other"),
      { ...allow("ecs:*:get"), ...owned },
      { ...on("*"), ...owned },
      { ...on("report-1"), ...lapsed },
    ];
    for (const ordered of [statements, statements.toReversed()]) {
      const { summary } = await explain(await account.userWith(ordered), "ecs:servers:get", { resourceId });
      expect(summary).toMatch(/does not hold: DateLessThan on g:CurrentTime/);
    }
    const elsewhere = await account.userWith([on("report-1")], { projectId: account.defaultProjectId });
    await account.grant(elsewhere.groupId, [on("other")]);
    expect((await explain(elsewhere, "ecs:servers:get", { resourceId })).summary).toMatch(/the target is not there/);
  });

  it("says so when nothing allows the action, or no policy is consulted", async () => {
    const [viewer, loner] = [await account.userWith(["ECS Viewer"]), await account.user()];
    const summaryFor = async (user, target?) => (await explain(user, "ecs:servers:delete", target)).summary;
    expect(await summaryFor(viewer)).toMatch(/^No policy of this user allows the action. Grant/);
    expect(await summaryFor(loner)).toMatch(/in no group/);
    expect(await summaryFor({ id: "me" })).toMatch(/owner/);
    expect(await summaryFor(viewer, { resourceId: "gone" })).toMatch(/resource.*unknown target/);
    await account.owner.call("updateUser", { id: viewer.id, input: { enabled: false } });
    expect(await summaryFor(viewer)).toMatch(/disabled/);
  });
});
