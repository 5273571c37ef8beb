import { checkCharacters, LIMITS, reportTooDeep, reportTooLarge } from "./limits.js";
import type { Report } from "./report.js";
import { type Entry, memberPath, type Node, ROOT } from "./tree.js";

/** The tree of a policy that came as an object, or null when it is past a limit. */
export function treeOfValue(input: unknown, report: Report): Node | null {
  // A lower bound of the size as JSON. It ends the walk over cycles and over huge or much-shared values.
  let size = 0;
  let stopped = false;

  function spend(bytes: number): boolean {
    size += bytes;
    if (size > LIMITS.bytes && !stopped) reportTooLarge(ROOT, report);
    stopped ||= size > LIMITS.bytes;
    return !stopped;
  }

  function visit(value: unknown, path: string, depth: number): Node {
    const broken: Node = { kind: "broken", path };
    if (!spend(typeof value === "string" ? value.length + 2 : 1)) return broken;
    // An undefined is kept, as null: to drop a condition's key would widen its statement.
    if (value === null || value === undefined) return { kind: "null", path };
    if (typeof value === "boolean") return { kind: "boolean", value, path };
    if (typeof value === "number") return { kind: "number", value, path };
    if (typeof value === "string")
      return checkCharacters(value, broken, report) ? { kind: "string", value, path } : broken;
    if (depth >= LIMITS.depth) {
      reportTooDeep(broken, report);
      stopped = true;
      return broken;
    }
    if (Array.isArray(value)) {
      const items: Node[] = [];
      for (let at = 0; at < value.length && !stopped; at++) items.push(visit(value[at], `${path}[${at}]`, depth + 1));
      return { kind: "list", items, path };
    }
    if (isRecord(value)) return { kind: "object", entries: visitMembers(value, path, depth + 1), path };
    report.add("WRONG_TYPE", broken, "This is not a JSON value. Use plain objects, lists and strings.");
    return broken;
  }

  function visitMembers(record: Record<string, unknown>, parent: string, depth: number): Entry[] {
    const entries: Entry[] = [];
    for (const key of Object.keys(record)) {
      if (!spend(key.length + 3)) break;
      const path = memberPath(parent, key);
      if (checkCharacters(key, { path }, report)) entries.push({ key, path, value: visit(record[key], path, depth) });
    }
    return entries;
  }

  try {
    const tree = visit(input, "", 0);
    return stopped ? null : tree;
  } catch {
    report.add("WRONG_TYPE", ROOT, "A getter or proxy failed while the policy was read. Pass plain data.");
    return null;
  }
}

/** Refuses an object that inherits its members, since they would go unread. */
function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || (Object.getPrototypeOf(prototype) === null && Object.keys(prototype).length === 0);
}
