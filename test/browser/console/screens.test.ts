import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import catalog from "../../../src/catalog/data/system-policies.json" with { type: "json" };
import * as company from "../../../src/cli/demo-company.js";
import { texts } from "../../../src/web/console/texts/zh/index.js";
import { fillWithDemo, walkScreens } from "../../support/console-screens.js";
import { useConsole } from "./support.js";

/** A folder for a picture of every screen, at both widths. */
const PICTURES = process.env.CONSOLE_SCREENSHOTS;
const DATA = JSON.stringify([
  company,
  catalog.systemPolicies.map(({ name }) => name),
  "OpenID Connect",
  "Managing account",
]);

const { url, visit } = useConsole();
let passwords: Record<string, string>;

beforeAll(async () => {
  passwords = await fillWithDemo(url());
});

/** What is written or read aloud in English, and is not the company's own data. */
async function englishOn(page: Page): Promise<string[]> {
  const shown = await page.evaluate(() =>
    [...document.body.querySelectorAll("*")]
      .filter(
        (element) => element.checkVisibility() && !element.closest("code, pre, .cm-editor, [aria-hidden], [lang=en]"),
      )
      .flatMap((element) => [
        ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.textContent),
        element.getAttribute("placeholder"),
        element.getAttribute("aria-label"),
      ]),
  );
  const isEnglish = (text: string) => text in texts || (/[a-z] [a-z]/i.test(text) && !/\p{Script=Han}/u.test(text));
  return shown
    .map((text) => text?.trim() ?? "")
    .filter((text) => isEnglish(text) && !DATA.includes(`"${text.replace(/^\w+: /, "")}"`));
}

const sticksOut = (page: Page) =>
  page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll(".ant-modal-wrap, .panel")].some(
      (box) => box.scrollWidth > box.clientWidth + 1,
    ),
  );

test.each([
  ["en", 1280],
  ["zh-CN", 400],
] as const)(
  "every screen in %s fits both widths, and at %i pixels has no barrier",
  async (language, checkedWidth) => {
    const user = await visit({ language });
    const { page } = user;
    const faults: string[] = [];
    await walkScreens(user, passwords, async (name) => {
      await page.mouse.move(0, 0);
      for (const width of [400, 1280]) {
        await page.setViewportSize({ width, height: 800 });
        await user.settled();
        const found = [
          ...((await sticksOut(page)) ? ["something sticks out"] : []),
          ...(width === checkedWidth ? await user.barriers() : []),
          ...(language === "zh-CN" && width === 1280 ? await englishOn(page) : []),
        ];
        faults.push(...found.map((fault) => `${name} at ${width}: ${fault}`));
        const fullPage = !(await user.dialog.isVisible());
        if (PICTURES) await page.screenshot({ path: join(PICTURES, `${language}-${width}-${name}.png`), fullPage });
      }
    }).finally(() => expect.soft(faults).toEqual([]));
  },
  900_000,
);
