import { fillDemo } from "../../src/cli/demo.js";
import type { ConsoleUser } from "./console.js";
import { post } from "./tour.js";

/** Fills an empty server with the demo company, and gives its passwords by login. */
export async function fillWithDemo(url: string): Promise<Record<string, string>> {
  const text = await fillDemo(async (query, variables, token) => {
    const { data, errors } = await post(url, query, variables, token);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  });
  return Object.fromEntries([...text.matchAll(/login (\S+) +password (\S+)/g)].map(([, ...pair]) => pair));
}

/** Leads through every screen of the demo company, and calls `look` at each. It changes nothing. */
export async function walkScreens(
  user: ConsoleUser,
  passwords: Record<string, string>,
  look: (name: string) => Promise<void>,
) {
  const { page, click, menu, tab, link } = user;
  const show = async (name: string) => {
    await user.settled();
    await look(name);
  };
  const close = async () => {
    await page.locator(".ant-modal-close").click();
    await user.dialog.waitFor({ state: "hidden" });
  };
  const showDialog = async (name: string, button: string, row?: string) => {
    await click(button, row ? user.row(row).first() : undefined);
    await user.dialog.waitFor();
    await show(name);
    await close();
  };
  const showMenu = async (name: string, entry: string) => {
    await menu(entry);
    await show(name);
  };
  const showTab = async (name: string, label: string) => {
    await tab(label);
    await show(name);
  };

  await user.open("sign-up");
  await show("sign-up");
  await link("Sign in to an existing account");
  await show("sign-in");
  await user.signIn({ account: "demo", password: passwords.demo });
  await show("overview");

  await showMenu("users", "Users");
  await showDialog("user-create", "Add a sub-user");
  await showDialog("user-delete", "Delete", "dev-lead");
  await link("contractor");
  await show("user-groups");
  await showDialog("user-edit", "Edit");
  await showDialog("membership-end", "Set an end");
  await showTab("user-permissions", "Permissions");
  await menu("Users");
  await link("deploy-bot");
  await showTab("user-keys", "Access keys");

  await showMenu("groups", "Groups");
  await link("developers");
  await show("group-members");
  await showTab("group-permissions", "Permissions");
  await showDialog("group-set-policies", "Set policies", "Protect production");

  await showMenu("policies", "Policies");
  await link("Protect production");
  await show("policy");
  await showTab("policy-versions", "Versions");
  await showDialog("policy-difference", "Compare with the current");
  await showTab("policy-grants", "Grants");
  await click("Edit");
  await show("policy-visual");
  await page.getByText("JSON", { exact: true }).click();
  await page.locator(".cm-editor").waitFor();
  await show("policy-json");

  await showMenu("projects", "Projects");
  await link("web-shop");
  await show("project-resources");
  await showDialog("move-in", "Move in");
  await showDialog("resource-register", "Register a resource");
  await user.tick("shop-db");
  await showDialog("move-out", "Move out");
  await showTab("project-groups", "Groups");
  await click("Add groups");
  await user.transfer("analysts");
  await show("add-groups");
  await click("Next");
  await user.transfer("ECS Viewer");
  await user.preview();
  await show("preview");
  await close();
  await showTab("project-orders", "Orders");

  await showMenu("resources", "Resources");
  await link("warehouse");
  await show("resource");
  await showDialog("share", "Share");
  await showMenu("regions", "Regions");

  await showMenu("agencies", "Agencies");
  await showDialog("agency-create", "Create an agency");
  await link("outside-audit");
  await show("agency");
  await showMenu("managed-accounts", "Managed accounts");

  await menu("Who can");
  await user.fill({ Action: "ecs:servers:stop" });
  await user.choose("Resource", "staging-web");
  await click("Check");
  await user.row("dev-lead").waitFor();
  await show("who-can");
  await click("Why?", user.row("dev-lead"));
  await user.see("Allowed");
  await user.choose("Resource", "shop-db");
  await click("Check");
  await user.see("A statement denies it, and a Deny always wins.");
  await show("check");
  await showMenu("matrix", "Groups by projects");

  await showMenu("audit", "Audit log");
  await showDialog("audit-event", "Details", "updateUser");
  await showMenu("identity-providers", "Identity providers");
  await showMenu("directory", "Directory sync");
  await showMenu("settings", "Settings");
  await user.userMenu("My profile");
  await show("profile");
  await user.userMenu("Switch role");
  await show("switch-role");
  await click("Switch");
  await user.see("Switch back");
  await show("under-a-role");
  await showMenu("empty-list", "Regions");

  await user.userMenu("Sign out");
  await user.signIn({ account: "demo", login: "analyst", password: passwords.analyst });
  await show("limited-overview");
  await link("analytics");
  await showTab("refused", "Groups");
}
