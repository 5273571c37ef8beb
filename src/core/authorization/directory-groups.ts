import { ApiError } from "../../common/errors.js";
import type { Caller } from "../identity/caller.js";
import { type AccountState, groupsOf, type UserState } from "../state/account-state.js";
import { hasDeny } from "../state/resource-shares.js";
import type { Effects } from "../write/transaction.js";
import { changedGroupIds } from "./access-deltas.js";
import { verdictOn } from "./authorize.js";
import { heldUntil } from "./periods.js";

// A company's directory decides who is in a directory group, so its key may hand out what such a group gives.

const SYNC = "iam:directory:sync";

/** Whoever can put a user into a directory group must not be able to sign in as that user. */
function refuseCredentials(caller: Caller, { credentialUserIds, issued }: Effects): void {
  const userIds = [...credentialUserIds, ...issued.map((credential) => credential.userId)];
  if (userIds.every((id) => id === caller.principal.user.id)) return;
  // An administrator may hold the action through a wildcard. It means nothing while there is no directory group.
  const hasDirectory = [...caller.state.groups.values()].some((group) => group.isDirectoryGroup);
  if (!hasDirectory && verdictOn(caller, "iam:users:resetUserPassword").allowed) return;
  const message = `Whoever holds ${SYNC} cannot give another user a password or a key. Ask someone else to.`;
  throw new ApiError("FORBIDDEN", message, { reason: "ESCALATION", action: "iam:permissions:escalate" });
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
  if (!verdictOn(caller, SYNC).allowed) return [before, after];
  refuseCredentials(caller, effects);
  const changesGrants = [...changedGroupIds(before, after)].length > 0;
  const isLasting = heldUntil(caller, (then) => verdictOn(then, SYNC).allowed) === Infinity;
  if (changesGrants || !isLasting) return [before, after];
  const others = effects.touched
    .flatMap(({ users = [] }) => users)
    .filter((id) => id !== caller.principal.user.id && !losesOtherDeny(before, after, id));
  return [outsideDirectoryGroups(before, others), outsideDirectoryGroups(after, others)];
}
