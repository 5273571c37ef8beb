import fc from "fast-check";
import { expect, it } from "vitest";
import { ACTION_TABLE_SIZE, parseAction } from "../../../src/engine/action.js";
import { PlaceTable } from "../../../src/engine/evaluate/place-table.js";
import { ACTIONS, WORLD } from "../../support/policy-arbitraries.js";
import type { ModelGrant } from "../../support/reference-model.js";
import { account, allow, arbitraryGroups, check, grant, member, RUNS } from "../scene.js";

function tableOf(grants: ModelGrant[]) {
  const table = new PlaceTable(account, member(grants).grantSets[0]);
  return (action: string, projectId: string | null, region: string | null) =>
    table.allows(parseAction(action), projectId, region);
}

it("answers as the evaluator does, wherever it answers", () => {
  const places = [null, ...WORLD.projectIds].flatMap((projectId) =>
    [null, ...WORLD.regions].map((region) => ({ projectId, region })),
  );
  const seen = new Set();
  fc.assert(
    fc.property(arbitraryGroups, (groups) => {
      const [table, principal] = [tableOf(groups.flat()), member(...groups)];
      const wrong = ACTIONS.flatMap((action) => places.map((place) => ({ action, ...place }))).filter((request) => {
        const answer = table(request.action, request.projectId, request.region);
        seen.add(answer);
        return answer !== null && answer !== check(principal, request).allowed;
      });
      expect(wrong).toEqual([]);
    }),
    RUNS,
  );
  expect(seen).toEqual(new Set([true, false, null]));
});

it("keeps its answers while more actions are asked about than it has room for", () => {
  const table = tableOf([grant(allow("app:*:*0")), grant(allow("app:*:*5"), { projectId: "web" })]);
  const numbers = Array.from({ length: 2 * ACTION_TABLE_SIZE + 10 }, (_, index) => index);
  expect(numbers.filter((n) => table(`app:a:n${n}`, "web", null) !== (n % 5 === 0))).toEqual([]);
  expect(numbers.filter((n) => table(`app:a:n${n}`, null, "north") !== (n % 10 === 0))).toEqual([]);
});

it("leaves unknown places and other spellings to the evaluator", () => {
  const table = tableOf([grant(allow("*"))]);
  expect(table("ecs:servers:get", "web", "South")).toBe(true);
  expect(table("ecs:servers:get", "missing", null)).toBeNull();
  expect(table("ecs:servers:get", "__proto__", "constructor")).toBeNull();
  expect(table("ecs:servers:get", "South", null)).toBeNull();
  expect(table("ecs:servers:get", null, "SOUTH")).toBeNull();
});
