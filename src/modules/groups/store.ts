import type { SQL } from "drizzle-orm";
import { and, count, eq, getTableColumns, not, sql } from "drizzle-orm";
import { distinct, only } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { load, loadChildren, loadPage, rowLoader } from "../../core/state/loaders.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { NameFilter } from "../../db/conditions.js";
import { amongIds, ifGiven, inAccount, matchesName, named, notEnded, renamed } from "../../db/conditions.js";
import { insertInSlices } from "../../db/insert-in-slices.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { GroupRow } from "../../db/tables/groups.js";
import { groups, memberships } from "../../db/tables/groups.js";
import type { UserRow } from "../../db/tables/users.js";
import { users } from "../../db/tables/users.js";

const loadGroup = rowLoader("group", groups);

/** The row of a membership that has ended stays until a job removes it. */
const isCurrent = () => notEnded(memberships.expiresAt);

export async function getGroup(caller: Caller, id: string): Promise<GroupRow> {
  return found(await loadGroup(caller, id), "group");
}

export function listGroups(
  caller: Caller,
  args: OrderedPageArgs & NameFilter & { isDirectoryGroup?: boolean | null },
): Page<GroupRow> {
  const ofKind = ifGiven(args.isDirectoryGroup, (wanted) => eq(groups.isDirectoryGroup, wanted));
  const where = inAccount(groups, caller.accountId, matchesName(groups.nameKey, args), ofKind);
  const order = byAgeOrName(groups, args.orderBy);
  return loadPage(caller, { name: "groups", args, table: groups, order, where: () => where });
}

/** Each group with the end of the user's membership. */
export function groupsOfUser(caller: Caller, userId: string): Promise<(GroupRow & { expiresAt: Date | null })[]> {
  return loadChildren(caller, "groups of user", userId, (userIds) =>
    caller.db
      .select({ parentId: memberships.userId, row: { ...getTableColumns(groups), expiresAt: memberships.expiresAt } })
      .from(memberships)
      .innerJoin(groups, and(eq(groups.accountId, memberships.accountId), eq(groups.id, memberships.groupId)))
      .where(inAccount(memberships, caller.accountId, amongIds(memberships.userId, userIds), isCurrent()))
      .orderBy(groups.createdAt, groups.id),
  );
}

export function countMembers(caller: Caller, groupId: string): Promise<number> {
  return load(caller, "member count", groupId, async (groupIds) => {
    const rows = await caller.db
      .select({ groupId: memberships.groupId, members: count() })
      .from(memberships)
      .where(inAccount(memberships, caller.accountId, amongIds(memberships.groupId, groupIds), isCurrent()))
      .groupBy(memberships.groupId);
    const counts = new Map(rows.map((row) => [row.groupId, row.members]));
    return groupIds.map((id) => counts.get(id) ?? 0);
  });
}

export function listMembers(caller: Caller, groupId: string, args: OrderedPageArgs & NameFilter): Page<UserRow> {
  const matches = matchesName(users.nameKey, args, users.emailKey);
  const where = (group: SQL) => {
    const ofGroup = inAccount(memberships, caller.accountId, eq(memberships.groupId, group), isCurrent());
    const isMember = sql`${users.id} in (select ${memberships.userId} from ${memberships} where ${ofGroup})`;
    return inAccount(users, caller.accountId, isMember, matches);
  };
  const order = byAgeOrName(users, args.orderBy);
  return loadPage(caller, { name: "members", args, parentId: groupId, table: users, order, where });
}

type GroupDetails = Pick<GroupRow, "name" | "description"> &
  Partial<Pick<GroupRow, "isDirectoryGroup" | "directoryAttributes">>;

export async function insertGroup(tx: Transaction, { name, ...details }: GroupDetails): Promise<GroupRow> {
  const values = { accountId: tx.accountId, id: newId(), ...named(name), ...details };
  touch(tx, { groups: [values.id] });
  return only(await writable(tx).insert(groups).values(values).returning());
}

export async function updateGroup(
  tx: Transaction,
  before: GroupRow,
  { name, ...details }: Required<GroupDetails>,
): Promise<GroupRow> {
  if (name !== before.name || details.isDirectoryGroup !== before.isDirectoryGroup) touch(tx, { groups: [before.id] });
  return only(
    await writable(tx)
      .update(groups)
      .set({ ...renamed(before, name), ...details, updatedAt: sql`now()` })
      .where(inAccount(groups, tx.accountId, eq(groups.id, before.id)))
      .returning(),
  );
}

export async function deleteGroup(tx: Transaction, id: string): Promise<void> {
  const ended = await writable(tx)
    .delete(memberships)
    .where(inAccount(memberships, tx.accountId, eq(memberships.groupId, id), not(isCurrent())))
    .returning({ userId: memberships.userId });
  touch(tx, { groups: [id], users: ended.map((row) => row.userId) });
  await writable(tx)
    .delete(groups)
    .where(inAccount(groups, tx.accountId, eq(groups.id, id)));
}

type NewMembership = Omit<typeof memberships.$inferInsert, "accountId">;

/** For users who are not in these groups, or whose membership is to get this end. */
export async function insertMemberships(tx: Transaction, added: NewMembership[]): Promise<void> {
  if (added.length === 0) return;
  touch(tx, { users: distinct(added.map((membership) => membership.userId)) });
  await insertInSlices(added, (slice) =>
    writable(tx)
      .insert(memberships)
      .values(slice.map((membership) => ({ accountId: tx.accountId, ...membership })))
      .onConflictDoUpdate({
        target: [memberships.accountId, memberships.userId, memberships.groupId],
        set: { expiresAt: sql`excluded.expires_at` },
      })
      .then(() => []),
  );
}

/** For users who are in the group. */
export async function deleteMemberships(tx: Transaction, groupId: string, userIds: string[]): Promise<void> {
  if (userIds.length === 0) return;
  touch(tx, { users: userIds });
  const leaving = [eq(memberships.groupId, groupId), amongIds(memberships.userId, userIds)];
  await writable(tx)
    .delete(memberships)
    .where(inAccount(memberships, tx.accountId, ...leaving));
}
