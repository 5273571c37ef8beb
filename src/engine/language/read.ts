import type { Diagnostic, PolicyDocument, PolicyLevel } from "../document.js";
import { checkStatedLevel, type ReaderCatalog, warnOfUnknownActions } from "./catalog-checks.js";
import { policyLevel } from "./level.js";
import { fitsAsText, LIMITS, reportTooLarge, utf8Length } from "./limits.js";
import { parseText } from "./parse.js";
import { Report } from "./report.js";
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

function readTree(tree: Node, { catalog, level, lint = true }: ReadOptions, report: Report): PolicyDocument | null {
  const { document, statements } = readStructure(tree, report);
  // The stored form can be longer than what was written, and has to fit as well to be read again.
  if (document && utf8Length(JSON.stringify(document)) > LIMITS.bytes) reportTooLarge(tree, report);
  if (level) checkStatedLevel(statements, level, catalog, report);
  warnOfRisks(statements, report);
  if (lint) warnOfUnknownActions(statements, catalog, report);
  if (report.hasErrors) return null;
  if (lint) warnOfWaste(statements, report);
  return document;
}
