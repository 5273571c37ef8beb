import type { DecisionReason, Verdict } from "../model.js";

const shared = (allowed: boolean, reason: DecisionReason): Verdict => Object.freeze({ allowed, reason, message: null });

export const OWNER = shared(true, "OWNER");
export const ALLOWED = shared(true, "ALLOWED");
export const EXPLICIT_DENY = shared(false, "EXPLICIT_DENY");
export const NO_MATCH = shared(false, "NO_MATCH");
export const USER_DISABLED = shared(false, "USER_DISABLED");

const MAX_QUOTED_LENGTH = 160;

export function invalidInput(message: string): Verdict {
  return { allowed: false, reason: "INVALID_INPUT", message };
}

export function unknownTarget(what: string, name: string): Verdict {
  return { allowed: false, reason: "UNKNOWN_TARGET", message: `This account has no ${what} ${quote(name)}.` };
}

/** A caller's text, made short and printable for a message. */
export function quote(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}
