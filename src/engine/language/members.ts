import type { Report } from "./report.js";
import { nearest } from "./suggest.js";
import { describeNode, type Entry, type Node, quote } from "./tree.js";

export interface Shape<Key extends string> {
  /** Starts a sentence: "A statement". */
  name: string;
  keys: readonly Key[];
  required: readonly Key[];
}

/** Keys of other policy languages. The nearest spelling would be bad advice: `Action` is the opposite of `NotAction`. */
const FOREIGN_KEYS = new Map([
  ["notaction", "Allow the wider pattern, and deny the exceptions in another statement."],
  ["notresource", "Allow the wider pattern, and deny the exceptions in another statement."],
  ["principal", "A policy applies to the groups that it is granted to."],
  ["$schema", "Name the schema in your editor's settings instead."],
]);

/** An object's values by their keys' proper spelling, in the order written. */
export function readMembers<Key extends string>(node: Node, shape: Shape<Key>, report: Report): Map<Key, Node> {
  const members = new Map<Key, Node>();
  if (node.kind !== "object") {
    reportWrongType(node, `${shape.name} must be an object with ${shape.required.join(" and ")}`, report);
    return members;
  }
  const misspelled = new Set<string | undefined>();
  for (const entry of node.entries) {
    const key = shape.keys.find((known) => known.toLowerCase() === entry.key.toLowerCase());
    if (!key) misspelled.add(reportUnknownKey(entry, shape, report));
    else if (members.has(key)) reportDuplicate(entry, report);
    else {
      if (key !== entry.key) report.add("LETTER_CASE", entry, `${quote(entry.key)} is stored as "${key}".`);
      members.set(key, entry.value);
    }
  }
  for (const key of shape.required) {
    if (members.has(key) || misspelled.has(key) || node.cut) continue;
    report.add("MISSING_KEY", node, `${shape.name} needs the key "${key}".`);
  }
  return members;
}

/** Returns the key that was probably meant. */
function reportUnknownKey(entry: Entry, shape: Shape<string>, report: Report): string | undefined {
  const advice = FOREIGN_KEYS.get(entry.key.toLowerCase());
  const meant = advice || report.isFull("UNKNOWN_KEY") ? undefined : nearest(entry.key, shape.keys);
  const more = meant ? "" : ` ${advice ?? `Its keys are ${shape.keys.join(", ")}.`}`;
  report.add("UNKNOWN_KEY", entry, `${shape.name} has no key ${quote(entry.key)}.${more}`, meant);
  return meant;
}

/** The items of a list that must not be empty. One value stands for a list of one. */
export function readItems(node: Node, name: string, report: Report): Node[] {
  if (node.kind !== "list") return [node];
  if (node.items.length === 0 && !node.cut) report.add("EMPTY", node, `${name} cannot be an empty list.`);
  return node.items;
}

export function reportDuplicate(entry: Entry, report: Report): void {
  report.add("DUPLICATE_KEY", entry, `The key ${quote(entry.key)} appears twice in this object. Merge the two.`);
}

export function reportWrongType(node: Node, rule: string, report: Report): void {
  if (node.kind !== "broken") report.add("WRONG_TYPE", node, `${rule}, not ${describeNode(node)}.`);
}
