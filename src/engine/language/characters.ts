import type { Report } from "./report.js";
import type { Place } from "./tree.js";

/** Whether the text is free of what no database or UTF-8 file can hold. Reports it if not. */
export function checkCharacters(text: string, place: Place, report: Report): boolean {
  const fault = text.includes("\0") ? "a NUL character" : text.isWellFormed() ? null : "half of a surrogate pair";
  if (fault) report.add("INVALID_CHARACTER", place, `A policy cannot hold ${fault}. Remove it.`);
  return fault === null;
}
