import { lte, sql } from "drizzle-orm";
import { distinct, pick } from "../../common/collections.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { inAccount } from "../../db/conditions.js";
import type { Reader } from "../../db/database.js";
import { memberships } from "../../db/tables/groups.js";
import { shares } from "../../db/tables/shares.js";

/** For one transaction and its audit event. */
const ROWS_AT_ONCE = 1000;

type Table = typeof memberships | typeof shares;

export async function accountsWithEnded(db: Reader, table: Table, now: Date): Promise<string[]> {
  const rows = await db.selectDistinct({ id: table.accountId }).from(table).where(lte(table.expiresAt, now));
  return rows.map((row) => row.id);
}

function someEnded(tx: Transaction, table: Table, now: Date) {
  const ended = inAccount(table, tx.accountId, lte(table.expiresAt, now));
  return sql`ctid = any(array(select ctid from ${table} where ${ended} limit ${ROWS_AT_ONCE}))`;
}

/** Deletes some of them, and says how many. */
export async function deleteEndedMemberships(tx: Transaction, now: Date): Promise<number> {
  const rows = await writable(tx)
    .delete(memberships)
    .where(someEnded(tx, memberships, now))
    .returning();
  touch(tx, { users: distinct(rows.map((row) => row.userId)) });
  tx.audit.push({
    targetIds: rows.flatMap((row) => [row.groupId, row.userId]),
    before: { memberships: rows.map((row) => pick(row, "groupId", "userId", "expiresAt")) },
  });
  return rows.length;
}

export async function deleteEndedShares(tx: Transaction, now: Date): Promise<number> {
  const rows = await writable(tx)
    .delete(shares)
    .where(someEnded(tx, shares, now))
    .returning();
  touch(tx, {});
  tx.audit.push({
    targetIds: rows.flatMap((row) => [row.id, row.resourceId, row.userId ?? row.groupId ?? []].flat()),
    before: { shares: rows.map((row) => pick(row, "id", "resourceId", "userId", "groupId", "policyId", "expiresAt")) },
  });
  return rows.length;
}
