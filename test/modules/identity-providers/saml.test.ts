import { beforeAll, describe, expect, test } from "vitest";
import { Client, newAccount, PASSWORD, type TestAccount } from "../../support/api.js";
import { lastEventOf } from "../../support/id-tokens.js";
import { CookieJar, errorOn, minutesFromNow, samlProvider, signElement } from "../../support/provider-flow.js";
import { newSigningKey, SAMPLE_METADATA } from "../../support/saml-keys.js";
import { enrol } from "../../support/totp.js";

type Provider = Awaited<ReturnType<typeof samlProvider>>;
type Flow = Awaited<ReturnType<Provider["start"]>>;

let account: TestAccount;
let provider: Provider;

beforeAll(async () => {
  account = await newAccount();
  provider = await samlProvider(account);
});

test.each(["Response", "Assertion"] as const)("a signed %s signs the person in, and is taken once", async (element) => {
  const { browser, request, response, answer } = await provider.start("?returnTo=users%3Fsearch%3Da");
  expect(request).not.toContain("RequestedAuthnContext");
  const xml = signElement(response(), element);
  expect((await answer(xml)).href).toBe(new URL("/console/users?search=a", account.owner.url).href);
  expect(await browser.viewer()).toBe("alice");

  browser.cookies.delete("tenantry_session");
  expect(errorOn(await answer(xml))).toBe("FLOW_ENDED");
  expect(await browser.viewer()).toBeNull();
});

const assertionIn = (xml: string) => /<Assertion.*<\/Assertion>/s.exec(xml)?.[0] ?? "";
const forged = (flow: Flow) => assertionIn(flow.response({ nameId: "mallory" }));
const nested = (depth: number) => `${"<a>".repeat(depth)}${"</a>".repeat(depth)}`;

const WRONG: Record<string, [(flow: Flow) => string, RegExp]> = {
  "another issuer": [(f) => f.signed({ issuer: "urn:other" }), /issuer/i],
  "another audience": [(f) => f.signed({ audience: "urn:other" }), /audience/i],
  "another recipient": [(f) => f.signed({ recipient: "https://other.invalid/" }), /Recipient/],
  "another destination": [(f) => f.signed({ destination: "https://other.invalid/" }), /Destination/],
  "another request's id": [(f) => f.signed({ requestId: "_other" }), /InResponseTo|our request/],
  "an expired assertion": [
    (f) => f.signed({ notBefore: minutesFromNow(-9), notOnOrAfter: minutesFromNow(-2) }),
    /expired|valid/,
  ],
  "an assertion of the future": [(f) => f.signed({ notBefore: minutesFromNow(3) }), /not yet valid/],
  "no signature": [(f) => f.response(), /signature/i],
  "another key's signature": [(f) => signElement(f.response(), "Assertion", newSigningKey().privateKey), /signature/i],
  "an altered assertion": [(f) => f.signed().replace(">alice<", ">mallory<"), /signature/i],
  "an altered response": [(f) => signElement(f.response(), "Response").replace(">alice<", ">mallory<"), /signature/i],
  "a second assertion": [
    (f) => f.signed().replace("<Assertion", `${forged(f).replace("_a", "_b")}$&`),
    /signature|assertions/i,
  ],
  "the signed assertion wrapped in a forged one": [
    (f) =>
      f
        .signed()
        .replace(/<Assertion.*<\/Assertion>/s, (real) =>
          forged(f).replace("</Assertion>", `<Advice>${real}</Advice>$&`),
        ),
    /signature/i,
  ],
  "the signed assertion moved to an extension": [
    (f) =>
      f.signed().replace(/<Assertion.*<\/Assertion>/s, (real) => `<p:Extensions>${real}</p:Extensions>${forged(f)}`),
    /signature/i,
  ],
  "the signed response wrapped in a forged one": [
    (f) =>
      f
        .response({ nameId: "mallory" })
        .replace("<p:Status>", `<p:Extensions>${signElement(f.response(), "Response")}</p:Extensions>$&`),
    /signature/i,
  ],
  "a refusal": [(f) => f.signed({ status: "Responder" }), /status:Responder/],
  "a transient NameID": [(f) => f.signed({ format: "transient" }), /transient/],
  "an entity": [(f) => `<!DOCTYPE r [<!ENTITY e "alice">]>${f.signed()}`, /DOCTYPE/],
  "too much text": [(f) => `${f.signed()}<!--${"x".repeat(300_000)}-->`, /256 KiB/],
  "too much depth": [() => nested(2000), /32 deep/],
  "too many elements": [() => `<r>${"<a/>".repeat(6000)}</r>`, /5000 tags/],
  "no XML": [() => "\0", /well-formed/],
};

test.each(Object.entries(WRONG))("%s signs no one in, and the audit log says why", async (_, [write, why]) => {
  const flow = await provider.start();
  expect(errorOn(await flow.answer(write(flow)))).toBe("UNAUTHENTICATED");
  expect(await flow.browser.viewer()).toBeNull();
  expect(await lastEventOf(account, provider.id)).toMatchObject({
    outcome: "DENIED",
    details: { why: expect.stringMatching(why) },
  });
});

test("a comment inside a signed NameID does not cut it short", async () => {
  const { browser, signed, answer } = await provider.start();
  await answer(signed({ nameId: "alice.evil" }).replace("alice.evil", "alice<!---->.evil"));
  expect(await browser.viewer()).toBe("alice.evil");
});

describe("an answer counts only in its own flow", () => {
  test("not in a later flow, nor unasked", async () => {
    const [first, second] = [await provider.start(), await provider.start()];
    expect(errorOn(await second.answer(first.signed()))).toBe("UNAUTHENTICATED");
    const unasked = { ...first.form(first.signed()), RelayState: "" };
    expect(errorOn(await first.browser.post(provider.callbackUrl, unasked))).toBe("FLOW_ENDED");
    expect([await first.browser.viewer(), await second.browser.viewer()]).toEqual([null, null]);
  });

  test("not in another browser, with or without a flow of its own", async () => {
    for (const other of [new CookieJar(account.owner.url), (await provider.start()).browser]) {
      const { browser, signed, form } = await provider.start();
      expect(errorOn(await other.post(provider.callbackUrl, form(signed())))).toBe("FLOW_ENDED");
      expect([await other.viewer(), await browser.viewer()]).toEqual([null, null]);
    }
  });

  test("not at another provider or account that trusts the same key", async () => {
    for (const other of [await samlProvider(account), await samlProvider(await newAccount())]) {
      const [here, there] = [await provider.start(), await other.start()];
      expect(errorOn(await here.browser.post(other.callbackUrl, here.form(here.signed())))).toBe("FLOW_ENDED");
      expect(errorOn(await there.answer(there.signed({ audience: provider.metadataUrl })))).toBe("UNAUTHENTICATED");
      expect([await here.browser.viewer(), await there.browser.viewer()]).toEqual([null, null]);
    }
  });

  test("not once the provider is disabled", async () => {
    const own = await samlProvider(account);
    const { browser, answer } = await own.start();
    await account.owner.call("updateIdentityProvider", { id: own.id, input: { enabled: false } });
    expect([errorOn(await answer()), errorOn(await browser.visit(own.signInUrl))]).toEqual([
      "FLOW_ENDED",
      "UNAUTHENTICATED",
    ]);
  });
});

test.each([
  "https://other.invalid/",
  "//other.invalid",
  "/\\other.invalid",
  "javascript:alert(1)",
  "http://127.0.0.1:1/",
  "/sso/account/other/start",
  "../sso/account/other/start",
  "/%73so/account/other/start",
  "/.//sso/account/other/start",
  "/console/..%2Fsso/account/other/start",
  "x".repeat(2001),
])("the return address %.30s is refused before the flow starts", async (returnTo) => {
  const response = await new CookieJar(account.owner.url).request(
    `${provider.signInUrl}?${new URLSearchParams({ returnTo })}`,
  );
  expect([response.status, response.headers.get("location")]).toEqual([400, null]);
});

test("one group comes as a text and several as a list, and Entra's link to the rest is refused", async () => {
  const [own, groupId] = [await newAccount(), "name:ops"];
  await own.group("ops");
  const idp = await samlProvider(own, { createUsers: true, groupRules: [{ claim: "groups", equals: "ops", groupId }] });
  async function groupsAfter(attributes: Record<string, string[]>) {
    const { browser, signed, answer } = await idp.start();
    const error = errorOn(await answer(signed({ attributes })));
    return error ?? (await browser.client.call("viewer", {}, "{ groups { name } }")).groups.length;
  }
  expect(await groupsAfter({ groups: ["ops"] })).toBe(1);
  expect(await groupsAfter({ groups: ["devops"] })).toBe(0);
  expect(await groupsAfter({ groups: ["a", "ops"] })).toBe(1);
  expect(await groupsAfter({ "http://schemas.microsoft.com/claims/groups.link": ["x"] })).toBe("GROUPS_LEFT_OUT");
});

test("a user without a password enrols after a fresh sign-in, and is then asked for the code", async () => {
  const first = await provider.start();
  await first.answer(first.signed({ nameId: "carol" }));
  const { secret } = await first.browser.client.call("createAccessKey", { input: { userId: "me" } });
  const withKey = Object.assign(first.browser.client, { token: secret });
  expect(await withKey.outcome("beginTotp", { password: "" })).toBe("FORBIDDEN/SIGN_IN_AGAIN");
  expect(await first.browser.client.outcome("beginTotp", { password: PASSWORD })).toBe("BAD_USER_INPUT/WRONG_PASSWORD");
  const { usedCode, nextCode, recoveryCodes } = await enrol(first.browser.client, "");

  const { browser, signed, answer } = await provider.start();
  const page = await answer(signed({ nameId: "carol" }));
  expect(await browser.sendCode(page, usedCode)).toHaveProperty("errors");
  expect(await new CookieJar(browser.via).sendCode(page, nextCode)).toHaveProperty(
    "errors.0.extensions.reason",
    "FLOW_ENDED",
  );
  expect(await browser.viewer()).toBeNull();
  expect(await browser.sendCode(page, nextCode)).toEqual({ returnTo: new URL("/console/", browser.via).href });
  expect(await browser.viewer()).toBe("carol");
  expect(await browser.sendCode(page, recoveryCodes[0])).toHaveProperty("errors.0.extensions.reason", "FLOW_ENDED");
});

test("under requireSso, a fresh sign-in changes a factor, and the password that is turned off does not", async () => {
  const strict = await newAccount();
  const corp = await samlProvider(strict);
  const { browser, signed, answer } = await corp.start();
  await answer(signed({ nameId: "dave" }));
  const userId = (await browser.client.call("viewer")).id;
  await strict.owner.call("resetPassword", { userId, password: PASSWORD });
  const { secret } = await strict.owner.call("createAccessKey", { input: { userId } });
  await strict.owner.call("updateAccountSettings", { input: { requireSso: true } });
  const withKey = new Client(strict.owner.url, secret);
  expect(await withKey.outcome("beginTotp", { password: PASSWORD })).toBe("FORBIDDEN/SIGN_IN_AGAIN");
  expect(await strict.owner.outcome("beginTotp", { password: PASSWORD })).toBe("OK");

  const again = await corp.start();
  await again.answer(again.signed({ nameId: "dave" }));
  expect(await again.browser.client.outcome("beginTotp", { password: "" })).toBe("OK");
});

test("a trial records the claims, and neither signs in nor creates anyone", async () => {
  const browser = new CookieJar(account.owner.url);
  const { signed, form } = provider.requestAt(
    new URL(await account.owner.call("tryIdentityProvider", { id: provider.id })),
  );
  const page = await browser.post(
    provider.callbackUrl,
    form(signed({ nameId: "dave", attributes: { team: ["a", "b"] } })),
  );
  expect(await lastEventOf(account, provider.id)).toMatchObject({
    requestId: page.searchParams.get("trial"),
    details: { after: { subject: "dave", userName: null, claims: { team: ["a", "b"] } } },
  });
  expect(browser.cookies.size).toBe(0);
  expect((await account.owner.call("users", { name: "dave" })).nodes).toEqual([]);
});

test("our metadata names the consumer, before the provider is saved too", async () => {
  const { metadataUrl, callbackUrl } = await account.owner.call("identityProviderUrls", { name: "公司 SSO" });
  const xml = await (await fetch(metadataUrl)).text();
  expect(xml).toContain(`entityID="${metadataUrl}"`);
  expect(xml).toContain(`Location="${callbackUrl}"`);
  const saved = await samlProvider(account, { name: "公司 SSO", createUsers: true });
  const { browser, signed, answer } = await saved.start();
  await answer(signed({ nameId: "王芳" }));
  expect([saved.callbackUrl, await browser.viewer()]).toEqual([callbackUrl, "王芳"]);
});

test.each([
  ["", /well-formed/],
  ["<a/>", /exactly one identity provider/],
  [`<!DOCTYPE a [<!ENTITY e "x">]>${SAMPLE_METADATA}`, /DOCTYPE/],
  [nested(2000), /32 deep/],
  [SAMPLE_METADATA + " ".repeat(300_000), /256 KiB/],
  [SAMPLE_METADATA.replace("https://idp.invalid/sso", "javascript:alert(1)"), /web address/],
  [SAMPLE_METADATA.replace("<X509Certificate>", "$&AAAA"), /cannot be read/],
  [SAMPLE_METADATA.replace('"signing"', '"encryption"'), /signing certificates/],
])("bad metadata %# is refused at its field", async (metadata, message) => {
  const error = await account.owner.error("createIdentityProvider", { input: { name: "x", saml: { metadata } } });
  expect(error.issues).toEqual([{ path: "input.saml.metadata", message: expect.stringMatching(message) }]);
});

test("metadata from a Windows file is read, with its byte-order mark", async () => {
  const metadata = `\ufeff<?xml version="1.0" encoding="utf-8"?>\r\n${SAMPLE_METADATA.replaceAll("\n", "\r\n")}\r\n`;
  expect(await samlProvider(account, { saml: { metadata } })).toMatchObject({
    protocol: "SAML",
    issuer: provider.issuer,
  });
});
