import { AsyncLocalStorage } from "node:async_hooks";
import { describe, expect, it } from "vitest";
import { company, connect, outcomeOf, tap } from "./support.js";

const sizesOf = (bodies: string[]) => bodies.map((body) => JSON.parse(body).variables.inputs.length);

async function scene() {
  const made = await company();
  const { fetch, bodies } = tap();
  const stop = { userId: made.user.id, action: "ecs:servers:stop", resourceId: made.server.id };
  const remove = { ...stop, action: "ecs:servers:delete" };
  return { ...made, bodies, stop, remove, can: connect(made.token, { fetch, retries: 0 }).can };
}

describe("can", () => {
  it("sends the calls of one tick as requests of at most 1,000, and gives each its own answer", async () => {
    const { can, bodies, stop, remove } = await scene();
    const expected = Array.from({ length: 2500 }, (_, index) => index % 3 === 0);
    expect(await Promise.all(expected.map((allowed) => can(allowed ? stop : remove)))).toEqual(expected);
    expect(sizesOf(bodies)).toEqual([1000, 1000, 500]);
  });

  it("keeps each request within 2 MiB", async () => {
    const { can, bodies, stop } = await scene();
    const large = { ...stop, context: { "app:note": "云".repeat(2000) } };
    expect(await Promise.all(Array.from({ length: 400 }, () => can(large)))).not.toContain(false);
    expect(bodies).toHaveLength(2);
    expect(Math.max(...bodies.map((body) => Buffer.byteLength(body)))).toBeLessThanOrEqual(2 * 1024 * 1024);
  });

  it("sees a change that has just returned, and is false for an unknown target", async () => {
    const { can, iam, stop, membership } = await scene();
    expect(await Promise.all([can(stop), can({ ...stop, resourceId: "none" })])).toEqual([true, false]);
    await iam.removeGroupMembers(membership);
    expect(await can(stop)).toBe(false);
  });

  const circular: Record<string, unknown> = {};
  circular.self = circular;
  it.each([
    ["a wildcard action", { action: "ecs:*:*" }, "BAD_USER_INPUT"],
    ["no userId", { userId: undefined }, "BAD_USER_INPUT"],
    ["a wrongly typed field", { region: 7 }, "BAD_USER_INPUT"],
    ["an unknown field", { project: "web" }, "BAD_USER_INPUT"],
    ["a circular context", { context: circular }, "BAD_USER_INPUT"],
    ["NaN in its context", { context: { size: Number.NaN } }, "BAD_USER_INPUT"],
    ["a Map for a context", { context: new Map([["size", 1]]) }, "BAD_USER_INPUT"],
    ["more than a request can hold", { urn: "x".repeat(3 * 1024 * 1024) }, "LIMIT_EXCEEDED"],
  ])("rejects a call with %s alone", async (_name, fault, code) => {
    const { can, stop, remove } = await scene();
    const calls = [stop, remove, { ...stop, ...fault } as never, stop, remove].map((input) => outcomeOf(can(input)));
    expect(await Promise.all(calls)).toEqual([true, false, code, true, false]);
  });

  it("rejects only the calls about users whom the caller may not ask about", async () => {
    const { key, stop, remove, owner } = await scene();
    const { fetch, bodies } = tap();
    const { can } = connect(key.secret, { fetch });
    const others = [owner.id, "a", "b", "c"].map((userId) => ({ ...stop, userId }));
    const calls = [{ ...stop, userId: "me" }, ...others, remove].map((input) => outcomeOf(can(input)));
    expect(await Promise.all(calls)).toEqual([true, ...others.map(() => "FORBIDDEN"), false]);
    expect(bodies).toHaveLength(3);
  });

  it("knows the caller by a reference too, beside a call that is refused", async () => {
    const { key, stop, owner } = await scene();
    const { can, viewer } = connect(key.secret);
    const { id, name } = await viewer();
    const calls = [id.toUpperCase(), `name:${name}`, owner.id].map((userId) => outcomeOf(can({ ...stop, userId })));
    expect(await Promise.all(calls)).toEqual([true, true, "FORBIDDEN"]);
  });

  it("tells a forbidden call and a wrongly typed one apart in one batch", async () => {
    const { key, stop, owner } = await scene();
    const { can } = connect(key.secret);
    const inputs = [stop, { ...stop, userId: owner.id }, { ...stop, region: 7 as never }, stop];
    const outcomes = await Promise.all(inputs.map((input) => outcomeOf(can(input))));
    expect(outcomes).toEqual([true, "FORBIDDEN", "BAD_USER_INPUT", true]);
  });

  it("aborts one call without its neighbours", async () => {
    const { can, stop } = await scene();
    const controller = new AbortController();
    const [aborted, kept] = [can(stop, { signal: controller.signal }), can(stop)];
    controller.abort(new Error("enough"));
    await expect(aborted).rejects.toThrow("enough");
    expect(await kept).toBe(true);
  });

  it("asks what it was given, though the caller reuses the object", async () => {
    const { can, remove, stop } = await scene();
    const first = can(remove);
    remove.action = stop.action;
    expect(await Promise.all([first, can(remove)])).toEqual([false, true]);
  });

  it("never asks about one caller with the token of another", async () => {
    const { token, key, remove } = await scene();
    const session = new AsyncLocalStorage<string>();
    const { can } = connect(() => session.getStore());
    const calls = [token, key.secret].map((own) => session.run(own, () => can({ ...remove, userId: "me" })));
    expect(await Promise.all(calls)).toEqual([true, false]);
  });

  const decisions = (checkMany: unknown, rest = {}) => Response.json({ data: { checkMany }, ...rest });
  const yes = { allowed: true, reason: "ALLOWED" };
  it.each([
    ["a network failure", new TypeError("fetch failed"), "NETWORK_ERROR"],
    ["a login page", new Response("<html>"), "BAD_RESPONSE"],
    ["too few decisions", decisions([yes]), "BAD_RESPONSE"],
    ["malformed decisions", decisions([{ allowed: "true" }, null]), "BAD_RESPONSE"],
    ["decisions beside an error", decisions([yes, yes], { errors: [{ message: "Broken" }] }), "BAD_RESPONSE"],
  ])("rejects on %s", async (_name, answer, code) => {
    const { can } = connect(null, { fetch: tap(answer).fetch, retries: 0 });
    const ask = () => outcomeOf(can({ userId: "me", action: "ecs:servers:stop" }));
    expect(await Promise.all([ask(), ask()])).toEqual([code, code]);
  });
});
