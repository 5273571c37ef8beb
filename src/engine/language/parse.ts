import { LIMITS, reportTooDeep } from "./limits.js";
import type { Report } from "./report.js";
import { Scanner, type Token } from "./scan.js";
import { type Entry, memberPath, type Node, type Place, quote } from "./tree.js";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/**
 * The tree of a policy's text. Slips with one plain meaning, such as a missing comma, are reported and passed;
 * at any other error the tree ends, since what follows could only be guessed at.
 */
export function parseText(text: string, report: Report): Node {
  return new Parser(text, report).parse();
}

class Parser {
  private readonly scanner: Scanner;
  private lookahead: Token | null = null;
  private stopped = false;

  constructor(
    text: string,
    private readonly report: Report,
  ) {
    this.scanner = new Scanner(text, report);
  }

  parse(): Node {
    const tree = this.value("", 0);
    if (!this.stopped && this.peek("").kind !== "end") this.stop("", "nothing more after the policy");
    return tree;
  }

  private value(path: string, depth: number): Node {
    const token = this.peek(path);
    const place = { path, offset: token.offset };
    if (token.kind === "{" || token.kind === "[") return this.container(token, place, depth + 1);
    if (token.kind === "string" || token.kind === "broken") {
      this.advance();
      return token.kind === "string" ? { kind: "string", value: token.text, ...place } : { kind: "broken", ...place };
    }
    const literal = token.kind === "word" ? readLiteral(token.text, place) : null;
    if (literal) {
      this.advance();
      return literal;
    }
    this.stop(path, depth === 0 ? 'a policy, which starts with "{"' : "a value, such as a string in double quotes");
    return { kind: "broken", ...place };
  }

  private container(opener: Token, place: Place, depth: number): Node {
    if (depth > LIMITS.depth) {
      reportTooDeep(place, this.report);
      this.stopped = true;
      return { kind: "broken", ...place };
    }
    this.advance();
    if (opener.kind === "[") {
      const items: Node[] = [];
      const nextPath = (): string => `${place.path}[${items.length}]`;
      this.sequence("]", place.path, nextPath, () => items.push(this.value(nextPath(), depth)));
      return { kind: "list", items, cut: this.stopped, ...place };
    }
    const entries: Entry[] = [];
    const readMember = (): number => entries.push(...this.member(place.path, depth));
    this.sequence("}", place.path, () => place.path, readMember);
    return { kind: "object", entries, cut: this.stopped, ...place };
  }

  private sequence(closer: "]" | "}", path: string, nextPath: () => string, readOne: () => void): void {
    while (this.peek(nextPath()).kind !== closer) {
      readOne();
      if (this.stopped) return;
      const { kind, offset } = this.peek(path);
      if (kind === ",") {
        this.advance();
        if (this.peek(nextPath()).kind === closer) {
          this.report.add("TRAILING_COMMA", { path, offset }, `JSON allows no comma before "${closer}".`);
        }
      } else if (kind === "string" || (kind === "{" && closer === "]")) {
        this.report.add("SYNTAX", { path, offset }, "A comma is missing before this.");
      } else if (kind !== closer) {
        this.stop(path, `"," or "${closer}"`);
        return;
      }
    }
    this.advance();
  }

  /** The member, or nothing when its key could not be read. */
  private member(parent: string, depth: number): Entry[] {
    const { kind, text: key, offset } = this.peek(parent);
    const isBare = kind === "word" && /^\p{L}/u.test(key);
    if (kind !== "string" && kind !== "broken" && !isBare) {
      this.stop(parent, 'a key in double quotes, or "}"');
      return [];
    }
    const path = memberPath(parent, key);
    if (isBare) this.report.add("SYNTAX", { path, offset }, `The key ${quote(key)} needs double quotes.`);
    this.advance();
    if (this.peek(path).kind !== ":") {
      this.stop(path, `":" after the key ${quote(key)}`);
      return [];
    }
    this.advance();
    const value = this.value(path, depth);
    return kind === "broken" ? [] : [{ key, value, path, offset }];
  }

  private peek(path: string): Token {
    this.lookahead ??= this.scanner.next(path);
    return this.lookahead;
  }

  private advance(): void {
    this.lookahead = null;
  }

  private stop(path: string, expected: string): void {
    const { kind, text, offset } = this.peek(path);
    this.stopped = true;
    if (kind === "failed") return;
    const found = kind === "end" ? "the end of the text" : quote(text);
    const advice = text === "`" ? " Remove the Markdown fence (```) around the policy." : "";
    this.report.add("SYNTAX", { path, offset }, `Expected ${expected}, but found ${found}.${advice}`);
  }
}

function readLiteral(word: string, place: Place): Node | null {
  if (word === "null") return { kind: "null", ...place };
  if (word === "true" || word === "false") return { kind: "boolean", value: word === "true", ...place };
  return NUMBER.test(word) ? { kind: "number", value: Number(word), ...place } : null;
}
