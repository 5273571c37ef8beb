import { normalizePattern } from "../action.js";
import { LIMITS } from "./limits.js";
import { reportWrongType } from "./members.js";
import type { Report } from "./report.js";
import { type Node, type Place, quote } from "./tree.js";

export interface ReadAction {
  /** As it is stored. */
  text: string;
  /** In lower case, with three parts. */
  pattern: string;
  service: string;
  place: Place;
}

const WELL_FORMED = /^(?:\*|[\w.*-]+:[\w.*-]+:[\w.*-]+)$/;

export function readAction(node: Node, report: Report): ReadAction | null {
  if (node.kind !== "string") {
    reportWrongType(node, 'An action must be a string such as "ecs:servers:list"', report);
    return null;
  }
  const written = node.value;
  const trimmed = trimParts(written);
  if (!WELL_FORMED.test(trimmed)) {
    report.add("INVALID_ACTION", node, `${quote(written)} ${describeFault(trimmed)}.`, () => repair(trimmed));
    return null;
  }
  if (!checkLimits(trimmed, node, report)) return null;
  const text = trimmed.replace(/^[^:]+/, (service) => service.toLowerCase());
  if (trimmed !== written) report.add("EXTRA_SPACE", node, `${quote(written)} is stored without its spaces.`);
  if (text !== trimmed) report.add("LETTER_CASE", node, `A service is in lower case, so this is stored as "${text}".`);
  const pattern = normalizePattern(text);
  return { text, pattern, service: pattern.slice(0, pattern.indexOf(":")), place: node };
}

function trimParts(action: string): string {
  return action
    .split(":")
    .map((part) => part.trim())
    .join(":");
}

function checkLimits(action: string, place: Place, report: Report): boolean {
  const wildcards = action.split("*").length - 1;
  if (action.length > LIMITS.actionLength) {
    const message = `An action has at most ${LIMITS.actionLength} characters, and this one has ${action.length}.`;
    report.add("LIMIT_ACTION_LENGTH", place, message);
  }
  if (wildcards > LIMITS.wildcards) {
    const message = `An action has at most ${LIMITS.wildcards} wildcards, and this one has ${wildcards}.`;
    report.add("LIMIT_WILDCARDS", place, message);
  }
  return action.length <= LIMITS.actionLength && wildcards <= LIMITS.wildcards;
}

function describeFault(action: string): string {
  const pieces = action.split(/[\s,;，；、]+/).filter(Boolean);
  if (pieces.length > 1 && pieces.every((piece) => WELL_FORMED.test(piece))) {
    return "holds several actions. Give each its own string in the list";
  }
  const stray = /[^\w.*:-]/u.exec(action)?.[0];
  if (stray) return `holds ${quote(stray)}, but an action's parts take only letters, digits, "_", "-", "." and "*"`;
  return "does not have the three parts service:resourceType:operation";
}

function repair(action: string): string | undefined {
  if (action.length > LIMITS.actionLength) return undefined;
  const plain = action.normalize("NFKC").replace(/[\s\p{Cf},;]/gu, "");
  const parts = plain.split(":");
  if (!plain || parts.length > 3) return undefined;
  // "ecs:list*" lacks its type, while "ecs:servers" lacks its operation.
  if (parts.length === 2 && parts[1]?.includes("*")) parts.splice(1, 0, "*");
  const repaired = [0, 1, 2].map((at) => parts[at] || "*").join(":");
  return WELL_FORMED.test(repaired) ? repaired : undefined;
}
