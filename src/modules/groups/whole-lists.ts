import { distinct, groupBy } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { requireAction } from "../../core/authorization/authorize.js";
import type { UserState } from "../../core/state/account-state.js";
import type { Transaction, Write } from "../../core/write/transaction.js";
import { refuseOwnerAsMember, tooManyGroups } from "./rules.js";
import { deleteMemberships, insertMemberships } from "./store.js";

export const ADD_MEMBER = "iam:permissions:addUserToGroup";
export const REMOVE_MEMBER = "iam:permissions:removeUserFromGroup";

/** A statement takes at most 65,535 parameters. */
const ROWS_AT_ONCE = 5000;

export interface GroupsChange {
  userId: string;
  before: readonly string[];
  after: readonly string[];
  added: string[];
  removed: string[];
}

/** What it takes to leave the user in just these groups, if the caller may do that. Null if they are in them already. */
export function groupsChangeFor(
  write: Write,
  user: Pick<UserState, "id" | "isOwner" | "groupIds">,
  groupIds: readonly string[],
): GroupsChange | null {
  const [before, after] = [user.groupIds, distinct(groupIds)];
  const added = after.filter((id) => !before.includes(id));
  const removed = before.filter((id) => !after.includes(id));
  if (added.length > 0) requireAction(write, ADD_MEMBER);
  if (removed.length > 0) requireAction(write, REMOVE_MEMBER);
  if (after.length > LIMITS.groupsOfUser) throw tooManyGroups();
  for (const id of added) found(write.state.groups.get(id), "group");
  if (added.length > 0) refuseOwnerAsMember(user);
  return added.length + removed.length === 0 ? null : { userId: user.id, before, after, added, removed };
}

/** Memberships that stay are not written, and so keep their ends. */
export async function applyGroupChanges(tx: Transaction, changes: readonly GroupsChange[]): Promise<void> {
  const memberships = (kind: "added" | "removed") =>
    changes.flatMap((change) => change[kind].map((groupId) => ({ userId: change.userId, groupId })));
  for (const [groupId, leaving] of groupBy(memberships("removed"), (membership) => membership.groupId)) {
    const userIds = leaving.map(({ userId }) => userId);
    await deleteMemberships(tx, groupId, userIds);
  }
  const added = memberships("added");
  for (let start = 0; start < added.length; start += ROWS_AT_ONCE) {
    await insertMemberships(tx, added.slice(start, start + ROWS_AT_ONCE));
  }
}
