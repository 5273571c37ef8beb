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

/** For a way into the account that works until some time, or without an end. `what` reads like "set a password". */
export function requireLastingAccess(caller: Caller, what: string, until?: Date | null): void {
  const end = accessEndOf(caller);
  if (end === null || (until && until.getTime() <= end)) return;
  const cause = `Your access ends at ${new Date(end).toISOString()}, so you cannot ${what}, which would outlast it.`;
  const advice = until === undefined ? "Sign in, or use a key without an end." : "Give an expiresAt that is no later.";
  throw new ApiError("FORBIDDEN", `${cause} ${advice}`, { reason: "ESCALATION" });
}
