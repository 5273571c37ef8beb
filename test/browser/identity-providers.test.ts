import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { newAccount } from "../support/api.js";
import { launchBrowser } from "../support/browser.js";
import { newLocalPage, startOidcProvider, startSimpleSaml } from "../support/real-providers.js";
import { startTestServer } from "../support/server.js";

let server: Awaited<ReturnType<typeof startTestServer>>;
let browser: Browser;

beforeAll(async () => {
  [server, browser] = await Promise.all([startTestServer({ TENANTRY_IDP_HOSTS: "localhost" }), launchBrowser()]);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

/** Waits for the way back, and gives the user's name and then their groups'. Empty if no one is signed in. */
async function viewerOn(page: Page) {
  await page.waitForURL(({ hostname, pathname }) => hostname === "127.0.0.1" && !pathname.startsWith("/sso/"));
  const { data } = await page.evaluate(async () => {
    const body = JSON.stringify({ query: "{ viewer { name groups { name } } }" });
    return (await fetch("/graphql", { method: "POST", headers: { "content-type": "application/json" }, body })).json();
  });
  return data.viewer ? [data.viewer, ...data.viewer.groups].map(({ name }) => name) : [];
}

async function scene() {
  const account = await newAccount(server.url);
  const groupRules = [{ claim: "groups", equals: "ops", groupId: await account.group("Operators") }];
  const urls = await account.owner.call("identityProviderUrls", { name: "corp" });
  return {
    ...urls,
    create: (connection: object) =>
      account.owner.call("createIdentityProvider", {
        input: { name: "corp", createUsers: true, groupRules, ...connection },
      }),
    start: (page: Page) => page.goto(`${urls.signInUrl}?returnTo=/healthz`),
  };
}

test("oidc-provider signs people in, also after it has rotated its key", async () => {
  const { callbackUrl, create, start } = await scene();
  const groups = { li: ["staff", "ops"] };
  const idp = await startOidcProvider(callbackUrl, groups);
  await create({ oidc: idp.oidc });
  const page = await newLocalPage(browser);
  await start(page);
  await idp.signIn(page, "li");
  expect(await viewerOn(page)).toEqual(["li.oidc", "Operators"]);

  idp.rotateKey();
  groups.li = ["staff"];
  await page.context().clearCookies();
  await start(page);
  await idp.signIn(page, "li");
  expect(await viewerOn(page)).toEqual(["li.oidc"]);
});

test("a flow that another browser began signs neither in", async () => {
  const { callbackUrl, signInUrl, create } = await scene();
  const idp = await startOidcProvider(callbackUrl);
  await create({ oidc: idp.oidc });
  const [first, second] = [await newLocalPage(browser), await newLocalPage(browser)];
  await second.goto((await first.request.get(signInUrl, { maxRedirects: 0 })).headers().location);
  await idp.signIn(second, "li");
  expect(await viewerOn(second)).toEqual([]);
  expect(second.url()).toContain("FLOW_ENDED");
  await first.goto(new URL("/healthz", server.url).href);
  expect(await viewerOn(first)).toEqual([]);
});

test.each(["response", "assertion"] as const)(
  "SimpleSAMLphp signs people in with only the %s signed, once",
  async (signs) => {
    const { metadataUrl, callbackUrl, create, start } = await scene();
    const idp = await startSimpleSaml(await (await fetch(metadataUrl)).text(), signs, { wang: ["ops"] });
    await create({ saml: { metadata: idp.metadata } });
    const page = await newLocalPage(browser);
    await start(page);
    const [posted] = await Promise.all([page.waitForRequest(callbackUrl), idp.signIn(page, "wang")]);
    expect(await viewerOn(page)).toEqual(["wang", "Operators"]);

    const form = posted.postDataJSON();
    const [outside, inside] = Buffer.from(form.SAMLResponse, "base64").toString().split("<saml:Assertion");
    expect([outside, inside].map((xml) => xml.includes("<ds:Signature"))).toEqual([
      signs === "response",
      signs === "assertion",
    ]);
    expect((await posted.allHeaders()).cookie).toBeUndefined();
    const replay = await page.request.post(callbackUrl, { form, maxRedirects: 0 });
    expect(replay.headers().location).toContain("FLOW_ENDED");
  },
);
