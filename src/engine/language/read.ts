import type { Diagnostic, PolicyDocument, PolicyLevel } from "../document.js";
import { checkStatedLevel, type ReaderCatalog, suggestAction, warnOfUnknownActions } from "./catalog-checks.js";
import { warnOfClauses } from "./clause-checks.js";
import { findDialect, withOwnVersion } from "./dialects.js";
import { policyLevel } from "./level.js";
import { fitsAsText, LIMITS, reportTooLarge, utf8Length } from "./limits.js";
import { parseText } from "./parse.js";
import { Report } from "./report.js";
import { warnOfResources } from "./resource-checks.js";
import { warnOfRisks } from "./risks.js";
import { readStructure } from "./structure.js";
import { type Node, ROOT } from "./tree.js";
import { treeOfValue } from "./value-tree.js";
import { warnOfWaste } from "./waste.js";

export interface ReadOptions {
  catalog: ReaderCatalog;
  /** The level that the caller states. A known service that contradicts it is an error. */
  level?: PolicyLevel | null;
  /** False skips the warnings that need the catalog or the set algebra. */
  lint?: boolean;
}

export interface ReadResult {
  /** The stored form. Null exactly when a diagnostic is an error. */
  document: PolicyDocument | null;
  level: PolicyLevel | null;
  diagnostics: Diagnostic[];
}

/** Reads a policy from text (a string) or from an object (anything else). Never throws. */
export function readPolicy(input: unknown, options: ReadOptions): ReadResult {
  const text = typeof input === "string" ? input.replace(/^\uFEFF+/, "") : null;
  const report = new Report();
  const tree = text === null ? treeOfValue(input, report) : treeOfText(text, report);
  const document = tree && readTree(tree, options, report);
  return {
    document,
    level: document && policyLevel(document, options.catalog.vocabulary),
    diagnostics: report.finish(text),
  };
}

function treeOfText(text: string, report: Report): Node | null {
  if (fitsAsText(text)) return parseText(text, report);
  reportTooLarge({ ...ROOT, offset: 0 }, report);
  return null;
}

function readTree(tree: Node, options: ReadOptions, report: Report): PolicyDocument | null {
  const found = findDialect(tree);
  if (!found) return readOwnDialect(tree, options, report);

  // One error that says what the policy is helps more than one for each of its parts.
  const { dialect, version } = found;
  const trial = new Report();
  if (version) readOwnDialect(withOwnVersion(tree, version), options, trial);
  const obstacles = trial
    .finish(null)
    .filter(({ severity, code }) => severity === "ERROR" || code.endsWith("_NEVER_MATCHES"));
  // A key is often missing only because another, such as NotAction, stands in its place.
  const obstacle = obstacles.find(({ code }) => code !== "MISSING_KEY") ?? obstacles[0];
  if (version && !obstacle && !report.hasErrors) {
    report.add("UNSUPPORTED_VERSION", version, `This is ${dialect.name}. Changing its Version is enough.`, "1.1");
  } else {
    const first = obstacle ? ` The first thing to change is ${obstacle.path ?? "the policy"}: ${obstacle.message}` : "";
    const message = `This is ${dialect.name}, which needs more than another Version. ${dialect.advice}${first}`;
    report.add(version ? "UNSUPPORTED_VERSION" : "OTHER_DIALECT", version ?? tree, message);
  }
  return null;
}

function readOwnDialect(
  tree: Node,
  { catalog, level, lint = true }: ReadOptions,
  report: Report,
): PolicyDocument | null {
  const { document, statements } = readStructure(tree, report, (text) => suggestAction(text, catalog));
  // The stored form can be longer than what was written, and has to fit as well to be read again.
  if (document && utf8Length(JSON.stringify(document)) > LIMITS.bytes) reportTooLarge(tree, report);
  if (level) checkStatedLevel(statements, level, catalog, report);
  warnOfRisks(statements, report);
  if (lint) {
    warnOfClauses(statements, report);
    warnOfUnknownActions(statements, catalog, report);
    warnOfResources(statements, catalog, report);
  }
  if (report.hasErrors) return null;
  if (lint) warnOfWaste(statements, report);
  return document;
}
