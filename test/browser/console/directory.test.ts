import { expect, test } from "vitest";
import { Client } from "../../support/api.js";
import { scimClient } from "../../support/scim.js";
import { useConsole } from "./support.js";

const { enter, newAccount, url } = useConsole();

test("directory sync is set up by clicks, and its address and key work", async () => {
  const account = await newAccount();
  const groupId = await account.group("operators");
  const user = await enter(account, "directory");
  const { click, confirm } = user;

  await user.see(new URL("/scim/v2", url()).href);
  await click("Set up directory sync");
  expect(await user.preview()).toContain("directory-sync");
  await confirm();
  await click("Create an access key");
  await click("Save");
  const scim = scimClient(new Client(url(), await user.page.locator("pre").innerText()));
  await confirm("Done");

  await scim.group("engineers", await scim.user("li"));
  await user.row("engineers").waitFor();
  await click("Hand a group to the directory");
  await user.choose("Group name", "operators");
  await confirm();
  await user.row("operators").waitFor();
  expect(await account.owner.call("group", { id: groupId })).toMatchObject({ isDirectoryGroup: true });
  await click("Take back", user.row("operators"));
  await user.row("operators").waitFor({ state: "detached" });
  expect(await user.barriers()).toEqual([]);
});
