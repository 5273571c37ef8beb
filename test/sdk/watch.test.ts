import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { type WatchOptions, watchAccess } from "../../sdk/src/local.js";
import { company, connect, failureOf, outcomeOf } from "./support.js";

/** Long enough for a pong on a busy machine. */
const SHORT = 2000;

const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 30_000, interval: 10 });

/** Li's own watch, over a network that the test can break. */
async function watching(options: Partial<WatchOptions> = {}) {
  const made = await company();
  const network = { sockets: [] as WebSocket[], isDeaf: false, http: "up" as "up" | "down" | "stuck", pongs: 0 };
  class Tapped extends WebSocket {
    constructor(url: string, protocol: string) {
      super(url, protocol);
      network.sockets.push(this);
    }
    override emit(event: string, ...args: unknown[]) {
      if (event === "message" && network.isDeaf) return false;
      if (event === "message" && String(args[0]).includes("pong")) network.pongs++;
      return super.emit(event, ...args);
    }
  }
  const tappedFetch = (url: string, init: RequestInit) => {
    if (network.http === "down") return Promise.reject(new TypeError("fetch failed"));
    return network.http === "stuck" ? new Promise<Response>(() => {}) : fetch(url, init);
  };
  const [errors, changes] = [[] as unknown[], [] as boolean[]];
  const mayStop = () => access.can("ecs:servers:stop", { resource: made.server });
  const access = await watchAccess(connect(made.key.secret, { WebSocket: Tapped, fetch: tappedFetch, retries: 0 }), {
    userId: "me",
    onError: (error) => errors.push(error),
    onChange: () => changes.push(mayStop()),
    ...options,
  });
  onTestFinished(access.close);
  await until(mayStop);
  return { ...made, access, network, errors, changes, mayStop };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe("watchAccess", () => {
  it("follows a right that is revoked and given back, and says so", async () => {
    const { iam, membership, access, changes } = await watching();
    await iam.removeGroupMembers(membership);
    await until(() => changes.at(-1) === false);
    await iam.addGroupMembers(membership);
    await until(() => changes.at(-1) === true);
    expect(access.revision).toBe((await iam.account()).revision);
  });

  it("stays current on pongs alone", async () => {
    const { network, mayStop } = await watching({ maxSilence: SHORT });
    network.http = "down";
    await until(() => network.pongs > 5);
    expect(await until(mayStop)).toBe(true);
  });

  it("reconnects, and catches up on what it missed", async () => {
    const { iam, membership, network, mayStop, access, errors } = await watching({ maxSilence: 600_000 });
    network.isDeaf = true;
    await iam.removeGroupMembers(membership);
    expect(mayStop()).toBe(true);
    network.sockets[0]?.terminate();
    await until(() => errors.length > 0);
    network.isDeaf = false;
    await until(() => !mayStop());
    expect(access.isCurrent).toBe(true);
    expect(errors).toMatchObject([{ code: "NETWORK_ERROR" }]);
  });

  it("denies once the server falls silent, and recovers on a new connection", async () => {
    const { network, changes, access, errors, mayStop } = await watching({ maxSilence: SHORT });
    network.isDeaf = true;
    await until(() => errors.length > 0 && changes.at(-1) === false);
    expect([access.isCurrent, mayStop(), errors[0]]).toMatchObject([false, false, { code: "TIMEOUT" }]);
    network.isDeaf = false;
    await until(() => changes.at(-1));
    expect(network.sockets.length).toBeGreaterThan(1);
  });

  it.each(["down", "stuck"] as const)("denies when a change cannot be read as HTTP is %s", async (http) => {
    const { iam, membership, network, mayStop, access } = await watching({ maxSilence: SHORT });
    network.http = http;
    await iam.removeGroupMembers(membership);
    await until(() => !access.isCurrent);
    expect(mayStop()).toBe(false);
  });

  it("denies straight after a blocked event loop, before any timer has run", async () => {
    const { mayStop } = await watching({ maxSilence: SHORT });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SHORT + 50);
    expect(mayStop()).toBe(false);
    await until(mayStop);
  });

  it("denies after a sleep, which only the wall clock shows", async () => {
    const { mayStop } = await watching();
    vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_600_000);
    expect(mayStop()).toBe(false);
  });

  it("is not prolonged by a wall clock that is set back", async () => {
    const { mayStop } = await watching();
    vi.spyOn(Date, "now").mockReturnValue(0);
    vi.spyOn(performance, "now").mockReturnValue(performance.now() + 10_000);
    expect(mayStop()).toBe(false);
  });

  it("denies at once when its key is deleted", async () => {
    const { iam, key, errors, mayStop } = await watching({ maxSilence: 600_000 });
    await iam.deleteAccessKey({ id: key.accessKey.id });
    await until(() => errors.length > 0);
    expect([errors[0], mayStop()]).toMatchObject([{ code: "UNAUTHENTICATED" }, false]);
  });

  it("disconnects and denies when its signal aborts", async () => {
    const controller = new AbortController();
    const { network, mayStop } = await watching({ signal: controller.signal });
    controller.abort();
    expect(mayStop()).toBe(false);
    await until(() => network.sockets.every((socket) => socket.readyState === WebSocket.CLOSED));
  });

  it("rejects with the signal's reason when aborted while it connects", async () => {
    const controller = new AbortController();
    const starting = watchAccess(connect(null), { userId: "me", signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(starting).rejects.toThrow("enough");
  });

  it("rejects when the first attempt fails", async () => {
    const { key, owner, iam } = await company();
    expect(await outcomeOf(watchAccess(connect("wrong"), { userId: "me" }))).toBe("UNAUTHENTICATED");
    expect(await outcomeOf(watchAccess(connect(key.secret), { userId: owner.id }))).toBe("FORBIDDEN");
    expect(await outcomeOf(watchAccess(iam, { userId: "me", maxSilence: 0 }))).toBe("BAD_USER_INPUT");
    expect(await outcomeOf(watchAccess(iam, {} as never))).toBe("BAD_USER_INPUT");
  });

  it("says what to do where there is no WebSocket", async () => {
    vi.stubGlobal("WebSocket", undefined);
    const error = await failureOf(watchAccess(connect(null, { WebSocket: undefined }), { userId: "me" }));
    expect(error.message).toMatch(/no global WebSocket.*"ws"/);
  });
});
