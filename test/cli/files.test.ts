import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse, stringify } from "yaml";
import { agencyFor } from "../support/agencies.js";
import { newAccount } from "../support/api.js";
import { apply, exportOf, planOf, runCommand } from "../support/files.js";

const blocksOf = (page: string, language: string) =>
  [...readFileSync(`docs/${page}.md`, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    ([, block]) => block,
  );
const commandsIn = (text: string) =>
  [...text.matchAll(/^(?:npx )?tenantry ([^>\n]*)/gm)].map(([, args]) => args.trim().split(" "));

const [SAMPLE, WORKFLOW] = blocksOf("access-as-code", "yaml");
const files = { "account.yaml": SAMPLE, "people.csv": blocksOf("importing-users", "csv")[0] };

describe("the manual's", () => {
  it("commands run, and print what it shows", async () => {
    const { owner, reason } = await newAccount();
    const scripts = ["access-as-code", "importing-users"].flatMap((page) => blocksOf(page, "sh"));
    const results = [];
    for (const args of commandsIn(scripts.join(""))) results.push(await runCommand(owner, args, files));
    expect(results.map(({ status, stderr }) => [status, stderr])).toEqual(Array(6).fill([0, ""]));
    const [, plan, applied, dryRun, imported, users] = results.map(({ stdout }) => stdout);
    expect(plan).toContain(blocksOf("access-as-code", "text")[0]);
    expect(plan).toMatch(/\nPlan: 6 to create, \d to change, 0 to delete. Access: 2 users gain, no one loses.\n$/);
    expect(applied).toContain("Applied");
    expect(await reason("name:ana", "ecs:servers:stop", { projectId: "name:billing" })).toBe("ALLOWED");
    expect(dryRun).toContain('~ user chen  phone: "13800138000"');
    expect(imported).toBe("Imported: 1 new user, 1 updated, 0 unchanged.\n");
    expect(users).toContain("王芳,wang@example.com,,1043,");
  });

  it("CI jobs run with the rights that it names", async () => {
    const { owner, userWith, user } = await newAccount();
    const { client } = await userWith([JSON.parse(blocksOf("access-as-code", "json")[0]).Statement]);
    const [stored, sample] = [parse(await exportOf(owner)), parse(SAMPLE)];
    for (const section of ["policies", "users", "groups"]) sample[section].push(...stored[section]);
    await user({ name: "leaver" });
    const steps = Object.values(parse(WORKFLOW).jobs).flatMap((job) => job.steps.map(({ run = "" }) => run));
    const commands = commandsIn(steps.join("\n"));
    expect(commands).toHaveLength(2);
    for (const args of commands) {
      const result = await runCommand(client, args, { "account.yaml": stringify(sample) });
      expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("- user leaver") });
    }
    expect(await exportOf(owner)).toMatch(/^(?!.*leaver).*on-call/s);
  });
});

it("nothing is applied without --yes, with a gain under --no-new-access, or after another plan", async () => {
  const { owner, revision } = await newAccount();
  const run = (...args: string[]) => runCommand(owner, [...args, "account.yaml"], files);
  const before = await revision();
  expect(await run("apply")).toMatchObject({ status: 2, stderr: expect.stringContaining("--yes") });
  expect((await run("plan", "--no-new-access")).status).toBe(1);
  expect((await run("apply", "--yes", "--no-new-access")).status).toBe(1);
  expect((await run("apply", "--yes", "--if-fingerprint", "old")).status).toBe(1);
  expect(await revision()).toBe(before);

  const { fingerprint } = JSON.parse((await run("plan", "--json")).stdout);
  const { stdout } = await run("apply", "--yes", "--json", "--if-fingerprint", fingerprint);
  expect(JSON.parse(stdout)).toMatchObject({ access: { gainingUserCount: 2 }, applied: { revision: before + 1 } });
  const fewer = { "account.yaml": SAMPLE.replace("[chen, ana]", "[chen]") };
  const loss = await runCommand(owner, ["plan", "account.yaml", "--no-new-access"], fewer);
  expect(loss).toMatchObject({ status: 0, stdout: expect.stringContaining("- loses ecs:servers: start, stop") });
});

it("nothing that is printed can steer a terminal, or reorder a line for its reviewer", async () => {
  const [{ owner }, copy] = [await newAccount(), await newAccount()];
  const description = "a\x1b[2Kb\x9b2Kc\x7f\x85d\u2028e\u202ef";
  const users = [{ name: "li\u202eam", tags: { team: "x\u2066y" } }];
  await apply(owner, { users, groups: [{ name: "dev", description, members: [users[0].name] }] });
  const printed = [];
  for (const format of [[], ["--json"]]) {
    const { stdout } = await runCommand(owner, ["export", ...format]);
    expect(parse(stdout)).toMatchObject({ users, groups: [{ description }] });
    expect((await planOf(owner, stdout)).changes).toEqual([]);
    const plan = await runCommand(copy.owner, ["plan", "account.yaml", ...format], { "account.yaml": stdout });
    expect(plan.status).toBe(0);
    printed.push(stdout, plan.stdout);
  }
  expect(JSON.parse(printed[3]).changes.at(-1).fields).toMatchObject([{ after: description }]);
  expect(printed.map((text) => text.match(/(?!\n)[\p{Cc}\p{Zl}\p{Bidi_Control}]/gu))).toEqual(Array(4).fill(null));
});

it("--role acts in the account that gave the agency", async () => {
  const [shop, support] = [await newAccount(), await newAccount()];
  const [groupId] = [await shop.group()];
  await shop.grant(groupId, ["Full Access"]);
  const { id } = await agencyFor(shop, support);
  await shop.owner.call("addGroupMembers", { groupId, userIds: [id] }, "{ id }");
  const args = ["apply", "a.yaml", "--yes", "--prune", "--role", `${shop.name}/${id}`];
  const file = Buffer.from("\ufeffversion: 1\r\nusers: [{ name: 王芳 }]\r\nagencies: []\r\n", "utf16le");
  expect((await runCommand(support.owner, args, { "a.yaml": file })).status).toBe(0);
  expect(parse(await exportOf(shop.owner))).toMatchObject({ users: [{ name: "王芳" }], agencies: [{}] });
});

it("each failure says what to do", async () => {
  const { owner } = await newAccount();
  const { url, token } = owner;
  const bad = { "a.yaml": "version: 1\nusres: []\n", "a.csv": "name,phone\nli,1.38E+10\n" };
  const cases = [
    [owner, ["plan", "a.yaml"], 2, /^a.yaml:2:1: error: .* Did you mean "users"/],
    [owner, ["apply", "a.yaml", "--yes"], 2, /a.yaml has 1 fault. Nothing was changed/],
    [owner, ["users", "import", "a.csv"], 2, /^a.csv:2:2: error: cell B2: /],
    [owner, ["plan", "missing.yaml"], 2, /Cannot read missing.yaml: no such file/],
    [owner, ["export", "--role", "acme"], 2, /ACCOUNT\/AGENCY/],
    [{ url, token: "" }, ["export"], 2, /Set TENANTRY_TOKEN/],
    [{ url, token: "tnk_wrong" }, ["export"], 1, /does not accept TENANTRY_TOKEN/],
    [{ url: "iam.example.com", token }, ["export"], 2, /Set TENANTRY_URL/],
    [{ url: new URL("/elsewhere", url).href, token }, ["export"], 1, /404.*TENANTRY_URL/],
  ] as const;
  for (const [client, args, status, message] of cases) {
    const result = await runCommand(client, [...args], bad);
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  }
});
