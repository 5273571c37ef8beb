import { z } from "zod";
import { ApiError } from "../../common/errors.js";
import { description, futureTime } from "../../common/input.js";
import { countPasswordAttempt } from "../../core/identity/attempts.js";
import type { Caller } from "../../core/identity/caller.js";
import { passwordMatches } from "../../core/identity/passwords.js";
import type { Write } from "../../core/write/transaction.js";
import { refuseIfAgency } from "../users/rules.js";
import { getUser } from "../users/store.js";

export const newKey = z.object({
  userId: z.string(),
  description: description(),
  expiresAt: futureTime,
});

/** Checks the caller's own password. The function that it returns confirms, inside the lock, that it still is theirs. */
export async function confirmPassword(
  caller: Caller,
  password: string,
  path: string,
): Promise<(write: Write) => Promise<void>> {
  // Not UNAUTHENTICATED, which a client would take for the end of its sign-in.
  const message = "This is not your current password.";
  const wrong = () =>
    new ApiError("BAD_USER_INPUT", message, { reason: "WRONG_PASSWORD", issues: [{ path, message }] });

  refuseIfAgency(caller, caller.principal.user);
  await countPasswordAttempt(caller.server, caller.origin);
  const { passwordHash } = await getUser(caller, "me");
  if (!(await passwordMatches(passwordHash, password))) throw wrong();
  return async (write) => {
    if ((await getUser(write, "me")).passwordHash !== passwordHash) throw wrong();
  };
}
