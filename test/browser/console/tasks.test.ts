import { expect, test } from "vitest";
import { Client, PASSWORD, uniqueName } from "../../support/api.js";
import { useConsole } from "./support.js";

const { enter, newAccount, url } = useConsole();

test("a user is tagged, put in a group until a day, given a key, disabled and deleted", async () => {
  const account = await newAccount();
  const { id } = await account.user({ name: "li" });
  await account.grant(await account.group("viewers"), ["ECS Viewer"]);
  const user = await enter(account, `users/${id}`);
  const { click, confirm, fill } = user;

  await click("Edit");
  await click("Add a tag");
  await fill({ Key: "team", Value: "web" });
  await user.preview();
  await confirm();
  await user.see("team = web");

  await click("Add to groups");
  await user.choose("Groups", "viewers");
  await fill({ Ends: "2099-01-02 03:04" });
  await user.field("Ends").press("Tab");
  expect(await user.preview()).toContain("ecs:servers:list");
  await confirm();
  expect(await user.row("viewers").innerText()).toContain("2099-01-02 03:04");

  await user.tab("Access keys");
  await click("Create an access key");
  await click("Save");
  const key = new Client(url(), await user.page.locator("pre").innerText());
  expect(await key.call("viewer", {}, "{ name }")).toEqual({ name: "li" });
  await confirm("Done");

  await click("Reset password");
  await fill({ "New password": "short", "Confirm password": "short" });
  await click("Save");
  await user.see("Use 8 to 128 characters.");
  await fill({ "New password": PASSWORD, "Confirm password": PASSWORD });
  await confirm();
  await user.see("There are no access keys.");

  await click("Disable");
  expect(await user.previewed()).toContain("Loses");
  await confirm("Disable");
  expect(await account.reason(id, "ecs:servers:list")).toBe("USER_DISABLED");

  await user.menu("Users");
  await user.choose("Status", "Disabled");
  await user.row("Owner").waitFor({ state: "hidden" });
  await user.page.reload();
  await user.row("li").waitFor();
  expect(await user.row("Owner").count()).toBe(0);
  await user.page.goBack();
  await user.row("Owner").waitFor();
  await click("Delete");
  await user.previewed();
  await confirm("Delete");
  expect(await account.owner.call("users", {}, "{ totalCount }")).toEqual({ totalCount: 1 });
});

test("lists and pickers page on the server, and a group gets policies account-wide and in a region", async () => {
  const account = await newAccount();
  const names = Array.from({ length: 45 }, (_, index) => `user-${String(index).padStart(2, "0")}`);
  const users = await account.owner.call("putUsers", { inputs: names.map((name) => ({ name })) }, "{ id }");
  const groupId = await account.group("operators");
  await account.region("east");
  await account.grant(groupId, ["EVS Viewer"], { region: "east" });
  const user = await enter(account, "users?sort=NAME&page=3");
  const { page, click, confirm } = user;
  await user.row("user-44").waitFor();
  expect(await page.locator("tbody a").allInnerTexts()).toEqual(names.slice(39));

  await user.open(`groups/${groupId}`);
  await click("Add members");
  await user.field("Users").click();
  await page.getByTitle("user-28", { exact: true }).scrollIntoViewIfNeeded();
  await page.getByTitle("user-44", { exact: true }).click();
  await user.field("Users").blur();
  await user.preview();
  await confirm();

  await user.tab("Permissions");
  await click("Grant account-wide");
  await user.transfer("VPC Viewer");
  expect(await user.preview()).toContain("user-44");
  await confirm();
  await click("Grant in a region");
  await user.choose("Region", "east");
  await user.transfer("IMS Viewer");
  await user.preview();
  await confirm();
  const reasons = ["vpc:vpcs:get", "ims:images:get", "evs:volumes:get"].map((action) =>
    account.reason(users[44].id, action, { region: "east" }),
  );
  expect(await Promise.all(reasons)).toEqual(["ALLOWED", "ALLOWED", "ALLOWED"]);
  expect(await account.reason(users[44].id, "ims:images:get")).toBe("NO_MATCH");
});

test("a server is shared, and moves out with its disk; the empty project is disabled and deleted", async () => {
  const account = await newAccount();
  const projectId = await account.project("shop");
  const server = await account.resource({ id: "racks/../web", name: "web", projectId });
  await account.resource({ name: "data", type: "evs:volumes", projectId, attachedToId: server });
  const { id } = await account.user({ name: "guest" });
  const user = await enter(account, `projects/${projectId}`);
  const { click, confirm } = user;

  await user.link("web");
  await click("Share");
  await user.choose("User name", "guest");
  await user.choose("Policy", "ECS Viewer");
  expect(await user.preview()).toContain("guest");
  await confirm();
  expect(await account.reason(id, "ecs:servers:get", { resourceId: server })).toBe("ALLOWED");
  await click("Remove");
  expect(await user.previewed()).toContain("Loses");
  await confirm("Remove");

  await user.link("shop");
  await user.tick("web");
  await click("Move out");
  await user.dialog.getByText("Move out servers with attachments").click();
  await user.choose("To the project", "default");
  await user.preview();
  await confirm();
  await user.see("No resources here yet.");

  await user.tab("Orders");
  await click("Record an order");
  await user.fill({ "Order number": "A-1" });
  await confirm();
  await click("Disable");
  await click("Disable");
  await user.see("The project has unfinished orders.");
  await confirm("Cancel");
  await click("Edit", user.row("A-1"));
  await user.choose("Status", "Completed");
  await confirm();
  await click("Disable");
  await confirm("Disable");
  await click("Delete");
  await confirm("Delete");
  expect(await account.owner.call("projects", {}, "{ totalCount }")).toEqual({ totalCount: 1 });
});

test("an agency is given, used under a banner, and taken away", async () => {
  const [customer, helper] = [await newAccount(), await newAccount()];
  await customer.grant(await customer.group("readers"), ["IAM Viewer"]);
  const giver = await enter(customer, "agencies");
  await giver.click("Create an agency");
  await giver.fill({ "Agency name": "support", "Trusted account": "no-such-account" });
  await giver.choose("Groups", "readers");
  await giver.click("Preview");
  await giver.see("No account has this id or name.");
  expect(await giver.errorAt("Trusted account")).toBe("No account has this id or name.");
  await giver.fill({ "Trusted account": helper.name });
  expect(await giver.preview()).toContain("iam:users:listUsers");
  await giver.confirm();

  const taker = await enter(helper, "switch-role");
  await taker.click("Switch");
  await taker.menu("Groups");
  await taker.page.reload();
  await taker.row("readers").waitFor();
  await taker.see(`You act in the account ${customer.name} as the agency support.`);

  await giver.click("Delete");
  await giver.previewed();
  await giver.confirm("Delete");
  await taker.see("This role has ended");
  await taker.click("Switch back");

  const managed = uniqueName("client");
  await taker.menu("Managed accounts");
  await taker.click("Create a managed account");
  await taker.fill({ Account: managed });
  await taker.confirm();
  await taker.click("Suspend");
  await taker.confirm("Suspend");
  await taker.see("Suspended");
  await taker.click("Delete");
  await taker.fill({ [`Type ${managed} to confirm`]: managed });
  await taker.confirm("Delete");
  await taker.see("This account manages no other.");
});

test("the owner adds a region, changes a setting and their password, and finds it in the audit log", async () => {
  const account = await newAccount();
  const user = await enter(account, "regions");
  const { click, confirm, fill } = user;
  await click("Add a region");
  await fill({ Name: "east" });
  await confirm();
  await user.row("east").waitFor();

  await user.menu("Settings");
  await click("Edit");
  await fill({ "Shortest password, in characters": "12" });
  await confirm();

  await user.menu("Audit log");
  await user.choose("Event", "updateAccountSettings");
  await user.row("createRegion").waitFor({ state: "hidden" });
  await click("Details");
  expect(await user.row("minPasswordLength").locator("td").allInnerTexts()).toEqual(["minPasswordLength", "8", "12"]);
  await user.page.keyboard.press("Escape");

  await user.userMenu("My profile");
  await click("Change password");
  await fill({
    "Current password": "not mine",
    "New password": "a longer secret",
    "Confirm password": "a longer secret",
  });
  await click("Save");
  await user.see("This is not your current password.");
  await fill({ "Current password": PASSWORD });
  await confirm();
  const input = { account: account.name, login: account.name, password: "a longer secret" };
  expect(await new Client(url()).call("signIn", { input }, "{ user { id } }")).toEqual({
    user: { id: account.ownerId },
  });
});
