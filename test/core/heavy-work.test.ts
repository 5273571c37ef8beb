import { setImmediate } from "node:timers/promises";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { HeavyWork } from "../../src/core/heavy-work.js";
import { newAccount } from "../support/api.js";
import { startTestServer } from "../support/server.js";

afterEach(() => void vi.useRealTimers());

/** Work that lasts until it is ended, and is counted once it begins. */
function heldWork() {
  const ends: (() => void)[] = [];
  return { ends, work: () => new Promise<void>((resolve) => void ends.push(resolve)) };
}

describe("an account's heavy work of one kind", () => {
  it.each([
    { served: "own", atOnce: 4 },
    { served: "other", atOnce: 1 },
  ])(
    "runs $atOnce at a time while the $served account is served, and all of it in the end",
    async ({ served, atOnce }) => {
      vi.useFakeTimers({ toFake: ["Date"] });
      const [heavy, { ends, work }] = [new HeavyWork(), heldWork()];
      heavy.noteRequest(served);
      heavy.noteRequest("own");
      const all = Promise.all(Array.from({ length: 6 }, () => heavy.run("own", "preview", work)));
      await setImmediate();
      expect(ends).toHaveLength(atOnce);
      expect(await heavy.run("own", "search", () => "found")).toBe("found");
      expect(await heavy.run("other", "preview", () => "shown")).toBe("shown");

      for (let ended = 0; ended < 6; ended++) {
        await vi.waitUntil(() => ends[ended], { timeout: 20_000, interval: 1 });
        ends[ended]?.();
      }
      await all;
    },
  );

  it("goes on after work that failed", async () => {
    const heavy = new HeavyWork();
    const outcomes = await Promise.allSettled(
      Array.from({ length: 9 }, () => heavy.run("own", "preview", () => Promise.reject(new Error("failed")))),
    );
    expect(outcomes).toEqual(Array(9).fill({ status: "rejected", reason: new Error("failed") }));
  });

  it("is told to retry after it has waited ten seconds", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const [heavy, { ends, work }] = [new HeavyWork(), heldWork()];
    const last = Array.from({ length: 5 }, () => heavy.run("own", "preview", work)).at(-1);
    vi.advanceTimersByTime(10_000);
    await expect(last).rejects.toMatchObject({ code: "RATE_LIMITED", details: { reason: "BUSY" } });
    expect(ends).toHaveLength(4);
  });
});

describe("with a full queue", () => {
  let server: Awaited<ReturnType<typeof startTestServer>>;
  beforeAll(async () => {
    server = await startTestServer();
  }, 120_000);
  afterAll(() => server.close());

  const users = (count: number) => Array.from({ length: count }, (_, n) => ({ name: `user-${n}` }));

  it.each([
    { field: "previewChanges", heavy: { changes: [{ createUser: { name: "new" } }] }, selection: "{ revision }" },
    { field: "putUsers", heavy: { inputs: users(101) }, light: { inputs: users(2) }, selection: "{ id }" },
  ])("$field tells its caller to retry, and others go on", async ({ field, heavy, light, selection }) => {
    const [account, other] = [await newAccount(server.url), await newAccount(server.url)];
    let open = () => {};
    const opened = new Promise<void>((resolve) => {
      open = resolve;
    });
    const held = Array.from({ length: 100 }, () => server.context.heavyWork.run(account.id, field, () => opened));
    const settled = Promise.allSettled(held);

    const refusal = await account.owner.error(field, heavy, selection);
    expect(refusal).toMatchObject({ code: "RATE_LIMITED", reason: "BUSY", retryAfter: 5 });
    if (light) expect(await account.owner.outcome(field, light, selection)).toBe("OK");
    expect(await account.reason(account.ownerId, "ecs:servers:get")).toBe("OWNER");
    expect(await other.owner.outcome(field, heavy, selection)).toBe("OK");

    open();
    await settled;
    expect(await account.owner.outcome(field, heavy, selection)).toBe("OK");
  });
});
