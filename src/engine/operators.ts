import { matchGlob } from "./glob.js";
import type { Truth } from "./model.js";
import { foldCase } from "./text.js";
import { isInRange, readAddress, readBoolean, readInstant, readNumber, readRange } from "./values.js";

export interface Operator {
  kind: "string" | "number" | "date" | "bool" | "ip" | "null";
  /** The name without its prefix and suffixes, such as `StringNotEquals`. */
  base: string;
  /** Whether it holds when none of its values match. */
  negated: boolean;
  ifExists: boolean;
  needsValue: boolean;
  quantifier: "ForAnyValue" | "ForAllValues" | null;
}

type Test = (value: unknown) => Truth;

/** Turns a policy's values into the test whether any of them matches; null if one cannot be read. */
type Comparison = (values: readonly string[]) => Test | null;

function comparison<Actual, Wanted>(
  readActual: (value: unknown) => Actual | undefined,
  readWanted: (value: string) => Wanted | undefined,
  matches: (actual: Actual, wanted: Wanted) => boolean,
): Comparison {
  return (values) => {
    const choices = values.map(readWanted).filter((choice) => choice !== undefined);
    if (choices.length < values.length) return null;
    return (value) => {
      const actual = readActual(value);
      return actual === undefined ? "error" : choices.some((choice) => matches(actual, choice));
    };
  };
}

const withCase = (value: unknown) => (typeof value === "string" ? value.normalize("NFC") : undefined);
const anyCase = (value: unknown) => (typeof value === "string" ? foldCase(value) : undefined);
const equals = (actual: unknown, wanted: unknown) => actual === wanted;

const TEXT_COMPARISONS: Record<string, Comparison> = {
  Equals: comparison(withCase, withCase, equals),
  Match: comparison(withCase, withCase, (text, pattern) => matchGlob(pattern, text, true)),
  EqualsIgnoreCase: comparison(anyCase, anyCase, equals),
  StartWith: comparison(anyCase, anyCase, (text, start) => text.startsWith(start)),
  EndWith: comparison(anyCase, anyCase, (text, end) => text.endsWith(end)),
  Like: comparison(anyCase, anyCase, (text, part) => text.includes(part)),
};

const ORDERINGS: Record<string, (actual: number, limit: number) => boolean> = {
  LessThan: (actual, limit) => actual < limit,
  LessThanEquals: (actual, limit) => actual <= limit,
  GreaterThan: (actual, limit) => actual > limit,
  GreaterThanEquals: (actual, limit) => actual >= limit,
};

const operators = new Map<string, Operator>();
const comparisons = new Map<string, Comparison>();

function define(kind: Operator["kind"], base: string, compare: Comparison, suffixes = [""]): void {
  comparisons.set(base, compare);
  const negated = base.includes("Not");
  for (const quantifier of [null, "ForAnyValue", "ForAllValues"] as const) {
    for (const suffix of suffixes) {
      const name = `${quantifier ? `${quantifier}:` : ""}${base}${suffix}`;
      const operator = { kind, base, negated, needsValue: true, quantifier };
      operators.set(name, { ...operator, ifExists: false });
      operators.set(`${name}IfExists`, { ...operator, ifExists: true });
    }
  }
}

/** These ask about presence itself, so they take no prefix or suffix. The value `false` asks the opposite. */
function definePresence(base: string, holds: (value: unknown) => boolean): void {
  const needsValue = base === "Null";
  const readWanted = (value: string) => (value === "" && !needsValue ? true : readBoolean(value));
  comparisons.set(base, comparison(holds, readWanted, equals));
  operators.set(base, { kind: "null", base, negated: false, ifExists: false, needsValue, quantifier: null });
}

for (const not of ["", "Not"]) {
  for (const [name, compare] of Object.entries(TEXT_COMPARISONS)) {
    define("string", `String${not}${name}`, compare, ["", "AnyOf"]);
  }
  define("number", `Number${not}Equals`, comparison(readNumber, readNumber, equals), ["", "AnyOf"]);
  define("ip", `${not}IpAddress`, comparison(readAddress, readRange, isInRange));
}
for (const [name, inOrder] of Object.entries(ORDERINGS)) {
  define("number", `Number${name}`, comparison(readNumber, readNumber, inOrder));
  define("date", `Date${name}`, comparison(readInstant, readInstant, inOrder));
}
define("bool", "Bool", comparison(readBoolean, readBoolean, equals));
definePresence("Null", (value) => value === undefined);
definePresence("IsNull", (value) => value === undefined);
definePresence("IsNotNull", (value) => value !== undefined);
definePresence(
  "IsNullOrEmpty",
  (value) => value === undefined || value === "" || (Array.isArray(value) && value.length === 0),
);

export const OPERATOR_NAMES: readonly string[] = [...operators.keys()];

/** Null unless the name is spelled exactly. */
export function parseOperator(name: string): Operator | null {
  return operators.get(name) ?? null;
}

export function isValidValue(operator: Operator, value: string): boolean {
  return compileTest(operator, [value]) !== null;
}

/** What a comparison says of a request that lacks its key. */
export function holdsWhenAbsent({ ifExists, quantifier, negated }: Operator): boolean {
  return ifExists || (quantifier ? quantifier === "ForAllValues" : negated);
}

/** The operator's test of a request's value (undefined when absent), or null if `values` do not suit it. */
export function compileTest(operator: Operator, values: readonly string[]): Test | null {
  const { kind, base, negated, needsValue, quantifier } = operator;
  if (needsValue && values.length === 0) return null;
  const matchesAny = comparisons.get(base)?.(values.length === 0 ? ["true"] : values) ?? null;
  if (matchesAny === null || kind === "null") return matchesAny;

  const testOne: Test = (value) => {
    const truth = matchesAny(value);
    return truth === "error" ? truth : truth !== negated;
  };
  const whenAbsent = holdsWhenAbsent(operator);
  return (value) => {
    if (value === undefined) return whenAbsent;
    if (!quantifier) return testOne(value);
    const truths = (Array.isArray(value) ? value : [value]).map(testOne);
    if (truths.includes("error")) return "error";
    return quantifier === "ForAnyValue" ? truths.includes(true) : !truths.includes(false);
  };
}
