import { matchGlob } from "../glob.js";
import { keyValue } from "../keys.js";
import type { Action, Clause, CompiledStatement, Context, Principal, Target } from "../model.js";

/** What a statement adds to a decision. The highest wins, so the order of statements never matters. */
export const Outcome = { nothing: 0, failingAllow: 1, allow: 2, failingDeny: 3, deny: 4 } as const;

export interface Finding {
  outcome: number;
  /** The clause that was false, or else the one that failed. */
  clause?: Clause;
}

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
  if (!coversTarget(statement, target)) return NOTHING;
  let failed: Clause | undefined;
  for (const clause of statement.clauses) {
    const truth = clause.test(keyValue(clause.key, principal, action, target, context));
    if (truth === false) return { outcome: Outcome.nothing, clause };
    if (truth === "error") failed ??= clause;
  }
  const allows = statement.effect === "Allow";
  if (failed) return { outcome: allows ? Outcome.failingAllow : Outcome.failingDeny, clause: failed };
  return allows ? ALLOWS : DENIES;
}

function coversTarget({ resources }: CompiledStatement, { urn }: Target): boolean {
  if (resources === null) return true;
  return urn !== null && resources.some((pattern) => pattern.matchesHead(urn) && matchGlob(pattern.path, urn.path));
}
