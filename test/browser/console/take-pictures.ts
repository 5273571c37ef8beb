// npm run pictures: makes the manual's pictures of the console, from the demo company.
import { mkdirSync } from "node:fs";
import { packagePath } from "../../../src/common/package-root.js";
import { launchBrowser } from "../../support/browser.js";
import { consoleUser } from "../../support/console.js";
import { fillWithDemo } from "../../support/console-screens.js";
import { startTestServer } from "../../support/server.js";

const [server, browser] = await Promise.all([startTestServer(), launchBrowser()]);
try {
  const { demo: password } = await fillWithDemo(server.url);
  const context = await browser.newContext({ locale: "en", viewport: { width: 1280, height: 780 } });
  const user = await consoleUser(context, server.url, "en");
  const take = async (name: string) => {
    await user.settled();
    await user.page.mouse.move(0, 0);
    await user.page.screenshot({ path: packagePath("docs", "images", `${name}.png`) });
  };
  mkdirSync(packagePath("docs", "images"), { recursive: true });

  await user.open("check?action=ecs:servers:stop");
  await user.signIn({ account: "demo", password });
  await user.choose("User", "dev-lead");
  await user.choose("Resource", "shop-db");
  await user.click("Check");
  await user.see("Denied");
  await take("console-check");

  await user.menu("Projects");
  await user.link("web-shop");
  await user.tick("shop-db");
  await user.click("Move out");
  await user.dialog.getByText("Move out servers with attachments").click();
  await user.choose("To the project", "analytics");
  await user.preview();
  await take("console-preview");
} finally {
  await Promise.all([browser.close(), server.close()]);
}
