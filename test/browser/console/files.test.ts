import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { useConsole } from "./support.js";

const { enter, newAccount } = useConsole();

test.each(["en", "zh-CN"] as const)("users go in and out as a spreadsheet, in %s", async (language) => {
  const account = await newAccount();
  await account.grant(await account.group("开发组"), ["ECS Viewer"]);
  const user = await enter(account, "users", { language });
  const { page, click, dialog } = user;
  const download = async (button: string) => {
    const [saved] = await Promise.all([page.waitForEvent("download"), click(button)]);
    return readFileSync(await saved.path(), "utf8");
  };
  const upload = async (text: string) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click("Choose a file")]);
    await chooser.setFiles({ name: "people.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  };

  await click("Import");
  const template = await download("Download a template");
  await upload(`${template}li,,1.38E+10,,\r\nwang,,,,开发\r\n`);
  expect(await user.row("C2").innerText()).toMatch(language === "en" ? "scientific notation" : "科学计数法");
  expect(await user.row("E3").innerText()).toMatch(language === "en" ? 'Did you mean "开发组"' : '是否应为 "开发组"');
  expect(await user.button("Import", dialog).isDisabled()).toBe(true);

  await upload(`${template}li,li@example.com,+86 13800138000,E-1,开发组\r\n=1+1,,,,\r\n`);
  expect(await user.previewed()).toContain("ecs:servers:list");
  expect(await user.row("li@example.com").innerText()).toContain(user.t("New user"));
  expect(await user.barriers()).toEqual([]);
  expect((await account.owner.call("users", {}, "{ totalCount }")).totalCount).toBe(1);

  // A change in between brings a new preview, and saves nothing.
  await account.group();
  await click("Import", dialog);
  await user.see("Someone else has changed this in the meantime.");
  await user.confirm("Import");
  await user.row("=1+1").waitFor();
  expect(parse(await download("Export"), { bom: true }).slice(1)).toEqual([
    ["'=1+1", "", "", "", ""],
    ["li", "li@example.com", "'+86 13800138000", "E-1", "开发组"],
  ]);

  await (await account.user({ name: "@admin" })).client.error("createProject", { input: { name: "x" } });
  await user.open("audit?outcome=DENIED");
  await user.row("createProject").waitFor();
  const events = parse(await download("Export"), { bom: true, columns: true });
  expect(events).toMatchObject([{ operation: "createProject", actorName: "'@admin" }]);
});
