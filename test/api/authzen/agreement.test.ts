import fc from "fast-check";
import { expect, it } from "vitest";
import { authzen, searchAll } from "../../support/authzen.js";
import { randomAccount, reasonsOf } from "../../support/random-account.js";

it.each([1, 2])("agrees with check, whoCan and resources, across pages (seed %i)", async (seed) => {
  const account = await randomAccount(seed, { groupCount: 8 });
  const { owner, resources } = account;
  const users = await account.members(5);
  for (const { id, name } of users)
    await owner.call("updateUser", { id, input: { externalId: `x/${name}` } }, "{ id }");
  const services = await owner.call("catalog", {}, "{ actions }");
  const seen = new Set();

  const draw = fc.tuple(
    fc.constantFrom(...users),
    fc.constantFrom(...resources),
    fc.constantFrom("get", "list", "delete"),
    fc.constantFrom({}, { "g:MFAPresent": true }, { "g:SourceIp": "10.1.2.3" }),
    fc.integer({ min: 1, max: 4 }),
  );
  for (const [user, { id, type }, name, context, limit] of fc.sample(draw, { seed, numRuns: 15 })) {
    const request = {
      subject: { type: "user", id: `x/${user.name}` },
      action: { name },
      resource: { type, id },
      context,
    };
    const asked = { userId: user.id, action: `${type}:${name}`, resourceId: id, context };
    const allowedAmong = async (items, inputOf) => {
      const reasons = await reasonsOf(
        owner,
        items.map((item) => ({ ...asked, ...inputOf(item) })),
      );
      return items.filter((_, index) => reasons[index] === "ALLOWED");
    };

    const { allowed, reason } = await owner.call("check", { input: asked });
    const expected = allowed ? { decision: true } : { decision: false, context: { reason } };
    expect((await authzen(owner, "evaluation", request)).body).toMatchObject(expected);
    expect((await authzen(owner, "evaluations", { evaluations: [request] })).body.evaluations).toMatchObject([
      expected,
    ]);
    seen.add(allowed);

    const who = await owner.call("whoCan", { input: { ...asked, userId: undefined } }, "{ nodes { id externalId } }");
    const principals = { ...request, subject: { type: "principal" } };
    expect(await searchAll(owner, "subject", principals, limit)).toEqual(who.nodes.map((node) => node.id));
    expect(await searchAll(owner, "subject", request, limit)).toEqual(
      who.nodes.flatMap((node) => node.externalId ?? []),
    );

    const filter = { type, action: asked.action, userId: user.id, context };
    const listed = (await owner.call("resources", { filter }, "{ nodes { id } }")).nodes.map((node) => node.id);
    expect(await searchAll(owner, "resource", request, limit)).toEqual(listed);
    const ofType = resources.filter((resource) => resource.type === type).map((resource) => resource.id);
    expect(listed.sort()).toEqual((await allowedAmong(ofType, (resourceId) => ({ resourceId }))).sort());

    const actions = services.flatMap((service) => service.actions).filter((action) => action.startsWith(`${type}:`));
    const operations = (await allowedAmong(actions, (action) => ({ action }))).map((action) => action.split(":")[2]);
    expect(await searchAll(owner, "action", request, limit + 4)).toEqual(operations.sort());
  }
  expect(seen).toEqual(new Set([true, false]));
});
