import { randomBytes } from "node:crypto";
import { availableParallelism } from "node:os";
import { hash, verify } from "@node-rs/argon2";
import pLimit from "p-limit";
import { ApiError } from "../../common/errors.js";
import { parseInput, secretText } from "../../common/input.js";
import { loadAccount } from "../state/lookups.js";
import type { Caller } from "./caller.js";
import { requireLastingAccess } from "./lasting-access.js";

export const MIN_PASSWORD_LENGTH = 8;
export const MAX_PASSWORD_LENGTH = 128;

/** OWASP's minimum for Argon2id, which is the library's default algorithm. Each hash records its own. */
const ARGON2 = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
const LONGEST_QUEUE = 500;

// At most half of the cores, and of libuv's four threads, so that a burst of sign-ins leaves room for checks.
const hashing = pLimit(availableParallelism() >= 4 ? 2 : 1);

function queued<T>(work: () => Promise<T>): Promise<T> {
  if (hashing.pendingCount < LONGEST_QUEUE) return hashing(work);
  throw new ApiError("RATE_LIMITED", "Too many passwords are being checked. Try again shortly.", { retryAfter: 10 });
}

/** Checks a new password's length, and hashes it. `path` names the argument. */
export async function hashNewPassword(password: string, minLength: number, path: string): Promise<string> {
  const normalized = parseInput(secretText(minLength, MAX_PASSWORD_LENGTH), password, path);
  return queued(() => hash(normalized, ARGON2));
}

/** Takes as long without a hash as with one, so that the time does not tell whether a user exists. */
export async function passwordMatches(passwordHash: string | null | undefined, password: string): Promise<boolean> {
  if (passwordHash) return queued(() => verify(passwordHash, password.normalize("NFC")));
  await queued(() => hash(randomBytes(16), ARGON2));
  return false;
}

/** Hashes a password that the caller sets without knowing the old one. It must meet the rule of their account. */
export async function hashFor(caller: Caller, password: string, path: string): Promise<string> {
  requireLastingAccess(caller, "set a password");
  return hashReplacement(caller, password, path);
}

/** For a caller who has shown the old password, and so gains nothing by a new one. */
export async function hashReplacement(caller: Caller, password: string, path: string): Promise<string> {
  return hashNewPassword(password, (await loadAccount(caller)).minPasswordLength, path);
}
