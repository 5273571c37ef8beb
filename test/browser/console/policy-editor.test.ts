import { expect, test } from "vitest";
import { allow, documentOf } from "../../support/api.js";
import type { ConsoleUser } from "../../support/console.js";
import { useConsole } from "./support.js";

const { enter, newAccount } = useConsole();

const switchTo = (user: ConsoleUser, editor: "JSON" | "Visual editor") =>
  user.page.getByText(editor, { exact: true }).click();

async function replaceJson(user: ConsoleUser, text: string): Promise<void> {
  await user.page.locator(".cm-content").click();
  await user.page.keyboard.press("Control+a");
  await user.page.keyboard.insertText(text);
}

const INTRICATE = {
  Sid: 'Own "servers"',
  Effect: "Allow",
  Action: ["ecs:servers:stop", "ecs:*:get*"],
  Resource: ["ecs:*:*:servers:${g:PrincipalTag/team, 'a, b'}-*"],
  Condition: {
    "ForAnyValue:StringEqualsIfExists": { "g:ResourceTag/owner": ["${g:UserName}", " padded ", ""], colour: ["red"] },
    IsNotNull: { "g:SourceIp": [] },
    NumberLessThan: { "g:MFAAge": ["3600"] },
  },
};

test("both editors keep all of a policy, conditions and variables included", async () => {
  const account = await newAccount();
  const user = await enter(account, "policies/new");
  const { page } = user;
  await user.fill({ "Policy name": "intricate" });
  await switchTo(user, "JSON");

  await replaceJson(user, JSON.stringify(documentOf({ ...INTRICATE, NotAction: ["ecs:servers:delete"] })));
  await page.locator(".cm-lintRange-error").getByText("NotAction").waitFor();
  await switchTo(user, "Visual editor");
  await user.see("Mend the errors first");

  await replaceJson(user, JSON.stringify(documentOf(INTRICATE)));
  await switchTo(user, "Visual editor");
  await user.click("Add a statement");
  const second = page.getByRole("group", { name: "Statement 2" });
  await second.getByText("Deny").click();
  await second.getByLabel("Actions").fill("volumes:delete");
  await page.locator(".ant-select-item-option").getByText("evs:volumes:delete").click();
  await second.getByLabel("Actions").blur();
  await switchTo(user, "JSON");
  await page.locator(".cm-content").waitFor();
  await switchTo(user, "Visual editor");

  await user.menu("Groups");
  await page.goBack();
  await user.see("This is what you typed earlier");
  await user.click("Save");
  await user.tab("Versions");
  expect((await account.owner.call("policies", { name: "intricate" }, "{ nodes { document } }")).nodes).toEqual([
    { document: documentOf(INTRICATE, { Effect: "Deny", Action: ["evs:volumes:delete"] }) },
  ]);
});

test("an edit is completed and previewed, survives another's version, and can be restored", async () => {
  const account = await newAccount();
  const holder = await account.userWith([allow("ecs:servers:get")]);
  const [id] = holder.policyIds;
  const user = await enter(account, `policies/${id}/edit`);
  const { page, click } = user;
  await switchTo(user, "JSON");
  await replaceJson(user, '{"Version": "1.1", "Statement": [{"Effect": "Allow", "Action": [""]}]}');
  for (let left = 0; left < 5; left++) await page.keyboard.press("ArrowLeft");
  await user.settled();
  await page.keyboard.type("ecs:servers:reb");
  await page.getByRole("option", { name: "ecs:servers:reboot" }).click();

  await account.owner.call(
    "updatePolicy",
    { id, input: { document: documentOf(allow("ecs:servers:list")) } },
    "{ id }",
  );
  await click("Preview");
  await user.see("Someone else has saved another version.");
  expect(await user.preview()).toMatch(/Gains.*ecs:servers:reboot.*Loses.*ecs:servers:list/);
  await user.confirm();
  expect(await account.reason(holder.id, "ecs:servers:reboot")).toBe("ALLOWED");

  await user.tab("Versions");
  await click("Restore", user.row("Version 1"));
  expect(await user.previewed()).toMatch(/Gains.*ecs:servers:get/);
  await user.confirm("Restore");
  expect(await account.reason(holder.id, "ecs:servers:get")).toBe("ALLOWED");

  await user.menu("Policies");
  await click("Create a custom policy");
  await click("Choose a template");
  await user.choose("Policy", "IMS Viewer");
  await user.confirm("Use it");
  await user.fill({ "Policy name": "IMS Viewer" });
  await click("Save");
  await user.see("This is already in use.");
  await user.fill({ "Policy name": "Images" });
  await click("Save");
  await page.getByRole("tabpanel").getByText("ims:*:list", { exact: true }).waitFor();
});
