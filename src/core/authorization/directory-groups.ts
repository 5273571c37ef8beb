import { ApiError } from "../../common/errors.js";
import type { Holder } from "../../engine/analysis/access-delta.js";
import type { CompiledStatement } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import { type AccountState, groupsOf, type UserState } from "../state/account-state.js";
import { hasDeny } from "../state/resource-shares.js";
import type { Effects } from "../write/transaction.js";
import { type Cohort, changedGroupIds } from "./access-deltas.js";
import { verdictOn } from "./authorize.js";
import { heldUntil, holderAt } from "./periods.js";

// A company's directory decides who is in a directory group, so its key may hand out what such a group gives.

const SYNC = "iam:directory:sync";
const ESCALATE = "iam:permissions:escalate";

/** A wildcard does not count: policies that say `iam:*:*` and deny `escalate` are meant to be bound by the rule. */
function namesSync({ user, grantSets }: Holder): boolean {
  const isNamedBy = ({ effect, actions }: CompiledStatement) =>
    effect === "Allow" && actions.some((action) => action.startsWith("iam:directory:"));
  const grants = user?.enabled === false ? [] : grantSets.flatMap((grantSet) => grantSet.account);
  return grants.some(({ policy }) => policy.statements.some(isNamedBy));
}

/** What it hands out has no end, so neither may its own right. */
export function isDirectory(caller: Caller): boolean {
  if (!namesSync(caller.principal)) return false;
  return heldUntil(caller, (then) => namesSync(then.principal) && verdictOn(then, SYNC).allowed) === Infinity;
}

function refusal(message: string): ApiError {
  return new ApiError("FORBIDDEN", message, { reason: "ESCALATION", action: ESCALATE });
}

/** A directory could give its maker all that directory groups give, so holding the action is not enough to pass it on. */
export function refuseNewDirectories(caller: Caller, cohorts: readonly Cohort[]): void {
  for (const { before, after, isTakeover, userIds } of cohorts) {
    if (!namesSync(after) || (isTakeover && userIds.includes(caller.principal.user.id))) continue;
    const lasts = (holder: Holder) => namesSync(holderAt(holder, Number.MAX_SAFE_INTEGER));
    if (namesSync(before) && (lasts(before) || !lasts(after))) continue;
    throw refusal(`This would hand out ${SYNC}, which takes ${ESCALATE}. Ask someone who holds that.`);
  }
}

/** Whoever can put a user into a directory group must not be able to sign in as that user. */
function refuseCredentials(caller: Caller, { credentialUserIds, issued }: Effects): void {
  const userIds = [...credentialUserIds, ...issued.map((credential) => credential.userId)];
  if (userIds.every((id) => id === caller.principal.user.id)) return;
  throw refusal(`Whoever is granted ${SYNC} cannot give another user a password or a key. Ask someone else to.`);
}

function outsideDirectoryGroups(state: AccountState, userIds: string[]): AccountState {
  const changes = new Map<string, UserState>();
  for (const user of userIds.flatMap((id) => state.users.get(id) ?? [])) {
    const groupIds = user.groupIds.filter((id) => !state.groups.get(id)?.isDirectoryGroup);
    if (user.kind === "USER") changes.set(user.id, { ...user, groupIds });
  }
  return { ...state, users: state.users.with(changes) };
}

/** Whether the user leaves, now or sooner, a group with a Deny that is not the directory's to lift. */
function losesOtherDeny(before: AccountState, after: AccountState, userId: string): boolean {
  const [was, is] = [before.users.get(userId), after.users.get(userId)];
  if (!was || !is) return false;
  const endOf = (user: UserState, id: string) =>
    user.groupIds.includes(id) ? (user.groupEnds?.get(id) ?? Infinity) : 0;
  return groupsOf(before, was).some(
    ({ id, isDirectoryGroup, grants }) =>
      !isDirectoryGroup && endOf(is, id) < endOf(was, id) && grants.all.some(({ policy }) => hasDeny(policy)),
  );
}

/**
 * The account before and after a change, as the rule against escalation is to judge it. When a directory changes other
 * users, they count as being in none of its groups.
 */
export function statesToJudge(caller: Caller, after: AccountState, effects: Effects): [AccountState, AccountState] {
  const before = caller.state;
  if (!namesSync(caller.principal)) return [before, after];
  // Also while a Deny or a condition keeps them from syncing, since that may pass.
  refuseCredentials(caller, effects);
  const changesGrants = [...changedGroupIds(before, after)].length > 0;
  if (changesGrants || !isDirectory(caller)) return [before, after];
  const others = effects.touched
    .flatMap(({ users = [] }) => users)
    .filter((id) => id !== caller.principal.user.id && !losesOtherDeny(before, after, id));
  return [outsideDirectoryGroups(before, others), outsideDirectoryGroups(after, others)];
}
