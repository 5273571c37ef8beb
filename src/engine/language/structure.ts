import type { PolicyDocument, Statement } from "../document.js";
import { type ReadAction, readAction, type SuggestAction } from "./actions.js";
import { type ReadClause, readCondition, storedCondition } from "./conditions.js";
import { LIMITS } from "./limits.js";
import { readItems, readMembers, reportWrongType, type Shape } from "./members.js";
import type { Report } from "./report.js";
import { type ReadResource, readResources } from "./resources.js";
import { nearest } from "./suggest.js";
import { describeNode, type Node, quote } from "./tree.js";

/** What could be read of a statement, with places, for the checks that follow. */
export interface ReadStatement {
  effect: Statement["Effect"] | null;
  actions: ReadAction[];
  /** Empty when the statement applies to every resource. */
  patterns: ReadResource[];
  clauses: ReadClause[];
  /** Equal for statements with the same Resource and Condition, and null when neither narrows the statement. */
  restriction: string | null;
  /** Null when the statement has an error. */
  stored: Statement | null;
}

export const POLICY_SHAPE: Shape<"Version" | "Statement" | "Depends"> = {
  name: "A policy",
  keys: ["Version", "Statement", "Depends"],
  required: ["Version", "Statement"],
};

export const STATEMENT_SHAPE: Shape<keyof Statement> = {
  name: "A statement",
  keys: ["Sid", "Effect", "Action", "Resource", "Condition"],
  required: ["Effect", "Action"],
};

const EFFECTS = ["Allow", "Deny"] as const;

/** `document` is null when anything, here or earlier, was an error. */
export function readStructure(
  tree: Node,
  report: Report,
  suggest?: SuggestAction,
): { document: PolicyDocument | null; statements: ReadStatement[] } {
  const members = readMembers(tree, POLICY_SHAPE, report);
  checkVersion(members.get("Version"), report);
  checkDepends(members.get("Depends"), report);
  const statements = readStatements(members.get("Statement"), report, suggest);
  if (report.hasErrors) return { document: null, statements };
  const document: PolicyDocument = { Version: "1.1", Statement: statements.flatMap(({ stored }) => stored ?? []) };
  return { document: inOrderOf(members, document), statements };
}

function checkVersion(node: Node | undefined, report: Report): void {
  if (!node || node.kind === "broken" || (node.kind === "string" && node.value === "1.1")) return;
  if (node.kind === "number" && node.value === 1.1) {
    report.add("VERSION_AS_NUMBER", node, 'Version is stored as the string "1.1".');
  } else report.add("UNSUPPORTED_VERSION", node, `Version must be "1.1", not ${describeNode(node)}.`);
}

function checkDepends(node: Node | undefined, report: Report): void {
  if (!node || node.kind === "null" || node.kind === "broken" || (node.kind === "list" && !node.items.length)) return;
  const message = "A policy cannot depend on others. Remove Depends, and grant those policies alongside this one.";
  report.add("UNSUPPORTED_DEPENDS", node, message);
}

function readStatements(node: Node | undefined, report: Report, suggest?: SuggestAction): ReadStatement[] {
  const items = node ? readItems(node, "Statement", report) : [];
  const extraStatement = items[LIMITS.statements];
  if (extraStatement) {
    const message = `A policy has at most ${LIMITS.statements} statements, and this one has ${items.length}.`;
    report.add("LIMIT_STATEMENTS", extraStatement, message);
    return [];
  }
  const statements = items.map((item) => readStatement(item, report, suggest));
  const actions = statements.flatMap((statement) => statement.actions);
  const extraAction = actions[LIMITS.actions];
  if (!extraAction) return statements;
  const message = `A policy has at most ${LIMITS.actions} actions, and this one has ${actions.length}.`;
  report.add("LIMIT_ACTIONS", extraAction.place, message);
  return [];
}

function readStatement(node: Node, report: Report, suggest?: SuggestAction): ReadStatement {
  const errorsBefore = report.errorCount;
  const members = readMembers(node, STATEMENT_SHAPE, report);
  const sid = readSid(members.get("Sid"), report);
  const effect = readEffect(members.get("Effect"), report);
  const actionList = members.get("Action");
  const items = actionList ? readItems(actionList, "Action", report) : [];
  const actions = items.flatMap((item) => readAction(item, report, suggest) ?? []);
  const written = readResources(members.get("Resource"), report);
  const resources = written?.map(({ text }) => text);
  const clauses = readCondition(members.get("Condition"), report);

  const condition = storedCondition(clauses);
  const narrowing = resources?.some((pattern) => pattern === "*" || pattern === "*:*:*:*:*") ? undefined : resources;
  const restriction = narrowing || condition ? JSON.stringify([narrowing, condition]) : null;
  const read = { effect, actions, patterns: (narrowing && written) ?? [], clauses, restriction };
  if (!effect || report.errorCount > errorsBefore) return { ...read, stored: null };
  const patterns = actions.map((action) => action.text);
  const stored: Statement = { Sid: sid, Effect: effect, Action: patterns, Resource: resources, Condition: condition };
  return { ...read, stored: inOrderOf(members, stored) };
}

function readSid(node: Node | undefined, report: Report): string | undefined {
  if (node?.kind === "string") return node.value.normalize("NFC");
  if (node && node.kind !== "null") reportWrongType(node, "Sid must be a string", report);
  return undefined;
}

function readEffect(node: Node | undefined, report: Report): Statement["Effect"] | null {
  if (!node || node.kind === "broken") return null;
  const written = node.kind === "string" ? node.value : "";
  const effect = EFFECTS.find((known) => known.toLowerCase() === written.trim().toLowerCase());
  if (!effect) {
    const message = `Effect must be "Allow" or "Deny", not ${describeNode(node)}.`;
    report.add("INVALID_EFFECT", node, message, nearest(written, EFFECTS));
    return null;
  }
  if (written !== effect) {
    const code = written.trim() === effect ? "EXTRA_SPACE" : "LETTER_CASE";
    report.add(code, node, `${quote(written)} is stored as "${effect}".`);
  }
  return effect;
}

/** The defined members of `value`, in the order in which their keys were written. */
function inOrderOf<T extends object>(members: ReadonlyMap<string, Node>, value: T): T {
  const keys = [...members.keys()];
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(entries.sort(([a], [b]) => keys.indexOf(a) - keys.indexOf(b))) as T;
}
