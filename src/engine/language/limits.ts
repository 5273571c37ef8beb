import type { Report } from "./report.js";
import type { Place } from "./tree.js";

export const LIMITS = {
  bytes: 64 * 1024,
  statements: 100,
  actions: 1000,
  actionLength: 128,
  wildcards: 8,
  /** A policy needs 6. */
  depth: 32,
} as const;

/** No policy that fits grows past this by being indented. */
export const LONGEST_TEXT = 16 * LIMITS.bytes;
const LAYOUT = /(?:\r\n|\r|\n)[ \t]{0,32}(?=\S)|(?<=":) |\r?\n$/g;

export function utf8Length(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Layout is not counted, so that a stored policy still fits when it is printed with indentation. */
export function fitsAsText(text: string): boolean {
  return text.length <= LONGEST_TEXT && utf8Length(text.replace(LAYOUT, "")) <= LIMITS.bytes;
}

export function reportTooLarge(place: Place, report: Report): void {
  report.add("LIMIT_SIZE", place, `A policy takes at most ${LIMITS.bytes / 1024} KiB. Split it into several.`);
}

export function reportTooDeep(place: Place, report: Report): void {
  report.add("LIMIT_DEPTH", place, `Lists and objects are nested more than ${LIMITS.depth} deep.`);
}

/** Whether the text is free of what no database or UTF-8 file can hold. Reports it if not. */
export function checkCharacters(text: string, place: Place, report: Report): boolean {
  const fault = text.includes("\0") ? "a NUL character" : text.isWellFormed() ? null : "half of a surrogate pair";
  if (fault) report.add("INVALID_CHARACTER", place, `A policy cannot hold ${fault}. Remove it.`);
  return fault === null;
}
