import { matchGlob } from "../glob.js";
import { keyValue } from "../keys.js";
import type {
  Action,
  Clause,
  CompiledStatement,
  Context,
  KeyLookup,
  Principal,
  Target,
  Truth,
  Variable,
} from "../model.js";
import { fillTemplate, resolveVariable } from "../variables.js";

/** What a statement adds to a decision. The highest wins, so the order of statements never matters. */
export const Outcome = { nothing: 0, failingAllow: 1, allow: 2, failingDeny: 3, deny: 4 } as const;

export interface Finding {
  outcome: number;
  /** The clause that was false, or else the one that failed. */
  clause?: Clause;
  /** The variable without a value that kept an Allow from matching, or a Deny from being evaluated. */
  unresolved?: Variable;
}

const NO_KEYS: KeyLookup = () => undefined;

export const NOTHING: Finding = { outcome: Outcome.nothing };
export const ALLOWS: Finding = { outcome: Outcome.allow };
export const DENIES: Finding = { outcome: Outcome.deny };

/** The finding that takes precedence. Of two equal ones it is the first. */
export function stronger(first: Finding, second: Finding): Finding {
  return second.outcome > first.outcome ? second : first;
}

/** Evaluates a statement that names the action against the rest of the request. */
export function evaluateStatement(
  statement: CompiledStatement,
  principal: Principal,
  action: Action,
  target: Target,
  context: Context,
): Finding {
  const lookup = statement.variables ? lookupIn(principal, action, target, context) : NO_KEYS;
  const covered = coversTarget(statement, target, lookup);
  if (covered === false) return NOTHING;
  const allows = statement.effect === "Allow";
  const unresolved = statement.variables ? firstUnresolved(statement.variables, lookup) : undefined;
  if (unresolved && allows) {
    const clause = statement.clauses.find(({ variables }) => variables.includes(unresolved));
    return { outcome: Outcome.nothing, clause, unresolved };
  }

  let failed: Finding | undefined = covered === "error" ? { outcome: Outcome.failingDeny, unresolved } : undefined;
  for (const clause of statement.clauses) {
    const filled = clause.fill ? clause.fill(lookup) : clause;
    const truth = filled ? filled.test(keyValue(clause.key, principal, action, target, context)) : "error";
    if (truth === false) return { outcome: Outcome.nothing, clause };
    if (truth === true || failed) continue;
    const outcome = allows ? Outcome.failingAllow : Outcome.failingDeny;
    failed = { outcome, clause, unresolved: firstUnresolved(clause.variables, lookup) };
  }
  return failed ?? (allows ? ALLOWS : DENIES);
}

function lookupIn(principal: Principal, action: Action, target: Target, context: Context): KeyLookup {
  return (key) => keyValue(key, principal, action, target, context);
}

function firstUnresolved(variables: readonly Variable[], lookup: KeyLookup): Variable | undefined {
  return variables.find((variable) => resolveVariable(variable, lookup) === null);
}

/** "error" when only a pattern with an unresolved variable might match. */
export function coversTarget(
  { resources }: Pick<CompiledStatement, "resources">,
  { urn }: Target,
  lookup: KeyLookup,
): Truth {
  if (resources === null) return true;
  if (urn === null) return false;
  let covered: Truth = false;
  for (const pattern of resources) {
    if (!pattern.matchesHead(urn)) continue;
    const path = pattern.template ? fillTemplate(pattern.template, lookup) : pattern.path;
    if (path === null) covered = "error";
    else if (matchGlob(path, urn.path)) return true;
  }
  return covered;
}
