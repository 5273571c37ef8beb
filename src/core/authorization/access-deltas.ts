import type { Touched } from "../../db/tables/accounts.js";
import { type AccessDelta, type Holder, identityRead } from "../../engine/analysis/access-delta.js";
import { remember } from "../../engine/analysis/memo.js";
import { runAtOnce, runInSlices, type Work } from "../../engine/analysis/work.js";
import { type AccountState, principalOf, type UserState } from "../state/account-state.js";

export interface UserHolder extends Holder {
  user: UserState | null;
  /** For a would-be member. */
  groupId?: string;
}

/** Users whose access changes in the same way, and is therefore worked out once. */
export interface Cohort extends AccessDelta {
  /** Empty for a would-be member. */
  userIds: string[];
  before: UserHolder;
  after: UserHolder;
  /** The projects in which shares stand among its grants. */
  sharedIn?: readonly string[];
}

export const NOBODY: UserHolder = { user: null, grantSets: [] };

function holderIn(state: AccountState, user: UserState | undefined): UserHolder {
  return user ? principalOf(state, user) : NOBODY;
}

function* gatherCohorts(before: AccountState, after: AccountState, userIds: Iterable<string>): Work<Cohort[]> {
  const standing = (state: AccountState, id: string) => {
    const user = state.users.get(id);
    if (!user?.enabled) return "";
    const ends = `${user.expiresAt} ${[...(user.groupEnds ?? [])]} `;
    return ends + user.groupIds.join() + identityRead(state.account, principalOf(state, user));
  };
  const alike = new Map<string, Cohort>();
  for (const id of userIds) {
    if (after.users.get(id)?.isOwner) continue;
    const cohort = remember(alike, `${standing(before, id)} ${standing(after, id)}`, (): Cohort => {
      return {
        userIds: [],
        before: holderIn(before, before.users.get(id)),
        after: holderIn(after, after.users.get(id)),
      };
    });
    cohort.userIds.push(id);
    yield;
  }
  return [...alike.values()];
}

export function cohortsOf(before: AccountState, after: AccountState, userIds: Iterable<string>): Cohort[] {
  return runAtOnce(gatherCohorts(before, after, userIds));
}

/** The same for what may be all users of the account. */
export function cohortsInSlices(
  before: AccountState,
  after: AccountState,
  userIds: Iterable<string>,
): Promise<Cohort[]> {
  return runInSlices(gatherCohorts(before, after, userIds));
}

export function membersOf(state: AccountState, groupIds: ReadonlySet<string>): string[] {
  const ids: string[] = [];
  if (groupIds.size === 0) return ids;
  for (const user of state.users.values()) if (user.groupIds.some((id) => groupIds.has(id))) ids.push(user.id);
  return ids;
}

/** The groups whose grants may differ, through an edited policy too. */
export function changedGroupIds(before: AccountState, after: AccountState): Set<string> {
  const ids = new Set<string>();
  if (before.groups === after.groups) return ids;
  for (const group of after.groups.values())
    if (before.groups.get(group.id)?.grants !== group.grants) ids.add(group.id);
  return ids;
}

/** The users whose access may differ between the two states. */
export function changedUserIds(before: AccountState, after: AccountState, touched: readonly Touched[]): Set<string> {
  const named = touched.flatMap((entry) => entry.users ?? []);
  return new Set([...named, ...membersOf(after, changedGroupIds(before, after))]);
}
