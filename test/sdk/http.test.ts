import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { inspect } from "node:util";
import { parse } from "graphql";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { connect, failureOf, outcomeOf, PASSWORD, signUp, tap } from "./support.js";

const page = (status: number, headers = {}) => new Response("<html><h1>Sorry</h1></html>", { status, headers });
const refusal = (code: string) => Response.json({ errors: [{ message: "No.", extensions: { code } }] });
const viewer = () => Response.json({ data: { viewer: { name: "li" } } });

async function listen(handler: RequestListener) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`;
}

afterEach(() => void vi.useRealTimers());

describe("retries", () => {
  const transient = {
    "a network failure": () => new TypeError("fetch failed"),
    "HTTP 429": () => page(429),
    "HTTP 502": () => page(502),
    "HTTP 503": () => page(503),
    "HTTP 504": () => page(504),
    UNAVAILABLE: () => refusal("UNAVAILABLE"),
  };

  it.each(Object.entries(transient))("send a query again after %s, and never a mutation", async (_name, failure) => {
    const { token, account } = await signUp();
    const { fetch, bodies, script } = tap(failure());
    const iam = connect(token, { fetch });
    expect((await iam.viewer()).name).toBe(account);
    script.push(failure(), failure(), failure());
    await failureOf(iam.signOut());
    await failureOf(iam.request("# a query?\nmutation { signOut }"));
    await failureOf(iam.request(parse("fragment F on Mutation { signOut } mutation { ...F }")));
    expect(bodies).toHaveLength(5);
  });

  it("end after the stated number", async () => {
    const { fetch, bodies } = tap(page(503), page(503), page(503));
    expect(await outcomeOf(connect(null, { fetch, retries: 1 }).viewer())).toBe("UNAVAILABLE");
    expect(bodies).toHaveLength(2);
  });

  it.each([page(500), refusal("FORBIDDEN")])("leave a lasting failure alone", async (answer) => {
    const { fetch, bodies } = tap(answer);
    await failureOf(connect(null, { fetch }).viewer());
    expect(bodies).toHaveLength(1);
  });

  it.each([
    ["seconds", () => "5"],
    ["a date", () => new Date(Date.now() + 5000).toUTCString()],
  ])("wait as long as Retry-After says in %s", async (_form, header) => {
    vi.useFakeTimers({ now: 0, toFake: ["setTimeout", "clearTimeout", "Date"] });
    const { fetch, bodies } = tap(page(429, { "retry-after": header() }), viewer());
    const call = connect(null, { fetch }).viewer();
    await vi.advanceTimersByTimeAsync(4999);
    expect(bodies).toHaveLength(1);
    await vi.advanceTimersByTimeAsync(1000);
    expect(await call).toEqual({ name: "li" });
  });

  it("fail at once when Retry-After outlasts the timeout", async () => {
    const { fetch } = tap(page(429, { "retry-after": "3600" }));
    expect(await failureOf(connect(null, { fetch }).viewer())).toMatchObject({
      code: "RATE_LIMITED",
      retryAfter: 3600,
    });
  });
});

describe("waiting", () => {
  it("ends at the timeout, for a body that never ends and a token that never comes", async () => {
    const url = await listen((_request, response) => response.write("{"));
    expect(await outcomeOf(connect(null, { url, timeout: 100 }).viewer())).toBe("TIMEOUT");
    const stuck = connect(() => new Promise(() => {}), { timeout: 50 });
    expect(await outcomeOf(stuck.viewer())).toBe("TIMEOUT");
    expect(await outcomeOf(stuck.can({ userId: "me", action: "a:b:c" }))).toBe("TIMEOUT");
  });

  it.each(["silence" as const, page(429, { "retry-after": "20" })])("ends with the signal's reason", async (answer) => {
    const { fetch, bodies } = tap(answer);
    const controller = new AbortController();
    const iam = connect(null, { fetch });
    const call = iam.viewer({}, { signal: controller.signal });
    await vi.waitUntil(() => bodies.length > 0);
    controller.abort(new Error("enough"));
    await expect(call).rejects.toThrow("enough");
    await expect(iam.signOut({}, { signal: controller.signal })).rejects.toThrow("enough");
    expect(bodies).toHaveLength(1);
  });
});

describe("errors", () => {
  it("carry the server's reason, request id, issues and diagnostics", async () => {
    const { iam } = await signUp();
    await iam.createProject({ name: "web" });
    const taken = await failureOf(iam.createProject({ name: "WEB" }));
    expect(taken).toMatchObject({ name: "TenantryError", code: "CONFLICT", reason: "NAME_TAKEN" });
    expect(taken.requestId).toEqual(expect.any(String));
    expect((await failureOf(iam.createProject({ name: "a b" }))).issues?.[0]?.path).toContain("name");
    const broken = await failureOf(iam.createPolicy({ name: "p", document: "{" }));
    expect(broken.diagnostics?.[0]).toMatchObject({ severity: "ERROR", line: 1 });
  });

  it.each([
    [200, "BAD_RESPONSE"],
    [404, "BAD_RESPONSE"],
    [413, "LIMIT_EXCEEDED"],
    [502, "UNAVAILABLE"],
  ])("explain a proxy's HTML page with status %i", async (status, code) => {
    const error = await failureOf(connect(null, { fetch: tap(page(status)).fetch, retries: 0 }).viewer());
    expect(error).toMatchObject({ code, status });
    expect(error.message).toContain(`HTTP ${status} with an HTML page`);
  });

  it("report a redirect, and do not follow it", async () => {
    const paths: unknown[] = [];
    const url = await listen((request, response) => {
      paths.push(request.url);
      response.writeHead(307, { location: "/elsewhere" }).end();
    });
    expect(await failureOf(connect(null, { url }).viewer())).toMatchObject({ code: "BAD_RESPONSE", status: 307 });
    expect(paths).toEqual(["/graphql"]);
  });

  it("name the address of a connection that broke", async () => {
    const url = await listen((request) => request.destroy());
    const error = await failureOf(connect(null, { url, retries: 0 }).viewer());
    expect(error).toMatchObject({ code: "NETWORK_ERROR", message: expect.stringContaining(url) });
  });

  it("hold no token and no password", async () => {
    const { token, iam, account } = await signUp();
    const echo = await listen((request, response) => {
      response.writeHead(502).write(`<pre>${request.headers.authorization}`);
      request.pipe(response);
    });
    const change = { currentPassword: PASSWORD, newPassword: PASSWORD };
    const chatty = tap(new Error(`Could not send ${token} and ${PASSWORD}`));
    const calls = [
      connect(token, { url: echo }).changePassword(change),
      connect(token, { fetch: chatty.fetch }).changePassword(change),
      connect(`${token}\nmore`).viewer(),
      iam.signIn({ account, password: PASSWORD } as never),
      iam.signIn({ account, login: "nobody", password: PASSWORD }),
    ];
    for (const error of await Promise.all(calls.map(failureOf))) {
      const everything = inspect(error, { depth: null, showHidden: true });
      expect(everything).not.toContain(token);
      expect(everything).not.toContain(PASSWORD);
    }
  });

  it("keep a secret in the partial data out of logs", async () => {
    const { iam } = await signUp();
    const error = await failureOf(
      iam.request('mutation { createAccessKey(input: { userId: "me" }) { secret } deleteGroup(id: "none") }'),
    );
    const { secret } = (error.data as { createAccessKey: { secret: string } }).createAccessKey;
    expect(inspect(error, { depth: null }) + JSON.stringify(error)).not.toContain(secret);
  });
});
