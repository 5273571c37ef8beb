// A scripted provider on loopback, for the answers that a real one would not give.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { isPublicAddress, outboundFetch, requireAllowedUrl } from "../../../src/modules/identity-providers/outbound.js";
import { Client, newAccount } from "../../support/api.js";
import { lastEventOf, newTokenKey, secondsFromNow } from "../../support/id-tokens.js";
import { CookieJar, errorOn } from "../../support/provider-flow.js";

async function listen(handler: RequestListener) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  let connections = 0;
  server.on("connection", () => connections++);
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return { port, url: `http://127.0.0.1:${port}`, connections: () => connections };
}

async function scene(discovery: object = {}) {
  const script = {
    key: newTokenKey(),
    idToken: "",
    tokenRequest: new URLSearchParams(),
    hold: Promise.resolve(),
    status: 200,
  };
  const { url: issuer } = await listen(async (request, response) => {
    const endpoints = {
      jwks_uri: `${issuer}/keys`,
      authorization_endpoint: `${issuer}/auth`,
      token_endpoint: `${issuer}/token`,
    };
    if (request.url === "/token") script.tokenRequest = new URLSearchParams(await text(request));
    await script.hold;
    const tokens = { access_token: "a", token_type: "Bearer", id_token: script.idToken };
    const metadata = { issuer, ...endpoints, id_token_signing_alg_values_supported: ["ES256"], ...discovery };
    const body = { "/keys": script.key.jwks, "/token": tokens }[request.url ?? ""] ?? metadata;
    response.writeHead(script.status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  const account = await newAccount();
  const input = { name: "corp", createUsers: true, oidc: { issuer, clientId: "app", clientSecret: "s" } };
  const provider = await account.owner.call("createIdentityProvider", { input });

  async function signIn(claims: object = {}, answer: object = {}, sign = script.key.sign) {
    const browser = new CookieJar(account.owner.url);
    const asked = (await browser.visit(provider.signInUrl)).searchParams;
    script.idToken = await sign({ iss: issuer, aud: "app", sub: "li", nonce: asked.get("nonce"), ...claims });
    const callback = `${provider.callbackUrl}?${new URLSearchParams({ code: "c", state: asked.get("state"), ...answer })}`;
    return { browser, asked, callback, error: errorOn(await browser.visit(callback)), viewer: await browser.viewer() };
  }
  return { script, issuer, account, provider, signIn };
}

test("the code flow uses PKCE, and its answer counts once", async () => {
  const { script, signIn } = await scene();
  const { browser, asked, callback, viewer } = await signIn();
  expect([viewer, asked.get("scope")]).toEqual(["li", "openid profile email"]);
  const challenge = createHash("sha256")
    .update(script.tokenRequest.get("code_verifier") ?? "")
    .digest("base64url");
  expect([asked.get("code_challenge"), asked.get("code_challenge_method")]).toEqual([challenge, "S256"]);
  expect(errorOn(await browser.visit(callback))).toBe("FLOW_ENDED");
});

test("a wrong answer signs no one in, and the audit log says why", async () => {
  const { account, provider, signIn } = await scene();
  const wrong: [Parameters<typeof signIn>, RegExp][] = [
    [[{ nonce: "other" }], /nonce/],
    [[{ nonce: undefined }], /nonce/],
    [[{ iss: "https://other.invalid" }], /"iss"/],
    [[{ aud: "other" }], /"aud"/],
    [[{ exp: secondsFromNow(-120) }], /"exp"/],
    [[{}, { state: "other" }], /no open request/],
    [[{}, { iss: "https://other.invalid" }], /"iss"/],
    [[{}, { error: "access_denied", error_description: "Not assigned" }], /access_denied: Not assigned/],
    [[{}, {}, newTokenKey().sign], /key/],
  ];
  for (const [args, why] of wrong) {
    expect(await signIn(...args), String(why)).toMatchObject({ error: expect.any(String), viewer: null });
    expect((await lastEventOf(account, provider.id)).details.why).toMatch(why);
  }
});

test("a provider that is slow holds no lock, and one that fails is named as the cause", async () => {
  const { script, account, provider, signIn } = await scene();
  let release = () => {};
  script.hold = new Promise((resolve) => {
    release = resolve;
  });
  const waiting = signIn();
  await expect.poll(() => script.tokenRequest.get("code"), { timeout: 20_000 }).toBe("c");
  await account.group();
  script.status = 503;
  release();
  expect(await waiting).toMatchObject({ error: "PROVIDER_UNREACHABLE", viewer: null });
  expect((await lastEventOf(account, provider.id)).details.why).toMatch(/status 503/);
});

test("a provider that only issues tokens has no button, and its new keys are fetched", async () => {
  const { script, issuer, account } = await scene({ authorization_endpoint: undefined, token_endpoint: undefined });
  const anyone = new Client(account.owner.url);
  expect(await anyone.call("signInOptions", { account: account.name })).toEqual([]);
  for (const key of [script.key, newTokenKey()]) {
    script.key = key;
    const input = {
      account: account.name,
      provider: "corp",
      idToken: await key.sign({ iss: issuer, aud: "app", sub: "job" }),
    };
    expect(await anyone.outcome("signInWithIdToken", { input })).toBe("OK");
  }
});

describe("outward connections", () => {
  // These addresses are only judged. Nothing dials them.
  test.each([
    ...["0.0.0.0", "127.0.0.1", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1", "224.0.0.1"],
    ...["255.255.255.255", "::", "::1", "fe80::1", "fc00::1", "fec0::1", "::ffff:10.0.0.1", "::10.0.0.1"],
    ...["64:ff9b::a00:1", "2002:a00:1::", "ff02::1", "example", ""],
  ])("%j is not a public address", (address) => expect(isPublicAddress(address)).toBe(false));

  test.each(["93.184.215.14", "172.32.0.1", "2a00:1450::1"])("%s is one", (address) => {
    expect(isPublicAddress(address)).toBe(true);
  });

  test.each([
    ["http://idp.example", /HTTPS/],
    ["https://2130706433/", /private/],
    ["https://0xa.1/", /private/],
    ["https://[::ffff:a00:1]/", /private/],
    ["https://user@idp.example/", /plain/],
    ["file:///keys.json", /plain/],
    ["http://sso.corp:81/", /HTTPS/],
  ])("%s is refused by its spelling", (url, message) => {
    expect(() => requireAllowedUrl(url, ["sso.corp:8080"])).toThrow(message);
  });

  test("a name is judged by the address that it has, before any connection", async () => {
    const { port, connections } = await listen((_request, response) => response.end("{}"));
    await expect(outboundFetch([])(`https://localhost:${port}/`)).rejects.toThrow(/loopback.*TENANTRY_IDP_HOSTS/);
    const input = { name: "x", oidc: { issuer: `https://localhost:${port}`, clientId: "app" } };
    const { issues } = await (await newAccount()).owner.error("createIdentityProvider", { input });
    expect(issues).toEqual([{ path: "input.oidc.issuer", message: expect.stringMatching(/loopback/) }]);
    expect(connections()).toBe(0);
    expect((await outboundFetch([`127.0.0.1:${port}`])(`http://127.0.0.1:${port}/`)).status).toBe(200);
  });

  test("discovery cannot point at a host that is not allowed, or rename the issuer", async () => {
    const other = await listen((_request, response) => response.end("{}"));
    await expect(scene({ token_endpoint: `http://localhost:${other.port}/` })).rejects.toThrow(/HTTPS/);
    await expect(scene({ issuer: other.url })).rejects.toThrow(/calls itself/);
    expect(other.connections()).toBe(0);
  });

  test("redirects are not followed, and answers are bounded in size and time", async () => {
    const target = await listen((_request, response) => response.end("{}"));
    const { url } = await listen(({ url: path }, response) => {
      if (path === "/moved") response.writeHead(302, { location: target.url }).end();
      if (path === "/large") response.end("x".repeat(300_000));
      if (path === "/unfinished") response.write("{");
    });
    await expect(outboundFetch(["127.0.0.1"])(`${url}/moved`)).rejects.toThrow(/redirect/);
    await expect(outboundFetch(["127.0.0.1"])(`${url}/large`)).rejects.toThrow(/256 KiB/);
    for (const path of ["/silent", "/unfinished"]) {
      await expect(outboundFetch(["127.0.0.1"], 200)(url + path)).rejects.toThrow(/did not answer within/);
    }
    expect(target.connections()).toBe(0);
  });
});
