import { applyEdits, modify, parse } from "jsonc-parser";

/** For each variable's name, the values that it has had, newest first. */
export type Known = Record<string, unknown[]>;

export function learn(known: Known, values: Record<string, unknown>): Known {
  const news = Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([name, value]) => [name, [...new Set([value, ...(known[name] ?? [])])]]);
  return { ...known, ...Object.fromEntries(news) };
}

/** Puts the newest values into the text of a Variables editor. What the reader typed there is left alone. */
export function fillVariables(text: string, known: Known): string {
  const variables: unknown = parse(text);
  if (typeof variables !== "object" || variables === null) return text;
  let filled = text;
  for (const [name, value] of Object.entries(variables)) {
    const values = Object.hasOwn(known, name) ? known[name] : undefined;
    if (values && (value === "" || value === null || values.includes(value))) {
      filled = applyEdits(filled, modify(filled, [name], values[0], {}));
    }
  }
  return filled;
}
