import { type Compare, type Filter, parse } from "scim2-parse-filter";
import { isStorable } from "../../common/input.js";
import { nameKey } from "../../common/names.js";
import { getAttribute, isComplex, listOf, namesIn, sameName } from "./attributes.js";
import { ScimError } from "./errors.js";

export type { Filter };

const MAX_LENGTH = 2000;
const MAX_BRACKETS = 50;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
/** Entra ID's `emails[type eq "work"].value eq "…"`, in which both tests are about the same item. */
const AFTER_BRACKET = /\[([^[\]]*)\]\.([\w-]+ +(?:pr\b|[a-z]{2} +(?:"\d+"|[\w.+-]+)))/gi;

function withTexts(filter: Filter, texts: string[]): Filter {
  if ("filters" in filter) return { ...filter, filters: filter.filters.map((part) => withTexts(part, texts)) };
  if (filter.op === "not") return { ...filter, filter: withTexts(filter.filter, texts) };
  if (filter.op === "[]") return { ...filter, valFilter: withTexts(filter.valFilter, texts) };
  if (filter.op === "pr" || typeof filter.compValue !== "string") return filter;
  return { ...filter, compValue: texts[Number(filter.compValue)] ?? "" };
}

export function parseFilter(text: string): Filter {
  if (text.length > MAX_LENGTH || text.replace(QUOTED, "").split(/[([]/).length > MAX_BRACKETS + 1) {
    throw new ScimError("invalidFilter", `A filter has at most ${MAX_LENGTH} characters and ${MAX_BRACKETS} brackets.`);
  }
  try {
    // The parser does not decode escapes, so it gets each string's number in place of the string.
    const texts: string[] = [];
    const numbered = text.replace(QUOTED, (literal) => `"${texts.push(JSON.parse(literal)) - 1}"`);
    if (texts.every(isStorable)) return withTexts(parse(numbered.replace(AFTER_BRACKET, "[($1) and $2]")), texts);
  } catch {
    // The parser's own messages speak of its tokens.
  }
  throw new ScimError("invalidFilter", 'The filter is malformed. Write it like userName eq "li", with double quotes.');
}

function valuesAt(resource: unknown, path: string): unknown[] {
  return namesIn(path).reduce((found, name) => found.flatMap((item) => listOf(getAttribute(item, name))), [resource]);
}

function compares(held: unknown, { op, attrPath, compValue }: Compare): boolean {
  const value = isComplex(held) ? getAttribute(held, "value") : held;
  if (value === undefined || typeof value === "object") return false;
  const comparable = (given: unknown): string | number => {
    if (typeof value === "number") return Number(given);
    if (/meta\.(created|lastModified)$/i.test(attrPath)) return Date.parse(String(given));
    // An external id is another system's key, in which letter case counts.
    return /(^|:)externalId$/i.test(attrPath) ? String(given) : nameKey(String(given));
  };
  const [a, b] = [comparable(value), comparable(compValue)];
  const [text, part] = [String(a), String(b)];
  const results = { gt: a > b, ge: a >= b, lt: a < b, le: a <= b, eq: a === b, ne: a !== b };
  return { ...results, co: text.includes(part), sw: text.startsWith(part), ew: text.endsWith(part) }[op];
}

export function matches(filter: Filter, resource: unknown): boolean {
  if ("filters" in filter)
    return filter.filters[filter.op === "and" ? "every" : "some"]((part) => matches(part, resource));
  if (filter.op === "not") return !matches(filter.filter, resource);
  const values = valuesAt(resource, filter.attrPath).filter((value) => value !== "");
  if (filter.op === "[]") return values.some((item) => matches(filter.valFilter, item));
  if (filter.op === "pr") return values.length > 0;
  if (filter.compValue === null) return filter.op === (values.length === 0 ? "eq" : "ne");
  return values.length === 0 ? filter.op === "ne" : values.some((value) => compares(value, filter));
}

/** What every match must have: paths such as `emails.value`, each with its value. */
export function equalitiesOf(filter: Filter): [path: string, value: Compare["compValue"]][] {
  if (filter.op === "and") return filter.filters.flatMap(equalitiesOf);
  if (filter.op === "eq") return [[namesIn(filter.attrPath).join("."), filter.compValue]];
  if (filter.op !== "[]") return [];
  return equalitiesOf(filter.valFilter).map(([path, value]) => [
    `${namesIn(filter.attrPath).join(".")}.${path}`,
    value,
  ]);
}

/** The text that every match must have at one of these paths, by which an index can find it. */
export function requiredText(filter: Filter, ...paths: string[]): string | undefined {
  const [, value] = equalitiesOf(filter).find(([path]) => paths.some((one) => sameName(one, path))) ?? [];
  return typeof value === "string" ? value : undefined;
}

export function mentions(filter: Filter, name: string): boolean {
  if ("filters" in filter) return filter.filters.some((part) => mentions(part, name));
  return filter.op === "not" ? mentions(filter.filter, name) : sameName(namesIn(filter.attrPath)[0] ?? "", name);
}
