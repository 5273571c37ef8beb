// Shows that the compatibility step can fail: a copy without git history gets one break of each kind.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it } from "vitest";
import { packagePath } from "../../src/common/package-root.js";
import { plainEnv } from "../support/serving.js";

type Break = [kind: string, where: string, from: string | RegExp, to: string, reported: string];

const SDK_TYPES = "sdk/src/generated/types.ts";

// biome-ignore format: a table
const BREAKS: Break[] = [
  ["a renamed field", "schema.graphql", /^ {2}quotas\b/gm, "  allowances", "quotas was removed"],
  ["a removed enum value", "schema.graphql", /^ {2}WITH_ATTACHED$/gm, "  TOGETHER", "WITH_ATTACHED was removed"],
  ["a guard that is gone", "schema.graphql", '@policy(action: "iam:auditEvents:list")', "@signedIn", "weakened: Query.auditEvents"],
  ["a guard weakened in the code", "src/modules", 'policy("iam:groups:deleteGroup")', 'policy("iam:groups:getGroup")', "weakened: Mutation.deleteGroup"],
  ["a removed SDK function", "sdk/src/index.ts", "export { paginate }", "export { paginate as pages }", "index.js no longer exports paginate"],
  ["a removed SDK type", "sdk/src/index.ts", "CallOptions, ", "", "CallOptions is gone"],
  ["a removed SDK method", "sdk/src/generated/methods.ts", /^ {2}deleteGroup:/gm, "  dropGroup:", "Client.deleteGroup is gone"],
  ["a removed SDK option", "sdk/src/options.ts", "retries?:", "attempts?:", "createClient(options).retries is gone"],
  ["a newly required SDK input", SDK_TYPES, "export type CreateProjectArgs = {", "$& cost: number;", "createProject(args).cost is now required"],
  ["an SDK result that may be null", SDK_TYPES, /isOwner: Scalars/g, "isOwner: null | Scalars", ".isOwner may now be null"],
  ["a removed SDK error code", "sdk/src/errors.ts", '| "TIMEOUT"', "", 'ErrorCode lost "TIMEOUT"'],
  ["a renamed command", "src/cli", '.command("lint")', '.command("vet")', "command tenantry policy lint ARG... is gone"],
  ["a renamed flag", "src/cli", '"--keep-keys"', '"--spare-keys"', "reset-password --keep-keys is gone"],
  ["a renamed variable", "src/server", '"TENANTRY_AUDIT_DAYS"', '"TENANTRY_LOG_DAYS"', "variable TENANTRY_AUDIT_DAYS is gone"],
  ["a changed default", "src/server", " 4000,", " 4001,", "variable PORT, default 4000 is gone"],
  ["a moved route", "src/server", '"/healthz"', '"/health"', "route GET /healthz is gone"],
  ["a renamed error reason", "src/modules", "GROUP_NOT_EMPTY", "HAS_MEMBERS", "error GROUP_NOT_EMPTY is gone"],
  ["a renamed diagnostic", "src", "TRAILING_COMMA", "LAST_COMMA", "diagnostic TRAILING_COMMA is gone"],
  ["another answer from released data", "src/common", '"NAME_TAKEN"', '"NAME_USED"', '"200 CONFLICT NAME_USED"'],
];

const copy = mkdtempSync(join(tmpdir(), "tenantry-breaks-"));
let result: { code?: number; stdout: string; stderr: string };

function apply([kind, where, from, to]: Break): void {
  const names = where.includes(".") ? [""] : readdirSync(join(copy, where), { recursive: true, encoding: "utf8" });
  const edited = names
    .map((name) => join(copy, where, name))
    .filter((path) => {
      if (!/\.(ts|graphql)$/.test(path)) return false;
      const text = readFileSync(path, "utf8");
      writeFileSync(path, text.replaceAll(from, to));
      return text.replaceAll(from, to) !== text;
    });
  if (edited.length === 0) throw new Error(`${where} no longer has ${from}. Make ${kind} in another way.`);
}

beforeAll(async () => {
  const isLeftOut = (path: string) => /(^|\/)(\.git|\.tenantry|node_modules|dist)$/.test(relative(packagePath(), path));
  cpSync(packagePath(), copy, { recursive: true, filter: (path) => !isLeftOut(path) });
  symlinkSync(packagePath("node_modules"), join(copy, "node_modules"));
  BREAKS.forEach(apply);
  const options = { cwd: copy, env: { ...plainEnv(), NO_COLOR: "1" }, maxBuffer: 2 ** 26 };
  result = await promisify(execFile)("bash", [".ci/run", "compatibility"], options).catch((error) => error);
});
afterAll(() => rmSync(copy, { recursive: true }));

it("fails", () => {
  expect(result.stdout).toMatch(/^compatibility +FAILED/m);
  expect(result.code).toBe(1);
});

it.each(BREAKS)("names %s", (_kind, _where, _from, _to, reported) => {
  expect(result.stdout + result.stderr).toContain(reported);
});
