import { once } from "node:events";
import { request } from "node:http";
import { connect, Socket } from "node:net";
import { json } from "node:stream/consumers";
import { auditServer } from "graphql-http";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { createSchema } from "../../src/api/graphql/schema.js";
import { createServerContext } from "../../src/core/server-context.js";
import { createApp } from "../../src/server/http.js";
import { readSettings } from "../../src/server/settings.js";
import { allow, Client, documentOf, newAccount, uniqueName } from "../support/api.js";
import { aliased } from "../support/large-requests.js";
import { type LoggedServer, post, startLoggedServer } from "../support/logged-server.js";
import { codesOf, outcomeOf, socketOf, socketUrl, TRANSPORTS } from "../support/socket-client.js";

const PAGE = "https://console.example";
const PING = JSON.stringify({ query: "{ __typename }" });
let server: LoggedServer;

beforeAll(async () => {
  server = await startLoggedServer({ TENANTRY_CORS_ORIGINS: PAGE });
});
afterAll(() => server.close());

/** A second server on the same database, with the product's defaults but for these settings. */
async function appWith(env: Record<string, string>) {
  const settings = readSettings({}, { TENANTRY_SIGNUP: "open", ...env });
  const { database, catalog, log } = server.context;
  return createApp(createSchema(catalog), createServerContext(database, catalog, settings, log), settings);
}

async function urlWith(env: Record<string, string> = {}) {
  const app = await appWith(env);
  onTestFinished(async () => {
    app.server.closeAllConnections();
    await app.close();
  });
  return `${await app.listen({ host: "127.0.0.1", port: 0 })}/graphql`;
}

/** For the headers that fetch will not send. */
async function rawPost(headers: Record<string, string>) {
  const options = { method: "POST", agent: false, headers: { "content-type": "application/json", ...headers } };
  const [response] = await once(request(server.url, options).end(PING), "response");
  return { status: response.statusCode, body: await json(response) };
}

test("graphql-http's audit passes every MUST", async () => {
  const musts = (await auditServer({ url: server.url })).filter(({ name }) => name.startsWith("MUST"));
  expect(musts.length).toBeGreaterThan(10);
  expect(musts.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
});

test("a POST that offers an upgrade to HTTP/2 is answered as usual", async () => {
  const answer = await rawPost({ connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "AAMAAABk" });
  expect(answer).toEqual({ status: 200, body: { data: { __typename: "Query" } } });
});

test("a malformed Host header is the request's fault", async () => {
  const answer = await rawPost({ host: "a b" });
  expect(answer).toMatchObject({ status: 400, body: { errors: [{ extensions: { code: "BAD_USER_INPUT" } }] } });
});

test("nothing connects out, whatever APOLLO_* variables are set", async () => {
  const env = { KEY: "service:g:é\n1", GRAPH_REF: "g@current", GRAPH_ID: "g", SCHEMA_REPORTING: "true" };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(`APOLLO_${name}`, value);
  // Every TCP and TLS client goes through this method, before it looks up any name. None gets further.
  const attempts = vi.spyOn(Socket.prototype, "connect").mockImplementation(function (this: Socket) {
    return this.destroy(new Error("Intercepted"));
  });
  onTestFinished(() => {
    attempts.mockRestore();
    vi.unstubAllEnvs();
  });

  const app = await appWith({});
  const answer = await app.inject({ method: "POST", url: "/graphql", body: { query: "query Named { __typename }" } });
  const page = await app.inject({ url: "/graphql", headers: { accept: "text/html" } });
  // Apollo sends the reports that it has gathered when it stops.
  await app.close();
  expect(answer.json()).toEqual({ data: { __typename: "Query" } });
  expect(page.body).not.toMatch(/(src|href)="(https?:)?\/\//);
  expect(attempts).not.toHaveBeenCalled();

  const [error] = await once(connect(Number(new URL(server.url).port), "127.0.0.1"), "error");
  expect(error.message).toBe("Intercepted");
});

describe("every error has a code, and a request id that finds its log line", () => {
  const ask = (body: object, headers = {}) => post(server.url, JSON.stringify(body), headers);
  const BAD = "BAD_USER_INPUT/BAD_REQUEST";
  const query = "{ __typename }";

  test.each<[string, () => Promise<Response>, number, string]>([
    ["broken JSON", () => post(server.url, "{"), 400, BAD],
    ["no body", () => post(server.url, ""), 400, BAD],
    ["no query", () => ask({ variables: {} }), 400, BAD],
    ["a batch", () => ask([{ query }]), 400, BAD],
    ["variables as text", () => ask({ query, variables: "{}" }), 400, BAD],
    ["plain text, as a form could send", () => ask({ query }, { "content-type": "text/plain" }), 400, BAD],
    ["another content type", () => ask({ query }, { "content-type": "application/xml" }), 415, BAD],
    ["an Accept without JSON", () => ask({ query }, { accept: "image/png" }), 406, BAD],
    ["another method", () => fetch(server.url, { method: "PUT" }), 405, BAD],
    [
      "a mutation by GET",
      () => fetch(`${server.url}?query=mutation{signOut}`, { headers: { "content-type": "application/json" } }),
      405,
      BAD,
    ],
    ["another path", () => fetch(`${server.url}/x`), 404, "NOT_FOUND"],
    ["too long a body", () => post(server.url, " ".repeat(2 ** 21 + 1)), 413, "LIMIT_EXCEEDED/REQUEST_SIZE"],
    [
      "a persisted query",
      () => ask({ extensions: { persistedQuery: { version: 1 } } }),
      200,
      "BAD_USER_INPUT/PERSISTED_QUERY_NOT_SUPPORTED",
    ],
    ["no token", () => ask({ query: "{ viewer { id } }" }), 200, "UNAUTHENTICATED"],
  ])("%s", async (_what, send, status, outcome) => {
    const response = await send();
    const body = await response.json();
    expect([response.status, outcomeOf(body)]).toEqual([status, outcome]);
    const { requestId, code } = body.errors[0].extensions;
    expect(response.headers.get("x-request-id")).toBe(requestId);
    expect(server.logOf(requestId)).toContainEqual(expect.objectContaining({ code }));
  });

  describe.each(TRANSPORTS)("over $transport", ({ over }) => {
    test.each([
      ["{ viewer {", "BAD_USER_INPUT/GRAPHQL_PARSE_FAILED"],
      ["{ nothing }", "BAD_USER_INPUT/GRAPHQL_VALIDATION_FAILED"],
      ["{ ...F } fragment F on Query { ...F }", "BAD_USER_INPUT/GRAPHQL_VALIDATION_FAILED"],
      ["query A { __typename } query B { __typename }", "BAD_USER_INPUT/OPERATION_RESOLUTION_FAILURE"],
      ["query ($id: ID!) { user(id: $id) { id } }", "BAD_USER_INPUT"],
      ["query ($b: Boolean = true) { __typename @skip(if: $b) }", "BAD_USER_INPUT"],
      ["query ($b: Boolean = true) { __schema { description @skip(if: $b) } }", "BAD_USER_INPUT"],
      ["mutation { signOut }", "UNAUTHENTICATED"],
    ])("%s", async (source, outcome) => {
      const answer = await over(new Client(server.url)).send(source, { b: null });
      expect(outcomeOf(answer)).toBe(outcome);
      expect(JSON.stringify(answer)).not.toMatch(/stack|node_modules/);
      const { requestId, code } = answer.errors[0].extensions;
      expect(server.logOf(requestId)).toContainEqual(expect.objectContaining({ code }));
    });
  });
});

describe("pages of other origins", () => {
  const allowedOrigin = async (url: string, origin: string) => {
    const headers = {
      origin,
      "access-control-request-method": "POST",
      "access-control-request-headers": "authorization",
    };
    const answers = [await fetch(url, { method: "OPTIONS", headers }), await post(url, PING, { origin })];
    return answers.map((answer) => answer.headers.get("access-control-allow-origin"));
  };

  test("may call only when listed", async () => {
    expect(await allowedOrigin(server.url, PAGE)).toEqual([PAGE, PAGE]);
    expect(await allowedOrigin(server.url, `${PAGE}.other.example`)).toEqual([null, null]);
    expect(await allowedOrigin(await urlWith(), PAGE)).toEqual([null, null]);
  });

  test("may open a WebSocket only when listed", async () => {
    const open = async (origin: string) => {
      const socket = new WebSocket(socketUrl(server.url), "graphql-transport-ws", { origin });
      await once(socket, "open");
      socket.close();
    };
    await expect(open(PAGE)).resolves.toBeUndefined();
    await expect(open(new URL(server.url).origin)).resolves.toBeUndefined();
    await expect(open("https://other.example")).rejects.toThrow("403");
    await expect(open("null")).rejects.toThrow("403");
  });
});

test.each([
  ["", "203.0.113.9", "127.0.0.1"],
  ["10.0.0.0/8", "203.0.113.9", "127.0.0.1"],
  ["loopback", "198.51.100.1, 203.0.113.9", "203.0.113.9"],
  ["2", "192.0.2.1, 198.51.100.1, 203.0.113.9", "198.51.100.1"],
  ["1", "203.0.113.9:51234", "203.0.113.9"],
  ["1", "[2001:DB8::1]:443", "2001:db8::1"],
  ["1", "999.0.0.1", null],
])("with TENANTRY_TRUST_PROXY=%j, X-Forwarded-For %j is recorded as %j", async (trusted, header, sourceIp) => {
  const { owner } = await newAccount(await urlWith({ TENANTRY_TRUST_PROXY: trusted }));
  await owner.from(header).call("createProject", { input: { name: "p" } });
  const events = await owner.call("auditEvents", { filter: { operation: "createProject" } }, "{ nodes { sourceIp } }");
  expect(events.nodes).toEqual([{ sourceIp }]);
});

describe("the sign-in rate", () => {
  const signIn = 'signIn(input: { account: "none", login: "none", password: "wrong" }) { token }';
  const signUp = 'signUp(input: { account: "", email: "", password: "" }) { token }';

  test.each(TRANSPORTS)("counts each alias of signUp and signIn over $transport", async ({ over }) => {
    const client = over(new Client(await urlWith({ TENANTRY_SIGNIN_RATE: "3" })));
    const answer = await client.send(`mutation { ${signUp} ${aliased(4, signIn)} }`);
    expect(codesOf(answer)).toEqual([
      "BAD_USER_INPUT",
      "UNAUTHENTICATED",
      "UNAUTHENTICATED",
      "RATE_LIMITED",
      "RATE_LIMITED",
    ]);
    expect(answer.errors[3].extensions.retryAfter).toBeGreaterThan(0);
  });

  test("is 120 a minute for each address, which a header changes only from a trusted proxy", async () => {
    for (const [trusted, fromElsewhere] of [
      ["", "RATE_LIMITED"],
      ["loopback", "BAD_USER_INPUT"],
    ] as const) {
      const client = new Client(await urlWith({ TENANTRY_TRUST_PROXY: trusted }));
      const answer = await client.from("192.0.2.1").send(`mutation { ${aliased(121, signUp)} }`);
      expect(codesOf(answer).indexOf("RATE_LIMITED")).toBe(120);
      expect(answer.headers.get("retry-after")).toMatch(/^\d+$/);
      expect(outcomeOf(await client.from("192.0.2.2").send(`mutation { ${signUp} }`))).toBe(fromElsewhere);
    }
  });
});

test.each(TRANSPORTS)(
  "each quota is a setting, and is refused under its own name over $transport",
  async ({ over }) => {
    const calls = {
      USERS: ["createUser", {}],
      GROUPS: ["createGroup", { description: "d" }],
      CUSTOM_POLICIES: ["createPolicy", { document: documentOf(allow("ecs:*:*")) }],
      PROJECTS: ["createProject", {}],
      REGIONS: ["createRegion", {}],
      AGENCIES: ["createAgency", {}],
    } as const;
    const env = Object.fromEntries(Object.keys(calls).map((kind) => [`TENANTRY_QUOTA_${kind}`, "2"]));
    const { owner } = await newAccount(await urlWith(env));
    const trustedAccount = (await newAccount(owner.url)).id;
    for (const { kind, used } of (await owner.call("account", {}, "{ quotas { kind used } }")).quotas) {
      const [field, input] = calls[kind as keyof typeof calls];
      const create = () =>
        over(owner).outcome(field, {
          input: { name: uniqueName(), ...input, ...(kind === "AGENCIES" && { trustedAccount }) },
        });
      for (let count = used; count < 2; count++) expect(await create()).toBe("OK");
      expect(await create()).toBe(`LIMIT_EXCEEDED/${kind}`);
    }
  },
);

test("the probes answer without a token", async () => {
  for (const path of ["/healthz", "/readyz"]) {
    const response = await fetch(new URL(path, server.url));
    expect([response.status, await response.json()]).toEqual([200, { status: "ok" }]);
  }
});

test("a subscription's listener is released when it is cancelled, dropped or signed out", async () => {
  const { id, owner } = await newAccount(server.url);
  const listeners = () => server.context.accountEvents.listenerCount(id);
  for (const ending of ["cancel", "drop", "sign out"]) {
    const socket = socketOf(owner);
    const results = socket.iterate({ query: "subscription { revisionChanged }" });
    await results.next();
    expect(listeners()).toBe(1);
    if (ending === "cancel") await results.return?.();
    else if (ending === "drop") socket.terminate();
    else await owner.call("signOut");
    await expect.poll(listeners, { timeout: 20_000 }).toBe(0);
    await results.return?.();
  }
});

test("a page of a listed origin may send Tenantry-Role", async () => {
  const asked = {
    "access-control-request-method": "POST",
    "access-control-request-headers": "authorization,tenantry-role",
  };
  const { headers } = await fetch(server.url, { method: "OPTIONS", headers: { origin: PAGE, ...asked } });
  expect(headers.get("access-control-allow-origin")).toBe(PAGE);
  expect(headers.get("access-control-allow-headers")).toContain("tenantry-role");
});
