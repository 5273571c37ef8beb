import { issueCredential } from "../../core/identity/credential-store.js";
import { readAccount } from "../../core/state/lookups.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { CredentialRow, UserRow } from "../../db/tables/users.js";
import { recordSignIn } from "../users/store.js";

export interface NewSession {
  token: string;
  expiresAt: Date;
  mustEnrol: boolean;
  user: UserRow;
}

/** How a session came about. It ends no later than `holdsUntil`. */
export type SessionTerms = Partial<Pick<CredentialRow, "mfaAt" | "mustEnrol" | "providerId" | "holdsUntil">>;

export async function startSession(tx: Transaction, user: UserRow, terms: SessionTerms = {}): Promise<NewSession> {
  const { sessionMinutes } = await readAccount(tx.db, tx.accountId);
  const expiresAt = new Date(Math.min(Date.now() + sessionMinutes * 60_000, terms.holdsUntil?.getTime() ?? Infinity));
  const holdsUntil = terms.holdsUntil ? expiresAt : null;
  const { row, secret } = await issueCredential(tx, {
    ...terms,
    kind: "SESSION",
    userId: user.id,
    expiresAt,
    holdsUntil,
  });
  return { token: secret, expiresAt, mustEnrol: row.mustEnrol, user: await recordSignIn(tx, user.id) };
}
