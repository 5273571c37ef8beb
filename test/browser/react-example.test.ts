import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { createClient } from "../../sdk/src/index.js";
import { launchBrowser } from "../support/browser.js";
import { type Serving, serveBuilt } from "../support/serving.js";

const WAIT = { timeout: 30_000 };
const password = "correct horse battery";
const scratch = mkdtempSync(join(tmpdir(), "tenantry-react-"));

let server: Serving;
let site: PreviewServer;
let browser: Browser;

beforeAll(async () => {
  server = await serveBuilt(join(scratch, "data"), "--signup", "open");
  vi.stubEnv("TENANTRY_URL", server.url);
  const config = { root: "sdk/examples/react", logLevel: "error", build: { outDir: join(scratch, "site") } } as const;
  await build(config);
  site = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await site?.close();
  await server?.stop();
  vi.unstubAllEnvs();
  rmSync(scratch, { recursive: true, force: true });
});

/** Li administers the servers of one project, and has the page open. */
async function openPage(account: string) {
  const { token } = await createClient({ url: server.url }).signUp({ account, email: "o@example.com", password });
  const iam = createClient({ url: server.url, token });
  const { id: groupId } = await iam.createGroup({ name: "ops", description: "On call" });
  const li = { name: "li", email: "li@example.com", phone: "+86 138-0013-8000", password, groupIds: [groupId] };
  const { id: userId } = await iam.createUser(li);
  const { id: projectId } = await iam.createProject({ name: "web-shop" });
  const type = "ecs:servers";
  await iam.createResources({
    inputs: [
      { name: "web-1", type, projectId },
      { name: "web-2", type, projectId },
      { name: "payroll-1", type },
    ],
  });
  const idsOf = async (name: string) => (await iam.policies({ name })).nodes.map(({ id }) => id);
  await iam.addProjectGroups({ projectId, groups: [{ groupId, policyIds: await idsOf("ECS Admin") }] });
  const grant = async (name: string) =>
    iam.setProjectGroupPolicies({ projectId, groupId, policyIds: await idsOf(name) });

  const page = await browser.newPage();
  const problems: Error[] = [];
  page.on("pageerror", (error) => problems.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(site.resolvedUrls?.local[0] ?? "");
  await page.getByLabel("Account").fill(account);
  await page.getByLabel("User").fill("li");
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
  const button = page.getByRole("row", { name: "web-1" }).getByRole("button", { name: "Delete" });
  await expect.poll(() => button.isEnabled(), WAIT).toBe(true);
  return { iam, userId, grant, page, button, rows: () => page.getByRole("rowheader").allTextContents() };
}

describe("the React example", () => {
  it("lists the project's resources, and greys out a button for as long as the right is revoked", async () => {
    const { grant, button, rows } = await openPage("revoked");
    expect(await rows()).toEqual(["web-1", "web-2"]);
    await grant("ECS User");
    await expect.poll(() => button.isEnabled(), WAIT).toBe(false);
    await grant("ECS Admin");
    await button.click();
    await expect.poll(rows, WAIT).toEqual(["web-2"]);
  });

  it("greys out its buttons and says why when the user is disabled", async () => {
    const { iam, userId, page, button } = await openPage("disabled");
    await iam.updateUser({ id: userId, enabled: false });
    expect(await page.getByRole("alert").textContent()).toBe("Your permissions cannot be confirmed.");
    expect(await button.isEnabled()).toBe(false);
  });
});
