import { matchGlob } from "../glob.js";
import { keyValue } from "../keys.js";
import type { Action, Clause, CompiledStatement, Context, Principal, Target } from "../model.js";

/** What a statement adds to a decision. The heaviest wins, so the order of statements never matters. */
export const Outcome = { nothing: 0, failingAllow: 1, allow: 2, failingDeny: 3, deny: 4 } as const;

interface Finding {
  weight: number;
  /** The clause that was false, or else the one that failed. */
  clause?: Clause;
}

const OTHER_RESOURCE: Finding = { weight: Outcome.nothing };
const ALLOWS: Finding = { weight: Outcome.allow };
const DENIES: Finding = { weight: Outcome.deny };

/** Holds a statement that names the action against the rest of the request. */
export function evaluateStatement(
  statement: CompiledStatement,
  principal: Principal,
  action: Action,
  target: Target,
  context: Context,
): Finding {
  if (!coversTarget(statement, target)) return OTHER_RESOURCE;
  let failed: Clause | undefined;
  for (const clause of statement.clauses) {
    const truth = clause.test(keyValue(clause.key, principal, action, target, context));
    if (truth === false) return { weight: Outcome.nothing, clause };
    if (truth === "error") failed ??= clause;
  }
  const allows = statement.effect === "Allow";
  if (failed) return { weight: allows ? Outcome.failingAllow : Outcome.failingDeny, clause: failed };
  return allows ? ALLOWS : DENIES;
}

function coversTarget({ resources }: CompiledStatement, { urn }: Target): boolean {
  if (resources === null) return true;
  return urn !== null && resources.some((pattern) => pattern.matchesHead(urn) && matchGlob(pattern.path, urn.path));
}
