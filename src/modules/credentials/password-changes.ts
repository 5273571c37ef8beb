import type { Caller } from "../../core/identity/caller.js";
import type { Change } from "../../core/write/write.js";
import { countPasswordAttempt } from "../../core/identity/attempts.js";
import { hashFor } from "../accounts/operations.js";
import { ApiError } from "../../common/errors.js";
import type { UserRow } from "../../db/tables/users.js";
import { storePassword } from "../../core/identity/credential-store.js";
import { passwordMatches } from "../../core/identity/passwords.js";
import { getUser, refuseIfOthersOwner, userIn } from "../users/operations.js";

/** Checks the caller's own password. The change that it returns confirms, inside the lock, that it still is theirs. */
export async function confirmPassword(caller: Caller, password: string, path: string): Promise<Change<void>> {
  // Not UNAUTHENTICATED, which a client would take for the end of its sign-in.
  const message = "This is not your current password.";
  const wrong = () =>
    new ApiError("BAD_USER_INPUT", message, { reason: "WRONG_PASSWORD", issues: [{ path, message }] });

  await countPasswordAttempt(caller.services, caller.origin);
  const { passwordHash } = await getUser(caller, "me");
  if (!(await passwordMatches(passwordHash, password))) throw wrong();
  return async (write) => {
    if ((await getUser(write, "me")).passwordHash !== passwordHash) throw wrong();
  };
}

export async function changePassword(caller: Caller, current: string, next: string): Promise<Change<UserRow>> {
  const reconfirm = await confirmPassword(caller, current, "currentPassword");
  const passwordHash = await hashFor(caller, next, "newPassword");
  return async (write) => {
    await reconfirm(write);
    write.audit({ targetIds: [write.user.id] });
    return storePassword(write.tx, write.user.id, passwordHash, { keptId: write.credential.id, revokeKeys: false });
  };
}

export async function resetPassword(
  caller: Caller,
  userId: string,
  password: string,
  revokeKeys: boolean,
): Promise<Change<UserRow>> {
  const passwordHash = await hashFor(caller, password, "password");
  return async (write) => {
    const user = userIn(write, userId);
    refuseIfOthersOwner(write, user, "iam:users:resetUserPassword");
    if (user.id !== write.user.id) write.effects.takenOver.push(user.id);
    write.audit({ targetIds: [user.id], after: { revokeKeys } });
    return storePassword(write.tx, user.id, passwordHash, { keptId: write.credential.id, revokeKeys });
  };
}
