import { ApiError } from "../../common/errors.js";
import type { Caller } from "./caller.js";

/**
 * When the caller's access ends, in milliseconds since 1970, and with it every credential that they make. Null for
 * never. The end of a session does not count, since its user can sign in again.
 */
export function accessEndOf({ actor: { credential }, holdsUntil }: Caller): number | null {
  const keyEnd = credential.kind === "ACCESS_KEY" ? credential.expiresAt : null;
  const end = Math.min(keyEnd ?? Infinity, holdsUntil ?? Infinity);
  return Number.isFinite(end) ? end : null;
}

/** For a way to sign in that has no end of its own. `what` reads like "set a password". */
export function requireLastingAccess(caller: Caller, what: string): void {
  const end = accessEndOf(caller);
  if (end === null) return;
  const cause = `Your access ends at ${new Date(end).toISOString()}, so you cannot ${what}, which would outlast it.`;
  throw new ApiError("FORBIDDEN", `${cause} Sign in, or use a key without an end.`, { reason: "ESCALATION" });
}
