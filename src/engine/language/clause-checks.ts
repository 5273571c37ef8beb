import { matchGlob } from "../glob.js";
import {
  ACCOUNT_ID_KEY,
  ACCOUNT_KEY,
  ADDRESS_KEY,
  EXTERNAL_ID_KEY,
  PROJECT_KEY,
  REGION_KEY,
  SERVICE_KEY,
  TAG_PREFIX,
  TIME_KEY,
  USER_ID_KEY,
  USER_NAME_KEY,
  USER_TAG_PREFIX,
} from "../keys.js";
import { compileTest, type Operator } from "../operators.js";
import { foldCase } from "../text.js";
import { readInstant, readNumber } from "../values.js";
import { replaceVariables } from "../variables.js";
import type { ReadClause } from "./conditions.js";
import type { Report } from "./report.js";
import { UUID } from "./resources.js";
import type { ReadStatement } from "./structure.js";
import { quote, withoutInvisible } from "./tree.js";

const CODE = "CONDITION_NEVER_MATCHES";
const MFA_KEY = "g:mfapresent";
const ID_KEYS = [USER_ID_KEY, ACCOUNT_ID_KEY, PROJECT_KEY];
const TEXT_KEYS = [...ID_KEYS, USER_NAME_KEY, ACCOUNT_KEY, SERVICE_KEY, REGION_KEY];
const ALWAYS_PRESENT = [USER_ID_KEY, ACCOUNT_ID_KEY, ACCOUNT_KEY, SERVICE_KEY, TIME_KEY, MFA_KEY];

interface KeyType {
  name: string;
  /** The kinds of operator that can read it. */
  kinds: readonly Operator["kind"][];
  operator: string;
}

const TEXT: KeyType = { name: "text", kinds: ["string"], operator: "StringEquals" };
const KEY_TYPES = new Map<string, KeyType>([
  ...TEXT_KEYS.map((key) => [key, TEXT] as const),
  [TIME_KEY, { name: "a time", kinds: ["date", "string"], operator: "DateLessThan" }],
  [ADDRESS_KEY, { name: "an address", kinds: ["ip", "string"], operator: "IpAddress" }],
  [MFA_KEY, { name: "true or false", kinds: ["bool"], operator: "Bool" }],
  ["g:mfaage", { name: "a number", kinds: ["number"], operator: "NumberLessThan" }],
]);

/** Beyond this, trying each value against each clause would cost more than the advice is worth. */
const MOST_VALUES = 64;

const isTagKey = (key: string): boolean => key.startsWith(TAG_PREFIX) || key.startsWith(USER_TAG_PREFIX);

/** Warns of a clause or a value that no request can match. In a Deny that would go unnoticed. */
export function warnOfClauses(statements: readonly ReadStatement[], report: Report): void {
  for (const statement of statements) {
    const byKey = new Map<string, ReadClause[]>();
    for (const clause of statement.clauses) {
      const key = foldCase(clause.key);
      byKey.set(key, [...(byKey.get(key) ?? []), clause]);
      if (!warnOfKey(clause, key, report) && clause.operator.kind === "string") {
        warnOfValues(clause, key, statement, report);
      }
    }
    for (const clauses of byKey.values()) warnOfContradiction(clauses, report);
  }
}

function warnOfKey(clause: ReadClause, key: string, report: Report): boolean {
  const { operator, operatorName, keyPlace } = clause;
  const type = KEY_TYPES.get(key);
  const [prefix = "", name = ""] = isTagKey(key) ? clause.key.split(/(?<=^[^/]*\/)/) : [];
  const cleanName = withoutInvisible(name).trim();
  if (isTagKey(key) && (name === "" || name !== cleanName || name.includes("*"))) {
    const message = `${quote(clause.key)} names no tag. Write one tag's key after the "/", without spaces or wildcards.`;
    report.add(CODE, keyPlace, message, cleanName && !name.includes("*") ? prefix + cleanName : undefined);
  } else if (type && operator.kind !== "null" && !type.kinds.includes(operator.kind)) {
    const message = `${clause.key} is always ${type.name}, which ${operatorName} cannot compare.`;
    const meant = type === TEXT && operator.negated ? "StringNotEquals" : type.operator;
    report.add(CODE, keyPlace, message, meant);
  } else if (operator.kind === "null" && ALWAYS_PRESENT.includes(key) && testOf(clause)("present") === false) {
    const advice = key === MFA_KEY ? ' It is false without a second factor: test that with Bool and "false".' : "";
    report.add(CODE, keyPlace, `${clause.key} always has a value, so this never holds.${advice}`);
  } else return false;
  return true;
}

function warnOfValues(clause: ReadClause, key: string, { actions }: ReadStatement, report: Report): void {
  const { operator, operatorName } = clause;
  const test = operator.base.replace(/^String(Not)?/, "");
  const isWhole = test.startsWith("Equals") || test === "Match";
  if (key === ADDRESS_KEY && test.startsWith("Equals")) {
    for (const { text, place } of clause.values.filter((value) => value.text.includes("/"))) {
      const message = `${operatorName} takes the range ${quote(text)} as plain text.`;
      report.add(CODE, place, message, operator.negated ? "NotIpAddress" : "IpAddress");
    }
  }
  // The caller's own keys may hold any text.
  if (!isTagKey(key) && !TEXT_KEYS.includes(key) && key !== EXTERNAL_ID_KEY) return;

  for (const { text, place } of clause.values) {
    const own = replaceVariables(text, () => "");
    const visible = withoutInvisible(text);
    const started = isWhole || test === "StartWith" ? visible.trimStart() : visible;
    const trimmed = isWhole || test === "EndWith" ? started.trimEnd() : started;
    const isExact = isWhole && own === text && !/[*?]/.test(text);
    const hasCase = test === "Equals" || test === "Match";
    if (trimmed !== text) {
      const message = `${clause.key} is stored without spaces at its ends, and ${quote(text)} has such or invisible characters.`;
      report.add(CODE, place, message, trimmed);
    } else if (test !== "Match" && test !== "Like" && /[*?]/.test(own)) {
      const message = `${operatorName} takes the wildcard in ${quote(text)} literally. If that is meant, write \${*} or \${?}.`;
      report.add(CODE, place, message, operatorName.replace(test, "Match"));
    } else if (isExact && ID_KEYS.includes(key) && !UUID.test(text)) {
      const advice = key === PROJECT_KEY ? "the project's id" : "an id";
      const meant = { [USER_ID_KEY]: "g:UserName", [ACCOUNT_ID_KEY]: "g:DomainName" }[key];
      const other = meant ? ` To compare a name, use ${meant}.` : "";
      report.add(CODE, place, `${clause.key} is ${advice}, and ${quote(text)} is none.${other}`);
    } else if (isExact && hasCase && [...ID_KEYS, SERVICE_KEY].includes(key) && text !== text.toLowerCase()) {
      report.add(CODE, place, `${clause.key} is always in lower case.`, text.toLowerCase());
    } else if (isExact && key === SERVICE_KEY && !actions.some(({ service }) => matchGlob(service, foldCase(text)))) {
      report.add(CODE, place, `No action of this statement is of the service ${quote(text)}.`);
    }
  }
}

function testOf({ operator, values }: ReadClause): (value: unknown) => unknown {
  const texts = values.map(({ text }) => text);
  return compileTest(operator, texts) ?? (() => true);
}

/** Values of which one passes all these clauses if any value does. Null when there is no such short list. */
function candidatesFor(clauses: readonly ReadClause[]): unknown[] | null {
  const textsOf = ({ values }: ReadClause) => values.map(({ text }) => text);
  if (
    clauses.some(
      (clause) => clause.operator.kind === "null" && testOf(clause)("") === false && testOf(clause)("a") === false,
    )
  ) {
    return [];
  }
  const exact = clauses.find(({ operator }) => operator.base === "StringEquals");
  if (exact) return textsOf(exact);
  const compared = clauses.filter(({ operator }) => operator.kind !== "null");
  const isOf = (kind: Operator["kind"]) =>
    compared.length > 0 && compared.every(({ operator }) => operator.kind === kind);
  if (isOf("bool")) return [true, false];
  if (isOf("date")) {
    const times = compared.flatMap(textsOf).map((text) => readInstant(text) ?? 0);
    return times.flatMap((time) => [time - 1, time, time + 1]).map((time) => new Date(time).toISOString());
  }
  if (!isOf("number")) return null;
  const bounds = compared
    .flatMap(textsOf)
    .map((text) => readNumber(text) ?? 0)
    .sort((a, b) => a - b);
  const between = bounds.map((bound, at) => bound / 2 + (bounds[at + 1] ?? Number.MAX_VALUE) / 2);
  return [-Number.MAX_VALUE, ...bounds, ...between];
}

function warnOfContradiction(clauses: readonly ReadClause[], report: Report): void {
  const plain = clauses.filter(
    ({ operator, values }) => !operator.quantifier && !values.some(({ text }) => text.includes("${")),
  );
  const last = plain.at(-1);
  if (!last || plain.length < 2 || plain.flatMap(({ values }) => values).length > MOST_VALUES) return;
  const candidates = candidatesFor(plain);
  const tests = plain.map(testOf);
  if (!candidates || [undefined, ...candidates].some((value) => tests.every((test) => test(value) === true))) return;
  const names = plain.map(({ operatorName }) => operatorName).join(" and ");
  const message = `No value of ${quote(last.key)} passes ${names} together.`;
  report.add(CODE, last.keyPlace, `${message} If either will do, give each a statement of its own.`);
}
