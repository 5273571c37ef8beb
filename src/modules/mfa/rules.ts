import { ApiError } from "../../common/errors.js";
import type { Caller } from "../../core/identity/caller.js";
import type { ServerContext } from "../../core/server-context.js";
import { loadAccount } from "../../core/state/lookups.js";
import type { Write } from "../../core/write/transaction.js";
import { confirmPassword } from "../credentials/rules.js";
import { getUser } from "../users/store.js";
import { hashRecoveryCode, isTotpCode, stepOf } from "./codes.js";
import { cameFromProviderSince, findFactor, type UnusedCode } from "./store.js";

const RECENT_SIGN_IN_MS = 600_000;

/** A token alone does not change a factor. Someone whose password is missing or turned off signs in again instead. */
export async function confirmPresence(caller: Caller, password: string): Promise<(write: Write) => Promise<void>> {
  const { id, passwordHash, isOwner } = await getUser(caller, "me");
  const isTurnedOff = !isOwner && (await loadAccount(caller)).requireSso;
  if (id !== caller.actor.user.id || (!isTurnedOff && (password !== "" || passwordHash !== null))) {
    return confirmPassword(caller, password, "password");
  }
  if (await cameFromProviderSince(caller, new Date(Date.now() - RECENT_SIGN_IN_MS))) return async () => {};
  const message = "You have no password in use. Sign in through your identity provider, and do this within 10 minutes.";
  throw new ApiError("FORBIDDEN", message, { reason: "SIGN_IN_AGAIN" });
}

/** Reads a code from the user's app, or a recovery code, without using it up. Null if it is wrong or used. */
export async function findUnusedCode(
  { database, keyring }: ServerContext,
  accountId: string,
  userId: string,
  code: string,
): Promise<UnusedCode | null> {
  const factor = await findFactor(database.authPool, accountId, userId);
  if (!factor || factor.pendingFor !== null) return null;
  const { id } = factor;
  if (!isTotpCode(code)) {
    const recoveryHash = hashRecoveryCode(id, code);
    return factor.recoveryHashes.includes(recoveryHash) ? { id, userId, recoveryHash } : null;
  }
  const step = await stepOf(keyring.decrypt(factor.encryptedSeed, id), code);
  return step !== null && step > factor.lastStep ? { id, userId, step } : null;
}
