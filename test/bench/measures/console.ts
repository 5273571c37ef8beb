import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../support/browser.js";
import { scriptBytes } from "../../support/console-scripts.js";
import { type Account, resourceAt } from "../account/account.js";
import { at } from "../account/random.js";
import { accessKeyOf } from "../account/rows.js";
import { absolute, atMost, type Line } from "../report.js";
import type { Measure } from "../stage.js";
import { inTurns } from "../turns.js";

const shown = (page: Page, heading: string) => page.getByRole("heading", { name: heading, level: 1 }).waitFor();

/** Waits until a list has loaded and has a row with this text. */
function rowShown(page: Page, text = ""): Promise<unknown> {
  return page.waitForFunction((wanted) => {
    const rows = [...document.querySelectorAll(".list:not([aria-busy=true]) tbody tr")];
    return !document.querySelector("input[aria-busy=true]") && rows.some((row) => row.textContent?.includes(wanted));
  }, text);
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function firstScreen(browser: Browser, url: string): Promise<Line> {
  const page = await browser.newPage({ locale: "en" });
  await page.goto(url);
  await shown(page, "Sign in");
  return absolute("Console: gzipped script of the first screen", [(await scriptBytes(page)) / 1000], "kB", atMost(350));
}

async function lists(browser: Browser, url: string, account: Account, rounds: number): Promise<Line[]> {
  const page = await browser.newPage({
    locale: "en",
    extraHTTPHeaders: { authorization: `Bearer ${accessKeyOf(account)}` },
  });
  await page.goto(url);
  const menu = (name: string) => page.getByRole("navigation").getByText(name, { exact: true }).click();
  const open = async (list: string) => {
    await menu(list);
    await shown(page, list);
    await rowShown(page);
  };
  const opening = (list: string) => async () => {
    await menu("Overview");
    await shown(page, "Overview");
    return timed(() => open(list));
  };
  const searching = (list: string, rows: { name: string }[]) => async () => {
    const { name } = at(rows, rows.length >> 1);
    await opening(list)();
    return timed(async () => {
      await page.getByRole("searchbox").fill(name);
      await rowShown(page, name);
    });
  };
  const searched = {
    Users: account.users,
    Groups: account.groups,
    Policies: account.policies,
    Projects: account.projects,
    Resources: [resourceAt(account, account.resourceCount >> 1)],
  };
  const times = await inTurns(rounds, {
    ...Object.fromEntries(
      [...Object.keys(searched), "Groups by projects"].map((list) => [`open ${list}`, opening(list)]),
    ),
    ...Object.fromEntries(Object.entries(searched).map(([list, rows]) => [`search ${list}`, searching(list, rows)])),
  });
  return Object.entries(times).map(([name, ms]) => absolute(`Console: ${name}`, ms, "ms", atMost(1000)));
}

export const consolePages: Measure = async (stage) => {
  const url = new URL("console/", (await stage.server("usual")).url).href;
  return async () => {
    const browser = await launchBrowser();
    try {
      return [
        await firstScreen(browser, url),
        ...(await lists(browser, url, stage.account("usual"), stage.options.rounds)),
      ];
    } finally {
      await browser.close();
    }
  };
};
