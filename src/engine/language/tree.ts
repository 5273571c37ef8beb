/** Where something stands in a policy. Only text has offsets. */
export interface Place {
  path: string;
  offset?: number;
}

/** A member of an object, placed at its key. */
export interface Entry extends Place {
  key: string;
  value: Node;
}

/**
 * JSON with places, and with duplicate keys kept. A container is `cut` when a syntax error ended it early, and a
 * `broken` node stands for something that has been reported already: neither should cause further complaints.
 */
export type Node = Place &
  (
    | { kind: "object"; entries: Entry[]; cut?: boolean }
    | { kind: "list"; items: Node[]; cut?: boolean }
    | { kind: "string"; value: string }
    | { kind: "number"; value: number }
    | { kind: "boolean"; value: boolean }
    | { kind: "null" }
    | { kind: "broken" }
  );

export const ROOT: Place = { path: "" };

const LONGEST_QUOTE = 80;

/** Someone's text as it may appear in a message: short, on one line, and with invisible characters spelled out. */
export function quote(text: string): string {
  const clipped = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text;
  return JSON.stringify(clipped).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${(character.codePointAt(0) ?? 0).toString(16).padStart(4, "0")}`,
  );
}

/** Without the invisible characters that pasting brings along. Joiners, which some scripts need, stay. */
export function withoutInvisible(text: string): string {
  return text.replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "");
}

export function memberPath(parent: string, key: string): string {
  if (key.length > LONGEST_QUOTE || !/^[\p{L}\p{N}_:/$-]+$/u.test(key)) return `${parent}[${quote(key)}]`;
  return parent ? `${parent}.${key}` : key;
}

export function describeNode(node: Node): string {
  if (node.kind === "string") return `the string ${quote(node.value)}`;
  if (node.kind === "number") return `the number ${node.value}`;
  if (node.kind === "boolean") return String(node.value);
  if (node.kind === "object") return "an object";
  return node.kind === "list" ? "a list" : "null";
}
