import { escapeGlob } from "./glob.js";
import type { KeyLookup, Template, Variable } from "./model.js";
import { foldCase } from "./text.js";

/** `${key}`, `${key, 'default'}` with `''` for a quote in the default, or an escaped `$`, `*` or `?`. */
const VARIABLE = /\$\{(?:\s*([$*?])\s*|([^${},']+)(?:,\s*'((?:[^']|'')*)'\s*)?)\}/g;

/** Null for a text with neither a variable nor an escape. With `isGlob`, what is put in matches only itself. */
export function parseTemplate(text: string, isGlob: boolean): Template | null {
  if (!text.includes("${")) return null;
  const parts: Template["parts"][number][] = [];
  let end = 0;
  for (const { 0: whole, 1: character, 2: key = "", 3: fallback, index } of text.matchAll(VARIABLE)) {
    const writtenKey = key.trim();
    if (!character && !writtenKey) continue;
    parts.push(text.slice(end, index));
    if (character) parts.push(isGlob ? escapeGlob(character) : character);
    else parts.push({ key: foldCase(writtenKey), writtenKey, fallback: fallback?.replaceAll("''", "'") ?? null });
    end = index + whole.length;
  }
  return parts.length === 0 ? null : { parts: [...parts, text.slice(end)], isGlob };
}

/** Replaces each variable and escape. `replace` is given it as written, and its key, which is empty for an escape. */
export function replaceVariables(text: string, replace: (whole: string, writtenKey: string) => string): string {
  return text.replace(VARIABLE, (whole, character, key = "") =>
    character || key.trim() ? replace(whole, key.trim()) : whole,
  );
}

export function variablesIn(template: Template | null): Variable[] {
  return template?.parts.filter((part) => typeof part !== "string") ?? [];
}

/** Null when the variable is unresolved: its key is absent or a list, and it has no default. */
export function resolveVariable({ key, fallback }: Variable, lookup: KeyLookup): string | null {
  const value = lookup(key);
  return value === undefined || Array.isArray(value) ? fallback : String(value);
}

/** Substitutes in one pass, so that a value is never read as a variable. Null when a variable is unresolved. */
export function fillTemplate({ parts, isGlob }: Template, lookup: KeyLookup): string | null {
  let text = "";
  for (const part of parts) {
    if (typeof part === "string") {
      text += part;
      continue;
    }
    const value = resolveVariable(part, lookup);
    if (value === null) return null;
    text += isGlob ? escapeGlob(value) : value;
  }
  return text.normalize("NFC");
}
