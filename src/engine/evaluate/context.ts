import { ADDRESS_KEY, isServerKey } from "../keys.js";
import type { Context, Verdict } from "../model.js";
import { foldCase } from "../text.js";
import { invalidInput, quote } from "./verdict.js";

const MAX_KEYS = 100;
const MAX_LIST_ITEMS = 100;
const MAX_TEXT_LENGTH = 2048;
const MAX_TOTAL_LENGTH = 16_384;

// With the u flag, only a surrogate without its partner is matched.
const BROKEN_TEXT = /[\0\p{Surrogate}]/u;

/** Why a text cannot be part of a request, as the end of a sentence. */
export function textProblem(text: string): string | null {
  if (text.length > MAX_TEXT_LENGTH && countCodePoints(text) > MAX_TEXT_LENGTH) {
    return `is longer than ${MAX_TEXT_LENGTH} characters`;
  }
  return BROKEN_TEXT.test(text) ? "holds a NUL or a lone surrogate" : null;
}

/** The caller's condition values, with `sourceIp` as the default for `g:SourceIp`. */
export function readContext(input: unknown, sourceIp: string | null): Context | Verdict {
  if (Object.prototype.toString.call(input) !== "[object Object]") {
    return invalidInput("The context must be an object of keys and values.");
  }
  const entries = Object.entries(input as object);
  if (entries.length > MAX_KEYS) return invalidInput(`The context has more than ${MAX_KEYS} keys.`);

  const context = new Map<string, unknown>();
  let length = 0;
  for (const [key, value] of entries) {
    const foldedKey = foldCase(key);
    const problem = textProblem(key) ?? keyProblem(foldedKey, context) ?? valueProblem(value);
    if (problem) return invalidInput(`The context key ${quote(key)} ${problem}.`);
    length += countCodePoints(`${key}${value ?? ""}`);
    if (length > MAX_TOTAL_LENGTH) return invalidInput(`The context is longer than ${MAX_TOTAL_LENGTH} characters.`);
    context.set(foldedKey, value ?? undefined);
  }
  if (sourceIp !== null && context.get(ADDRESS_KEY) === undefined) context.set(ADDRESS_KEY, sourceIp);
  return context;
}

function keyProblem(foldedKey: string, context: Context): string | null {
  if (isServerKey(foldedKey)) return "is set by the server: leave it out";
  return context.has(foldedKey) ? "is given twice, in different letter case" : null;
}

function valueProblem(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (items.length > MAX_LIST_ITEMS) return `has more than ${MAX_LIST_ITEMS} values`;
  for (const item of items) {
    if (typeof item === "boolean" || Number.isFinite(item)) continue;
    if (typeof item !== "string") return "must have a string, a number, a boolean or a list of those";
    const problem = textProblem(item);
    if (problem) return `has a value that ${problem}`;
  }
  return null;
}

function countCodePoints(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}
