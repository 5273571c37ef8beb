import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { allow, documentOf, newAccount as newAccountAt, PASSWORD, type TestAccount } from "../../support/api.js";
import { withEmptyCluster } from "../../support/empty-cluster.js";
import { startTestServer } from "../../support/server.js";
import { useConsole } from "./support.js";

const { enter, newAccount, visit } = useConsole();

async function memberWith(account: TestAccount, ...actions: string[]) {
  const groupId = await account.group("staff");
  const [policyId] = await account.grant(groupId, [allow(...actions)]);
  const details = { name: "li", email: "li@example.com", phone: "13800138000", password: PASSWORD };
  return { policyId, ...(await account.user({ ...details, groupIds: [groupId] })) };
}

test("a limited user's controls name the missing action, and follow their rights without a reload", async () => {
  const account = await newAccount();
  const { policyId } = await memberWith(account, "iam:groups:listGroups");
  const empty = await account.group("empty");
  const user = await enter(account, "groups", { login: "li" });
  const { page } = user;

  await page.getByRole("group", { name: "You need the action iam:groups:createGroup." }).focus();
  await page.getByRole("tooltip").getByText("iam:groups:createGroup").waitFor();
  expect(await user.button("Add a group").isDisabled()).toBe(true);
  expect(await page.getByRole("link", { name: "Users" }).getAttribute("aria-description")).toContain(
    "iam:users:listUsers",
  );

  const document = documentOf(allow("iam:groups:*"));
  await account.owner.call("updatePolicy", { id: policyId, input: { document } }, "{ id }");
  await user.click("Delete", user.row("empty"));
  await user.see("There is no preview. You need the action iam:users:listUsers.");
  await user.confirm("Delete");
  expect(await account.owner.error("group", { id: empty }, "{ id }")).toMatchObject({ code: "NOT_FOUND" });

  await user.open("audit");
  await user.see("You need the action iam:auditEvents:list.");
});

test("a preview that another change has overtaken is refused and shown again, with the input kept", async () => {
  const account = await newAccount();
  const groupId = await account.group();
  await account.grant(groupId, [allow("ecs:servers:get")]);
  const { id } = await account.user({ name: "li" });
  const user = await enter(account, `groups/${groupId}`);
  await user.click("Add members");
  await user.choose("Users", "li");
  expect(await user.preview()).not.toContain("ecs:servers:delete");

  await account.grant(groupId, [allow("ecs:servers:get", "ecs:servers:delete")]);
  await user.click("Save");
  await user.see("The account changed in the meantime, so nothing was saved.");
  expect(await user.previewed()).toContain("ecs:servers:delete");
  expect(await account.reason(id, "ecs:servers:get")).toBe("NO_MATCH");

  await user.click("Back");
  await user.dialog.locator("form").getByText("li", { exact: true }).waitFor();
  await user.preview();
  await user.confirm();
  expect(await account.reason(id, "ecs:servers:delete")).toBe("ALLOWED");
});

test("an ended sign-in has its screen, and the open form is there again afterwards", async () => {
  const account = await newAccount();
  const { id } = await memberWith(account, "iam:groups:*");
  const user = await enter(account, "groups", { login: "li" });
  await user.click("Add a group");
  await user.fill({ "Group name": "half done", "Group description": "Typed before" });

  await account.owner.call("resetPassword", { userId: id, password: "another password" }, "{ id }");
  await user.see("Your sign-in has ended.");
  expect(await user.barriers()).toEqual([]);
  await user.fill({ Account: account.name, "User name or e-mail": "li", Password: PASSWORD });
  await user.click("Sign in");
  await user.see("The account, user name or password is wrong");
  await user.signIn({ account: account.name, login: "li", password: "another password" });
  await user.confirm();
  await user.row("half done").waitFor();
});

test("a stopped server has its screen, and the console comes back by itself", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tenantry-console-"));
  const env = { TENANTRY_DATA_DIR: await withEmptyCluster(folder) };
  let server = await startTestServer(env);
  onTestFinished(() => server.close().finally(() => rmSync(folder, { recursive: true, force: true })));
  const account = await newAccountAt(server.url);
  const user = await visit({ expectedErrors: /ERR_CONNECTION|ERR_EMPTY_RESPONSE|WebSocket/ }, server.url);
  await user.open("projects");
  await user.signIn({ account: account.name });
  await user.click("Create a project");
  await user.fill({ Name: "half-done" });

  await server.close();
  await user.see("The server does not answer");
  expect(await user.barriers()).toEqual([]);
  server = await startTestServer({ ...env, PORT: new URL(server.url).port });
  await user.confirm();
  await user.row("half-done").waitFor();
});

test("the switch changes the language, keeps what was typed, and is remembered; the keyboard is enough", async () => {
  const account = await newAccount();
  const user = await visit();
  const { page } = user;
  await user.open("groups");
  await user.fill({ Account: account.name });
  await user.click("简体中文");
  await page.getByLabel("用户名或邮箱").focus();
  await page.keyboard.type(account.name);
  await page.keyboard.press("Tab");
  await page.keyboard.type(`${PASSWORD}\n`);
  await page.getByRole("heading", { name: "用户组" }).waitFor();

  await page.reload();
  await user.button("添加用户组").press("Enter");
  await page.locator(".ant-modal input:focus").waitFor();
  await page.keyboard.type("typists\n");
  await user.see("请填写此项。");
  await page.locator("textarea:focus").waitFor();
  await page.keyboard.press("Escape");
  await page.locator("button:focus").getByText("添加用户组").waitFor();
});

test("markup in names, tags, descriptions and audit values stays text", async () => {
  const account = await newAccount();
  const { owner } = account;
  const markup = (what: string) => `<img src=x onerror=alert(1)>{{name}}$t(Save)${what}`;
  const create = async (field: string, input: object) => (await owner.call(field, { input }, "{ id }")).id;
  const tags = [{ key: markup("key"), value: markup("value") }];
  const region = await account.region(markup("region"));
  const groupId = await create("createGroup", { name: markup("group"), description: markup("about") });
  const projectId = await create("createProject", { name: "shop", description: markup("about") });
  const statement = {
    ...allow("ecs:*:*"),
    Sid: markup("sid"),
    Condition: { StringEqualsIfExists: { note: [markup("value")] } },
  };
  const policyId = await create("createPolicy", {
    name: markup("policy"),
    description: markup("about"),
    document: documentOf(statement),
  });
  await account.grant(groupId, [policyId], { projectId });
  const userId = await create("createUser", {
    name: markup("user"),
    externalId: markup("id"),
    tags,
    groupIds: [groupId],
  });
  const resourceId = await account.resource({ name: markup("resource"), projectId, region, tags });
  await create("createAgency", {
    name: markup("agency"),
    description: markup("about"),
    trustedAccount: (await newAccount()).name,
  });

  const user = await enter(account);
  const { page } = user;
  const expectAsText = async (...kinds: string[]) => {
    for (const kind of kinds) await user.see(markup(kind));
    expect(await page.locator("img").count()).toBe(0);
  };
  const pages = {
    [`users/${userId}/permissions`]: ["user", "id", "key", "value", "group", "policy", "about"],
    groups: ["group", "about"],
    [`policies/${policyId}`]: ["policy", "about", "sid", "value"],
    [`policies/${policyId}/edit`]: ["policy", "value"],
    [`projects/${projectId}`]: ["about", "resource", "region", "key"],
    agencies: ["agency", "about"],
    [`check?userId=${userId}&action=ecs:servers:get&resourceId=${resourceId}`]: ["user", "resource", "group", "policy"],
    matrix: ["group", "policy"],
    audit: ["user", "group"],
  };
  for (const [path, kinds] of Object.entries(pages)) {
    await user.open(path);
    await expectAsText(...kinds);
  }
  await user.click("Details", user.row("createUser"));
  await expectAsText("id", "key");

  await user.open(`users/${userId}`);
  await user.click("Delete");
  expect(await user.previewed()).toContain(markup("user"));
  await user.see(`Delete ${markup("user")}?`);
});
