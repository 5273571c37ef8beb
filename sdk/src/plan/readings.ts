import { foldCase } from "../../../src/engine/text.js";

// PostgreSQL expressions that read a text as the evaluator does, whatever the database's locale and settings.

/** A piece of a statement: SQL that we wrote, a parameter, or one of the caller's columns. */
export type Chunk = string | { value: string } | { column: unknown };

export function sql(texts: TemplateStringsArray, ...parts: Chunk[][]): Chunk[] {
  return texts.flatMap((text, index) => [text, ...(parts[index] ?? [])]);
}

export function parameter(value: string | number): Chunk[] {
  // A number goes as text, which every driver passes on unchanged.
  return [{ value: String(value) }, typeof value === "number" ? "::text::float8" : "::text"];
}

export function normalized(text: Chunk[]): Chunk[] {
  return sql`normalize(${text})`;
}

const LAST_CASED = 0x1e943;
let folds: [character: string, folded: string][] | undefined;

function allFolds(): [string, string][] {
  const found: [string, string][] = [];
  for (let code = 0; code <= LAST_CASED; code++) {
    const character = String.fromCodePoint(code);
    if (character.toLowerCase() === character && character.toUpperCase() === character) continue;
    if (foldCase(character) !== character) found.push([character, foldCase(character)]);
  }
  return found;
}

/** `lower()` follows the locale. This folds just the characters that could become part of `other`. */
export function caseless(text: Chunk[], other: string): Chunk[] {
  folds ??= allFolds();
  const letters = new Set(foldCase(other).normalize("NFD"));
  const isKnown = (letter: string) => letters.has(letter);
  let [expanded, from, to] = [text, "", ""];
  for (const [character, folded] of folds) {
    const pieces = [...folded.normalize("NFD")];
    if ([...folded].length > 1) {
      if (pieces.some(isKnown)) expanded = sql`replace(${expanded}, ${parameter(character)}, ${parameter(folded)})`;
    } else if (pieces.every(isKnown)) {
      [from, to] = [from + character, to + folded];
    }
  }
  return normalized(sql`translate(${expanded}, ${parameter(from)}, ${parameter(to)})`);
}

export function asBoolean(text: Chunk[]): Chunk[] {
  return sql`substring(translate(${text}, 'TRUEFALS', 'truefals') from '^(true|false)$')`;
}

/** A cast would raise an error for a number beyond float8, which is unreadable, and for one too near to 0. */
export function asNumber(text: Chunk[]): Chunk[] {
  return sql`(select case
    when length(p[4]) > 4 then case when p[3] = '-' or p[2]::numeric = 0 then 0 end
    when abs(p[1]::numeric) <= 2.4703282292062327208e-324 then 0
    when abs(p[1]::numeric) < 1.797693134862315807937e308 then p[1]::float8 end
    from regexp_match(${text}, '^(([+-]?[0-9]+(?:[.][0-9]+)?)(?:[eE]([+-]?)0*([0-9]+))?)$') as parts(p))`;
}

const DAY =
  "[0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)" +
  "|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29";
const TIME = "T([01][0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9])(?:[.,]([0-9]{1,9}))?)?";
const OFFSET = "Z|([+-])([01][0-9]|2[0-3])(?::?([0-5][0-9]))?";

/** Milliseconds since 1970. The calendar repeats after 400 years, and PostgreSQL has no year 0. */
export function asTime(text: Chunk[]): Chunk[] {
  return sql`(select
    (make_date(left(p[1], 4)::int + 400, substr(p[1], 6, 2)::int, right(p[1], 2)::int) - make_date(2370, 1, 1)) * 864e5::float8
    + coalesce(p[2]::int * 60 + p[3]::int, 0) * 6e4 + coalesce(p[4]::int, 0) * 1e3 + coalesce(rpad(p[5], 3, '0')::int, 0)
    - coalesce((p[6] || '1')::int * (p[7]::int * 60 + coalesce(p[8]::int, 0)), 0) * 6e4
    from regexp_match(${text}, ${parameter(`^(${DAY})(?:${TIME}(?:${OFFSET}))?$`)}) as parts(p))`;
}
