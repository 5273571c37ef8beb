import { readItems, reportWrongType } from "./members.js";
import type { Report } from "./report.js";
import { type Node, quote } from "./tree.js";

const FORM = "service:region:accountId:type:path";
/** The region and the account may be empty, as in the URN of a global resource. */
const WELL_FORMED = /^(?:\*$|[\w.*-]+:[^:]*:[^:]*:[^:]+:[\s\S])/;

/** Undefined when the statement has no Resource. */
export function readResources(node: Node | undefined, report: Report): string[] | undefined {
  if (!node || node.kind === "null") return undefined;
  return readItems(node, "Resource", report).flatMap((item) => readResource(item, report) ?? []);
}

function readResource(node: Node, report: Report): string | null {
  if (node.kind === "object") {
    const message = `Resource takes patterns of the form ${FORM}. An object such as {"uri": […]} is not supported.`;
    report.add("INVALID_RESOURCE", node, message);
    return null;
  }
  if (node.kind !== "string") {
    reportWrongType(node, `A resource must be a string of the form ${FORM}`, report);
    return null;
  }
  const written = node.value.normalize("NFC");
  const parts = written.trim().split(":");
  const pattern = parts.map((part, at) => (at < 4 ? part.trim() : part)).join(":");
  if (!WELL_FORMED.test(pattern)) {
    report.add("INVALID_RESOURCE", node, `${quote(written)} is neither "*" nor ${FORM}.`, () => repair(pattern));
    return null;
  }
  if (pattern !== written) report.add("EXTRA_SPACE", node, `${quote(written)} is stored as ${quote(pattern)}.`);
  return pattern;
}

function repair(pattern: string): string | undefined {
  const parts = pattern.replaceAll("：", ":").split(":");
  while (parts.length < 5 && parts.at(-1) === "*") parts.push("*");
  const repaired = parts.join(":");
  return repaired.length <= 256 && WELL_FORMED.test(repaired) ? repaired : undefined;
}
