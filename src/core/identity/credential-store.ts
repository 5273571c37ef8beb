import { eq, ne, sql } from "drizzle-orm";
import { hashSecret, newSecret } from "./secrets.js";
import type { Transaction } from "../write/transaction.js";
import { only } from "../../common/collections.js";
import { newId } from "../../common/ids.js";
import { type Condition, ifGiven, inAccount } from "../../db/conditions.js";
import { type CredentialRow, credentials, signInFailures, type UserRow, users } from "../../db/tables/users.js";

type NewCredential = Pick<
  typeof credentials.$inferInsert,
  "userId" | "kind" | "expiresAt" | "description" | "createdById"
>;

/** Stores a new credential as its hash. The secret exists only in what this returns. */
export async function issueCredential(
  tx: Transaction,
  credential: NewCredential,
): Promise<{ row: CredentialRow; secret: string }> {
  const secret = newSecret(credential.kind);
  const values = { ...credential, accountId: tx.accountId, id: newId(), secretHash: hashSecret(secret) };
  return { row: only(await tx.db.insert(credentials).values(values).returning()), secret };
}

export function endCredentials(tx: Transaction, ...conditions: Condition[]): Promise<CredentialRow[]> {
  tx.endedCredentials = true;
  return tx.db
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
  await endSessions(tx, userId, keptId);
  if (revokeKeys) await endCredentials(tx, eq(credentials.userId, userId), eq(credentials.kind, "ACCESS_KEY"));
  // The user's row before their failures, as in `countFailure`, or the two could deadlock across servers.
  const user = only(
    await tx.db
      .update(users)
      .set({ passwordHash, updatedAt: sql`now()` })
      .where(inAccount(users, tx.accountId, eq(users.id, userId)))
      .returning(),
  );
  await tx.db.delete(signInFailures).where(inAccount(signInFailures, tx.accountId, eq(signInFailures.userId, userId)));
  return user;
}
