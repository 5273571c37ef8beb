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

/** Gives the action that a malformed one was meant to be. */
export type SuggestAction = (text: string) => string | undefined;

export function readAction(node: Node, report: Report, suggest?: SuggestAction): ReadAction | null {
  if (node.kind !== "string") {
    reportWrongType(node, 'An action must be a string such as "ecs:servers:list"', report);
    return null;
  }
  const written = node.value;
  const trimmed = trimParts(written);
  if (!WELL_FORMED.test(trimmed)) {
    report.add("INVALID_ACTION", node, `${quote(written)} ${describeFault(trimmed)}.`, () => suggest?.(trimmed));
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
  return isWithinLimits(action);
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

/** The well-formed actions that a malformed one could stand for, the likeliest first. */
export function readingsOf(action: string): string[] {
  if (action.length > LIMITS.actionLength) return [];
  const plain = action.normalize("NFKC").replace(/[\s\p{Cf},;]/gu, "");
  const parts = plain.split(plain.includes(":") ? ":" : /[./]/).map((part) => part.replace(/\?+/g, "*") || "*");
  const [first, second] = parts;
  if (!/\w/.test(plain) || parts.length > 3) return [];
  const withoutType = `${first}:*:${second}`;
  const withoutOperation = `${first}:${second}:*`;
  const ofTwo = second?.includes("*") ? [withoutType, withoutOperation] : [withoutOperation, withoutType];
  const readings = [[`${first}:*:*`, `*:*:${first}`], [...ofTwo, `*:${first}:${second}`], [parts.join(":")]][
    parts.length - 1
  ];
  return readings?.filter((reading) => WELL_FORMED.test(reading) && isWithinLimits(reading)) ?? [];
}

function isWithinLimits(action: string): boolean {
  return action.length <= LIMITS.actionLength && action.split("*").length - 1 <= LIMITS.wildcards;
}
