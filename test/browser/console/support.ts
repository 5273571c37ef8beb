import type { Browser } from "playwright-core";
import { afterAll, beforeAll } from "vitest";
import { newAccount, type TestAccount } from "../../support/api.js";
import { launchBrowser } from "../../support/browser.js";
import { type Login, type VisitOptions, visitConsole } from "../../support/console.js";
import { startTestServer } from "../../support/server.js";

/** A server and a browser for the tests of one file. */
export function useConsole() {
  let server: Awaited<ReturnType<typeof startTestServer>>;
  let browser: Browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTestServer(), launchBrowser()]);
  });
  afterAll(() => Promise.all([browser.close(), server.close()]));

  const visit = (options?: VisitOptions, url = server.url) => visitConsole(browser, url, options);
  return {
    url: () => server.url,
    visit,
    newAccount: () => newAccount(server.url),
    /** The owner, unless a login is given, on the page at this path. */
    async enter(account: TestAccount, path = "", { login, ...options }: VisitOptions & Pick<Login, "login"> = {}) {
      const user = await visit(options);
      await user.open(path);
      await user.signIn({ account: account.name, login });
      return user;
    },
  };
}
