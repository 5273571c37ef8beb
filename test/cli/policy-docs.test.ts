import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { SEVERITIES } from "../../src/engine/language/codes.js";
import { OPERATOR_NAMES, parseOperator } from "../../src/engine/operators.js";
import { runPolicy } from "./policy-support.js";

const page = readFileSync(new URL("../../docs/policies.md", import.meta.url), "utf8");
const files = Object.fromEntries(
  [...page.matchAll(/```json title="(.+)"\n([^`]+)```/g)].map(([, name, content]) => [name, content]),
);
const sessions = [...page.matchAll(/```console\n\$ tenantry policy (.+)\n([^`]+)```/g)].map(
  ([, command = "", output]) => ({
    command,
    output,
  }),
);

it.each(sessions)("prints what the page shows for $command", async ({ command, output }) => {
  const args = [...command.matchAll(/'(.*?)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const { stdout, stderr } = await runPolicy(args, files);
  expect(stderr + stdout).toBe(output);
});

it("runs every command and policy on the page", () => {
  expect(sessions).toHaveLength(page.split("$ tenantry").length - 1);
  const used = sessions.flatMap(({ command }) => command.split(" "));
  expect(used).toEqual(expect.arrayContaining(["lint", "check", "diff", ...Object.keys(files)]));
});

it("lists exactly the reader's codes, with their severities", () => {
  const rows = [...page.matchAll(/^\| `([A-Z_]+)` \| (error|warning) \|/gm)];
  expect(rows.map(([, code, severity]) => [code, severity?.toUpperCase()])).toEqual(Object.entries(SEVERITIES));
});

it("names every operator", () => {
  const bases = new Set(OPERATOR_NAMES.map((name) => parseOperator(name)?.base));
  expect([...bases].filter((base) => !page.includes(`\`${base}\``))).toEqual([]);
});
