import type { Statement } from "../document.js";
import { isValidValue, OPERATOR_NAMES, type Operator, parseOperator } from "../operators.js";
import { foldCase } from "../text.js";
import { readItems, reportDuplicate, reportWrongType } from "./members.js";
import type { Report } from "./report.js";
import { nearest } from "./suggest.js";
import { describeNode, type Entry, type Node, type Place, quote } from "./tree.js";

/** One operator on one key. */
export interface ReadClause {
  operatorName: string;
  operator: Operator;
  operatorPlace: Place;
  key: string;
  keyPlace: Place;
  values: { text: string; place: Place }[];
}

const PROPER_NAMES = new Map(OPERATOR_NAMES.map((name) => [name.toLowerCase(), name]));

const EXPECTED: Record<Operator["kind"], string> = {
  string: "a string",
  number: "a number",
  date: 'an ISO 8601 date, or a time with its offset such as "2030-01-31T08:00:00+08:00"',
  bool: "true or false",
  ip: 'an IP address or a range such as "192.0.2.0/24"',
  null: "true or false",
};

export function readCondition(node: Node | undefined, report: Report): ReadClause[] {
  if (!node || node.kind === "null") return [];
  if (node.kind !== "object") {
    reportWrongType(node, "Condition must be an object of the form { operator: { key: [values] } }", report);
    return [];
  }
  const seen = new Set<string>();
  return node.entries.flatMap((entry) => {
    const name = PROPER_NAMES.get(entry.key.toLowerCase());
    const operator = name && parseOperator(name);
    if (!operator) {
      const message = `There is no operator ${quote(entry.key)}.`;
      report.add("UNKNOWN_OPERATOR", entry, message, () => nearest(entry.key, OPERATOR_NAMES));
      return [];
    }
    if (seen.has(name)) reportDuplicate(entry, report);
    seen.add(name);
    if (name !== entry.key) report.add("LETTER_CASE", entry, `${quote(entry.key)} is stored as "${name}".`);
    return readKeys(entry, name, operator, report);
  });
}

/** Undefined when there is no clause. */
export function storedCondition(clauses: readonly ReadClause[]): Statement["Condition"] {
  const operators = new Map<string, [string, string[]][]>();
  for (const { operatorName, key, values } of clauses) {
    const keys = operators.get(operatorName) ?? [];
    keys.push([key, values.map((value) => value.text)]);
    operators.set(operatorName, keys);
  }
  if (operators.size === 0) return undefined;
  // Unlike assignment, fromEntries keeps a key named "__proto__".
  return Object.fromEntries([...operators].map(([name, keys]) => [name, Object.fromEntries(keys)]));
}

function readKeys(operatorPlace: Entry, operatorName: string, operator: Operator, report: Report): ReadClause[] {
  const node = operatorPlace.value;
  if (node.kind !== "object") {
    reportWrongType(node, `${operatorName} must be an object of the form { key: [values] }`, report);
    return [];
  }
  if (node.entries.length === 0 && !node.cut) report.add("EMPTY", node, `${operatorName} needs at least one key.`);
  const seen = new Set<string>();
  return node.entries.map((entry) => {
    const key = entry.key.trim().normalize("NFC");
    if (!key) report.add("EMPTY", entry, "A condition's key cannot be empty.");
    else if (entry.key.trim() !== entry.key) {
      report.add("EXTRA_SPACE", entry, `${quote(entry.key)} is stored without its spaces.`);
    }
    if (seen.has(foldCase(key))) reportDuplicate(entry, report);
    seen.add(foldCase(key));
    const values = readValues(entry.value, operatorName, operator, report);
    return { operatorName, operator, operatorPlace, key, keyPlace: entry, values };
  });
}

function readValues(node: Node, name: string, operator: Operator, report: Report): ReadClause["values"] {
  if (!operator.needsValue && (node.kind === "null" || (node.kind === "list" && node.items.length === 0))) return [];
  return readItems(node, `The value of ${name}`, report).flatMap((item) => {
    if (item.kind === "broken") return [];
    const text = textOf(item, operator);
    if (text !== null && isValidValue(operator, text)) return [{ text, place: item }];
    const more = text?.includes("${") ? " Only string operators take variables." : "";
    const message = `${name} takes ${EXPECTED[operator.kind]}, not ${describeNode(item)}.${more}`;
    report.add("INVALID_CONDITION_VALUE", item, message);
    return [];
  });
}

/** A bare number or truth value suits only an operator of its own kind: as a string, 1.10 would turn into "1.1". */
function textOf(node: Node, { kind }: Operator): string | null {
  if (node.kind === "string") return node.value.normalize("NFC");
  if (node.kind === "number" && kind === "number") return String(node.value);
  if (node.kind === "boolean" && (kind === "bool" || kind === "null")) return String(node.value);
  return null;
}
