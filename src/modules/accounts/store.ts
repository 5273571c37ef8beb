import { randomUUID } from "node:crypto";
import { and, eq, inArray, isNotNull, or, sql } from "drizzle-orm";
import { conflict } from "../../common/errors.js";
import { keysOfName } from "../../common/names.js";
import { idOrNameKey } from "../../core/identity/role-name.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { LOCK_LEASE } from "../../core/write/transaction.js";
import { inAccount, named } from "../../db/conditions.js";
import type { Db, Reader } from "../../db/database.js";
import { deleteInSlices } from "../../db/delete-in-slices.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import { accounts } from "../../db/tables/accounts.js";
import { auditEvents } from "../../db/tables/audit.js";
import { grants } from "../../db/tables/grants.js";
import { memberships } from "../../db/tables/groups.js";
import { orders, projectGroups } from "../../db/tables/projects.js";
import { resources } from "../../db/tables/resources.js";
import { shares } from "../../db/tables/shares.js";
import type { UserRow } from "../../db/tables/users.js";
import { notAgency, users } from "../../db/tables/users.js";
import type { AccountSettings } from "./rules.js";

/** Each before the tables that it refers to. The account's own row takes the remaining, small ones along. */
const LARGE_TABLES = [shares, resources, orders, grants, projectGroups, memberships, users, auditEvents];

export async function hasAccounts(db: Reader): Promise<boolean> {
  return (await db.select({ id: accounts.id }).from(accounts).limit(1)).length > 0;
}

export async function findAccount(db: Reader, idOrName: string): Promise<AccountRow | undefined> {
  const key = idOrNameKey(idOrName);
  const keys = keysOfName(idOrName);
  const isWanted = "id" in key ? eq(accounts.id, key.id) : inArray(accounts.nameKey, keys);
  const rows = await db.select().from(accounts).where(isWanted);
  return rows.find((row) => row.nameKey === keys[0]) ?? rows[0];
}

/** A null login finds the owner. */
export async function findLogin(
  db: Reader,
  accountName: string,
  login: string | null,
): Promise<{ account: AccountRow; user: UserRow | null } | undefined> {
  const [accountKeys, keys] = [keysOfName(accountName), keysOfName(login ?? "")];
  const hasLogin = or(inArray(users.nameKey, keys), inArray(users.emailKey, keys));
  // The limit cuts nothing off. It keeps PostgreSQL from planning a plain join, which would read all of the account's users.
  const holders = db
    .select()
    .from(users)
    .where(and(eq(users.accountId, accounts.id), notAgency, login === null ? eq(users.isOwner, true) : hasLogin))
    .limit(2 * keys.length)
    .as("holders");
  const found = await db
    .select()
    .from(accounts)
    .leftJoinLateral(holders, sql`true`)
    .where(inArray(accounts.nameKey, accountKeys));
  const rows = found.map((row) => ({ account: row.accounts, user: row.holders }));
  // Among twins, the one that is spelt as given.
  const spelt = rows.filter(({ account }) => account.nameKey === accountKeys[0]);
  const ofAccount = spelt.length > 0 ? spelt : rows;
  return ofAccount.find(({ user }) => user?.nameKey === keys[0] || user?.emailKey === keys[0]) ?? ofAccount[0];
}

/** There is no account to lock yet, so sign-ups queue on a lock of their own. `admit` runs under it, and may refuse. */
export async function insertAccount(
  db: Db,
  id: string,
  name: string,
  admit?: (db: Reader) => Promise<void>,
  managerId: string | null = null,
): Promise<void> {
  await db.execute(sql`select pg_advisory_xact_lock(hashtext('tenantry sign-up'))::text, ${LOCK_LEASE}`);
  await admit?.(db);
  const mayManage = !(await hasAccounts(db));
  await db.insert(accounts).values({ id, ...named(name), stamp: randomUUID(), managerId, mayManage });
}

export async function updateSettings(tx: Transaction, settings: AccountSettings): Promise<void> {
  await writable(tx).update(accounts).set(settings).where(eq(accounts.id, tx.accountId));
}

export async function deleteAccount(tx: Transaction): Promise<void> {
  const [db, { accountId }] = [writable(tx), tx];
  const managed = await db.$count(accounts, eq(accounts.managerId, accountId));
  if (managed > 0)
    throw conflict("MANAGES_ACCOUNTS", `The account still manages others (${managed}). Delete them first.`);
  await deleteInSlices(db, resources, inAccount(resources, accountId, isNotNull(resources.attachedToId)));
  for (const table of LARGE_TABLES) await deleteInSlices(db, table, inAccount(table, accountId));
  await db.delete(accounts).where(eq(accounts.id, accountId));
  tx.deletedAccount = true;
}
