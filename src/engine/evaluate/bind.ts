import { isTargetKey, keyValue } from "../keys.js";
import type { Action, Clause, CompiledStatement, Context, KeyLookup, Principal, ResourcePattern } from "../model.js";
import { fillTemplate, resolveVariable, variablesIn } from "../variables.js";
import { ACCOUNT_TARGET } from "./target.js";

/** What is left to decide of a statement's Resource and Condition. Only what reads an unknown key has variables. */
export interface BoundStatement extends Pick<CompiledStatement, "resources" | "clauses"> {
  /** Whether a clause that is gone could not be evaluated. Where the rest matches, the request is then refused. */
  failing: boolean;
}

/** Fills in the variables and decides the clauses that read only known keys. Null when that rules the statement out. */
export function bindStatement(
  statement: CompiledStatement,
  lookup: KeyLookup,
  isKnown: (foldedKey: string) => boolean,
): BoundStatement | null {
  const hasUnresolved = statement.variables?.some(
    (each) => isKnown(each.key) && resolveVariable(each, lookup) === null,
  );
  if (hasUnresolved && statement.effect === "Allow") return null;

  const clauses: Clause[] = [];
  let failing = false;
  for (const written of statement.clauses) {
    const clause = written.variables.every(({ key }) => isKnown(key)) ? fillClause(written, lookup) : written;
    if (clause && (clause.variables.length > 0 || !isKnown(clause.key))) {
      clauses.push(clause);
      continue;
    }
    const truth = clause ? clause.test(lookup(clause.key)) : "error";
    if (truth === false) return null;
    failing ||= truth === "error";
  }
  const fillPattern = (pattern: ResourcePattern): ResourcePattern => {
    if (!pattern.template || !variablesIn(pattern.template).every(({ key }) => isKnown(key))) return pattern;
    // A Deny whose path is unresolved blocks every path.
    return { ...pattern, path: fillTemplate(pattern.template, lookup) ?? "*", template: null };
  };
  return { resources: statement.resources?.map(fillPattern) ?? null, clauses, failing };
}

/** `bindStatement` for one user, action and context. What is left reads the target: its URN, project, region or tags. */
export function bindToRequest(
  statement: CompiledStatement,
  principal: Pick<Principal, "account" | "user">,
  action: Pick<Action, "service">,
  context: Context,
): BoundStatement | null {
  const lookup: KeyLookup = (key) => keyValue(key, principal, action, ACCOUNT_TARGET, context);
  return bindStatement(statement, lookup, (key) => !isTargetKey(key));
}

function fillClause(clause: Clause, lookup: KeyLookup): Clause | null {
  return clause.fill ? clause.fill(lookup) : clause;
}
