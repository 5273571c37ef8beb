import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { findHarmfulChanges } from "../../scripts/schema-changes.js";
import { packagePath } from "../../src/common/package-root.js";

const schemaWith = (guard: string) => `
  enum PolicyTarget { ACCOUNT PROJECT RESOURCE }
  directive @policy(
    action: String!, on: PolicyTarget! = ACCOUNT, orSelf: Boolean! = false,
    user: String, project: String, exceptIn: String, fallback: String
  ) repeatable on FIELD_DEFINITION
  directive @signedIn on FIELD_DEFINITION
  directive @public on FIELD_DEFINITION
  input Filter { name: String, size: Int }
  input Order { reverse: Boolean = false }
  type Query { thing(all: Boolean = true, filter: Filter, order: Order): String ${guard} other: Int! @public }`;

const A = '@policy(action: "a")';
const B = '@policy(action: "b")';
const aWith = (args: string) => `@policy(action: "a", ${args})`;

describe("guards", () => {
  it.each([
    [A, ""],
    [A, "@signedIn"],
    [A, "@public"],
    [A, B],
    [`${A} ${B}`, B],
    [A, aWith('on: PROJECT, project: "id"')],
    [aWith('on: PROJECT, project: "id"'), aWith('on: PROJECT, project: "other"')],
    [A, aWith('orSelf: true, user: "id"')],
    [aWith('orSelf: true, user: "id"'), aWith('orSelf: true, user: "other"')],
    [A, aWith('fallback: "b"')],
    [aWith('fallback: "b"'), aWith('fallback: "c"')],
    [A, aWith('exceptIn: "id"')],
    ["@signedIn", "@public"],
    ["@signedIn", ""],
  ])("finds that %s is weakened by becoming '%s'", (before, after) => {
    expect(findHarmfulChanges(schemaWith(before), schemaWith(after))).toEqual([
      expect.stringMatching(/^weakened: Query\.thing had @\w+.*, and now has /),
    ]);
  });

  it.each([
    [`${A} ${B}`, `${B} ${A}`],
    [A, `${A} ${B}`],
    [A, aWith("on: ACCOUNT, orSelf: false")],
    [aWith('orSelf: true, user: "id", fallback: "b", exceptIn: "id"'), A],
    ["@signedIn", A],
    ["@public", "@signedIn"],
  ])("lets %s become %s", (before, after) => {
    expect(findHarmfulChanges(schemaWith(before), schemaWith(after))).toEqual([]);
  });

  it("sees a guard weakened by a default of the directive", () => {
    const after = schemaWith(A).replace("orSelf: Boolean! = false", "orSelf: Boolean! = true");
    expect(findHarmfulChanges(schemaWith(A), after)).toEqual([expect.stringMatching(/^weakened: Query\.thing/)]);
  });

  it("notices the loss of any guard of the real schema", () => {
    const real = readFileSync(packagePath("schema.graphql"), "utf8");
    const guards = /(?<!directive) @(policy\(.*?\)|signedIn$)/gm;
    expect(findHarmfulChanges(real, real)).toEqual([]);
    expect(findHarmfulChanges(real, real.replace(guards, ""))).toHaveLength(real.match(guards).length);
  });
});

describe("types", () => {
  it.each([
    ["other: Int! @public", "", "Query.other was removed"],
    ["other: Int!", "other: Int", "Query.other changed type"],
    ["order: Order", "order: Order, id: ID!", "required arg id"],
    ["all: Boolean = true", "all: Boolean = false", "Query.thing.all no longer defaults to true"],
    ["reverse: Boolean = false", "reverse: Boolean", "Order.reverse no longer defaults to false"],
    ["input Filter", "input Filter @oneOf", "Filter became @oneOf"],
  ])("finds that '%s' breaks by becoming '%s'", (from, to, message) => {
    const changes = findHarmfulChanges(schemaWith(A), schemaWith(A).replace(from, to));
    expect(changes).toEqual([expect.stringContaining(message)]);
  });

  it("lets a field and an optional argument be added", () => {
    const after = schemaWith(`${A} added: ID @public`).replace("order: Order", "order: Order, id: ID");
    expect(findHarmfulChanges(schemaWith(A), after)).toEqual([]);
  });
});

describe("the script", () => {
  let cwd: string;

  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), "tenantry-compare-"));
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
    const git = (...args: string[]) => execFileSync("git", [...identity, ...args], { cwd, stdio: "pipe" });
    git("init");
    git("commit", "--allow-empty", "-m", "Start");
    for (const guard of [A, "@signedIn"]) {
      writeFileSync(join(cwd, "schema.graphql"), schemaWith(guard));
      git("add", "schema.graphql");
      git("commit", "-m", "Change the schema");
    }
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  it.each([
    ["HEAD", 0, "No breaking change"],
    ["HEAD~1", 1, 'weakened: Query.thing had @policy(action: "a"), and now has @signedIn.'],
    ["HEAD~2", 2, "HEAD~2 has no schema.graphql"],
    ["v9", 2, 'no commit "v9"'],
  ])("answers %s with status %i", (commit, status, message) => {
    const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
    const args = ["--import", tsx, packagePath("scripts/compare-schema.ts"), commit];
    const result = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    expect(result.stdout + result.stderr).toContain(message);
    expect(result.status).toBe(status);
  });
});
