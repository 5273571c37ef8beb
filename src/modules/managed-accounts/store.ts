import { and, eq } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { ApiError } from "../../common/errors.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage } from "../../core/state/loaders.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { hasId, inAccount, matchesName, type NameFilter } from "../../db/conditions.js";
import type { Reader } from "../../db/database.js";
import { byAgeOrName } from "../../db/list-query.js";
import { type AccountRow, accounts } from "../../db/tables/accounts.js";
import { type UserRow, users } from "../../db/tables/users.js";

/** Inside a write it also locks the account, whose owner could otherwise delete it meanwhile. */
export async function getManagedAccount(caller: Caller, id: string, { lock = false } = {}): Promise<AccountRow> {
  const select = caller.db
    .select()
    .from(accounts)
    .where(and(hasId(accounts.id, id), eq(accounts.managerId, caller.accountId)));
  const [row] = await (lock ? select.for("no key update") : select);
  if (!row) throw new ApiError("NOT_FOUND", "This account manages no account with this id.");
  return row;
}

export function listManagedAccounts(caller: Caller, args: OrderedPageArgs & NameFilter): Page<AccountRow> {
  const managed = eq(accounts.managerId, caller.accountId);
  const where = and(managed, matchesName(accounts.nameKey, args)) ?? managed;
  const order = byAgeOrName(accounts, args.orderBy);
  return loadPage(caller, { name: "managed accounts", args, table: accounts, order, where: () => where });
}

export function countManagedAccounts({ db, accountId }: Caller): Promise<number> {
  return db.$count(accounts, eq(accounts.managerId, accountId));
}

export function allAccounts(db: Reader): Promise<AccountRow[]> {
  return db.select().from(accounts).orderBy(accounts.createdAt, accounts.id);
}

export async function getOwner({ db, accountId }: Transaction): Promise<UserRow> {
  return only(
    await db
      .select()
      .from(users)
      .where(inAccount(users, accountId, eq(users.isOwner, true))),
  );
}

export type Standing = Pick<AccountRow, "mayManage" | "suspendedBy">;

export async function updateStanding(tx: Transaction, before: AccountRow, standing: Standing): Promise<AccountRow> {
  if (standing.suspendedBy !== before.suspendedBy) touch(tx, {});
  return only(await writable(tx).update(accounts).set(standing).where(eq(accounts.id, tx.accountId)).returning());
}
