// Real clients at their defaults.
import { once } from "node:events";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { cacheExchange, createClient as createUrql, fetchExchange } from "@urql/core";
import { createClient as createSocket } from "graphql-ws";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { createClient as createSdk } from "../../../sdk/src/index.js";
import { ERROR_CODES } from "../../../src/common/errors.js";
import { Client, newAccount, serverUrl, type TestAccount } from "../../support/api.js";
import { startTestServer } from "../../support/server.js";
import { outcomeOf, socketUrl } from "../../support/socket-client.js";

const CREATE = 'mutation ($name: String!) { createGroup(input: { name: $name, description: "d" }) { name } }';
const USER = "query User($id: ID!) { user(id: $id) { id } }";
let account: TestAccount;
let headers: Record<string, string>;

beforeAll(async () => {
  account = await newAccount();
  headers = { authorization: `Bearer ${account.owner.token}` };
});

describe("urql", () => {
  const urql = (fetchOptions = {}) => {
    const methods: string[] = [];
    const watched = (url, init) => {
      methods.push(init.method);
      return fetch(url, init);
    };
    const exchanges = [cacheExchange, fetchExchange];
    return { methods, client: createUrql({ url: serverUrl(), exchanges, fetchOptions, fetch: watched }) };
  };

  test("asks by GET and changes by POST", async () => {
    const { client, methods } = urql({ headers });
    expect((await client.query(USER, { id: "me" })).data.user.id).toBe(account.ownerId);
    expect((await client.mutation(CREATE, { name: "urql" })).data.createGroup.name).toBe("urql");
    expect(methods).toEqual(["GET", "POST"]);
  });

  test("is told to sign in when it has no token", async () => {
    const { error } = await urql().client.query(USER, { id: "me" });
    expect(error.graphQLErrors[0].extensions.code).toBe("UNAUTHENTICATED");
  });
});

test.each([false, true])("Apollo Client works, with useGETForQueries: %s", async (useGETForQueries) => {
  const link = new HttpLink({ uri: serverUrl(), headers, useGETForQueries });
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  expect((await client.query({ query: gql(USER), variables: { id: "me" } })).data.user.id).toBe(account.ownerId);
  const name = `apollo ${useGETForQueries}`;
  expect((await client.mutate({ mutation: gql(CREATE), variables: { name } })).data.createGroup.name).toBe(name);
});

describe("a GET", () => {
  const get = async (search: string, sent = {}) => {
    const response = await fetch(`${serverUrl()}?${search}`, { headers: sent });
    return [response.status, outcomeOf(await response.json())];
  };

  test.each([
    ["a link", {}],
    ["a form", { "content-type": "application/x-www-form-urlencoded" }],
    ["another site's script", { accept: "application/graphql-response+json", "sec-fetch-site": "cross-site" }],
    ["another origin's script", { accept: "application/graphql-response+json", origin: "https://other.example" }],
  ])("that %s could have sent is refused", async (_what, sent) => {
    expect(await get("query={__typename}", sent)).toEqual([400, "BAD_USER_INPUT/BAD_REQUEST"]);
  });

  test.each([
    ["query=mutation{signOut}", 405],
    ["query={__typename}&query={__typename}", 400],
    ["query={__typename}&variables={", 400],
    ["query={__typename}&variables=[]", 400],
  ])("of %s is refused even with a token", async (search, status) => {
    expect(await get(search, headers)).toEqual([status, "BAD_USER_INPUT/BAD_REQUEST"]);
  });
});

describe("graphql-ws", () => {
  async function open(payload = {}) {
    const socket = new WebSocket(socketUrl(serverUrl()), "graphql-transport-ws");
    onTestFinished(() => socket.terminate());
    const send = (message: object) => socket.send(JSON.stringify(message));
    const next = async () => JSON.parse(String((await once(socket, "message"))[0]));
    await once(socket, "open");
    send({ type: "connection_init", payload });
    await next();
    return { socket, send, next };
  }

  test.each([
    ["{ nothing }", "BAD_USER_INPUT/GRAPHQL_VALIDATION_FAILED"],
    ["subscription { nothing }", "BAD_USER_INPUT/GRAPHQL_VALIDATION_FAILED"],
    ["{ viewer {", "BAD_USER_INPUT/GRAPHQL_PARSE_FAILED"],
    [USER, "BAD_USER_INPUT"],
    ["{ groups(first: 1000) { nodes { members { nodes { id } } } } }", "LIMIT_EXCEEDED/ROWS"],
  ])("gets an error message for %s", async (query, outcome) => {
    const { send, next } = await open(headers);
    send({ type: "subscribe", id: "1", payload: { query } });
    const { type, payload } = await next();
    expect([type, outcomeOf({ errors: payload })]).toEqual(["error", outcome]);
  });

  test.each(["a", "a".repeat(200), "界".repeat(200), "😀".repeat(200)])(
    "closes with 4409 on a repeated id (%#)",
    async (id) => {
      const { socket, send, next } = await open(headers);
      const message = { type: "subscribe", id, payload: { query: "subscription { revisionChanged }" } };
      send(message);
      await next();
      send(message);
      expect((await once(socket, "close"))[0]).toBe(4409);
    },
  );

  test.each([
    (value) => ({ authorization: value }),
    (value) => ({ Authorization: value }),
    (value) => ({ headers: { authorization: value } }),
    (value) => ({ headers: { Authorization: value } }),
  ])("takes the token from connectionParams (%#)", async (paramsWith) => {
    const connectionParams = paramsWith(headers.authorization);
    const socket = createSocket({ url: socketUrl(serverUrl()), webSocketImpl: WebSocket, connectionParams });
    const results = socket.iterate({ query: "{ viewer { id } }" });
    expect((await results.next()).value).toEqual({ data: { viewer: { id: account.ownerId } } });
    await socket.dispose();
  });
});

test.each(["/", "/graphql/x", "/api", "/healthz"])("the SDK says that %s is the wrong address", async (path) => {
  const iam = createSdk({ url: new URL(path, serverUrl()).href, token: account.owner.token });
  await expect(iam.viewer()).rejects.toMatchObject({ code: "BAD_RESPONSE", status: 404 });
});

test("the root redirects within a proxy's sub-path", async () => {
  const { headers: sent } = await fetch(new URL("/", serverUrl()), { redirect: "manual" });
  expect(new URL(sent.get("location"), "https://example.com/iam/").pathname).toMatch(/^\/iam\/\w/);
});

test("every known label of a metric starts at 0", async () => {
  const server = await startTestServer();
  onTestFinished(() => server.close());
  const text = await (await fetch(new URL("/metrics", server.url))).text();
  for (const code of ERROR_CODES) expect(text).toContain(`tenantry_errors_total{code="${code}"} 0`);
  for (const reason of ["ALLOWED", "EXPLICIT_DENY", "ERROR"]) {
    expect(text).toContain(`tenantry_decisions_total{reason="${reason}"} 0`);
  }
});

describe("an ordinary screen's query", () => {
  test.each([
    "{ users(first: 100) { nodes { groups { grants { nodes { policyName } } } } } }",
    "{ projects(first: 100) { nodes { groups { nodes { policies { name } } } } } }",
    "{ groups(first: 100) { nodes { members { nodes { groups { name } accessKeys { id } } } } } }",
  ])("is answered: %s", async (query) => {
    await account.userWith(["ECS Viewer"]);
    expect(outcomeOf(await account.owner.send(query))).toBe("OK");
  });

  test("is answered when many users share many groups, and is still bounded by its true count", async () => {
    const { owner, group, grant } = await newAccount();
    const groupIds = [];
    for (let count = 0; count < 20; count++) groupIds.push(await group());
    const creations = Array.from(
      { length: 60 },
      (_, n) => `u${n}: createUser(input: { name: "u${n}", groupIds: $ids }) { id }`,
    );
    await owner.data(`mutation ($ids: [ID!]) { ${creations.join(" ")} }`, { ids: groupIds });
    await grant(groupIds[0], ["ECS Viewer"]);
    const under = (selection) => owner.send(`{ users(first: 100) { nodes { groups { ${selection} } } } }`);
    expect(outcomeOf(await under("grants { nodes { policyName } }"))).toBe("OK");
    expect(outcomeOf(await under("members { nodes { id } }"))).toBe("LIMIT_EXCEEDED/ROWS");
  });
});

describe("node", () => {
  const NODE =
    "query ($id: ID!) { node(id: $id) { __typename id ... on User { name groups { id } } ... on Project { status } } }";

  test("finds each kind, under that kind's own guard", async () => {
    const [nobody, other] = [await account.user(), await account.user()];
    const ids = {
      User: other.id,
      Group: await account.group(),
      Policy: await account.policy("ECS Viewer"),
      Project: await account.project(),
    };
    for (const [__typename, id] of Object.entries(ids)) {
      expect((await account.owner.data(NODE, { id: id.toUpperCase() })).node).toMatchObject({ __typename, id });
      expect(outcomeOf(await nobody.client.send(NODE, { id }))).toBe("FORBIDDEN");
      expect(outcomeOf(await new Client(serverUrl()).send(NODE, { id }))).toBe("UNAUTHENTICATED");
    }
    expect((await nobody.client.data(NODE, { id: nobody.id })).node.id).toBe(nobody.id);
  });

  test("finds nothing of another account", async () => {
    const other = await newAccount();
    for (const id of [other.ownerId, other.defaultProjectId, await other.group(), `name:${other.name}`]) {
      expect(outcomeOf(await account.owner.send(NODE, { id }))).toBe("NOT_FOUND");
    }
  });

  test("counts what its fragments select", async () => {
    const query =
      "{ node(id: 1) { ... on Group { members(first: 1000) { nodes { groups { members { nodes { id } } } } } } } }";
    expect(outcomeOf(await account.owner.send(query))).toBe("LIMIT_EXCEEDED/ROWS");
  });
});
