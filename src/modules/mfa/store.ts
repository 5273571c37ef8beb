import { eq, gt, isNotNull, isNull, lt, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import type { Caller } from "../../core/identity/caller.js";
import { endSessions } from "../../core/identity/credential-store.js";
import { readAccount } from "../../core/state/lookups.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { inAccount } from "../../db/conditions.js";
import type { Reader } from "../../db/database.js";
import { type TotpFactorRow, totpFactors } from "../../db/tables/mfa.js";
import { credentials, type UserRow, users } from "../../db/tables/users.js";

/** A right code that has not been used yet. */
export type UnusedCode = Pick<TotpFactorRow, "id" | "userId"> & ({ step: number } | { recoveryHash: string });

const ofUser = (accountId: string, userId: string) => inAccount(totpFactors, accountId, eq(totpFactors.userId, userId));

export async function findFactor(db: Reader, accountId: string, userId: string): Promise<TotpFactorRow | undefined> {
  return (await db.select().from(totpFactors).where(ofUser(accountId, userId)))[0];
}

/** Whether the caller came through a provider's sign-in page after this time. */
export async function cameFromProviderSince({ db, actor }: Caller, since: Date): Promise<boolean> {
  const { accountId, id } = actor.credential;
  const fromProvider = [
    eq(credentials.kind, "SESSION"),
    isNotNull(credentials.providerId),
    isNull(credentials.holdsUntil),
  ];
  const isWanted = inAccount(
    credentials,
    accountId,
    eq(credentials.id, id),
    gt(credentials.createdAt, since),
    ...fromProvider,
  );
  return (await db.$count(credentials, isWanted)) > 0;
}

/** Takes the place of an earlier, unfinished one. */
export async function insertEnrolment(
  tx: Transaction,
  enrolment: Pick<TotpFactorRow, "id" | "userId" | "encryptedSeed" | "pendingFor">,
): Promise<void> {
  await writable(tx).delete(totpFactors).where(ofUser(tx.accountId, enrolment.userId));
  await writable(tx)
    .insert(totpFactors)
    .values({ accountId: tx.accountId, ...enrolment, createdAt: new Date() });
}

async function setHasTotp(tx: Transaction, userId: string, hasTotp: boolean): Promise<UserRow> {
  const own = inAccount(users, tx.accountId, eq(users.id, userId));
  return only(await writable(tx).update(users).set({ hasTotp, updatedAt: sql`now()` }).where(own).returning());
}

/** The session that confirms a factor has just passed it, and need enrol no longer. */
export async function confirmEnrolment(
  tx: Transaction,
  { userId, pendingFor }: TotpFactorRow,
  confirmed: Pick<TotpFactorRow, "lastStep" | "recoveryHashes">,
): Promise<void> {
  await writable(tx)
    .update(totpFactors)
    .set({ ...confirmed, pendingFor: null })
    .where(ofUser(tx.accountId, userId));
  await setHasTotp(tx, userId, true);
  await writable(tx)
    .update(credentials)
    .set({ mfaAt: new Date(), mustEnrol: false })
    .where(inAccount(credentials, tx.accountId, eq(credentials.id, pendingFor ?? ""), eq(credentials.kind, "SESSION")));
}

/** False if another sign-in has used it first, or the factor has been replaced. */
export async function useCode(tx: Transaction, code: UnusedCode): Promise<boolean> {
  const { lastStep, recoveryHashes } = totpFactors;
  const [values, isUnused] =
    "step" in code
      ? [{ lastStep: code.step }, lt(lastStep, code.step)]
      : [
          { recoveryHashes: sql`${recoveryHashes} - ${code.recoveryHash}::text` },
          sql`jsonb_exists(${recoveryHashes}, ${code.recoveryHash}::text)`,
        ];
  const used = await writable(tx)
    .update(totpFactors)
    .set(values)
    .where(sql`${ofUser(tx.accountId, code.userId)} and ${eq(totpFactors.id, code.id)} and ${isUnused}`)
    .returning({ id: totpFactors.id });
  return used.length > 0;
}

/** As a new password does, it ends the user's sign-ins but for `keptId`, which no longer counts as having a factor. */
export async function deleteFactor(tx: Transaction, user: UserRow, keptId?: string): Promise<UserRow> {
  tx.effects.credentialUserIds.push(user.id);
  await writable(tx).delete(totpFactors).where(ofUser(tx.accountId, user.id));
  if (!user.hasTotp) return user;
  await endSessions(tx, user.id, keptId);
  const { requireMfa } = await readAccount(tx.db, tx.accountId);
  await writable(tx)
    .update(credentials)
    .set({ mfaAt: null, mustEnrol: sql`${requireMfa} and ${credentials.providerId} is null` })
    .where(inAccount(credentials, tx.accountId, eq(credentials.userId, user.id), eq(credentials.kind, "SESSION")));
  return setHasTotp(tx, user.id, false);
}
