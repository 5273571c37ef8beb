import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { readSettings, SETTINGS } from "../../src/server/settings.js";
import { plainEnv } from "../support/serving.js";

test("without settings the server is private, embedded and open to one sign-up", () => {
  expect(readSettings({}, { PORT: "" })).toMatchObject({
    ...{ host: "127.0.0.1", port: 4000, databaseUrl: undefined, dataDir: ".tenantry", signup: "first" },
    ...{ corsOrigins: [], trustProxy: false, signInRate: 120, auditDays: undefined },
    quotas: { USERS: 100_000, GROUPS: 5000, CUSTOM_POLICIES: 128, PROJECTS: 1000, REGIONS: 100 },
  });
});

test("a flag beats its variable", () => {
  const env = {
    PORT: "1",
    TENANTRY_AUDIT_DAYS: "30",
    TENANTRY_CORS_ORIGINS: "https://A.example/, http://b.example:81",
  };
  const corsOrigins = ["https://a.example", "http://b.example:81"];
  expect(readSettings({ port: "2" }, env)).toMatchObject({ port: 2, auditDays: 30, corsOrigins });
  expect(() => readSettings({ port: "x" }, env)).toThrow('--port must be a whole number from 0 to 65535, not "x".');
});

test("DATABASE_URL refuses --data-dir, and beats its variable", () => {
  const env = { DATABASE_URL: "postgres://li:hunter2@127.0.0.1/iam", TENANTRY_DATA_DIR: "data" };
  expect(() => readSettings({ "data-dir": "data" }, env)).toThrow(
    new Error("--data-dir and DATABASE_URL name two databases. Leave out the flag, or unset the variable."),
  );
  expect(readSettings({}, env).databaseUrl).toBe(env.DATABASE_URL);
  expect(readSettings({ "data-dir": "" }, env).databaseUrl).toBe(env.DATABASE_URL);
  expect(readSettings({ "data-dir": "other" }, { ...env, DATABASE_URL: "" }).dataDir).toBe("other");
});

test.each([
  ["PORT", "65536"],
  ["PORT", "80\n80"],
  ["TENANTRY_SIGNUP", "yes"],
  ["TENANTRY_CORS_ORIGINS", "*"],
  ["TENANTRY_CORS_ORIGINS", "https://a.example/path"],
  ["TENANTRY_TRUST_PROXY", "yes"],
  ["TENANTRY_TRUST_PROXY", "100"],
  ["TENANTRY_TRUST_PROXY", "0.0.0.0/0"],
  ["TENANTRY_TRUST_PROXY", "10.0.0.0/33"],
  ["TENANTRY_SIGNIN_RATE", "0"],
  ["TENANTRY_AUDIT_DAYS", "0"],
  ["TENANTRY_LOG_LEVEL", "loud"],
  ["TENANTRY_QUOTA_USERS", "1e3"],
])("%s=%j is refused in one line", (variable, value) => {
  expect(() => readSettings({}, { [variable]: value })).toThrow(new RegExp(`^${variable} must be .+, not ".+"\\.$`));
});

test.each(["DATABASE_URL", "TENANTRY_OPERATOR_TOKEN"])("a bad %s is not repeated", (variable) => {
  expect(() => readSettings({}, { [variable]: "hunter2" })).toThrow(new RegExp(`^${variable} must be (?!.*hunter2)`));
});

test("a bad setting stops the start with that line alone", async () => {
  const env = { ...plainEnv(), TENANTRY_SIGNUP: "yes" };
  const start = promisify(execFile)(process.execPath, ["--import", "tsx", "src/cli/main.ts", "serve"], { env });
  const stderr = 'error: TENANTRY_SIGNUP must be one of first, open, closed, not "yes".\n';
  await expect(start).rejects.toMatchObject({ code: 2, stdout: "", stderr });
});

test("the manual lists every setting with its flag and default, and no other", () => {
  const manual = readFileSync(new URL("../../docs/configuration.md", import.meta.url), "utf8");
  const rows = manual.match(/^\| `[A-Z_]+` \|.*/gm) ?? [];
  const listed = rows.map((row) =>
    row
      .split("|")
      .slice(1, 4)
      .map((cell) => cell.replaceAll("`", "").trim()),
  );
  expect(listed).toEqual(
    SETTINGS.map(({ variable, flag, fallback }) => [variable, flag ? `--${flag}` : "", String(fallback || "")]),
  );
});
