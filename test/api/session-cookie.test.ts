import { createClient } from "graphql-ws";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { Client, newAccount, PASSWORD, serverUrl, uniqueName } from "../support/api.js";
import { startTestServer } from "../support/server.js";
import { outcomeOf, socketUrl, TRANSPORTS } from "../support/socket-client.js";

const SIGN_IN =
  "mutation ($input: SignInInput!) { signInWithCookie(input: $input) { expiresAt user { id groups { id } } } }";
const VIEWER = "{ viewer { id } }";
const LISTED = "https://app.example";

async function signIn(url = serverUrl()) {
  const account = await newAccount(url);
  const input = { account: account.name, login: account.name, password: PASSWORD };
  const answer = await new Client(url).send(SIGN_IN, { input });
  const setCookie = answer.headers.get("set-cookie");
  const page = (headers = {}) => new Client(url, undefined, { cookie: setCookie.split(";")[0], ...headers });
  return { account, input, answer, setCookie, page };
}

async function overSocket({ url, headers }: Client) {
  class Browser extends WebSocket {
    constructor(address, protocols) {
      super(address, protocols, { headers });
    }
  }
  const socket = createClient({ url: socketUrl(url), webSocketImpl: Browser, retryAttempts: 0 });
  return socket
    .iterate({ query: VIEWER })
    .next()
    .then(
      ({ value }) => outcomeOf(value),
      () => "closed",
    );
}

test("signing in sets a cookie that scripts and other sites cannot use, and returns no token", async () => {
  const { account, answer, setCookie, page } = await signIn();
  expect(answer.data.signInWithCookie.user).toEqual({ id: account.ownerId, groups: [] });
  expect(JSON.stringify(answer.data)).not.toContain("tnt_");
  expect(setCookie).toMatch(/^tenantry_session=tnt_[\w-]+; Max-Age=4\d{4}; Path=\/; HttpOnly; SameSite=Strict$/);

  const own = page({ origin: new URL(serverUrl()).origin });
  expect(await own.data(VIEWER)).toEqual({ viewer: { id: account.ownerId } });
  expect(await overSocket(own)).toBe("OK");
  expect((await own.send("mutation { signOut }")).headers.get("set-cookie")).toContain("tenantry_session=; Max-Age=0");
  expect(outcomeOf(await own.send(VIEWER))).toBe("UNAUTHENTICATED");
});

test("signing up sets it too", async () => {
  const input = { account: uniqueName(), email: "owner@example.com", password: PASSWORD };
  const query = "mutation ($input: SignUpInput!) { signUpWithCookie(input: $input) { user { name } } }";
  const { data, headers } = await new Client(serverUrl()).send(query, { input });
  expect(data.signUpWithCookie.user.name).toBe(input.account);
  expect(headers.get("set-cookie")).toContain("tnt_");
});

test("a wrong password sets nothing, and neither does a WebSocket", async () => {
  const { input } = await signIn();
  const wrong = await new Client(serverUrl()).send(SIGN_IN, { input: { ...input, password: "wrong" } });
  expect([outcomeOf(wrong), wrong.headers.get("set-cookie")]).toEqual(["UNAUTHENTICATED", null]);
  expect(outcomeOf(await TRANSPORTS[1].over(new Client(serverUrl())).send(SIGN_IN, { input }))).toBe(
    "FORBIDDEN/ORIGIN",
  );
});

test("an Authorization header is never replaced by the cookie", async () => {
  const { page } = await signIn();
  for (const authorization of ["Bearer tnt_wrong", "Basic x"]) {
    expect(outcomeOf(await page({ authorization }).send(VIEWER))).toBe("UNAUTHENTICATED");
  }
});

test("no other origin can use or set the cookie, not even a listed one", async () => {
  const server = await startTestServer({ TENANTRY_CORS_ORIGINS: LISTED });
  onTestFinished(() => server.close());
  const { page, input } = await signIn(server.url);
  for (const origin of [LISTED, "http://127.0.0.1:1", "null"]) {
    expect(outcomeOf(await page({ origin }).send(VIEWER))).toBe("UNAUTHENTICATED");
    expect(outcomeOf(await page({ origin }).send(SIGN_IN, { input }))).toBe("FORBIDDEN/ORIGIN");
    expect(await overSocket(page({ origin }))).toBe(origin === LISTED ? "UNAUTHENTICATED" : "closed");
  }
  const get = async (headers) =>
    outcomeOf(await (await fetch(`${server.url}?query=${VIEWER}`, { headers: page(headers).headers })).json());
  expect(await get({ "sec-fetch-site": "same-origin" })).toBe("OK");
  expect(await get({ "sec-fetch-site": "same-site" })).toBe("BAD_USER_INPUT/BAD_REQUEST");
  expect(await get({ accept: "application/graphql-response+json" })).toBe("UNAUTHENTICATED");
});

test.each([
  ["https://iam.example", /^__Host-tenantry_session=.*Path=\/; HttpOnly; Secure/],
  ["https://example.com/iam/", /^tenantry_session=.*Path=\/iam; HttpOnly; Secure/],
])("behind %s it is secure, and stays under that path", async (TENANTRY_PUBLIC_URL, form) => {
  const server = await startTestServer({ TENANTRY_PUBLIC_URL });
  onTestFinished(() => server.close());
  const { setCookie, page } = await signIn(server.url);
  expect(setCookie).toMatch(form);
  expect(outcomeOf(await page({ origin: new URL(TENANTRY_PUBLIC_URL).origin }).send(VIEWER))).toBe("OK");
});
