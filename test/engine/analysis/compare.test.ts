import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadCatalog } from "../../../src/catalog/load.js";
import { Budget, BudgetExceeded } from "../../../src/engine/analysis/budget.js";
import { comparePolicies } from "../../../src/engine/analysis/compare.js";
import type { Statement } from "../../../src/engine/document.js";
import {
  ACTIONS,
  allow,
  deny,
  documentOf,
  group,
  isAllowed,
  PLACES,
  plainRequest,
  reallyGained,
  reallyLost,
  regroup,
  requestsAt,
  statements,
  TANGLED,
  when,
} from "./world.js";

const MFA = when("Bool", "g:MFAPresent", "true");
const ANYWHERE = plainRequest({ projectId: null, region: null });

const compare = (before: Statement[], after: Statement[], known: string[] = ACTIONS) =>
  comparePolicies(documentOf(...before), documentOf(...after), known);

const edits = (guarded: boolean) =>
  fc
    .tuple(statements(guarded), statements(guarded), fc.nat(3))
    .map(([before, added, dropped]) => ({ before, after: [...before.slice(dropped), ...added] }));

describe("comparePolicies against the evaluator", () => {
  test("is exact without conditions, with examples that are really gained and lost", () => {
    fc.assert(
      fc.property(edits(false), ({ before, after }) => {
        const delta = regroup([group(before)], [group(after)]);
        const gained = reallyGained(delta, ANYWHERE);
        const lost = reallyLost(delta, ANYWHERE);
        expect(compare(before, after)).toEqual({
          relation: gained.length ? (lost.length ? "INCOMPARABLE" : "WIDER") : lost.length ? "NARROWER" : "EQUIVALENT",
          exact: true,
          gained: { known: gained, example: gained[0] ?? null },
          lost: { known: lost, example: lost[0] ?? null },
        });
        const uncatalogued = compare(before, after, []);
        const outcomes = ({ example }: { example: string | null }) =>
          example && [delta.before, delta.after].map((holder) => isAllowed(holder, example, ANYWHERE));
        expect(outcomes(uncatalogued.gained)).toEqual(gained.length ? [false, true] : null);
        expect(outcomes(uncatalogued.lost)).toEqual(lost.length ? [true, false] : null);
      }),
      { seed: 4, numRuns: 400 },
    );
  });

  test("misses no change with conditions, and overstates none when it says it is exact", () => {
    const requests = PLACES.slice(3, 6).flatMap(requestsAt);
    fc.assert(
      fc.property(edits(true), ({ before, after }) => {
        const delta = regroup([group(before)], [group(after)]);
        const { gained, lost, exact } = compare(before, after);
        for (const request of requests) {
          const real = [reallyGained(delta, request), reallyLost(delta, request)];
          expect([gained.known, lost.known]).toEqual(exact ? real : real.map((each) => expect.arrayContaining(each)));
        }
      }),
      { seed: 5, numRuns: 300 },
    );
  });
});

describe("comparePolicies", () => {
  const bucket = (...names: string[]) => ({ Resource: names.map((name) => `obs:*:*:bucket:${name}`) });
  const small = when("NumberLessThan", "size", "5");

  test.each<[string, Statement[], Statement[], string, boolean]>([
    ["another spelling", [allow("*")], [allow(["*:*:*", "ECS:*:Get"])], "EQUIVALENT", true],
    ["an action beyond the catalog", [allow("ecs:*:get")], [allow(["ecs:*:get", "new:a:b"])], "WIDER", true],
    ["a Deny of nothing allowed", [allow("ecs:*:*")], [allow("ecs:*:*"), deny("evs:*:*")], "EQUIVALENT", true],
    ["a condition left alone", [allow("ecs:*:*", MFA)], [allow("ecs:*:*", MFA), allow("evs:*:*")], "WIDER", true],
    ["a condition added", [allow("ecs:*:*")], [allow("ecs:*:*", MFA)], "NARROWER", false],
    ["a condition replaced", [allow("ecs:*:*", small)], [allow("ecs:*:*", MFA)], "INCOMPARABLE", false],
    ["a conditional Deny removed", [allow("*"), deny("ecs:*:*", MFA)], [allow("*")], "WIDER", false],
    ["a resource removed", [allow("*", bucket("a", "b"))], [allow("*", bucket("a"))], "NARROWER", false],
    ["resources reordered", [allow("*", bucket("a", "b"))], [allow("*", bucket("b", "a"))], "EQUIVALENT", true],
    ["a needless conditional Allow", [allow("*")], [allow("*"), allow("ecs:*:*", MFA)], "EQUIVALENT", false],
    [
      "an Allow that its twin Deny cancels",
      [deny("*", small)],
      [deny("*", small), allow("*", small)],
      "EQUIVALENT",
      false,
    ],
  ])("judges %s", (_, before, after, relation, exact) => {
    expect(compare(before, after)).toMatchObject({ relation, exact });
  });

  test("gives up on tangled patterns that differ, but not on those that the change leaves aside", () => {
    expect(() => compare([allow("ecs:*:*")], [allow(TANGLED)])).toThrow(BudgetExceeded);
    expect(compare([allow(TANGLED)], [allow([...TANGLED, "ecs:servers:get"])]).relation).toBe("WIDER");
  });

  test("needs little of the budget for all the system policies together", () => {
    const { systemPolicies, actions } = loadCatalog();
    const everything = [...systemPolicies.values()].flatMap((policy) => policy.document.Statement);
    const budget = new Budget();
    const { gained } = comparePolicies(documentOf(deny("*")), documentOf(...everything), actions, budget);
    expect(gained.known).toEqual(actions);
    expect(budget.spent).toBeLessThan(budget.steps / 20);
  });
});
