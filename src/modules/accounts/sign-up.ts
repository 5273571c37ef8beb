import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { z } from "zod";
import type { Origin, Visit } from "../../core/identity/caller.js";
import { hashSecret } from "../../core/identity/secrets.js";
import type { Services } from "../../core/server-context.js";
import { commit, LOCK_LEASE, type Transaction } from "../../core/write/transaction.js";
import { only } from "../../common/collections.js";
import { ApiError } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { parseInput } from "../../common/input.js";
import { named } from "../../db/conditions.js";
import type { Db } from "../../db/database.js";
import { accounts } from "../../db/tables/accounts.js";
import { projects } from "../../db/tables/projects.js";
import { type UserRow, users } from "../../db/tables/users.js";
import { email, emailColumns, userName } from "../users/rules.js";
import { hashNewPassword } from "../../core/identity/passwords.js";
import { countPasswordAttempt } from "../../core/identity/attempts.js";
import { type NewSession, startSession } from "../sign-in/sessions.js";
import { LEAST_PASSWORD_LENGTH } from "./operations.js";

const newAccount = z.object({ account: userName, email, password: z.string() });

export async function hasAccounts(db: Db): Promise<boolean> {
  return (await db.select({ id: accounts.id }).from(accounts).limit(1)).length > 0;
}

/** Makes an account, its owner and its default project. `admit` may refuse, and `finish` adds to the same commit. */
export async function createAccount<T>(
  services: Services,
  origin: Origin,
  input: unknown,
  finish: (tx: Transaction, owner: UserRow) => Promise<T>,
  admit?: (db: Db) => Promise<void>,
): Promise<T> {
  const given = parseInput(newAccount, input);
  const passwordHash = await hashNewPassword(given.password, LEAST_PASSWORD_LENGTH, "input.password");
  const [accountId, ownerId, name] = [newId(), newId(), named(given.account)];

  const insertAccount = async (db: Db) => {
    // There is no account to lock yet, so sign-ups take turns on a lock of their own.
    await db.execute(sql`select pg_advisory_xact_lock(hashtext('tenantry sign-up'))::text, ${LOCK_LEASE}`);
    await admit?.(db);
    await db.insert(accounts).values({ id: accountId, ...name, stamp: randomUUID() });
  };
  const fill = async (tx: Transaction) => {
    const values = { accountId, id: ownerId, ...name, ...emailColumns(given.email), passwordHash, isOwner: true };
    const owner = only(await tx.db.insert(users).values(values).returning());
    await tx.db.insert(projects).values({ accountId, id: newId(), ...named("default"), isDefault: true });
    tx.touched.push({ users: [ownerId], places: true });
    tx.audit.push({ targetIds: [accountId, ownerId], after: { account: given.account, email: given.email } });
    return finish(tx, owner);
  };
  const actor = { id: ownerId, name: given.account };
  return commit(services, { accountId, operation: "signUp", actor, origin }, fill, insertAccount);
}

export async function signUp({ services, origin, token }: Visit, input: unknown): Promise<NewSession> {
  const { signup, operatorToken } = services.rules;
  // Hashes are compared, so the time taken says nothing of the token.
  const isOperator = token !== null && operatorToken !== undefined && hashSecret(token) === hashSecret(operatorToken);
  const admit = async (db: Db) => {
    // Read in every mode, so that an outage shows before the hash and the write's longer time-out.
    const isFirst = !(await hasAccounts(db));
    if (isOperator || signup === "open" || (signup === "first" && isFirst)) return;
    const message = "This server takes no new accounts. Sign in, or ask its operator for one.";
    throw new ApiError("FORBIDDEN", message, { reason: "SIGNUP_CLOSED" });
  };
  if (!isOperator) await countPasswordAttempt(services, origin);
  await admit(services.database.quick);
  return createAccount(services, origin, input, startSession, admit);
}
