import { execFileSync } from "node:child_process";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { newAccount, PASSWORD, type TestAccount } from "../support/api.js";
import { launchBrowser } from "../support/browser.js";
import { newLocalPage, startOidcProvider } from "../support/real-providers.js";
import { startTestServer } from "../support/server.js";
import { userWithPassword } from "../support/sign-in.js";
import { enrol, stepNow } from "../support/totp.js";

let server: Awaited<ReturnType<typeof startTestServer>>;
let browser: Browser;

beforeAll(async () => {
  [server, browser] = await Promise.all([startTestServer({ TENANTRY_IDP_HOSTS: "localhost" }), launchBrowser()]);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).last().click();
const see = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const oathtool = (secret: string, step: number) =>
  execFileSync("oathtool", ["--totp", "--base32", `--now=@${step * 30}`, secret], { encoding: "utf8" }).trim();

async function open(account: TestAccount, path = "") {
  const page = await newLocalPage(browser);
  await page.goto(new URL(`/console/${path}`, server.url).href);
  await field(page, "Account").fill(account.name);
  return page;
}

async function signIn(account: TestAccount, path = "", login = account.name) {
  const page = await open(account, path);
  await field(page, "User name or e-mail").fill(login);
  await field(page, "Password").fill(PASSWORD);
  await press(page, "Sign in");
  return page;
}

test("an owner who must enrol scans a code, keeps the recovery codes, and is then asked at every sign-in", async () => {
  const account = await newAccount(server.url);
  await account.owner.call("updateAccountSettings", { input: { requireMfa: true } });
  const page = await signIn(account);
  await see(page, "This account requires one");
  await field(page, "Password").fill(PASSWORD);
  await press(page, "Next");
  await page.getByRole("img", { name: "QR code" }).waitFor();
  const [secret, step] = [await page.getByText(/^[A-Z2-7]{32}$/).innerText(), stepNow()];
  await field(page, "Code").fill(oathtool(secret, step + 9));
  await press(page, "Confirm");
  await see(page, "Check the device's clock");
  await field(page, "Code").fill(oathtool(secret, step));
  await press(page, "Confirm");
  expect((await page.locator("pre").innerText()).split("\n")).toHaveLength(10);
  await press(page, "I have kept them");
  await page.getByRole("button", { name: "User menu" }).waitFor();

  const again = await signIn(account);
  await field(again, "Code").fill(oathtool(secret, step));
  await press(again, "Sign in");
  await see(again, "was used already");
  await field(again, "Code").fill(oathtool(secret, step + 1));
  await press(again, "Sign in");
  await again.getByRole("button", { name: "User menu" }).waitFor();
});

test("an owner connects a provider and tries it, and people come through its button or learn why not", async () => {
  const account = await newAccount(server.url);
  await account.group("Operators");
  const admin = await signIn(account, "identity-providers");
  await press(admin, "Add an identity provider");
  await field(admin, "Name").fill("Corp SSO");
  const idp = await startOidcProvider(await admin.getByText(/\/callback$/).innerText(), { li: ["ops"] });
  await field(admin, "Issuer").fill(`${idp.oidc.issuer}/`);
  await field(admin, "Client id").fill(idp.oidc.clientId);
  await field(admin, "Client secret").fill(idp.oidc.clientSecret);
  await field(admin, "Link people to users by external id").check();
  await press(admin, "Add a group rule");
  await field(admin, "Has the value").fill("ops");
  await field(admin, "Puts them in").click();
  await admin.getByRole("option", { name: "Operators" }).click();
  await press(admin, "Save");
  await see(admin, "The provider calls itself");
  await field(admin, "Issuer").fill(idp.oidc.issuer);
  await press(admin, "Save");
  await see(admin, "Sign-ins");
  await press(admin, "Try it");
  await idp.signIn(admin, "li");
  await see(admin, "there is no linked user");
  await admin.getByRole("link", { name: "Operators" }).waitFor();

  const person = await open(account);
  await person.getByRole("link", { name: "Continue with Corp SSO" }).click();
  await idp.signIn(person, "li");
  await see(person, "you have no enabled user here");
  await admin.getByRole("tab", { name: "Sign-ins" }).click();
  await see(admin, 'The subject "li" is no user');

  const user = await userWithPassword(account);
  await account.owner.call("updateUser", { id: user.id, input: { externalId: "li" } });
  const { nextCode } = await enrol(user.client);
  await field(person, "Account").fill(account.name);
  await see(person, "Continue with");
  await person.getByRole("link", { name: "Continue with Corp SSO" }).click();
  await field(person, "Code").fill("wrong");
  await press(person, "Sign in");
  await see(person, "The code is wrong");
  await field(person, "Code").fill(nextCode);
  await press(person, "Sign in");
  await person.getByRole("button", { name: "User menu" }).getByText(user.name).waitFor();

  await press(admin, "Disable");
  await admin.getByRole("dialog").getByRole("button", { name: "Disable" }).click();
  await see(person, "Your sign-in has ended");
});

test("a user adds a factor on their profile, and an administrator removes it", async () => {
  const account = await newAccount(server.url);
  const user = await userWithPassword(account);
  const page = await signIn(account, "profile", user.name);
  await press(page, "Set up a second factor");
  await page.getByRole("dialog").getByLabel("Password").fill(PASSWORD);
  await press(page, "Next");
  await field(page, "Code").fill(oathtool(await page.getByText(/^[A-Z2-7]{32}$/).innerText(), stepNow()));
  await press(page, "Confirm");
  await press(page, "I have kept them");
  await page.getByRole("button", { name: "Remove the second factor" }).waitFor();

  const admin = await signIn(account, `users/${user.id}`);
  await press(admin, "Remove the second factor");
  await press(admin, "Remove");
  await see(admin, "Not set up");
  await see(page, "Your sign-in has ended");
});
