import { ApiError } from "../../common/errors.js";
import type { AccessDelta, ResourceChange } from "../../engine/analysis/access-delta.js";
import { BudgetExceeded } from "../../engine/analysis/budget.js";
import { findEscalation } from "../../engine/analysis/escalation.js";
import { TAG_PREFIX } from "../../engine/keys.js";
import type { Caller } from "../identity/caller.js";
import { type AccountState, type GroupState, principalOf } from "../state/account-state.js";
import type { Effects } from "../write/transaction.js";
import { changedGroupIds, changedUserIds, cohortsOf, membersOf, NOBODY } from "./access-deltas.js";
import { verdictOn } from "./authorize.js";
import { statesToJudge } from "./directory-groups.js";

const ESCALATE = "iam:permissions:escalate";

/** Someone who is in this group alone. It keeps an empty group from being loaded now and filled later. */
function wouldBeMember(state: AccountState, groupId: string): AccessDelta["after"] {
  const group = state.groups.get(groupId);
  return group ? { user: null, grantSets: [group.grants] } : NOBODY;
}

/** Users who stay disabled count as enabled, or they could be loaded now, for someone else to enable later. */
function cohortsAsEnabled(before: AccountState, after: AccountState, userIds: Iterable<string>): AccessDelta[] {
  const ids = [...userIds];
  const disabledIds = ids.filter((id) => after.users.get(id)?.enabled === false);
  const enabledIn = (state: AccountState): AccountState => {
    const users = disabledIds.flatMap((id) => state.users.get(id) ?? []);
    return { ...state, users: state.users.with(new Map(users.map((user) => [user.id, { ...user, enabled: true }]))) };
  };
  return cohortsOf(enabledIn(before), enabledIn(after), ids);
}

function deltasOf(before: AccountState, after: AccountState, effects: Effects, takenOver: string[]): AccessDelta[] {
  const wouldBeMembers = [...changedGroupIds(before, after)].map((id) => ({
    before: wouldBeMember(before, id),
    after: wouldBeMember(after, id),
  }));
  const takeovers = takenOver
    .flatMap((id) => after.users.get(id) ?? [])
    .map((user) => ({ before: NOBODY, after: principalOf(after, { ...user, enabled: true }), isTakeover: true }));
  const users = cohortsAsEnabled(before, after, changedUserIds(before, after, effects.touched));
  return [...wouldBeMembers, ...takeovers, ...users];
}

function readersOfTags(state: AccountState): AccessDelta[] {
  const readsTags = (group: GroupState) =>
    group.grants.all.some(({ policy }) =>
      policy.statements.some(({ keys }) => keys.some((key) => key.startsWith(TAG_PREFIX))),
    );
  const groupIds = [...state.groups.values()].filter(readsTags).map((group) => group.id);
  return cohortsAsEnabled(state, state, membersOf(state, new Set(groupIds)));
}

function refusal(message: string, action: string): ApiError {
  const advice = `Ask someone who holds it, or who holds ${ESCALATE}, to make this change.`;
  return new ApiError("FORBIDDEN", `${message} ${advice}`, { reason: "ESCALATION", action });
}

async function refuseGains(caller: Caller, deltas: AccessDelta[], resource?: ResourceChange): Promise<void> {
  if (deltas.length === 0) return;
  const options = { knownActions: caller.server.catalog.actions, ...(resource && { resource }) };
  const gain = await findEscalation(caller.principal, deltas, options).catch((error: unknown) => {
    if (!(error instanceof BudgetExceeded)) throw error;
    throw refusal("These policies are too intricate to show that this hands out only what you hold.", ESCALATE);
  });
  if (!gain) return;
  const places = [gain.projectId && ` in project ${gain.projectId}`, gain.region && ` in region ${gain.region}`];
  const place = resource ? " on this resource" : places.filter(Boolean).join(" and");
  throw refusal(`This would let someone do ${gain.action}${place}, which you may not do there yourself.`, gain.action);
}

/**
 * No one hands out what they do not hold. `caller` is as of before the change. `exemptingAction` lifts the rule for
 * this operation alone.
 */
export async function refuseEscalation(
  caller: Caller,
  after: AccountState,
  effects: Effects,
  exemptingAction?: string,
): Promise<void> {
  // Whoever sets another user's password, key or external id can act as that user.
  const takenOver = [...effects.credentialUserIds, ...effects.relinkedUserIds].filter(
    (id) => id !== caller.principal.user.id,
  );
  if (effects.touched.length + takenOver.length === 0) return;
  if ([ESCALATE, exemptingAction].some((action) => action && verdictOn(caller, action).allowed)) return;
  await refuseGains(caller, deltasOf(...statesToJudge(caller, after, effects), effects, takenOver));
  for (const resource of effects.retagged) await refuseGains(caller, readersOfTags(after), resource);
}
