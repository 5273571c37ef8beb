import { eq, not, type SQL } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { newId } from "../../common/ids.js";
import type { Page, PageArgs } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage } from "../../core/state/loaders.js";
import { touchShares, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { type Condition, inAccount, notEnded } from "../../db/conditions.js";
import type { SortOrder } from "../../db/list-query.js";
import { type ShareRow, shares } from "../../db/tables/shares.js";

// Ids rise with time, so the primary key gives the oldest first.
const OLDEST_FIRST: SortOrder = { name: "ID ASC", key: shares.id, keyType: "uuid", id: shares.id, descending: false };

/** The row of a share that has ended stays until a job removes it. */
const isCurrent = () => notEnded(shares.expiresAt);

export function listShares(caller: Caller, args: PageArgs, conditions: () => Promise<Condition[]>): Page<ShareRow> {
  const where = async () => inAccount(shares, caller.accountId, isCurrent(), ...(await conditions()));
  return loadPage(caller, { name: "shares", args, table: shares, order: OLDEST_FIRST, where });
}

export function listSharesOfResource(caller: Caller, parentId: string, args: PageArgs): Page<ShareRow> {
  const where = (id: SQL) => inAccount(shares, caller.accountId, eq(shares.resourceId, id), isCurrent());
  const list = { name: "shares of resource", args, table: shares, order: OLDEST_FIRST, where };
  return loadPage(caller, { ...list, parentId, parentType: "text" });
}

export function findShares({ db, accountId }: Caller, limit: number, ...conditions: Condition[]): Promise<ShareRow[]> {
  return db
    .select()
    .from(shares)
    .where(inAccount(shares, accountId, isCurrent(), ...conditions))
    .limit(limit);
}

export function countShares({ db, accountId }: Caller, resourceId: string): Promise<number> {
  return db.$count(shares, inAccount(shares, accountId, eq(shares.resourceId, resourceId), isCurrent()));
}

/** Clears the way for a new share, or for deleting a policy. No one's access changes. */
export async function deleteEndedShares(tx: Transaction, ...conditions: Condition[]): Promise<void> {
  await writable(tx)
    .delete(shares)
    .where(inAccount(shares, tx.accountId, not(isCurrent()), ...conditions));
}

export async function insertShare(
  tx: Transaction,
  share: Omit<ShareRow, "accountId" | "id" | "createdAt">,
): Promise<ShareRow> {
  const values = { ...share, accountId: tx.accountId, id: newId() };
  const after = only(await writable(tx).insert(shares).values(values).returning());
  touchShares(tx, { before: null, after });
  return after;
}

export async function setExpiry(tx: Transaction, before: ShareRow, expiresAt: Date | null): Promise<ShareRow> {
  if (expiresAt?.getTime() === before.expiresAt?.getTime()) return before;
  const after = { ...before, expiresAt };
  touchShares(tx, { before, after });
  await writable(tx)
    .update(shares)
    .set({ expiresAt })
    .where(inAccount(shares, tx.accountId, eq(shares.id, before.id)));
  return after;
}

export async function deleteShare(tx: Transaction, before: ShareRow): Promise<void> {
  touchShares(tx, { before, after: null });
  await writable(tx)
    .delete(shares)
    .where(inAccount(shares, tx.accountId, eq(shares.id, before.id)));
}
