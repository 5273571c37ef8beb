import fc from "fast-check";
import { expect, it } from "vitest";
import { arbitraryGrant, modelTarget, WORLD } from "../../support/policy-arbitraries.js";
import { type ModelGrant, referenceDecision } from "../../support/reference-model.js";
import {
  account,
  arbitraryChecks,
  arbitraryGroups,
  arbitraryUser,
  type Check,
  check,
  deny,
  grant,
  member,
  RUNS,
} from "../scene.js";

function verdicts(groups: ModelGrant[][], checks: Check[]) {
  const principal = member(...groups);
  return checks.map((request) => check(principal, request));
}

const reasons = (groups: ModelGrant[][], checks: Check[]) => verdicts(groups, checks).map(({ reason }) => reason);
const allowed = (groups: ModelGrant[][], checks: Check[]) => {
  const all = verdicts(groups, checks);
  return checks.filter((_, index) => all[index]?.allowed);
};

it("decides as the reference model does, the first time and again", () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(arbitraryUser, arbitraryGroups, arbitraryChecks, (user, groups, checks) => {
      const expected = checks.map(({ resource, ...request }) =>
        referenceDecision({ ...user, accountId: account.id, accountName: account.name }, groups.flat(), {
          ...request,
          ...(resource && modelTarget(account.id, resource)),
        }),
      );
      const principal = { ...member(...groups), user };
      expect([...checks, ...checks].map((request) => check(principal, request).reason)).toEqual([
        ...expected,
        ...expected,
      ]);
      for (const reason of expected) seen.add(reason);
    }),
    { ...RUNS, numRuns: 1500 },
  );
  expect([...seen].sort()).toEqual(["ALLOWED", "ERROR", "EXPLICIT_DENY", "NO_MATCH"]);
});

it("lets a Deny win over anything", () => {
  fc.assert(
    fc.property(arbitraryGroups, arbitraryChecks, (groups, checks) => {
      const denials = checks.map(({ action }) => grant(deny(action)));
      expect(new Set(reasons([...groups, denials], checks))).toEqual(new Set(["EXPLICIT_DENY"]));
    }),
    RUNS,
  );
});

it("allows nothing without an Allow", () => {
  fc.assert(
    fc.property(fc.array(arbitraryGrant(WORLD, { effect: "Deny" })), arbitraryChecks, (grants, checks) => {
      expect(allowed([grants], checks)).toEqual([]);
    }),
    RUNS,
  );
});

it("ignores the order, the grouping and the repetition of grants, statements and clauses", () => {
  const reverse = ({ document, ...scope }: ModelGrant) =>
    grant(
      document.Statement.toReversed().map((statement) => ({
        ...statement,
        Action: statement.Action.toReversed(),
        Condition: Object.fromEntries(Object.entries(statement.Condition ?? {}).reverse()),
      })),
      scope,
    );
  fc.assert(
    fc.property(arbitraryGroups, arbitraryChecks, (groups, checks) => {
      const expected = reasons(groups, checks);
      expect(reasons([groups.flat().map(reverse).reverse()], checks)).toEqual(expected);
      expect(reasons([...groups, groups.flat()], checks)).toEqual(expected);
    }),
    RUNS,
  );
});

it("never revokes for a further Allow", () => {
  fc.assert(
    fc.property(
      arbitraryGroups,
      arbitraryGrant(WORLD, { effect: "Allow" }),
      arbitraryChecks,
      (groups, more, checks) => {
        const before = allowed(groups, checks);
        expect(allowed([[more], ...groups], before)).toEqual(before);
      },
    ),
    RUNS,
  );
});

it("never grants for a further Deny", () => {
  fc.assert(
    fc.property(arbitraryGroups, arbitraryGrant(WORLD, { effect: "Deny" }), arbitraryChecks, (groups, more, checks) => {
      const after = allowed([[more], ...groups], checks);
      expect(allowed(groups, after)).toEqual(after);
    }),
    RUNS,
  );
});
