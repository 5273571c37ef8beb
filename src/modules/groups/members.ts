import { and, count, eq, type SQL, sql } from "drizzle-orm";
import type { UserState } from "../../core/state/account-state.js";
import type { Caller } from "../../core/identity/caller.js";
import { load, loadChildren, loadPage } from "../../core/state/loaders.js";
import type { Write } from "../../core/write/write.js";
import { distinct } from "../../common/collections.js";
import { conflict } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { amongIds, inAccount, matchesName, type NameFilter } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import { type GroupRow, groups, memberships } from "../../db/tables/groups.js";
import { type UserRow, users } from "../../db/tables/users.js";
import { tooManyGroups, userIn } from "../users/operations.js";
import { getGroup } from "./operations.js";

export function groupsOfUser(caller: Caller, userId: string): Promise<GroupRow[]> {
  return loadChildren(caller, "groups of user", userId, (userIds) =>
    caller.db
      .select({ parentId: memberships.userId, row: groups })
      .from(memberships)
      .innerJoin(groups, and(eq(groups.accountId, memberships.accountId), eq(groups.id, memberships.groupId)))
      .where(inAccount(memberships, caller.accountId, amongIds(memberships.userId, userIds)))
      .orderBy(groups.createdAt, groups.id),
  );
}

export function countMembers(caller: Caller, groupId: string): Promise<number> {
  return load(caller, "member count", groupId, async (groupIds) => {
    const rows = await caller.db
      .select({ groupId: memberships.groupId, members: count() })
      .from(memberships)
      .where(inAccount(memberships, caller.accountId, amongIds(memberships.groupId, groupIds)))
      .groupBy(memberships.groupId);
    const counts = new Map(rows.map((row) => [row.groupId, row.members]));
    return groupIds.map((id) => counts.get(id) ?? 0);
  });
}

export function listMembers(caller: Caller, groupId: string, args: OrderedPageArgs & NameFilter): Page<UserRow> {
  const matches = matchesName(users.nameKey, args);
  const where = (group: SQL) => {
    const ofGroup = inAccount(memberships, caller.accountId, eq(memberships.groupId, group));
    const isMember = sql`${users.id} in (select ${memberships.userId} from ${memberships} where ${ofGroup})`;
    return inAccount(users, caller.accountId, isMember, matches);
  };
  const order = byAgeOrName(users, args.orderBy);
  return loadPage(caller, { name: "members", args, parentId: groupId, table: users, order, where });
}

function usersNamed(write: Write, userIds: string[]): UserState[] {
  return distinct(userIds.map((id) => userIn(write, id)));
}

/** Audits which of the named users were members before, and are after. */
function reportMembers(write: Write, groupId: string, named: UserState[], joined: boolean): string[] {
  const wasMember = (user: UserState) => user.groupIds.includes(groupId);
  const ids = (list: UserState[]) => list.map((user) => user.id);
  const changedIds = ids(named.filter((user) => wasMember(user) !== joined));
  if (changedIds.length > 0) write.effects.touched.push({ users: changedIds });
  write.audit({
    targetIds: [groupId, ...ids(named)],
    before: { memberIds: ids(named.filter(wasMember)) },
    after: { memberIds: joined ? ids(named) : [] },
  });
  return changedIds;
}

export async function addGroupMembers(write: Write, groupId: string, userIds: string[]): Promise<GroupRow> {
  const group = await getGroup(write, groupId);
  const named = usersNamed(write, userIds);
  for (const { isOwner, groupIds } of named) {
    if (isOwner) throw conflict("OWNER", "The owner may do everything already, and joins no group.");
    if (groupIds.length >= LIMITS.groupsOfUser && !groupIds.includes(groupId)) throw tooManyGroups();
  }
  const joining = reportMembers(write, groupId, named, true);
  if (joining.length > 0) {
    await write.db
      .insert(memberships)
      .values(joining.map((userId) => ({ accountId: write.accountId, userId, groupId })));
  }
  return group;
}

export async function removeGroupMembers(write: Write, groupId: string, userIds: string[]): Promise<GroupRow> {
  const group = await getGroup(write, groupId);
  const leaving = amongIds(memberships.userId, reportMembers(write, groupId, usersNamed(write, userIds), false));
  await write.db
    .delete(memberships)
    .where(inAccount(memberships, write.accountId, eq(memberships.groupId, groupId), leaving));
  return group;
}
