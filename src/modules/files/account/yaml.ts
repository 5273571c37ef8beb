import { Composer, type CST, isAlias, isMap, isScalar, Lexer, LineCounter, type ParsedNode, Parser } from "yaml";
import { z } from "zod";
import { limitExceeded } from "../../../common/errors.js";
import type { Work } from "../../../engine/analysis/work.js";
import { badFile, Findings, type Path, type Place, shown } from "../findings.js";

// Every scalar stays the text that was typed, and only the format says which are numbers or flags. So `no`, `1.10` and
// `007` cannot turn into something else.

const MAX_DEPTH = 32;
/** The parser's tokens take a hundred times the room of their text. */
const MAX_TOKENS_HELD = 1_000_000;
/** What aliases may repeat in all, in characters. */
const MAX_REPEATED = 2_000_000;
const ENTRIES_AT_ONCE = 100;
const NULL = /^(null|Null|NULL|~|)$/;

export type Value = string | null | Value[] | { [key: string]: Value };

/** Turns the parser's tokens into plain values, and remembers where each one stood. */
class Reader {
  readonly lines = new LineCounter();
  readonly findings = new Findings((path) => this.locate(path));
  root: Value = null;
  isBroken = false;
  /** The entries that were read ahead of their list, by its offset. They stand after its first entry. */
  private readonly readAhead = new Map<number, { values: Value[]; offsets: number[] }>();
  private readonly offsets = new WeakMap<object, Record<string, number> | number[]>();
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  private readonly unusedAnchors = new Map<string, number>();
  private repeated = 0;
  private size = 0;

  placeAt(offset: number, path = ""): Place {
    const { line, col } = this.lines.linePos(offset);
    return { path, line: Math.max(line, 1), column: Math.max(col, 1) };
  }

  /** The place of the value, or of the nearest one around it. A key's own place is `[..., key, "$key"]`. */
  private locate(path: Path): Place {
    const isKey = path.at(-1) === "$key";
    const keys = isKey ? path.slice(0, -1) : path;
    let [value, offset] = [this.root, 0];
    for (const [depth, key] of keys.entries()) {
      if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) break;
      const slot = Array.isArray(value) ? key : `${isKey && depth === keys.length - 1 ? "k" : "v"}${key}`;
      offset = Reflect.get(this.offsets.get(value) ?? {}, slot) ?? offset;
      value = Reflect.get(value, key);
    }
    return this.placeAt(offset, z.core.toDotPath([...keys]).slice(0, 200));
  }

  private fault(offset: number, message: string): null {
    this.isBroken = true;
    return this.findings.faultAt(this.placeAt(offset), message) ?? null;
  }

  private compose(tokens: CST.Token[]): ParsedNode | null {
    const [first, second] = new Composer({ schema: "failsafe", uniqueKeys: false }).compose(tokens, true);
    for (const { pos, message } of first?.errors ?? []) this.fault(pos[0], `${message.slice(0, 200)}.`);
    if (second) this.fault(second.range[0], "A second document starts here. A file holds one.");
    return first?.contents ?? null;
  }

  /** Reads and drops the tokens of a long list's finished entries, so that neither memory nor one pause grows with it. */
  readEntriesOf(list: CST.BlockSequence): void {
    const value = { ...list, items: list.items.splice(1, list.items.length - 3) };
    const entries = this.valueOf(this.compose([{ type: "document", offset: 0, start: [], value }]), false);
    const ahead = this.readAhead.get(list.offset) ?? { values: [], offsets: [] };
    this.readAhead.set(list.offset, ahead);
    ahead.values.push(...(entries as Value[]));
    ahead.offsets.push(...(this.offsets.get(entries as Value[]) as number[]));
  }

  finish(tokens: CST.Token[]): void {
    this.root = this.valueOf(this.compose(tokens));
    for (const [name, offset] of this.unusedAnchors) {
      this.fault(offset, `${shown(`&${name}`)} is an anchor that nothing uses. If it is text, put it in quotes.`);
    }
  }

  private valueOf(node: ParsedNode | null, isWhole = true): Value {
    if (!node) return null;
    const [offset, sizeBefore] = [node.range[0], this.size++];
    if (isAlias(node)) return this.repeat(node.source, offset);
    if (node.tag && node.tag !== "tag:yaml.org,2002:str") {
      return this.fault(offset, 'A "!" starts a tag, which has no meaning here. If it is text, put it in quotes.');
    }
    let value: Value;
    if (isScalar(node)) {
      this.size += node.source.length;
      value = node.type === "PLAIN" && !node.tag && NULL.test(node.source) ? null : node.source;
    } else if (isMap(node)) value = this.objectOf(node.items);
    else {
      const ahead = isWhole ? this.readAhead.get(offset) : undefined;
      const withAhead = <T>(own: T[], others: T[] = []) => [...own.slice(0, 1), ...others, ...own.slice(1)];
      const [values, offsets] = [node.items.map((item) => this.valueOf(item)), node.items.map(({ range }) => range[0])];
      value = withAhead(values, ahead?.values);
      this.offsets.set(value, withAhead(offsets, ahead?.offsets));
    }
    if (!node.anchor) return value;
    this.anchors.set(node.anchor, { value, size: this.size - sizeBefore });
    this.unusedAnchors.set(node.anchor, offset);
    return value;
  }

  private objectOf(pairs: { key: ParsedNode | null; value: ParsedNode | null }[]): Value {
    const [members, offsets] = [new Map<string, Value>(), {} as Record<string, number>];
    for (const { key, value } of pairs) {
      const offset = (key ?? value)?.range[0] ?? 0;
      const [name, member] = [this.valueOf(key) ?? (isScalar(key) ? key.source : null), this.valueOf(value)];
      if (typeof name !== "string") this.fault(offset, "A key must be text.");
      else if (members.has(name)) this.findings.faultAt(this.placeAt(offset), `${shown(name)} is given twice here.`);
      else {
        members.set(name, member);
        offsets[`k${name}`] = offset;
        offsets[`v${name}`] = value?.range[0] ?? offset;
      }
    }
    const object = Object.fromEntries(members);
    this.offsets.set(object, offsets);
    return object;
  }

  private repeat(name: string, offset: number): Value {
    const anchor = this.anchors.get(name);
    if (!anchor) return this.fault(offset, 'A "*" starts an alias, and no anchor has this name. Put text in quotes.');
    this.unusedAnchors.delete(name);
    this.size += anchor.size;
    this.repeated += anchor.size;
    if (this.repeated <= MAX_REPEATED) return anchor.value;
    const message = `Aliases may repeat ${MAX_REPEATED} characters in all, and these repeat more.`;
    throw badFile([{ ...this.placeAt(offset), message }]);
  }
}

/** The values of a YAML or JSON text. Throws if its syntax is broken, since what follows from that would mislead. */
export function* readYaml(text: string): Work<{ root: Value; findings: Findings }> {
  const reader = new Reader();
  const parser = new Parser(reader.lines.addNewLine);
  reader.lines.addNewLine(0);
  const tokens: CST.Token[] = [];
  const heldBefore = new Map<CST.Token, number>();
  let [held, hasAnchors] = [0, false];
  for (const lexeme of new Lexer().lex(text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n"))) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_DEPTH) {
      throw badFile([{ ...reader.placeAt(parser.offset), message: "This is nested too deeply." }]);
    }
    if (++held > MAX_TOKENS_HELD) {
      throw limitExceeded("FILE_SIZE", "The file has too many values. Split it, or write its lists one entry a line.");
    }
    if (held % 256 === 0) yield;
    // Anchors must be read in the order of the text.
    hasAnchors ||= lexeme.startsWith("&") || lexeme.startsWith("*");
    const section = parser.stack[2];
    if (hasAnchors || section?.type !== "block-seq" || section.items.length < ENTRIES_AT_ONCE) continue;
    reader.readEntriesOf(section);
    held = heldBefore.get(section) ?? held;
    heldBefore.set(section, held);
  }
  reader.finish([...tokens, ...parser.end()]);
  if (reader.isBroken) reader.findings.refuseIfFaulty();
  return { root: reader.root, findings: reader.findings };
}
