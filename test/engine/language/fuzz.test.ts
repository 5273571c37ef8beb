import fc from "fast-check";
import { expect, it } from "vitest";
import { compilePolicy } from "../../../src/engine/evaluate/compile.js";
import { parseText } from "../../../src/engine/language/parse.js";
import { Report } from "../../../src/engine/language/report.js";
import type { Node } from "../../../src/engine/language/tree.js";
import { policies, texts } from "./arbitraries.js";
import { read } from "./support.js";

const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 1000), seed: Number(process.env.FUZZ_SEED ?? 1) };
const NO_TIMEOUT = 0;

function plainValue(node: Node): unknown {
  if (node.kind === "list") return node.items.map(plainValue);
  if (node.kind === "object") return Object.fromEntries(node.entries.map(({ key, value }) => [key, plainValue(value)]));
  return "value" in node ? node.value : null;
}

function parseStrictly(text: string): { value: unknown } | null {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return null;
  }
}

it("never throws, and what it accepts compiles and reads again as itself", { timeout: NO_TIMEOUT }, () => {
  const oddities = fc.anything({ withBigInt: true, withMap: true, withNullPrototype: true, withSparseArray: true });
  let accepted = 0;
  const property = fc.property(fc.oneof(texts, policies, oddities), (input) => {
    const { document, diagnostics } = read(input);
    expect(document === null).toBe(diagnostics.some(({ severity }) => severity === "ERROR"));
    expect(diagnostics.flatMap(Object.values).join()).not.toMatch(/[\0\p{Surrogate}]/u);
    if (!document) return;
    accepted++;
    compilePolicy(document);
    for (const form of [document, JSON.stringify(document, null, 2)]) {
      expect(JSON.stringify(read(form, { lint: false }).document)).toBe(JSON.stringify(document));
    }
  });
  fc.assert(property, runs);
  expect(accepted).toBeGreaterThan(runs.numRuns / 5);
});

it("sees the value that JSON.parse sees, and is silent only on what that accepts", { timeout: NO_TIMEOUT }, () => {
  const property = fc.property(texts, (text) => {
    const report = new Report();
    const tree = parseText(text, report);
    const codes = report.finish(text).map(({ code }) => code);
    const strict = parseStrictly(text);
    if (codes.includes("INVALID_CHARACTER") || codes.includes("LIMIT_DEPTH")) return;
    expect(codes.length === 0).toBe(strict !== null);
    if (!strict) return;
    expect(JSON.stringify(plainValue(tree))).toBe(JSON.stringify(strict.value));
    const { document, diagnostics } = read(text, { lint: false });
    if (typeof strict.value === "string" || diagnostics.some(({ code }) => code === "DUPLICATE_KEY")) return;
    expect(read(strict.value, { lint: false }).document).toEqual(document);
  });
  fc.assert(property, runs);
});
