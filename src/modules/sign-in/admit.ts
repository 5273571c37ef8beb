import { ApiError } from "../../common/errors.js";
import { addressKey } from "../../core/identity/attempts.js";
import type { SystemCaller } from "../../core/identity/caller.js";
import { countFailure, forgetFailures, isLockedOut } from "../../core/identity/lockout-store.js";
import { writeAsSystem } from "../../core/write/as-system.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import type { UserRow } from "../../db/tables/users.js";
import { findUnusedCode } from "../mfa/rules.js";
import { useCode } from "../mfa/store.js";
import { type NewSession, type SessionTerms, startSession } from "./sessions.js";

/** What one way of signing in has established, before the second factor and the account's lock. */
export interface Proof {
  /** Its name in the audit log. */
  operation: string;
  account: AccountRow;
  /** Null for a person who has no user yet. */
  user: UserRow | null;
  /** Whether a lockout stops it, even for a user without a second factor. */
  isGuessable: boolean;
  /** Inside the lock: throws unless the proof still holds, and gives the user as they are now, and what else to audit. */
  confirm(
    tx: Transaction,
  ): Promise<{ user: UserRow; terms: SessionTerms; audit?: { targetIds: string[]; after: object } }>;
  /** The refusal for a wrong code and for a lockout, which must look alike. */
  refused(): ApiError;
}

function codeRequired(): ApiError {
  const message = 'Give "code" too: the one that your authenticator app shows, or a recovery code.';
  return new ApiError("UNAUTHENTICATED", message, { reason: "MFA_REQUIRED" });
}

/** The end of every sign-in: the lockout, the second factor, and the session. */
export async function admit(caller: SystemCaller, proof: Proof, typed?: string | null): Promise<NewSession> {
  const { server, origin } = caller;
  const { operation, account, user: known } = proof;
  const address = addressKey(origin);
  // A suspension or a missing secret key is told before the lockout is judged below, and would show a right guess.
  if (known && proof.isGuessable && (await isLockedOut(server.database.authPool, known, address)))
    throw proof.refused();
  const code = known?.hasTotp && typed ? await findUnusedCode(server, account.id, known.id, typed) : undefined;
  if (known && code === null) {
    await countFailure(server, account, known, address);
    throw proof.refused();
  }

  return writeAsSystem(caller, { accountId: account.id, operation, user: known }, async (tx) => {
    const { user, terms, audit } = await proof.confirm(tx);
    if (proof.isGuessable || user.hasTotp) {
      if (await isLockedOut(tx.db, user, address)) throw proof.refused();
      await forgetFailures(tx, user, address);
    }
    if (user.hasTotp) {
      if (code?.userId !== user.id) throw codeRequired();
      if (!(await useCode(tx, code))) throw proof.refused();
    }
    const session = await startSession(tx, user, { ...terms, mfaAt: user.hasTotp ? new Date() : null });
    const factor = user.hasTotp && code ? { factor: "step" in code ? "TOTP" : "RECOVERY_CODE" } : {};
    const after = { expiresAt: session.expiresAt, ...factor, ...audit?.after };
    tx.audit.push({ targetIds: [user.id, ...(audit?.targetIds ?? [])], after });
    return session;
  });
}
