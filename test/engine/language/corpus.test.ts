import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../src/engine/analysis/budget.js";
import { comparePolicies } from "../../../src/engine/analysis/compare.js";
import type { PolicyDocument } from "../../../src/engine/document.js";
import { decodeText } from "../../../src/engine/language/decode.js";
import { Report } from "../../../src/engine/language/report.js";
import { readStructure } from "../../../src/engine/language/structure.js";
import { treeOfValue } from "../../../src/engine/language/value-tree.js";
import { warnOfWaste } from "../../../src/engine/language/waste.js";
import { catalog, read } from "./support.js";

const CODE_OF_CAUSE: Record<string, string> = {
  "not JSON": "SYNTAX",
  "version is not 1.1": "UNSUPPORTED_VERSION",
  "bad resource": "INVALID_RESOURCE",
  "unknown operator": "UNKNOWN_OPERATOR",
};

const SMALL_SHARE = 0.02;
const EVERYTHING: PolicyDocument = { Version: "1.1", Statement: [{ Effect: "Allow", Action: ["*"] }] };

function expectSmallShareOfBudget(document: PolicyDocument) {
  const [linting, comparing] = [new Budget(), new Budget()];
  const report = new Report();
  const tree = treeOfValue(document, report) ?? expect.unreachable();
  warnOfWaste(readStructure(tree, report).statements, report, linting);
  comparePolicies(EVERYTHING, document, catalog.actions, comparing);
  for (const { spent, steps } of [linting, comparing]) expect(spent / steps).toBeLessThan(SMALL_SHARE);
}

it.each([...catalog.systemPolicies.values()])("reads the system policy $name as itself, cheaply", ({ document }) => {
  expect(read(document).document).toEqual(document);
  expectSmallShareOfBudget(document);
});

// A folder of policies, with .tsv files whose columns begin: file, "accept" or "refuse", cause.
const folder = process.env.POLICY_CORPUS_DIR;

if (folder) {
  describe("published policies", () => {
    const rows = readdirSync(folder)
      .filter((name) => name.endsWith(".tsv"))
      .flatMap((name) => readFileSync(join(folder, name), "utf8").trim().split(/\r?\n/).slice(1))
      .map((line) => line.split("\t"))
      .map(([file = "", expected, cause = ""]) => ({ file, expected, cause }));
    const readFile = (file: string) => read(decodeText(readFileSync(join(folder, file))));

    it.each(rows.filter(({ expected }) => expected === "accept"))("accepts $file, cheaply", ({ file }) => {
      const { document, diagnostics } = readFile(file);
      expect(diagnostics.filter(({ severity }) => severity === "ERROR")).toEqual([]);
      expect(diagnostics.filter(({ code }) => /NEVER_MATCHES|RESOURCE_TYPE|VARIABLE/.test(code))).toEqual([]);
      expect(diagnostics.filter(({ code, path }) => code === "UNKNOWN_SERVICE" && path?.includes("Resource"))).toEqual(
        [],
      );
      expect(read(JSON.stringify(document)).document).toEqual(document);
      expectSmallShareOfBudget(document ?? expect.unreachable());
    });

    it.each(rows.filter(({ expected }) => expected !== "accept"))("refuses $file: $cause", ({ file, cause }) => {
      const { document, diagnostics } = readFile(file);
      expect(document).toBeNull();
      expect(diagnostics.map(({ code }) => code)).toContain(CODE_OF_CAUSE[cause]);
    });
  });
}
