import { issueCredential } from "../../core/identity/credential-store.js";
import { readAccount } from "../../core/state/lookups.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { UserRow } from "../../db/tables/users.js";

export interface NewSession {
  token: string;
  expiresAt: Date;
  user: UserRow;
}

export async function startSession(tx: Transaction, user: UserRow): Promise<NewSession> {
  const { sessionMinutes } = await readAccount(tx.db, tx.accountId);
  const expiresAt = new Date(Date.now() + sessionMinutes * 60_000);
  const { secret } = await issueCredential(tx, { kind: "SESSION", userId: user.id, expiresAt });
  return { token: secret, expiresAt, user };
}
