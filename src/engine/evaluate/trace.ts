import { matchesAction, normalizePattern } from "../action.js";
import type { Action, Clause, CompiledStatement, Context, Grant, Principal, Target } from "../model.js";
import { statementsFor } from "./compile.js";
import { scopesOf } from "./grants.js";
import { evaluateStatement, Outcome } from "./statement.js";

export type TraceOutcome =
  "DECIDED" | "OVERRIDDEN" | "OTHER_SCOPE" | "NEEDS_ACCOUNT_GRANT" | "RESOURCE_MISMATCH" | "CONDITION_FALSE";

/** What became of one statement that names the action. */
export interface Trace<G extends Grant = Grant> {
  grant: G;
  statementIndex: number;
  effect: "Allow" | "Deny";
  /** The first of its patterns to match, as written. */
  pattern: string;
  outcome: TraceOutcome;
  /** The clause that was false or failed. */
  clause?: Clause;
}

/** For the owner and for a disabled user no statement decides, so those that match are OVERRIDDEN. */
export function traceDecision<G extends Grant>(
  principal: Principal<G>,
  action: Action,
  target: Target,
  context: Context,
): Trace<G>[] {
  const findings = principal.grantSets
    .flatMap((grantSet) => grantSet.all)
    .flatMap((grant) => {
      const outOfScope = scopeOutcome(grant, principal, action, target);
      return statementsFor(grant.policy, action).map((statement) => {
        const finding = outOfScope ? null : evaluateStatement(statement, principal, action, target, context);
        return { grant, statement, outOfScope, weight: finding?.weight ?? Outcome.nothing, clause: finding?.clause };
      });
    });
  const heaviest = findings.reduce<number>((most, { weight }) => Math.max(most, weight), Outcome.nothing);
  const deciding = principal.user.isOwner || !principal.user.enabled ? null : heaviest;

  return findings.map(({ grant, statement, outOfScope, weight, clause }) => ({
    grant,
    statementIndex: statement.index,
    effect: statement.effect,
    pattern: writtenPattern(grant, statement, action),
    outcome: outOfScope ?? weighedOutcome(weight, clause, deciding),
    ...(clause && { clause }),
  }));
}

function scopeOutcome(grant: Grant, principal: Principal, action: Action, target: Target): TraceOutcome | null {
  const scopes = scopesOf(action.service, principal.account.vocabulary);
  if (grant.projectId !== null) {
    if (!scopes.project) return "NEEDS_ACCOUNT_GRANT";
    return grant.projectId === target.projectId ? null : "OTHER_SCOPE";
  }
  if (grant.region === null) return null;
  if (!scopes.region) return "NEEDS_ACCOUNT_GRANT";
  return grant.region === target.region ? null : "OTHER_SCOPE";
}

function weighedOutcome(weight: number, clause: Clause | undefined, deciding: number | null): TraceOutcome {
  if (weight === Outcome.nothing) return clause ? "CONDITION_FALSE" : "RESOURCE_MISMATCH";
  return weight === deciding ? "DECIDED" : "OVERRIDDEN";
}

function writtenPattern(grant: Grant, statement: CompiledStatement, action: Action): string {
  const patterns = grant.policy.document.Statement[statement.index]?.Action;
  return patterns?.find((pattern) => matchesAction(normalizePattern(pattern), action)) ?? action.name;
}
