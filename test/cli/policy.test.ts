import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { afterEach, describe, expect, it, vi } from "vitest";
import { allow, condition, deny, LIST, policy, statement } from "../engine/language/support.js";
import { runPolicy } from "./policy-support.js";

afterEach(() => vi.unstubAllEnvs());

describe("policy lint", () => {
  const lint = (content: unknown, ...flags: string[]) => runPolicy(["lint", "p.json", ...flags], { "p.json": content });

  it("passes a clean file", async () => {
    expect(await lint(statement({}), "--strict")).toEqual({
      status: 0,
      stdout: "No problems in 1 file.\n",
      stderr: "",
    });
  });

  it("fails on a warning only with --strict", async () => {
    expect((await lint(policy(allow("shop:a:b")))).status).toBe(0);
    expect((await lint(policy(allow("shop:a:b")), "--strict")).status).toBe(1);
  });

  it("puts the caret under the fault, past tabs and wide characters", async () => {
    const line = '\t{"Sid":"运维😀e\u0301",\t"Effect":"Alow","Action":"*"}]}';
    const { status, stdout } = await lint(`{"Version":"1.1","Statement":[\r\n${line}`);
    expect(status).toBe(1);
    expect(stdout.split("\n").slice(0, 3)).toEqual([
      expect.stringMatching(/^p\.json:2:27: error INVALID_EFFECT: .* Did you mean "Allow"\?$/),
      `  ${line}`,
      `  \t${" ".repeat(17)}\t${" ".repeat(9)}^`,
    ]);
  });

  it("shows only the near part of a long line, and no control characters", async () => {
    const { stdout } = await lint(`/*${"x".repeat(5000)}\u001b[2J*/ ?${"y".repeat(5000)}`);
    const [, source = "", caret = ""] = stdout.split("\n");
    expect(source[caret.indexOf("^")]).toBe("?");
    expect(stdout.length).toBeLessThan(800);
    expect(stdout).not.toContain("\u001b");
  });

  it("reports on every file as JSON", async () => {
    const files = { a: statement({}), b: "{", c: Buffer.from("München", "latin1"), d: " ".repeat(5e6) };
    const { status, stdout } = await runPolicy(["lint", "--json", ...Object.keys(files)], files);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: "a", valid: true, level: "REGIONAL", diagnostics: [] },
      { file: "b", valid: false, level: null, diagnostics: [{ code: "SYNTAX", line: 1, column: 2 }] },
      { file: "c", valid: false, diagnostics: [{ code: "INVALID_ENCODING" }] },
      { file: "d", valid: false, diagnostics: [{ code: "LIMIT_SIZE" }] },
    ]);
  });

  it("knows a deployment's actions from --catalog", async () => {
    const own = { services: [{ name: "shop", title: "Shop", actions: ["shop:orders:list"] }] };
    const files = { own, p: policy(allow("shop:orders:list")) };
    expect((await runPolicy(["lint", "p", "--strict", "--catalog", "own"], files)).status).toBe(0);
  });

  it("takes the catalog from TENANTRY_CATALOG, unless that is empty", async () => {
    vi.stubEnv("TENANTRY_CATALOG", "absent-catalog.json");
    expect(await lint(statement({}))).toMatchObject({ status: 2, stderr: expect.stringContaining("absent-catalog") });
    vi.stubEnv("TENANTRY_CATALOG", "");
    expect((await lint(statement({}))).status).toBe(0);
  });

  it.each([
    [["absent.json"], "Cannot read absent.json: no such file"],
    [[tmpdir()], "it is a folder"],
    [["-", "-"], "only once"],
  ])("treats the files %j as a wrong call", async (paths, cause) => {
    expect(await runPolicy(["lint", ...paths])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });

  it("reads UTF-16 from standard input, as a real process", () => {
    const input = Buffer.from(`\uFEFF${JSON.stringify(policy(allow("ecs:*")))}\r\n`, "utf16le");
    const args = ["--import", "tsx", "src/cli/main.ts", "policy", "lint", "-"];
    const { status, stdout } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^<stdin>:1:59: error INVALID_ACTION/)]);
  });
});

describe("policy check", () => {
  const check = (p: unknown, ...flags: string[]) => runPolicy(["check", "p", "--action", LIST, ...flags], { p });

  it("lets a Deny in one file beat an Allow in another, and names it", async () => {
    const files = { a: policy(allow("ecs:*:*")), b: policy(allow("evs:*:*"), deny("ecs:*:li*")) };
    const { status, stdout } = await runPolicy(["check", "a", "b", "--action", LIST, "--json"], files);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      allowed: false,
      reason: "EXPLICIT_DENY",
      message: null,
      statements: [
        { file: "a", statementIndex: 0, effect: "Allow", pattern: "ecs:*:*", outcome: "OVERRIDDEN" },
        { file: "b", statementIndex: 1, effect: "Deny", pattern: "ecs:*:li*", outcome: "DECIDED" },
      ],
    });
  });

  it("says what came closest when nothing decides", async () => {
    expect((await check(policy(allow("evs:*:*")))).stdout).toContain("No statement names this action");
    expect((await check(statement({ Resource: "a:b:c:d:e" }))).stdout).toContain("its Resource does not match");
  });

  it("takes a URN as given, with its region and its type's other spellings", async () => {
    const p = statement({
      Resource: "ecs:*:acme:instance:web-*",
      Condition: { StringEquals: { "g:ProjectName": "East" } },
    });
    expect((await check(p, "--urn", "ecs:East:ACME:servers:web-1")).status).toBe(0);
    expect((await check(p, "--urn", "ecs:East:acme:servers:db-1")).status).toBe(1);
    expect((await check(p, "--urn", "ecs:West:acme:servers:web-1")).status).toBe(1);
  });

  it.each([
    "g:UserName",
    "g:UserId",
    "g:DomainName",
    "g:ProjectName",
    "g:EnterpriseProjectId",
    "g:ResourceTag/Env",
    "team",
  ])("takes %s from --context", async (key) => {
    const p = condition({ StringEquals: { [key]: "Yes" } });
    expect((await check(p, "--context", JSON.stringify({ [key.toUpperCase()]: "Yes" }))).status).toBe(0);
    expect((await check(p, "--context", JSON.stringify({ [key]: "No" }))).status).toBe(1);
  });

  it("decides at the time that --context gives, and otherwise now", async () => {
    const p = condition({ DateLessThan: { "g:CurrentTime": "2001-01-01" } });
    expect((await check(p, "--context", '{"g:CurrentTime": "2000-06-01"}')).status).toBe(0);
    expect((await check(p)).status).toBe(1);
  });

  it("notes a user name that is read but not given", async () => {
    expect((await check(condition({ StringEquals: { "g:UserName": "li" } }))).stderr).toContain("reads g:UserName");
  });

  it("does not allow when a condition cannot read its value", async () => {
    const result = await check(condition({ NumberLessThan: { size: 5 } }), "--context", '{"size": "big"}');
    expect(result).toMatchObject({ status: 1, stdout: expect.stringMatching(/^ERROR/) });
  });

  it.each([
    ["--action", "ecs:*:*", "not an action"],
    ["--urn", "web-1", "not a URN"],
    ["--context", "{team: 1}", "JSON object"],
    ["--context", "[]", "JSON object"],
    ["--context", '{"a": {}}', "must have a string"],
    ["--context", '{"g:UserName": 7}', "must be a string"],
    ["--context", '{"g:CurrentTime": "noon"}', "ISO 8601"],
    ["--context", '{"g:ServiceName": "evs"}', "follows from --action"],
  ])("treats %s %s as a wrong call", async (flag, value, cause) => {
    expect(await check(statement({}), flag, value)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  it("gives no decision about an invalid policy", async () => {
    expect(await check(statement({ Conditon: {} }))).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^p:\d+:\d+: error UNKNOWN_KEY/),
    });
  });
});

describe("policy diff", () => {
  const diff = (a: unknown, b: unknown, ...flags: string[]) => runPolicy(["diff", "a", "b", ...flags], { a, b });
  const wide = policy(allow("ecs:*:*"));
  const narrow = policy(allow("ecs:*:*"), deny(LIST));

  it("fails on a gain only with --no-new-access", async () => {
    expect((await diff(narrow, wide)).status).toBe(0);
    expect((await diff(narrow, wide, "--no-new-access")).status).toBe(1);
    expect((await diff(wide, narrow, "--no-new-access")).status).toBe(0);
    expect((await diff(wide, wide, "--no-new-access")).status).toBe(0);
  });

  it("prints the comparison as JSON", async () => {
    expect(JSON.parse((await diff(wide, narrow, "--json")).stdout)).toEqual({
      relation: "NARROWER",
      exact: true,
      gained: { known: [], example: null },
      lost: { known: [LIST], example: LIST },
    });
  });

  it("counts a gain outside the catalog", async () => {
    const result = await diff(wide, policy(allow("ecs:*:*", "shop:a:b")), "--no-new-access");
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("+ shop:a:b") });
  });

  it("counts a dropped condition as a gain", async () => {
    const result = await diff(condition({ Bool: { "g:MFAPresent": true } }), statement({}), "--no-new-access");
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("may be smaller") });
  });

  it("never passes an invalid policy, or one too intricate to compare", async () => {
    const letters = [..."abcdefghijklmnopqrstuvwxyz"];
    const tangle = (shift: number) => letters.map((a, at) => `x:y:*${a}*${letters[(at + shift) % 26]}*${a}*0`);
    expect((await diff(wide, "{", "--no-new-access")).status).toBe(2);
    const result = await diff(policy(allow(...tangle(1))), policy(allow(...tangle(2))), "--no-new-access");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("too complex") });
  });
});
