import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { distinct } from "../../common/collections.js";
import { unauthenticated } from "../../common/errors.js";
import type { Db } from "../../db/database.js";
import { prepared } from "../../db/prepared.js";
import type { Touched } from "../../db/tables/accounts.js";
import type { AccountState, Head } from "../state/account-state.js";
import { type Attempt, type AuditEntry, recordSuccess } from "./audit-log.js";
import type { Caller } from "../identity/caller.js";
import { type Services, WAKE_UP_CHANNEL } from "../server-context.js";

const KEPT_REVISIONS = 1000;

/** Selected beside a lock, it frees the lock should this server freeze or be cut off while it holds it. */
export const LOCK_LEASE = sql`set_config('idle_in_transaction_session_timeout', '30s', true)`;

/** A transaction that holds its account's lock, and what must be done for it when it commits. */
export interface Transaction {
  db: Db;
  accountId: string;
  head: Head;
  audit: AuditEntry[];
  /** Any entry, even an empty one, raises the revision. */
  touched: Touched[];
  /** The account with the changes so far, where it was needed. */
  state?: AccountState;
  endedCredentials?: boolean;
  deletedAccount?: boolean;
}

// The statement's snapshot is from before the wait. Locking the credential's row is what looks at the present.
const selectLocked = prepared<{ accountId: string; credentialId: string | null }, Head & { has_credential: boolean }>(
  (slot) => sql`with account as materialized (
      select id, revision, stamp from accounts where id = ${slot("accountId")} for no key update)
    select revision::float8, stamp, ${LOCK_LEASE},
      exists (select from credentials where account_id = account.id and id = ${slot("credentialId")} for key share)
        as has_credential
    from account`,
);

/** Also confirms the credential, which may have been deleted while the request waited for the lock. */
async function lockAccount(db: Db, accountId: string, credentialId: string | null = null): Promise<Transaction> {
  const [row] = await selectLocked(db, { accountId, credentialId });
  if (!row || (credentialId !== null && !row.has_credential)) throw unauthenticated();
  return { db, accountId, head: { revision: row.revision, stamp: row.stamp }, audit: [], touched: [] };
}

/** The revision that the account will be at once the transaction commits. */
export function revisionAfter(tx: Transaction): number {
  return tx.head.revision + Math.min(tx.touched.length, 1);
}

const storeRevision = prepared<Head & Record<"accountId" | "previousStamp" | "touched", string>>((slot) => {
  const [accountId, revision] = [slot("accountId"), sql`${slot("revision")}::bigint`];
  return sql`with
    logged as (insert into revisions (account_id, revision, previous_stamp, touched)
      values (${accountId}, ${revision}, ${slot("previousStamp")}, ${slot("touched")}::text::jsonb)),
    pruned as (delete from revisions where account_id = ${accountId} and revision <= ${revision} - ${KEPT_REVISIONS})
    update accounts set revision = ${revision}, stamp = ${slot("stamp")} where id = ${accountId}`;
});

const notifyServers = prepared<{ accountId: string }>(
  (slot) => sql`select pg_notify(${WAKE_UP_CHANNEL}, ${slot("accountId")})::text`,
);

async function raiseRevision(tx: Transaction): Promise<Head> {
  const { accountId, touched } = tx;
  const head = { revision: revisionAfter(tx), stamp: randomUUID() };
  const ids = (kind: "users" | "groups" | "policies") => distinct(touched.flatMap((entry) => entry[kind] ?? []));
  const places = touched.some((entry) => entry.places);
  const merged: Touched = { users: ids("users"), groups: ids("groups"), policies: ids("policies"), places };
  await storeRevision(tx.db, { accountId, previousStamp: tx.head.stamp, touched: JSON.stringify(merged), ...head });
  return head;
}

function wakesUp(tx: Transaction): boolean {
  return Boolean(tx.touched.length > 0 || tx.endedCredentials || tx.deletedAccount);
}

async function finish(tx: Transaction, attempt: Attempt): Promise<Head> {
  const [head] = await Promise.all([
    tx.touched.length > 0 ? raiseRevision(tx) : tx.head,
    tx.deletedAccount || recordSuccess(tx.db, attempt, tx.audit),
    wakesUp(tx) && notifyServers(tx.db, { accountId: tx.accountId }),
  ]);
  return head;
}

/**
 * The one way in which data changes: begin, lock the account, do the work, write the audit event, raise the revision
 * if access changed, commit. `createAccount` runs before the lock, for an account that does not exist yet.
 */
export function commit<T>(
  services: Services,
  attempt: Attempt,
  work: (tx: Transaction) => Promise<T>,
  createAccount?: (db: Db) => Promise<void>,
): Promise<T> {
  const { accountId } = attempt;
  const { database, states, wakeUps } = services;
  const transact = async (db: Db) => {
    await createAccount?.(db);
    const tx = await lockAccount(db, accountId, attempt.credentialId);
    const result = await work(tx);
    const head = await finish(tx, attempt);
    const state = head !== tx.head && tx.state ? { ...tx.state, ...head } : null;
    if (state) states.holdBriefly(state);
    return { tx, result, state };
  };
  return services.turns.take(accountId, async () => {
    const { tx, result, state } = await database.db.transaction(transact);
    if (tx.deletedAccount) states.forget(accountId);
    else if (state) states.remember(state);
    if (wakesUp(tx)) wakeUps.emit(accountId);
    return result;
  });
}

class Rehearsed<T> {
  constructor(readonly result: T) {}
}

/** The same way, rolled back at its end. */
export function rehearse<T>(
  { services, accountId, credential }: Caller,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return services.turns.take(accountId, () =>
    services.database.db
      .transaction(async (db): Promise<T> => {
        throw new Rehearsed(await work(await lockAccount(db, accountId, credential.id)));
      })
      .catch((thrown: unknown) => {
        if (thrown instanceof Rehearsed) return thrown.result as T;
        throw thrown;
      }),
  );
}
