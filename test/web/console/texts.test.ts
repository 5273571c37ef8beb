import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import services from "../../../src/catalog/data/services.json" with { type: "json" };
import policies from "../../../src/catalog/data/system-policies.json" with { type: "json" };
import { packagePath } from "../../../src/common/package-root.js";
import { SEVERITIES } from "../../../src/engine/language/codes.js";
import { server } from "../../../src/web/console/texts/zh/server.js";

const ROOT = packagePath("src", "web", "console");
const files = readdirSync(ROOT, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
const source = files
  .filter((file) => !file.startsWith("texts"))
  .map((file) => readFileSync(join(ROOT, file), "utf8"))
  .join("\n");
const subjects = files.filter((file) => /^texts.zh.(?!index|server)/.test(file));
const modules = await Promise.all(subjects.map((file) => import(join(ROOT, file))));
const texts = modules.flatMap((module) => Object.entries<string>(Object.values<Record<string, string>>(module)[0]));

it("gives every translation the placeholders of its English", () => {
  const placeholders = (text: string) => String(text.match(/{{\w+}}/g)?.sort());
  expect([...texts, ...Object.entries(server)].filter(([en, zh]) => placeholders(en) !== placeholders(zh))).toEqual([]);
});

it("translates each text once, and none that is not used", () => {
  const english = texts.map(([text]) => text);
  expect(english.length).toBeGreaterThan(400);
  expect(english.filter((text, index) => english.indexOf(text) !== index)).toEqual([]);
  expect(english.filter((text) => !source.includes(JSON.stringify(text)) && !source.includes(`'${text}'`))).toEqual([]);
});

it("translates the built-in catalog and every diagnostic", () => {
  const wanted = [
    ...services.services.flatMap(({ title, resourceTypes = [] }) => [
      title,
      ...resourceTypes.map((type) => type.title),
    ]),
    ...policies.systemPolicies.map(({ description }) => description),
    ...Object.keys(SEVERITIES),
  ];
  expect(wanted.filter((text) => !(text in server))).toEqual([]);
});
