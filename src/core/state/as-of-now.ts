import type { AccountState, UserState } from "./account-state.js";

// Memberships and agencies end by the clock, with no new revision. The cache applies that to each state that it hands
// out, so no other code has to look at the time.

/** When the clock next changes what this user holds. */
function nextEndOf(user: UserState | null | undefined): number {
  if (!user) return Infinity;
  const ownEnd = (user.enabled ? user.expiresAt : undefined) ?? Infinity;
  return user.groupEnds ? Math.min(ownEnd, ...user.groupEnds.values()) : ownEnd;
}

/** The state with these users in it; null removes one. */
export function withUsersChanged(state: AccountState, changes: ReadonlyMap<string, UserState | null>): AccountState {
  const users = state.users.with(changes);
  const losesNextEnd =
    state.nextEnd < Infinity && [...changes.keys()].some((id) => nextEndOf(state.users.get(id)) === state.nextEnd);
  let nextEnd = losesNextEnd ? Infinity : state.nextEnd;
  for (const user of losesNextEnd ? users.values() : changes.values()) nextEnd = Math.min(nextEnd, nextEndOf(user));
  return { ...state, users, nextEnd };
}

function userAt({ groupEnds, ...user }: UserState, time: number): UserState {
  const remaining = [...(groupEnds ?? [])].filter(([, end]) => end > time);
  return {
    ...user,
    enabled: user.enabled && (user.expiresAt ?? Infinity) > time,
    groupIds: user.groupIds.filter((id) => (groupEnds?.get(id) ?? Infinity) > time),
    ...(remaining.length > 0 && { groupEnds: new Map(remaining) }),
  };
}

const latest = new WeakMap<AccountState, AccountState>();

/** The state without the memberships that have ended, and with the agencies that have ended disabled. */
export function asOfNow(stored: AccountState): AccountState {
  if (stored.nextEnd === Infinity) return stored;
  const [now, known] = [Date.now(), latest.get(stored) ?? stored];
  if (now < known.nextEnd) return known;
  const changes = new Map<string, UserState>();
  for (const user of known.users.values()) if (nextEndOf(user) <= now) changes.set(user.id, userAt(user, now));
  const state = withUsersChanged(known, changes);
  latest.set(stored, state);
  return state;
}
