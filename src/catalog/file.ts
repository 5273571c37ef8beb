import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { decodeText } from "../engine/language/decode.js";

/** The JSON value in a file, which may have comments and trailing commas but no key twice. */
export function readJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
    throw new Error(`${placeOf(text, error.offset)}: not valid JSON (${cause.toLowerCase()})`);
  }
  if (!tree) throw new Error("the file is empty");
  const repeated = findRepeatedKey(tree);
  if (repeated) {
    throw new Error(`${placeOf(text, repeated.offset)}: the key ${JSON.stringify(repeated.value)} is given twice`);
  }
  return getNodeValue(tree);
}

function findRepeatedKey(node: Node): Node | undefined {
  const seen = new Set<string>();
  for (const child of node.children ?? []) {
    const key = child.type === "property" ? child.children?.[0] : undefined;
    if (key && seen.has(key.value)) return key;
    if (key) seen.add(key.value);
    const repeated = findRepeatedKey(child);
    if (repeated) return repeated;
  }
  return undefined;
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${[...(lines.at(-1) ?? "")].length + 1}`;
}
