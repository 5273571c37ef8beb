import { createRequire } from "node:module";
import type { Browser, BrowserContext, Locator, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { texts } from "../../src/web/console/texts/zh/index.js";
import { PASSWORD } from "./api.js";

const AXE = createRequire(import.meta.url)("axe-core").source as string;

export interface Login {
  account: string;
  login?: string;
  password?: string;
}

export interface VisitOptions {
  language?: "en" | "zh-CN";
  width?: number;
  /** Logged errors that the test causes on purpose. */
  expectedErrors?: RegExp;
}

/**
 * A new visitor of the console of the server at this GraphQL address. Controls are named by their English text, in
 * either language. The test fails if the page throws, logs an error, opens an alert or turns to another origin.
 */
export async function visitConsole(browser: Browser, graphqlUrl: string, options: VisitOptions = {}) {
  const { language = "en", width = 1280, expectedErrors } = options;
  const { origin } = new URL(graphqlUrl);
  const context = await browser.newContext({ locale: language, viewport: { width, height: 800 } });
  context.setDefaultTimeout(30_000);
  const problems: string[] = [];
  context.on("request", (request) => new URL(request.url()).origin === origin || problems.push(request.url()));
  context.on("weberror", (error) => problems.push(String(error.error().stack)));
  context.on("dialog", (dialog) => {
    if (dialog.type() !== "beforeunload") problems.push(`A script opened: ${dialog.message()}`);
    return dialog.accept();
  });
  context.on("console", (message) => {
    if (message.type() === "error" && !expectedErrors?.test(message.text())) problems.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  return consoleUser(context, graphqlUrl, language);
}

/** A new page of this browser context, with short ways to use the console. */
export async function consoleUser(context: BrowserContext, graphqlUrl: string, language: VisitOptions["language"]) {
  const base = new URL("console/", graphqlUrl);
  const page = await context.newPage();

  const t = (text: string): string => (language === "en" ? text : (texts[text] ?? text));
  const dialog = page.getByRole("dialog").last();
  /** The open dialog, or else the page. */
  const front = page.locator(".ant-modal:visible, body:not(:has(.ant-modal:visible)) main:visible").last();
  const button = (text: string, within: Locator | Page = front) =>
    within.getByRole("button", { name: t(text), exact: true });
  const field = (label: string) => front.getByLabel(t(label), { exact: true }).filter({ visible: true });

  const userMenu = page.getByRole("button", { name: t("User menu") });

  const user = {
    page,
    context,
    t,
    dialog,
    button,
    field,
    row: (text: string) => front.getByRole("row").filter({ hasText: text }),
    open: (path = "") => page.goto(new URL(path, base).href),
    click: (text: string, within?: Locator | Page) => button(text, within).click(),
    see: (text: string) => page.getByText(t(text)).filter({ visible: true }).first().waitFor(),
    menu: (text: string) =>
      page
        .getByRole("navigation")
        .getByRole("link", { name: t(text), exact: true })
        .click(),
    tab: (text: string) => page.getByRole("tab", { name: t(text), exact: true }).click(),

    link: (text: string) => front.getByText(t(text), { exact: true }).and(page.locator("a, a *")).first().click(),
    tick: (name: string) => front.getByRole("checkbox", { name, exact: true }).check(),

    /** The error that stands at a field. */
    errorAt: (label: string) =>
      front
        .locator(".ant-form-item")
        .filter({ has: page.getByLabel(t(label), { exact: true }) })
        .locator(".ant-form-item-explain-error")
        .innerText(),

    async userMenu(text: string) {
      await userMenu.click();
      await page.getByRole("menuitem", { name: t(text) }).click();
    },

    /** Moves an entry of a transfer list to its chosen side. */
    async transfer(name: string) {
      const lists = dialog.locator(".transfer:visible");
      await lists.getByRole("textbox").first().fill(name);
      await lists.getByText(name, { exact: true }).click();
      await lists.getByRole("button", { name: t("Select") }).click();
    },

    /** Goes on from a form to its preview, and gives that one's text. */
    async preview(): Promise<string> {
      await user.click("Preview");
      return user.previewed();
    },

    async previewed(): Promise<string> {
      const impact = dialog.locator(".impact, .ant-alert-success");
      await impact.waitFor();
      await user.settled();
      return (await impact.textContent()) ?? "";
    },

    async fill(values: Record<string, string>) {
      for (const [label, value] of Object.entries(values)) await field(label).fill(value);
    },

    /** Chooses an option of a select or a picker. */
    async choose(label: string, option: string) {
      const input = field(label);
      await input.click();
      const list = page.locator(".ant-select-dropdown:visible");
      await list
        .locator(".ant-select-item-option")
        .and(page.getByTitle(t(option), { exact: true }))
        .click();
      if ((await input.getAttribute("aria-expanded")) === "true") await input.blur();
      await list.waitFor({ state: "hidden" });
    },

    /** Presses a dialog's main button, and waits until it has closed. */
    async confirm(text = "Save") {
      await button(text, dialog).click();
      await dialog.waitFor({ state: "hidden" });
    },

    async signIn({ account, login = account, password = PASSWORD }: Login) {
      await user.fill({ "User name or e-mail": login, Account: account, Password: password });
      await user.click("Sign in");
      await userMenu.waitFor();
    },

    /** Waits until nothing on the page is loading. */
    async settled() {
      await page.waitForFunction(() => {
        const isQuiet = !document.querySelector('[aria-busy="true"], .ant-btn-loading') && document.querySelector("h1");
        window.quietFrames = isQuiet ? (window.quietFrames ?? 0) + 1 : 0;
        if (window.quietFrames < 4) return false;
        window.quietFrames = 0;
        return true;
      });
    },

    /** What axe-core finds serious or critical on the screen. */
    async barriers(): Promise<string[]> {
      if (!(await page.evaluate("Boolean(window.axe)"))) await page.evaluate(AXE);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
    },
  };
  return user;
}

export type ConsoleUser = Awaited<ReturnType<typeof visitConsole>>;
