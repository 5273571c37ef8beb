import { escapeLike, likePattern } from "../glob.js";
import { isTargetKey, PROJECT_KEY, REGION_KEY, TAG_PREFIX } from "../keys.js";
import type { AccountFacts, Clause, KeyLookup, Template, Truth, Variable } from "../model.js";
import { holdsWhenAbsent, type Operator, parseOperator } from "../operators.js";
import { foldCase } from "../text.js";
import { readBoolean, readInstant, readNumber } from "../values.js";
import { parseTemplate, resolveVariable } from "../variables.js";
import {
  and,
  exists,
  type Field,
  Inexpressible,
  isIn,
  not,
  or,
  type Part,
  type Plan,
  type Reading,
} from "./condition.js";

/** What the parts of one statement are planned with. */
export interface Planning {
  account: AccountFacts;
  /** Gives the keys that do not come from the resource. */
  lookup: KeyLookup;
  /** What counts where a part cannot be evaluated: true in a Deny, and false in an Allow. */
  onError: boolean;
}

const ORDERINGS = { LessThan: "<", LessThanEquals: "<=", GreaterThan: ">", GreaterThanEquals: ">=" } as const;

/** The wildcards before and after a value, for the operators that ignore case. */
const WILDCARDS: Record<string, readonly [string, string]> = {
  EqualsIgnoreCase: ["", ""],
  StartWith: ["", "%"],
  EndWith: ["%", ""],
  Like: ["%", "%"],
};

function fieldOf(key: string): Field {
  if (key === REGION_KEY) return "region";
  return key === PROJECT_KEY ? "projectId" : `tag:${key.slice(TAG_PREFIX.length)}`;
}

/** For the two fields whose every value is known, so that the evaluator itself can judge each. */
export function placePlan(
  { account, onError }: Omit<Planning, "lookup">,
  field: "region" | "projectId",
  passes: (value: string | undefined) => boolean,
): Plan {
  const values = field === "region" ? [...new Set(account.regions.values())] : [...account.projectIds];
  const ofNull = passes(field === "region" ? undefined : account.defaultProjectId);
  if (values.every((value) => passes(value) === ofNull)) return ofNull;
  const among = (wanted: boolean) => {
    const chosen = values.filter((value) => passes(value) === wanted);
    return or(isIn(field, chosen.sort()), ofNull === wanted && not(exists(field)));
  };
  // Either way, a value that the account does not know counts against the row.
  return onError ? not(among(false)) : among(true);
}

function partOf({ account }: Planning, { key, fallback }: Pick<Variable, "key" | "fallback">): Exclude<Part, string> {
  const absent = key === PROJECT_KEY ? account.defaultProjectId : fallback;
  return { field: fieldOf(key), ...(typeof absent === "string" && { default: absent }) };
}

/** The rows for which one of the variables has no value. */
export function unresolvedPlan(planning: Planning, variables: readonly Variable[]): Plan {
  const plans = variables.map((variable) => {
    if (!isTargetKey(variable.key)) return resolveVariable(variable, planning.lookup) === null;
    const part = partOf(planning, variable);
    return part.default === undefined && not(exists(part.field));
  });
  return or(...plans);
}

/** A template as a pattern for LIKE. `asPattern` is for the text between its variables. */
export function patternOf(planning: Planning, { parts }: Template, asPattern: (text: string) => string): Part[] {
  return parts.map((part) => {
    if (typeof part === "string") return asPattern(part);
    return isTargetKey(part.key) ? partOf(planning, part) : escapeLike(resolveVariable(part, planning.lookup) ?? "");
  });
}

function textComparison({ base }: Operator) {
  const name = base.replace(/^String(Not)?/, "");
  const [before, after] = WILDCARDS[name] ?? ["", ""];
  const as: Reading = name in WILDCARDS ? "caseless" : "normalized";
  const isGlob = name === "Match";
  const read = (text: string) => (as === "caseless" ? foldCase(text) : text.normalize("NFC"));
  const asPattern = (text: string) => (isGlob ? likePattern(read(text), true) : escapeLike(read(text)));
  return { as, isGlob, before, after, read, asPattern, isEquality: name.startsWith("Equals") };
}

/** For a clause whose values have a variable that reads the resource. */
function templatePlan(planning: Planning, clause: Clause, operator: Operator): Plan {
  const { as, isGlob, before, after, asPattern } = textComparison(operator);
  const patterns = clause.values.map((value) => {
    const template = parseTemplate(value, isGlob) ?? { parts: [value], isGlob };
    return [before, ...patternOf(planning, template, asPattern), after].filter((part) => part !== "");
  });
  const holdsOf = (subject: Part): Plan => {
    const matches = or(...patterns.map((pattern): Plan => ({ op: "matches", text: [subject], pattern, as })));
    return operator.negated ? not(matches) : matches;
  };
  const whenResolved = (): Plan => {
    if (isTargetKey(clause.key)) {
      if (as === "caseless") throw new Inexpressible(`${clause.operator} compares two of a resource's own values`);
      const subject = partOf(planning, { key: clause.key, fallback: null });
      const isAbsent = subject.default === undefined && not(exists(subject.field));
      return or(and(isAbsent, holdsWhenAbsent(operator)), and(not(isAbsent), holdsOf(subject)));
    }
    const value = planning.lookup(clause.key);
    if (value === undefined) return holdsWhenAbsent(operator);
    const items: unknown[] = operator.quantifier && Array.isArray(value) ? value : [value];
    if (!items.every((item) => typeof item === "string")) return planning.onError;
    return (operator.quantifier === "ForAnyValue" ? or : and)(...items.map(holdsOf));
  };
  return or(planning.onError && unresolvedPlan(planning, clause.variables), whenResolved());
}

/** How a tag is read, and the rows in which it then matches one of the clause's values. */
function tagComparison(field: Field, { values, operator: name }: Clause, operator: Operator): [Reading, Plan] {
  const { kind, base } = operator;
  if (kind === "ip") throw new Inexpressible(`${name} reads a tag as an address`);
  if (kind === "bool") {
    const words = values.map((value) => String(readBoolean(value)));
    return ["boolean", isIn(field, words, "boolean")];
  }
  if (kind === "string") {
    const { as, before, after, read, asPattern, isEquality } = textComparison(operator);
    if (isEquality) return [as, isIn(field, values.map(read), as)];
    return [
      as,
      or(...values.map((value): Plan => ({ field, op: "like", value: before + asPattern(value) + after, as }))),
    ];
  }
  const as = kind === "number" ? "number" : "time";
  const numbers = values.flatMap((value) => (kind === "number" ? readNumber(value) : readInstant(value)) ?? []);
  const op = ORDERINGS[base.replace(/^(Number|Date)/, "") as keyof typeof ORDERINGS];
  return [as, op ? or(...numbers.map((value): Plan => ({ field, op, value, as }))) : isIn(field, numbers, as)];
}

function tagPlan({ onError }: Planning, clause: Clause, operator: Operator): Plan {
  const field = fieldOf(clause.key);
  const whenAbsent = clause.test(undefined) === true && not(exists(field));
  if (operator.kind === "null") {
    const [ofEmpty, ofOther] = [clause.test("") === true, clause.test("x") === true];
    const isEmpty = isIn(field, [""]);
    if (ofEmpty === ofOther) return or(whenAbsent, ofOther && exists(field));
    return or(whenAbsent, ofEmpty ? isEmpty : and(exists(field), not(isEmpty)));
  }
  const [as, matches] = tagComparison(field, clause, operator);
  const mayFail = operator.kind !== "string";
  const isReadable = exists(field, mayFail ? as : undefined);
  const holds = operator.negated ? and(isReadable, not(matches)) : matches;
  return or(whenAbsent, holds, onError && mayFail && and(exists(field), not(isReadable)));
}

/** The rows for which a clause holds that reads the resource. Throws Inexpressible. */
export function clausePlan(planning: Planning, clause: Clause): Plan {
  const operator = parseOperator(clause.operator) as Operator;
  if (clause.variables.length > 0) return templatePlan(planning, clause, operator);
  const field = fieldOf(clause.key);
  if (field !== "region" && field !== "projectId") return tagPlan(planning, clause, operator);
  const counts = (truth: Truth) => (truth === "error" ? planning.onError : truth);
  return placePlan(planning, field, (value) => counts(clause.test(value)));
}
