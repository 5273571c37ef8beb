import { randomUUID } from "node:crypto";
import type { Origin } from "../../core/identity/caller.js";
import type { Services } from "../../core/server-context.js";
import { commit } from "../../core/write/transaction.js";
import { ApiError } from "../../common/errors.js";
import type { UserRow } from "../../db/tables/users.js";
import { storePassword } from "../../core/identity/credential-store.js";
import { hashNewPassword } from "../../core/identity/passwords.js";
import { findLogin } from "../sign-in/sessions.js";
import { createAccount } from "./sign-up.js";

// What an operator does straight on the database. It takes the same write path, and is audited alike.

const commandLine = (): Origin => ({ requestId: `cli-${randomUUID()}`, sourceIp: null });

export function createAccountAsOperator(
  services: Services,
  input: { account: string; email: string; password: string },
): Promise<UserRow> {
  return createAccount(services, commandLine(), input, async (_tx, owner) => owner);
}

/** Without a login, it is the owner's password. */
export async function resetPasswordAsOperator(
  services: Services,
  input: { account: string; login: string | undefined; password: (minLength: number) => string; revokeKeys: boolean },
): Promise<UserRow> {
  const login = await findLogin(services.database.db, input.account, input.login ?? null);
  if (!login) throw new ApiError("NOT_FOUND", `There is no account named "${input.account}".`);
  const { account, user } = login;
  if (!user) throw new ApiError("NOT_FOUND", `The account "${account.name}" has no user "${input.login}".`);

  const { revokeKeys } = input;
  const passwordHash = await hashNewPassword(
    input.password(account.minPasswordLength),
    account.minPasswordLength,
    "password",
  );
  const attempt = { accountId: account.id, operation: "resetPassword", actor: null, origin: commandLine() };
  return commit(services, attempt, (tx) => {
    tx.audit.push({ targetIds: [user.id], after: { revokeKeys } });
    return storePassword(tx, user.id, passwordHash, { revokeKeys });
  });
}
