import { expect, test } from "vitest";
import { PASSWORD, uniqueName } from "../../support/api.js";
import { useConsole } from "./support.js";

const { visit } = useConsole();

test.each(["en", "zh-CN"] as const)(
  "the five first steps lead to a sub-user who sees only their project, in %s",
  async (language) => {
    const user = await visit({ language });
    const { page, click, fill, confirm, menu } = user;
    const account = uniqueName("acme");
    const startNextStep = async () => {
      await menu("Overview");
      await click("Start");
    };

    await user.open("../");
    await user.link("Create an account");
    await fill({ "E-mail": "owner@example.com", Account: account, Password: PASSWORD, "Confirm password": PASSWORD });
    await click("Sign up");

    await startNextStep();
    await click("Add a group");
    await fill({ "Group name": "开发组", "Group description": "They run the shop" });
    await confirm();

    await startNextStep();
    await click("Add a sub-user");
    await fill({
      "User name": "li",
      "E-mail": "li@example.com",
      Phone: "call me",
      Password: PASSWORD,
      "Confirm password": PASSWORD,
    });
    await user.choose("Groups", "开发组");
    await click("Preview");
    expect(await user.errorAt("Phone")).toMatch(language === "en" ? "Write a number like" : "请填写手机号");
    await fill({ Phone: "+86 138-0013-8000" });
    expect(await user.preview()).toBe(user.t("No one gains or loses access."));
    await confirm();

    await startNextStep();
    for (const name of ["演示项目", "other"]) {
      await click("Create a project");
      await fill({ Name: name });
      await confirm();
    }
    await user.link("default");
    await click("Register a resource");
    await fill({ "Resource name": "ecs-9b29" });
    await user.choose("Resource type", language === "en" ? "Cloud server" : "弹性云主机");
    await confirm();

    await startNextStep();
    await click("Move in");
    await user.tick("ecs-9b29");
    await user.preview();
    await confirm();
    await user.row("ecs-9b29").waitFor();

    await startNextStep();
    await click("Add groups");
    await user.transfer("开发组");
    await click("Next");
    await user.transfer("ECS Viewer");
    const preview = await user.preview();
    for (const part of ["li", "演示项目", user.t("Gains"), "ecs:servers:list"]) expect(preview).toContain(part);
    await confirm();
    await menu("Overview");
    await user.see(user.t("{{done}} of 5 done").replace("{{done}}", "5"));

    await user.userMenu("Sign out");
    await user.signIn({ account, login: "li@example.com" });
    await menu("Projects");
    await user.row("演示项目").waitFor();
    expect(await page.locator("tbody a").allInnerTexts()).toEqual(["演示项目"]);
    await click("View resources");
    await user.row("ecs-9b29").waitFor();

    await page.reload();
    await user.row("ecs-9b29").waitFor();
    expect(
      await page.evaluate(() => [document.cookie, JSON.stringify([localStorage, sessionStorage])].join()),
    ).not.toMatch(/tenantry_|[\w-]{30}/);
  },
  300_000,
);
