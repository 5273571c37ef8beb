import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { ApiError } from "../../common/errors.js";
import { parseInput, secretText, text } from "../../common/input.js";
import { addressKey, countPasswordAttempt } from "../../core/identity/attempts.js";
import type { SystemCaller } from "../../core/identity/caller.js";
import { countFailure, forgetFailures, isLockedOut } from "../../core/identity/lockout-store.js";
import { passwordMatches } from "../../core/identity/passwords.js";
import { auditingRefusal, writeAsSystem } from "../../core/operation.js";
import type { Transaction } from "../../core/write/transaction.js";
import { inAccount } from "../../db/conditions.js";
import type { UserRow } from "../../db/tables/users.js";
import { users } from "../../db/tables/users.js";
import { findLogin } from "../accounts/store.js";
import type { NewSession } from "./sessions.js";
import { startSession } from "./sessions.js";

/** A refusal takes at least this long after its hash, which hides the writes that only a real account causes. */
const REFUSAL_MS = 40;

export const signInInput = z.object({ account: text(0, 1000), login: text(0, 1000), password: secretText(0, 1000) });

function refused(): ApiError {
  const message = "The account, login or password is wrong, or the user is locked out or disabled.";
  return new ApiError("UNAUTHENTICATED", `${message} Check them, or ask an administrator.`);
}

/** For a user whose password was right when it was read. All else is judged inside the lock. */
async function admit(tx: Transaction, verified: UserRow, address: string): Promise<NewSession> {
  const [user] = await tx.db
    .select()
    .from(users)
    .where(inAccount(users, tx.accountId, eq(users.id, verified.id)));
  if (!user?.enabled || user.passwordHash !== verified.passwordHash) throw refused();
  if (await isLockedOut(tx.db, user, address)) throw refused();
  await forgetFailures(tx, user, address);
  const session = await startSession(tx, user);
  tx.audit.push({ targetIds: [user.id], after: { expiresAt: session.expiresAt } });
  return session;
}

/** Malformed input is still an attempt on the account that it names. */
async function readSignIn(caller: SystemCaller, input: unknown): Promise<z.infer<typeof signInInput>> {
  const given = signInInput.safeParse(input).data;
  if (given) return given;
  const refuse = async () => parseInput(signInInput, input);
  const name = signInInput.pick({ account: true }).safeParse(input).data?.account;
  const leastTime = sleep(REFUSAL_MS);
  try {
    const login = name === undefined ? undefined : await findLogin(caller.server.database.authPool, name, null);
    if (!login) return await refuse();
    return await auditingRefusal(caller, { accountId: login.account.id, operation: "signIn" }, {}, refuse);
  } finally {
    await leastTime;
  }
}

export async function signInByPassword(caller: SystemCaller, input: unknown): Promise<NewSession> {
  const { server, origin } = caller;
  await countPasswordAttempt(server, origin);
  const given = await readSignIn(caller, input);
  const login = await findLogin(server.database.authPool, given.account, given.login);
  const matches = await passwordMatches(login?.user?.passwordHash, given.password);
  const leastTime = sleep(REFUSAL_MS);

  try {
    if (!login) throw refused();
    const { account, user } = login;
    const attempt = { accountId: account.id, operation: "signIn", user };
    const address = addressKey(origin);
    // What was typed is not recorded: people type passwords into the wrong box.
    return await auditingRefusal(caller, attempt, { userId: user?.id }, async () => {
      if (user && matches) return writeAsSystem(caller, attempt, (tx) => admit(tx, user, address));
      if (user) await countFailure(server, account, user, address);
      throw refused();
    });
  } catch (error) {
    await leastTime;
    throw error;
  }
}
