import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type AccessDelta, readsIdentity } from "../../../src/engine/analysis/access-delta.js";
import { Budget, BudgetExceeded } from "../../../src/engine/analysis/budget.js";
import { describeDeltas, type PlaceChange } from "../../../src/engine/analysis/impact.js";
import {
  ACTIONS,
  account,
  allow,
  CONTEXTS,
  deny,
  group,
  PLACES,
  plainRequest,
  reallyGained,
  reallyLost,
  regroup,
  requestOn,
  requestsAt,
  scenario,
  server,
  statements,
  storedResource,
  TANGLED,
  user,
  when,
} from "./world.js";

const knownActions = ACTIONS;

const contentOf = (entry: PlaceChange | undefined) => ({
  gained: entry?.gained.known ?? [],
  lost: entry?.lost.known ?? [],
  exact: entry?.exact ?? true,
});

/** Reads a list as a client would, and fails if it is ambiguous. */
function lookUp(entries: PlaceChange[], projectId: string | null, region: string | null) {
  const find = (project: string | null, where: string | null) =>
    entries.find((entry) => entry.resourceId === null && entry.projectId === project && entry.region === where);
  const own = find(projectId, region);
  if (own) return contentOf(own);
  const ofProject = projectId === null ? undefined : find(projectId, null);
  const ofRegion = region === null ? undefined : find(null, region);
  if (ofProject && ofRegion) expect(contentOf(ofProject)).toEqual(contentOf(ofRegion));
  return contentOf(ofProject ?? ofRegion ?? find(null, null));
}

function expectToDescribe({ gained, lost, exact }: ReturnType<typeof contentOf>, real: string[][]) {
  expect([gained, lost]).toEqual(exact ? real : real.map((each) => expect.arrayContaining(each)));
}

async function examples(delta: AccessDelta) {
  const [entries = []] = await describeDeltas(account, [delta], { knownActions: [] });
  return entries.map(({ projectId, region, gained, lost }) => [projectId, region, gained.example, lost.example]);
}

describe("describeDeltas against the evaluator", () => {
  test("is exact at every place without conditions", async () => {
    await fc.assert(
      fc.asyncProperty(scenario(false), async ({ deltas }) => {
        const lists = await describeDeltas(account, deltas, { knownActions });
        for (const [index, delta] of deltas.entries()) {
          const entries = lists[index] ?? [];
          const real = PLACES.map(plainRequest).map((request) => ({
            gained: reallyGained(delta, request),
            lost: reallyLost(delta, request),
            exact: true,
          }));
          expect(PLACES.map(({ projectId, region }) => lookUp(entries, projectId, region))).toEqual(real);
          expect(entries.length > 0).toBe(real.some(({ gained, lost }) => gained.length + lost.length > 0));
        }
      }),
      { seed: 6, numRuns: 400 },
    );
  });

  test("misses nothing with conditions and renames, and overstates nothing where it says it is exact", async () => {
    await fc.assert(
      fc.asyncProperty(scenario(true), async ({ deltas }) => {
        const lists = await describeDeltas(account, deltas, { knownActions });
        for (const [index, delta] of deltas.entries()) {
          for (const place of PLACES) {
            const content = lookUp(lists[index] ?? [], place.projectId, place.region);
            for (const request of requestsAt(place)) {
              expectToDescribe(content, [reallyGained(delta, request), reallyLost(delta, request)]);
            }
          }
        }
      }),
      { seed: 7, numRuns: 150 },
    );
  });

  test.each([false, true])("describes each moved resource (conditions: %s)", async (guarded) => {
    const moved = fc.uniqueArray(storedResource, { minLength: 1, selector: (each) => each.id });
    await fc.assert(
      fc.asyncProperty(scenario(guarded), moved, statements(guarded), async (world, stored, inDestination) => {
        const unchanged = [...world.caller.grantSets, group(inDestination, { projectId: "p2" })];
        const deltas = [...world.deltas, regroup(unchanged, unchanged)];
        const resources = stored.map((before) => ({ before, after: { ...before, projectId: "p2" } }));
        const lists = await describeDeltas(account, deltas, { knownActions, resources });
        for (const [index, delta] of deltas.entries()) {
          for (const { before, after } of resources) {
            const entry = lists[index]?.find((each) => each.resourceId === before.id);
            if (entry) expect(entry).toMatchObject({ projectId: "p2", region: before.region });
            if (!guarded) expect(contentOf(entry).exact).toBe(true);
            for (const context of CONTEXTS) {
              const requests = [requestOn(before, context), requestOn(after, context)] as const;
              expectToDescribe(contentOf(entry), [reallyGained(delta, ...requests), reallyLost(delta, ...requests)]);
            }
          }
        }
      }),
      { seed: 8, numRuns: 250 },
    );
  });
});

describe("describeDeltas", () => {
  const stop = "ecs:servers:stop";
  const stoppers = group([allow(stop)]);

  test("leaves out a project that the account-wide entry already describes", async () => {
    const inProject = group([allow(stop)], { projectId: "p1" });
    expect(await examples(regroup([], [stoppers, inProject]))).toEqual([[null, null, stop, null]]);
  });

  test("says with an empty entry where a wider change does not reach", async () => {
    const barred = group([deny(stop)], { projectId: "p1" });
    expect(await examples(regroup([barred], [barred, stoppers]))).toEqual([
      [null, null, stop, null],
      ["p1", null, null, null],
    ]);
  });

  test("names the place where a region's Deny met a project's Allow", async () => {
    const inProject = group([allow(stop)], { projectId: "p1" });
    const inRegion = group([deny(stop)], { region: "north" });
    expect(await examples(regroup([inProject, inRegion], [inProject]))).toEqual([["p1", "north", stop, null]]);
  });

  test("reports nothing for grants that their scope cannot carry", async () => {
    const idle = [group([allow("iam:*:*")], { projectId: "p1" }), group([allow("eps:*:*")], { region: "north" })];
    expect(await examples(regroup([], idle))).toEqual([]);
  });

  test("reports nothing for a condition that is only granted anew", async () => {
    const guarded = () => group([allow("*"), deny(stop, when("Bool", "g:MFAPresent", "false"))]);
    expect(await examples(regroup([guarded()], [guarded()]))).toEqual([]);
  });

  test("sees a rename exactly", async () => {
    const byName = group([allow(stop, when("StringStartWith", "g:UserName", "ops-"))]);
    const grantSets = [byName];
    const rename = { before: { user: user("ann"), grantSets }, after: { user: user("ops-ann", "ann"), grantSets } };
    const [entries] = await describeDeltas(account, [rename], { knownActions: [stop] });
    expect(entries?.map(contentOf)).toEqual([{ gained: [stop], lost: [], exact: true }]);
    expect([byName, stoppers].map(readsIdentity)).toEqual([true, false]);
  });

  test("shares one answer between holders whom a large move affects alike", async () => {
    const deltas = Array.from({ length: 2000 }, () => [group([allow(stop)], { projectId: "p1" })]).map((grantSets) =>
      regroup(grantSets, grantSets),
    );
    const resources = Array.from({ length: 1000 }, (_, n) => ({
      before: server({ id: `s${n}` }),
      after: server({ id: `s${n}`, projectId: "p2" }),
    }));
    const lists = await describeDeltas(account, deltas, { knownActions, resources });
    expect(new Set(lists).size).toBe(1);
    expect(lists[0]?.map((entry) => entry.resourceId)).toEqual(resources.map(({ after }) => after.id));
  });

  test("gives up on tangled patterns, and lets the event loop turn meanwhile", async () => {
    let turned = false;
    setTimeout(() => {
      turned = true;
    }, 0);
    const delta = regroup([], [group([allow(TANGLED)])]);
    await expect(describeDeltas(account, [delta], { knownActions })).rejects.toThrow(BudgetExceeded);
    expect(turned).toBe(true);
  });

  test("gives up when the answer would be too large to keep", async () => {
    const deltas = Array.from({ length: 2000 }, () => regroup([], [stoppers]));
    const describeWithin = (count: number) =>
      describeDeltas(account, deltas.slice(0, count), { knownActions, budget: new Budget(5000) });
    await expect(describeWithin(10)).resolves.toHaveLength(10);
    await expect(describeWithin(2000)).rejects.toThrow(BudgetExceeded);
  });
});
