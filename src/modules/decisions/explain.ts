import { found } from "../../common/errors.js";
import type { Caller } from "../../core/identity/caller.js";
import type { AccountState, HeldGrant } from "../../core/state/account-state.js";
import { policyNameIn } from "../../core/state/system-policies.js";
import type { ShareRow } from "../../db/tables/shares.js";
import { scopesOf } from "../../engine/evaluate/grants.js";
import type { Question } from "../../engine/evaluate/request.js";
import type { Trace } from "../../engine/evaluate/trace.js";
import { traceDecision } from "../../engine/evaluate/trace.js";
import type { Action, Verdict } from "../../engine/model.js";
import { describeScope } from "../projects/store.js";
import type { Answer, Check } from "./check.js";
import { answer, factsFor, requireValid } from "./check.js";
import { explainShares } from "./explain-shares.js";

type HeldTrace = Trace<HeldGrant>;

/** The lower, the closer an Allow came. One that names the resource is more likely the one that was meant. */
function distanceOf({ outcome, resourceFit }: HeldTrace): number {
  if (outcome === "CONDITION_FALSE") return 0;
  if (outcome === "RESOURCE_MISMATCH") return 3;
  const beyondScope = outcome === "NEEDS_ACCOUNT_GRANT" ? 1 : 2;
  return beyondScope + (resourceFit > 0 ? 0 : resourceFit === 0 ? 3 : 5);
}

interface Reasons {
  action: Action;
  traces: HeldTrace[];
  deciding: HeldTrace | undefined;
}

interface Names {
  policy: string;
  group: string;
  place: string;
}

async function namesOf(caller: Caller, state: AccountState, grant: HeldGrant): Promise<Names> {
  const policy = policyNameIn(state, caller.server.catalog, grant.policyId);
  return {
    policy: policy ?? "A system policy that this server's catalog lacks",
    group: `group "${state.groups.get(grant.groupId)?.name}"`,
    place: await describeScope(caller, grant),
  };
}

function describeDeciding({ reason, message }: Answer, trace: HeldTrace, { policy, group, place }: Names): string {
  const source = `Statement[${trace.statementIndex}] ("${trace.pattern}"), granted to ${group} ${place}`;
  if (reason === "ALLOWED") return `${policy} allows this in ${source}.`;
  if (reason === "ERROR") return `${policy} could not be evaluated in ${source}. ${message}`;
  return `${policy} denies this in ${source}. A Deny beats every Allow: change it, or take the user out of that group.`;
}

function describeNearMiss(state: AccountState, action: Action, trace: HeldTrace, names: Names): string {
  const allows = `${names.policy} allows this, but`;
  if (trace.unresolved) {
    return `${allows} its variable ${trace.unresolved.writtenKey} has no single value here, and no default.`;
  }
  switch (trace.outcome) {
    case "CONDITION_FALSE":
      return `${allows} its Condition does not hold: ${trace.clause?.operator} on ${trace.clause?.writtenKey}.`;
    case "RESOURCE_MISMATCH":
      return `${allows} only on other resources. Widen the Resource of its Statement[${trace.statementIndex}], or check with the URN.`;
    case "NEEDS_ACCOUNT_GRANT": {
      const granted = trace.grant.projectId === null ? "a region" : "a project";
      const orProject = scopesOf(action.service, state.account.vocabulary).project ? ", or one in the project" : "";
      return `${allows} it is granted in ${granted}, and this action needs an account-wide grant${orProject}.`;
    }
    default:
      return `${allows} it is granted to ${names.group} ${names.place}, and the target is not there. Grant it there too.`;
  }
}

async function summarize(
  caller: Caller,
  state: AccountState,
  decision: Answer,
  { action, traces, deciding }: Reasons,
): Promise<string> {
  if (decision.reason === "OWNER") return "The user is the account's owner, who may do everything.";
  if (decision.reason === "USER_DISABLED") return "The user is disabled, and may do nothing until enabled again.";
  if (deciding) return describeDeciding(decision, deciding, await namesOf(caller, state, deciding.grant));

  const allows = traces.filter((trace) => trace.effect === "Allow");
  const [closest] = allows.toSorted((a, b) => distanceOf(a) - distanceOf(b) || b.resourceFit - a.resourceFit);
  if (closest) return describeNearMiss(state, action, closest, await namesOf(caller, state, closest.grant));
  const inGroups = state.users.get(decision.userId ?? "")?.groupIds.length;
  const advice = inGroups ? "Grant one that does to a group of theirs." : "They are in no group: add them to one.";
  return `No policy of this user allows the action. ${advice}`;
}

export async function explain(
  caller: Caller,
  input: Check,
): Promise<{ decision: Answer; summary: string; statements: object[]; shares: ShareRow[] }> {
  const facts = await factsFor(caller, [input]);
  const { state } = facts;
  let reasons: (Reasons & Question & { byGrants: Verdict }) | undefined;
  const decision = answer(caller, facts, input, (principal, action, target, context) => {
    const { verdict, traces, deciding } = traceDecision(principal, action, target, context);
    reasons = { action, target, context, traces, deciding, byGrants: verdict };
    return verdict;
  });
  requireValid(decision);
  if (!reasons) {
    return {
      decision,
      summary: `${decision.message} Nothing is allowed on an unknown target.`,
      statements: [],
      shares: [],
    };
  }
  const user = found(state.users.get(decision.userId ?? ""), "user");
  const { shares, summary } = await explainShares(caller, state, user, reasons, reasons.byGrants);
  return {
    decision,
    summary: summary ?? (await summarize(caller, state, decision, reasons)),
    shares,
    statements: reasons.traces.map((trace) => ({ ...trace, effect: trace.effect.toUpperCase() })),
  };
}
