import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, or } from "drizzle-orm";
import { z } from "zod";
import { type Attempt, recordingRefusal } from "../../core/write/audit-log.js";
import type { Visit } from "../../core/identity/caller.js";
import { commit, type Transaction } from "../../core/write/transaction.js";
import type { Write } from "../../core/write/write.js";
import { ApiError, conflict } from "../../common/errors.js";
import { parseInput, secretText, text } from "../../common/input.js";
import { inAccount } from "../../db/conditions.js";
import type { Db } from "../../db/database.js";
import { type AccountRow, accounts } from "../../db/tables/accounts.js";
import { credentials, type UserRow, users } from "../../db/tables/users.js";
import { foldCase } from "../../engine/text.js";
import { endCredentials, issueCredential } from "../../core/identity/credential-store.js";
import { passwordMatches } from "../../core/identity/passwords.js";
import { addressKey, countPasswordAttempt } from "../../core/identity/attempts.js";
import { countFailure, forgetFailures, isLockedOut } from "./lockout-store.js";
import { readAccount } from "../accounts/operations.js";

/** A refusal takes at least this long after its hash, which hides the writes that only a real account causes. */
const REFUSAL_MS = 40;

const signInInput = z.object({ account: text(0, 1000), login: text(0, 1000), password: secretText(0, 1000) });

export interface NewSession {
  token: string;
  expiresAt: Date;
  user: UserRow;
}

function refused(): ApiError {
  const message = "The account, login or password is wrong, or the user is locked out or disabled.";
  return new ApiError("UNAUTHENTICATED", `${message} Check them, or ask an administrator.`);
}

/** A null login finds the owner. */
export async function findLogin(
  db: Db,
  accountName: string,
  login: string | null,
): Promise<{ account: AccountRow; user: UserRow | null } | undefined> {
  const key = foldCase(login ?? "");
  const isWanted = login === null ? eq(users.isOwner, true) : or(eq(users.nameKey, key), eq(users.emailKey, key));
  const [row] = await db
    .select({ account: accounts, user: users })
    .from(accounts)
    .leftJoin(users, and(eq(users.accountId, accounts.id), isWanted))
    .where(eq(accounts.nameKey, foldCase(accountName)));
  return row;
}

export async function startSession(tx: Transaction, user: UserRow): Promise<NewSession> {
  const { sessionMinutes } = await readAccount(tx.db, tx.accountId);
  const expiresAt = new Date(Date.now() + sessionMinutes * 60_000);
  const { secret } = await issueCredential(tx, { kind: "SESSION", userId: user.id, expiresAt });
  return { token: secret, expiresAt, user };
}

/** For a user whose password was right when it was read. All else is judged inside the lock. */
async function admit(tx: Transaction, verified: UserRow, address: string): Promise<NewSession> {
  const [user] = await tx.db
    .select()
    .from(users)
    .where(inAccount(users, tx.accountId, eq(users.id, verified.id)));
  if (!user?.enabled || user.passwordHash !== verified.passwordHash) throw refused();
  if (await isLockedOut(tx.db, user, address)) throw refused();
  await forgetFailures(tx.db, user, address);
  const session = await startSession(tx, user);
  tx.audit.push({ targetIds: [user.id], after: { expiresAt: session.expiresAt } });
  return session;
}

/** Malformed input is still an attempt on the account that it names. */
async function readSignIn({ services, origin }: Visit, input: unknown): Promise<z.infer<typeof signInInput>> {
  const given = signInInput.safeParse(input).data;
  if (given) return given;
  const refuse = async () => parseInput(signInInput, input);
  const name = signInInput.pick({ account: true }).safeParse(input).data?.account;
  const leastTime = sleep(REFUSAL_MS);
  try {
    const login = name === undefined ? undefined : await findLogin(services.database.quick, name, null);
    if (!login) return await refuse();
    const attempt: Attempt = { accountId: login.account.id, operation: "signIn", actor: null, origin };
    return await recordingRefusal(services, attempt, {}, refuse);
  } finally {
    await leastTime;
  }
}

export async function signIn(visit: Visit, input: unknown): Promise<NewSession> {
  const { services, origin } = visit;
  await countPasswordAttempt(services, origin);
  const given = await readSignIn(visit, input);
  const login = await findLogin(services.database.quick, given.account, given.login);
  const matches = await passwordMatches(login?.user?.passwordHash, given.password);
  const leastTime = sleep(REFUSAL_MS);

  try {
    if (!login) throw refused();
    const { account, user } = login;
    const attempt: Attempt = { accountId: account.id, operation: "signIn", actor: user, origin };
    const address = addressKey(origin);
    // What was typed is not recorded: people type passwords into the wrong box.
    return await recordingRefusal(services, attempt, { userId: user?.id }, async () => {
      if (user && matches) return commit(services, attempt, (tx) => admit(tx, user, address));
      if (user) await services.turns.take(account.id, () => countFailure(services.database.db, account, user, address));
      throw refused();
    });
  } catch (error) {
    await leastTime;
    throw error;
  }
}

export async function signOut(write: Write): Promise<boolean> {
  if (write.credential.kind !== "SESSION") {
    throw conflict("NOT_A_SESSION", "An access key cannot sign out. To end it, use deleteAccessKey.");
  }
  await endCredentials(write.tx, eq(credentials.id, write.credential.id));
  write.audit({ targetIds: [write.user.id] });
  return true;
}
