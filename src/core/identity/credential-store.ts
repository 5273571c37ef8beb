import { eq, ne, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { newId } from "../../common/ids.js";
import type { Condition } from "../../db/conditions.js";
import { ifGiven, inAccount } from "../../db/conditions.js";
import type { CredentialRow, UserRow } from "../../db/tables/users.js";
import { credentials, signInFailures, users } from "../../db/tables/users.js";
import { writable } from "../write/store-access.js";
import type { Transaction } from "../write/transaction.js";
import { hashSecret, newSecret } from "./secrets.js";

type NewCredential = Pick<
  typeof credentials.$inferInsert,
  "userId" | "kind" | "expiresAt" | "description" | "createdById" | "mfaAt" | "mustEnrol" | "providerId" | "holdsUntil"
>;

/** Stores a new credential as its hash. The secret exists only in what this returns. */
export async function issueCredential(
  tx: Transaction,
  credential: NewCredential,
): Promise<{ row: CredentialRow; secret: string }> {
  tx.effects.issued.push({ userId: credential.userId, expiresAt: credential.expiresAt ?? null });
  const secret = newSecret(credential.kind);
  const values = { ...credential, accountId: tx.accountId, id: newId(), secretHash: hashSecret(secret) };
  return { row: only(await writable(tx).insert(credentials).values(values).returning()), secret };
}

export function endCredentials(tx: Transaction, ...conditions: Condition[]): Promise<CredentialRow[]> {
  tx.endedCredentials = true;
  return writable(tx)
    .delete(credentials)
    .where(inAccount(credentials, tx.accountId, ...conditions))
    .returning();
}

export async function endSessions(tx: Transaction, userId: string, keptId?: string): Promise<void> {
  const others = ifGiven(keptId, (id) => ne(credentials.id, id));
  await endCredentials(tx, eq(credentials.userId, userId), eq(credentials.kind, "SESSION"), others);
}

/** Also ends the user's sign-ins, but for `keptId`, and lifts any lockout. */
export async function storePassword(
  tx: Transaction,
  userId: string,
  passwordHash: string,
  { keptId, revokeKeys }: { keptId?: string; revokeKeys: boolean },
): Promise<UserRow> {
  tx.effects.credentialUserIds.push(userId);
  await endSessions(tx, userId, keptId);
  if (revokeKeys) await endCredentials(tx, eq(credentials.userId, userId), eq(credentials.kind, "ACCESS_KEY"));
  // The user's row before their failures, as in `countFailure`, or the two could deadlock across servers.
  const user = only(
    await writable(tx)
      .update(users)
      .set({ passwordHash, updatedAt: sql`now()` })
      .where(inAccount(users, tx.accountId, eq(users.id, userId)))
      .returning(),
  );
  await writable(tx)
    .delete(signInFailures)
    .where(inAccount(signInFailures, tx.accountId, eq(signInFailures.userId, userId)));
  return user;
}
