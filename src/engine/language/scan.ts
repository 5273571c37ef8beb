import type { Code } from "./codes.js";
import { checkCharacters } from "./limits.js";
import type { Report } from "./report.js";
import { quote } from "./tree.js";

type Punctuation = "{" | "}" | "[" | "]" | ":" | ",";

export interface Token {
  /** A `word` is anything unquoted. A `broken` string has been reported; after `failed`, nothing more can be read. */
  kind: Punctuation | "string" | "word" | "broken" | "failed" | "end";
  /** For a string, its value. */
  text: string;
  offset: number;
}

/** Each mark, and what a Chinese input method types in its place. */
const SPELLINGS: [Punctuation, string][] = [
  ["{", "{｛"],
  ["}", "}｝"],
  ["[", "[［【"],
  ["]", "]］】"],
  [":", ":："],
  [",", ",，、"],
];
const PUNCTUATION = new Map(SPELLINGS.flatMap(([mark, all]) => [...all].map((spelling) => [spelling, mark] as const)));
const DOUBLE_QUOTES = '"“”„＂';
const SINGLE_QUOTES = "'‘’";

const PLAIN_SPACE = /[ \t\r\n]+/y;
const OTHER_SPACE = /(?:[^\S\r\n]|[\u200B\u2060])+/y;
const COMMENT = /(?:\/\/|#)[^\r\n]*|\/\*[\s\S]*?\*\//y;
const WORD = /[\p{L}\p{N}_$*.+-]+|[\s\S]/uy;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** Splits text into JSON's tokens, and forgives what pasting and typing add between them. */
export class Scanner {
  private at = 0;
  private path = "";

  constructor(
    private readonly text: string,
    private readonly report: Report,
  ) {}

  /** `path` is the place of whatever is reported on the way. */
  next(path: string): Token {
    this.path = path;
    this.skipFiller();
    const offset = this.at;
    const character = this.text[offset];
    if (character === undefined) return { kind: "end", text: "", offset };
    if (this.text.startsWith("/*", offset)) return this.fail(offset, 'This comment is never closed with "*/".');
    if (DOUBLE_QUOTES.includes(character) || SINGLE_QUOTES.includes(character)) return this.scanString(character);
    const mark = PUNCTUATION.get(character);
    if (mark) {
      if (mark !== character) this.note("NONSTANDARD_PUNCTUATION", offset, `${quote(character)} is read as "${mark}".`);
      this.at++;
      return { kind: mark, text: character, offset };
    }
    const text = this.take(WORD);
    return { kind: checkCharacters(text, { path, offset }, this.report) ? "word" : "failed", text, offset };
  }

  private skipFiller(): void {
    for (;;) {
      this.take(PLAIN_SPACE);
      const offset = this.at;
      const comment = this.take(COMMENT);
      if (comment) {
        checkCharacters(comment, { path: this.path, offset }, this.report);
        this.note("COMMENT", offset, "JSON has no comments, so this one is not stored.");
      } else if (this.take(OTHER_SPACE)) {
        const name = this.text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0");
        this.note("NONSTANDARD_SPACE", offset, `U+${name} is read as an ordinary space.`);
      } else return;
    }
  }

  private scanString(opener: string): Token {
    const offset = this.at;
    const family = DOUBLE_QUOTES.includes(opener) ? DOUBLE_QUOTES : SINGLE_QUOTES;
    // Between straight quotes, a curly one is an ordinary character, unless nothing else closes the string.
    const end = (opener === '"' ? this.findQuote(opener) : null) ?? this.findQuote(family);
    if (end === null) return this.fail(offset, "This string is not closed on its line. Add the missing quote.");
    if (opener === "'") this.note("SYNTAX", offset, "JSON strings take double quotes, not single ones.");
    else if (opener !== '"' || this.text[end] !== '"') {
      this.note("NONSTANDARD_PUNCTUATION", offset, "Curly or full-width quotes are read as straight ones.");
    }
    const errorsBefore = this.report.errorCount;
    const text = this.unescapeUntil(end);
    checkCharacters(text, { path: this.path, offset }, this.report);
    return { kind: this.report.errorCount === errorsBefore ? "string" : "broken", text, offset };
  }

  private findQuote(quotes: string): number | null {
    let escaped = false;
    for (let at = this.at + 1; at < this.text.length; at++) {
      const character = this.text.charAt(at);
      if (character === "\n" || character === "\r") break;
      if (!escaped && quotes.includes(character)) return at;
      escaped = !escaped && character === "\\";
    }
    return null;
  }

  private unescapeUntil(end: number): string {
    let value = "";
    this.at++;
    while (this.at < end) {
      const character = this.text.charAt(this.at);
      const sequence = character === "\\" ? this.take(ESCAPE) : "";
      if (sequence) {
        value += JSON.parse(`"${sequence}"`);
        continue;
      }
      if (character === "\\") this.note("SYNTAX", this.at, "This is not a JSON escape. Write a backslash as \\\\.");
      else if (character < " " && character !== "\0") {
        this.note("SYNTAX", this.at, `In a string, this control character must be written ${quote(character)}.`);
      }
      value += character;
      this.at++;
    }
    this.at = end + 1;
    return value;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0] ?? "";
    this.at += taken.length;
    return taken;
  }

  private note(code: Code, offset: number, message: string): void {
    this.report.add(code, { path: this.path, offset }, message);
  }

  private fail(offset: number, message: string): Token {
    this.note("SYNTAX", offset, message);
    return { kind: "failed", text: "", offset };
  }
}
