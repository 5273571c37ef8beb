import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { ApiError } from "../../common/errors.js";
import { parseInput, secretText, text } from "../../common/input.js";
import { nameKey } from "../../common/names.js";
import { addressKey, countPasswordAttempt } from "../../core/identity/attempts.js";
import type { SystemCaller } from "../../core/identity/caller.js";
import { countFailure, isLockedOut } from "../../core/identity/lockout-store.js";
import { passwordMatches } from "../../core/identity/passwords.js";
import { readAccount } from "../../core/state/lookups.js";
import { auditingRefusal } from "../../core/write/as-system.js";
import type { Transaction } from "../../core/write/transaction.js";
import { inAccount } from "../../db/conditions.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import type { UserRow } from "../../db/tables/users.js";
import { users } from "../../db/tables/users.js";
import { findLogin } from "../accounts/store.js";
import { admit, type Proof } from "./admit.js";
import type { NewSession } from "./sessions.js";

/** A refusal takes at least this long after its hash, which hides the writes that only a real account causes. */
const REFUSAL_MS = 40;
/** A morning's rush should wait and not fail. Hashing runs off the main thread, so a short pause is enough. */
const QUEUE = { longestQueue: 500, longestWaitMs: 60_000, pauseFactor: 1 };

export const signInInput = z.object({
  account: text(0, 1000),
  login: text(0, 1000),
  password: secretText(0, 1000),
  code: text(0, 1000).nullish(),
});

function refused(hasCode: boolean): ApiError {
  const wrong = hasCode ? "password or code is wrong, the code was used already" : "or password is wrong";
  const message = `The account, login${hasCode ? "," : ""} ${wrong}, or the user is locked out or disabled.`;
  return new ApiError("UNAUTHENTICATED", `${message} Check them, or ask an administrator.`);
}

/** For a user whose password was right when it was read. All else is judged inside the lock. */
function passwordProof(account: AccountRow, verified: UserRow, address: string, refused: () => ApiError): Proof {
  async function confirm(tx: Transaction) {
    const [user] = await tx.db
      .select()
      .from(users)
      .where(inAccount(users, tx.accountId, eq(users.id, verified.id)));
    if (!user?.enabled || user.passwordHash !== verified.passwordHash) throw refused();
    const { requireMfa, requireSso } = await readAccount(tx.db, tx.accountId);
    if (!requireSso || user.isOwner) return { user, terms: { mustEnrol: requireMfa && !user.hasTotp } };
    // During a lockout, nothing may show that a guess was right.
    if (await isLockedOut(tx.db, user, address)) throw refused();
    const message = "This account has turned passwords off. Sign in through its identity provider.";
    throw new ApiError("UNAUTHENTICATED", message, { reason: "SSO_REQUIRED" });
  }
  return { operation: "signIn", account, user: verified, isGuessable: true, confirm, refused };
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
  // By the name that was given, so that the wait does not tell whether the account exists.
  const verify = () => passwordMatches(login?.user?.passwordHash, given.password);
  const matches = await server.heavyWork.run(`name:${nameKey(given.account)}`, "signIn", verify, QUEUE);
  const leastTime = sleep(REFUSAL_MS);

  const refusal = () => refused(Boolean(given.code));

  try {
    if (!login) throw refusal();
    const { account, user } = login;
    const attempt = { accountId: account.id, operation: "signIn", user };
    const address = addressKey(origin);
    // What was typed is not recorded: people type passwords into the wrong box.
    return await auditingRefusal(caller, attempt, { userId: user?.id }, async () => {
      if (user && matches) return admit(caller, passwordProof(account, user, address, refusal), given.code);
      if (user) await countFailure(server, account, user, address);
      throw refusal();
    });
  } catch (error) {
    await leastTime;
    throw error;
  }
}
