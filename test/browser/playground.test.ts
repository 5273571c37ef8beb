import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, BrowserContext, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { TOUR, tabNamed } from "../../src/web/playground/tour/tour.js";
import { launchBrowser } from "../support/browser.js";
import { type Serving, serveBuilt } from "../support/serving.js";
import { type Answer, post, QUICK_START_CHECKS } from "../support/tour.js";

const WAIT = { timeout: 30_000 };

let browser: Browser;
let scratch: string;

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "tenantry-playground-"));
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

/** A new visitor's page. The test fails if it throws, breaks its content policy or turns to another origin. */
async function visit(url: string): Promise<{ page: Page; context: BrowserContext }> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const problems: string[] = [];
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) problems.push(request.url());
  });
  context.on("weberror", (error) => problems.push(String(error.error())));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) problems.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  await editorReady(page);
  return { page, context };
}

const editorReady = (page: Page) => page.locator(".graphiql-query-editor .view-line").first().waitFor();
const runButton = (page: Page) => page.getByRole("button", { name: "Run operation" });
const steps = (page: Page) => page.getByLabel("Step", { exact: true });
const chosen = (page: Page, label: string) =>
  page.getByLabel(label, { exact: true }).locator("option:checked").innerText();
const step = async (page: Page) => (await chosen(page, "Step")).replace(/^\d+\. /, "");
const sender = (page: Page) => chosen(page, "Signed in as");
const guide = (page: Page) => page.getByRole("navigation", { name: "Tour" }).getByRole("status").innerText();

/** The text in view in an editor, without spaces. */
async function shown(page: Page, editor: "Result Window" | "Variables and Headers"): Promise<string> {
  return (await page.getByRole("region", { name: editor }).innerText()).replace(/\s/g, "");
}

async function open(page: Page, name: string): Promise<void> {
  const label = await steps(page)
    .locator("option", { hasText: new RegExp(` ${name}$`) })
    .innerText();
  await steps(page).selectOption({ label });
}

/** Presses Run, and gives the operation that was sent with what the server answered. */
async function press(page: Page): Promise<{ name: string; answer: Answer }> {
  const answered = page.waitForResponse(
    (response) => tabNamed(response.request().postDataJSON()?.operationName) !== undefined,
  );
  await runButton(page).click();
  const response = await answered;
  const [name, answer] = [response.request().postDataJSON().operationName, await response.json()];
  if (answer.errors?.[0].extensions.reason === "SIGNUP_CLOSED")
    await expect.poll(() => step(page), WAIT).toBe("SignIn");
  else {
    // Each answer stands beside its own query.
    const start = JSON.stringify(answer).replace(/\s/g, "").slice(0, 30);
    await expect.poll(() => shown(page, "Result Window"), WAIT).toContain(start);
    expect(await step(page)).toBe(name);
  }
  await page.locator(".graphiql-response-spinner-overlay").waitFor({ state: "detached" });
  return { name, answer };
}

const run = async (page: Page) => (await press(page)).answer;

/** Presses nothing but Run until that tab has answered. Gives each tab's last answer. */
async function runUpTo(page: Page, last: string): Promise<Record<string, Answer>> {
  const answers: Record<string, Answer> = {};
  while (!answers[last]) {
    const { name, answer } = await press(page);
    const code = answer.errors?.[0].extensions.code;
    expect(answers[name], `${name} ran twice`).toBeUndefined();
    if (code === "CONFLICT") await expect.poll(() => guide(page), WAIT).toContain("name is taken");
    else {
      expect(code).toBe(name === "Forbidden" ? "FORBIDDEN" : undefined);
      answers[name] = answer;
    }
  }
  return answers;
}

async function startOver(page: Page): Promise<void> {
  page.once("dialog", (dialog) => dialog.accept());
  const reloaded = page.waitForEvent("load");
  await page.getByRole("button", { name: "Start over" }).click();
  await reloaded;
  await editorReady(page);
}

async function typeVariables(page: Page, variables: object): Promise<void> {
  await page.getByRole("region", { name: "Variables and Headers" }).locator(".view-lines").first().click();
  await page.keyboard.press("ControlOrMeta+A");
  // Typed inside the braces that the editor closes by itself.
  await page.keyboard.press("Delete");
  await page.keyboard.type("{");
  await page.keyboard.insertText(JSON.stringify(variables).slice(1, -1));
}

describe("on a new server", () => {
  let server: Serving;
  beforeAll(async () => {
    server = await serveBuilt(join(scratch, "new"), "--signup", "open");
  });
  afterAll(() => server?.stop());

  it("leads to an allowed and a denied check and on to the last tab, by Run alone", async () => {
    const { page } = await visit(server.url);
    const first = await runUpTo(page, "Check");
    expect(await sender(page)).toMatch(/^operator \(sub-user of acme/);
    expect(await shown(page, "Variables and Headers")).toMatch(/"webServerId":"[0-9a-f-]{36}"/);
    expect(first.Check).toEqual({ data: QUICK_START_CHECKS });
    await expect.poll(() => shown(page, "Result Window"), WAIT).toMatch(/"ALLOWED".*"NO_MATCH"/);

    const ran = Object.keys({ ...first, ...(await runUpTo(page, "ApplyChanges")) });
    expect(TOUR.map(({ name }) => name).filter((name) => !ran.includes(name))).toEqual(["SignIn", "WatchRevision"]);

    const revision = async () => Number(/"revisionChanged":(\d+)/.exec(await shown(page, "Result Window"))?.[1]);
    await runButton(page).click();
    await expect.poll(revision, WAIT).toBeGreaterThan(0);
    const before = await revision();
    const token = await page.getByLabel("Signed in as").inputValue();
    const { data } = await post(server.url, '{ user: users(name: "operator") { nodes { id } } }', {}, token);
    const [{ id }] = (data as { user: { nodes: { id: string }[] } }).user.nodes;
    await post(server.url, "mutation ($id: ID!) { deleteUser(id: $id) }", { id }, token);
    await expect.poll(revision, WAIT).toBeGreaterThan(before);
  });

  it("keeps its place over a reload, switches and signs out, and leaves no secret beyond the tab", async () => {
    const { page, context } = await visit(server.url);
    await runUpTo(page, "Check");
    await open(page, "WhatISee");
    const savedTab = () => page.evaluate(() => JSON.parse(sessionStorage["graphiql:tabState"]).activeTabIndex);
    await expect.poll(savedTab, WAIT).toBe(Number(await steps(page).inputValue()));
    await page.reload();
    await editorReady(page);
    expect((await run(page)).data).toMatchObject({ viewer: { name: "operator" }, resources: { totalCount: 1 } });

    await page.getByLabel("Signed in as").selectOption({ index: 1 });
    expect(await sender(page)).toContain("(owner)");
    expect((await run(page)).data).toMatchObject({ resources: { totalCount: 2 } });

    const token = await page.getByLabel("Signed in as").inputValue();
    await page.getByRole("button", { name: "Sign out" }).click();
    await expect.poll(() => sender(page), WAIT).toBe("no one");
    const refused = { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] };
    expect(await post(server.url, "{ viewer { id } }", {}, token)).toMatchObject(refused);

    const { cookies, origins } = await context.storageState();
    const kept = origins.flatMap(({ localStorage }) => localStorage.map(({ name }) => name));
    expect([...cookies, ...kept.filter((name) => name !== "graphiql:settings")]).toEqual([]);

    await startOver(page);
    await page.getByText("Not signed in").waitFor();
    expect(await step(page)).toBe("SignUp");
  });

  it("says what to run first when a step is skipped, and has an explorer of the schema", async () => {
    const { page } = await visit(server.url);
    await open(page, "CreateUser");
    expect(await guide(page)).toContain("needs the result of CreateGroup");
    await page.getByRole("button", { name: /Query Builder/ }).click();
    await expect.poll(() => page.locator(".graphiql-plugin").innerText(), WAIT).toContain("createGroup");
  });
});

describe("on a demo server", () => {
  it("turns from the closed sign-up to signing in, and leads to the same checks", async () => {
    const server = await serveBuilt(join(scratch, "demo"), "--demo");
    onTestFinished(async () => void (await server.stop()));
    const password = /login demo +password (\w+)/.exec(server.output())?.[1];

    const { page } = await visit(server.url);
    await run(page);
    await expect.poll(() => step(page), WAIT).toBe("SignIn");
    expect(await guide(page)).toContain("Sign-up is closed");
    await typeVariables(page, { account: "demo", login: "demo", password });
    expect((await runUpTo(page, "Check")).Check).toEqual({ data: QUICK_START_CHECKS });
  });
});

describe("on a server that takes one account", () => {
  it("goes through again after Start over, as the owner that it made", async () => {
    const server = await serveBuilt(join(scratch, "first"));
    onTestFinished(async () => void (await server.stop()));
    const { page } = await visit(server.url);
    await runUpTo(page, "CreateGroup");
    await startOver(page);
    await run(page);
    expect(await guide(page)).toContain("npm start -- --signup open");
    expect((await runUpTo(page, "Check")).Check).toEqual({ data: QUICK_START_CHECKS });
  });
});
