import { matchesAction, normalizePattern } from "../action.js";
import { splitGlob } from "../glob.js";
import { keyValue } from "../keys.js";
import type {
  Action,
  Clause,
  CompiledStatement,
  Context,
  Grant,
  KeyLookup,
  Principal,
  Scopes,
  Target,
  Variable,
  Verdict,
} from "../model.js";
import { fillTemplate } from "../variables.js";
import { statementsFor } from "./compile.js";
import { decide } from "./decide.js";
import { scopesFor } from "./grants.js";
import { coversTarget, type Finding, NOTHING, Outcome, stronger } from "./statement.js";
import { OWNER, USER_DISABLED } from "./verdict.js";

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
  /** The variable that had no value. */
  unresolved?: Variable;
  /** How closely its Resource names the target: below 0 for a mismatch, 0 for any resource, then longer paths higher. */
  resourceFit: number;
}

interface Explanation<G extends Grant = Grant> {
  verdict: Verdict;
  /** In the order of the grants. For the owner and for a disabled user the statements that match are OVERRIDDEN. */
  traces: Trace<G>[];
  /** The statement that the verdict and its message come from. */
  deciding: Trace<G> | undefined;
}

/** A decision with its reasons, both from one pass of `decide`. */
export function traceDecision<G extends Grant>(
  principal: Principal<G>,
  action: Action,
  target: Target,
  context: Context,
): Explanation<G> {
  const findings = new Map<G, Map<CompiledStatement, Finding>>();
  let strongest = NOTHING;
  const verdict = decide(principal, action, target, context, (grant, statement, finding) => {
    findings.set(grant, (findings.get(grant) ?? new Map()).set(statement, finding));
    strongest = stronger(strongest, finding);
  });
  if (verdict === OWNER || verdict === USER_DISABLED) strongest = NOTHING;

  const scopes = scopesFor(action, principal.account.vocabulary);
  const traces: Trace<G>[] = [];
  let deciding: Trace<G> | undefined;
  for (const grant of principal.grantSets.flatMap((grantSet) => grantSet.all)) {
    for (const statement of statementsFor(grant.policy, action)) {
      const finding = findings.get(grant)?.get(statement);
      const trace: Trace<G> = {
        grant,
        statementIndex: statement.index,
        effect: statement.effect,
        pattern: writtenPattern(grant, statement, action),
        outcome: finding ? evaluatedOutcome(finding, strongest) : skippedOutcome(grant, scopes),
        ...(finding?.clause && { clause: finding.clause }),
        ...(finding?.unresolved && { unresolved: finding.unresolved }),
        resourceFit: resourceFit(statement, target, (key) => keyValue(key, principal, action, target, context)),
      };
      traces.push(trace);
      if (finding === strongest && trace.outcome === "DECIDED") deciding ??= trace;
    }
  }
  return { verdict, traces, deciding };
}

/** Why `decide` did not look at a grant. */
function skippedOutcome(grant: Grant, scopes: Scopes): TraceOutcome {
  return (grant.projectId === null ? scopes.region : scopes.project) ? "OTHER_SCOPE" : "NEEDS_ACCOUNT_GRANT";
}

function evaluatedOutcome({ outcome, clause }: Finding, strongest: Finding): TraceOutcome {
  if (outcome === Outcome.nothing) return clause ? "CONDITION_FALSE" : "RESOURCE_MISMATCH";
  return outcome === strongest.outcome ? "DECIDED" : "OVERRIDDEN";
}

function resourceFit({ resources }: CompiledStatement, target: Target, lookup: KeyLookup): number {
  if (resources === null) return 0;
  const matching = resources.filter((pattern) => coversTarget({ resources: [pattern] }, target, lookup) === true);
  const paths = matching.map(({ path, template }) => (template && fillTemplate(template, lookup)) ?? path);
  return Math.max(-1, ...paths.map((path) => 1 + splitGlob(path).join("").length));
}

function writtenPattern(grant: Grant, statement: CompiledStatement, action: Action): string {
  const patterns = grant.policy.document.Statement[statement.index]?.Action;
  return patterns?.find((pattern) => matchesAction(normalizePattern(pattern), action)) ?? action.name;
}
