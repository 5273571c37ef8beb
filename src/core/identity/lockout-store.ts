import { eq, gt, inArray, sql } from "drizzle-orm";
import { inAccount } from "../../db/conditions.js";
import type { Db, Reader } from "../../db/database.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import type { UserRow } from "../../db/tables/users.js";
import { signInFailures, users } from "../../db/tables/users.js";
import type { ServerContext } from "../server-context.js";
import { writable } from "../write/store-access.js";
import type { Transaction } from "../write/transaction.js";
import { LOCK_LEASE } from "../write/transaction.js";

const EVERYWHERE = "*";
/** Spread over many addresses, it takes this many times the failures to lock a user out everywhere. */
const EVERYWHERE_FACTOR = 10;

const ofUser = (user: UserRow, ...addresses: string[]) =>
  inAccount(
    signInFailures,
    user.accountId,
    eq(signInFailures.userId, user.id),
    inArray(signInFailures.address, addresses),
  );

function countingFailures(db: Reader, user: UserRow, address: string) {
  const stillCounts = gt(signInFailures.expiresAt, new Date());
  return db
    .select()
    .from(signInFailures)
    .where(sql`${ofUser(user, address, EVERYWHERE)} and ${stillCounts}`);
}

export async function isLockedOut(db: Reader, user: UserRow, address: string): Promise<boolean> {
  return (await countingFailures(db, user, address)).some((row) => row.locked);
}

export async function forgetFailures(tx: Transaction, user: UserRow, address: string): Promise<void> {
  await writable(tx).delete(signInFailures).where(ofUser(user, address));
}

/** In a transaction of its own, since it must stay although the sign-in fails. */
export function countFailure(
  server: ServerContext,
  account: AccountRow,
  user: UserRow,
  address: string,
): Promise<void> {
  return server.writeQueue.run(account.id, () => storeFailure(server.database.db, account, user, address));
}

function storeFailure(db: Db, account: AccountRow, user: UserRow, address: string): Promise<void> {
  return db.transaction(async (tx) => {
    const ownRow = inAccount(users, user.accountId, eq(users.id, user.id));
    const stillThere = await tx
      .select({ id: users.id, lease: LOCK_LEASE })
      .from(users)
      .where(ownRow)
      .for("no key update");
    const rows = await countingFailures(tx, user, address);
    // Attempts during a lockout do not count, or one address could go on to lock the user out everywhere.
    if (stillThere.length === 0 || rows.some((row) => row.locked)) return;

    const [now, windowMs] = [Date.now(), account.lockoutMinutes * 60_000];
    const values = [address, EVERYWHERE].map((from) => {
      const earlier = rows.find((row) => row.address === from)?.failedAt ?? [];
      const failedAt = [...earlier.filter((at) => at > now - windowMs), now];
      const locked = failedAt.length >= account.lockoutAttempts * (from === EVERYWHERE ? EVERYWHERE_FACTOR : 1);
      const expiresAt = new Date(now + windowMs);
      return { accountId: user.accountId, userId: user.id, address: from, failedAt, locked, expiresAt };
    });
    await tx
      .insert(signInFailures)
      .values(values)
      .onConflictDoUpdate({
        target: [signInFailures.accountId, signInFailures.userId, signInFailures.address],
        set: { failedAt: sql`excluded.failed_at`, locked: sql`excluded.locked`, expiresAt: sql`excluded.expires_at` },
      });
  });
}
