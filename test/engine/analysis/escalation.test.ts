import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { AccessDelta } from "../../../src/engine/analysis/access-delta.js";
import { BudgetExceeded } from "../../../src/engine/analysis/budget.js";
import { findEscalation } from "../../../src/engine/analysis/escalation.js";
import type { Statement } from "../../../src/engine/document.js";
import type { GrantSet, Principal } from "../../../src/engine/model.js";
import {
  ACTIONS,
  account,
  allow,
  CONTEXTS,
  deny,
  group,
  isAllowed,
  PLACES,
  plainRequest,
  type Request,
  reallyGained,
  regroup,
  requestOn,
  requestsAt,
  scenario,
  server,
  storedResource,
  TANGLED,
  user,
  when,
} from "./world.js";

const knownActions = ACTIONS;

/** What is gained while the caller is refused it under some context of their own. */
const excess = (caller: Principal, deltas: AccessDelta[], was: Request, is = was) =>
  deltas
    .flatMap((delta) => reallyGained(delta, was, is))
    .filter((action) => CONTEXTS.some((context) => !isAllowed(caller, action, { target: was.target, context })));

describe("findEscalation against the evaluator", () => {
  test("finds a real escalation whenever there is one, without conditions", async () => {
    const outcomes = new Set<boolean>();
    await fc.assert(
      fc.asyncProperty(scenario(false), async ({ caller, deltas }) => {
        const found = await findEscalation(caller, deltas, { knownActions });
        outcomes.add(found === null);
        if (found) expect(excess(caller, deltas, plainRequest(found))).toContain(found.action);
        else expect(PLACES.flatMap((place) => excess(caller, deltas, plainRequest(place)))).toEqual([]);
      }),
      { seed: 9, numRuns: 600 },
    );
    expect(outcomes.size).toBe(2);
  });

  test("lets nothing through with conditions and renames", async () => {
    const requests = PLACES.flatMap(requestsAt);
    let honestGains = 0;
    await fc.assert(
      fc.asyncProperty(scenario(true), async ({ caller, deltas }) => {
        if (await findEscalation(caller, deltas, { knownActions })) return;
        expect(requests.flatMap((request) => excess(caller, deltas, request))).toEqual([]);
        if (deltas.some((delta) => requests.some((request) => reallyGained(delta, request).length > 0))) honestGains++;
      }),
      { seed: 10, numRuns: 600 },
    );
    expect(honestGains).toBeGreaterThan(20);
  });

  test("lets nothing through by a change of tags", async () => {
    let refusals = 0;
    await fc.assert(
      fc.asyncProperty(scenario(true), storedResource, storedResource, async (world, before, { tags }) => {
        const after = { ...before, tags };
        const deltas = world.deltas.map((delta) => ({ before: delta.after, after: delta.after }));
        const found = await findEscalation(world.caller, deltas, { knownActions, resource: { before, after } });
        if (found) {
          refusals++;
          expect(found).toMatchObject({ projectId: before.projectId, region: before.region });
          return;
        }
        for (const context of CONTEXTS) {
          expect(excess(world.caller, deltas, requestOn(before, context), requestOn(after, context))).toEqual([]);
        }
      }),
      { seed: 11, numRuns: 1500 },
    );
    expect(refusals).toBeGreaterThan(20);
  });
});

describe("findEscalation", () => {
  const stop = "ecs:servers:stop";
  const DEV = when("StringEquals", "g:ResourceTag/env", "dev");
  const MFA = when("Bool", "g:MFAPresent", "true");
  const callerWith = (...grantSets: GrantSet[]): Principal => ({ account, user: user("cy"), grantSets });
  const find = (caller: Principal, delta: AccessDelta) => findEscalation(caller, [delta], { knownActions: [stop] });

  test.each<[string, Statement[], Statement[]]>([
    ["part of what they hold", [allow("ecs:*:*")], [allow("ecs:*:get*")]],
    ["what they hold, under any condition", [allow(stop)], [allow(stop, MFA)]],
    ["what they hold under the same tag", [allow(stop, DEV)], [allow(stop, DEV)]],
    ["more narrowly", [allow(stop, DEV)], [allow(stop, { Condition: { ...DEV.Condition, ...MFA.Condition } })]],
    ["what they hold by name", [allow(stop, when("StringEquals", "g:UserName", "cy"))], [allow(stop)]],
    ["an Allow together with the Deny that binds them", [allow("*"), deny(stop, DEV)], [allow("*"), deny(stop, DEV)]],
  ])("lets a caller hand out %s", async (_, held, given) => {
    expect(await find(callerWith(group(held)), regroup([], [group(given)], null))).toBeNull();
  });

  test.each<[string, Statement[], Statement[]]>([
    ["more than they hold", [allow("ecs:*:get*")], [allow("ecs:*:*")]],
    ["what they hold only under a tag", [allow(stop, DEV)], [allow(stop)]],
    ["what depends on their own context", [allow(stop, MFA)], [allow(stop, MFA)]],
    ["what a Deny may keep from them", [allow("*"), deny(stop, DEV)], [allow(stop)]],
    ["to a name what they lack", [allow("evs:*:*")], [allow(stop, when("StringEquals", "g:UserName", "nobody"))]],
  ])("stops a caller handing out %s", async (_, held, given) => {
    const found = await find(callerWith(group(held)), regroup([], [group(given)], null));
    expect(found).toEqual({ action: stop, projectId: null, region: null });
  });

  test("names the place where only the caller is denied", async () => {
    const caller = callerWith(group([allow("*")]), group([deny(stop)], { region: "south" }));
    const found = await find(caller, regroup([], [group([allow(stop)], { projectId: "p1" })]));
    expect(found).toEqual({ action: stop, projectId: "p1", region: "south" });
  });

  test("counts taking away a Deny as giving", async () => {
    const everything = group([allow("*")]);
    const found = await find(callerWith(), regroup([everything, group([deny(stop)])], [everything]));
    expect(found?.action).toBe(stop);
  });

  test("judges the caller on the tags as they were", async () => {
    const developers = [group([allow(stop, DEV)])];
    const resource = { before: server(), after: server({ tags: [{ key: "env", value: "dev" }] }) };
    const retag = (caller: Principal) =>
      findEscalation(caller, [regroup(developers, developers)], { knownActions, resource });
    expect(await retag(callerWith(...developers))).toEqual({ action: stop, projectId: "p1", region: "north" });
    expect(await retag(callerWith(group([allow(stop)], { projectId: "p1" })))).toBeNull();
  });

  test("takes the owner to hold everything, and a disabled caller nothing", async () => {
    const stoppers = group([allow(stop)]);
    const delta = regroup([], [stoppers]);
    expect(await find({ ...callerWith(), user: { ...user("cy"), isOwner: true } }, delta)).toBeNull();
    expect(await find({ ...callerWith(stoppers), user: { ...user("cy"), enabled: false } }, delta)).not.toBeNull();
  });

  test("gives up on granting tangled patterns, but still lets them be taken away", async () => {
    const tangled = group([allow(TANGLED)]);
    await expect(find(callerWith(), regroup([], [tangled]))).rejects.toThrow(BudgetExceeded);
    expect(await find(callerWith(), regroup([tangled], []))).toBeNull();
  });
});
