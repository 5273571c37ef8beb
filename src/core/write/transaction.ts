import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { distinct } from "../../common/collections.js";
import { suspended, unauthenticated } from "../../common/errors.js";
import type { Db, Reader } from "../../db/database.js";
import { prepared } from "../../db/prepared.js";
import { DURABLE_COMMIT } from "../../db/session-settings.js";
import type { Touched } from "../../db/tables/accounts.js";
import type { ShareRow } from "../../db/tables/shares.js";
import type { ResourceChange } from "../../engine/analysis/access-delta.js";
import type { Actor, Caller } from "../identity/caller.js";
import { accessEnded } from "../identity/roles.js";
import { NOTIFY_CHANNEL, type ServerContext } from "../server-context.js";
import type { AccountState, AccountVersion } from "../state/account-state.js";
import type { SharedGrant } from "../state/resource-shares.js";
import { type Attempt, type AuditEntry, recordSuccess } from "./audit-log.js";

const KEPT_REVISIONS = 1000;

/** Selected beside a lock, it frees the lock should this server freeze or be cut off, and makes the commit durable. */
export const LOCK_LEASE = sql`set_config('idle_in_transaction_session_timeout', '30s', true) || ${DURABLE_COMMIT}`;

/** One share across a change. It is null where it does not exist. */
export type ShareChange = Record<"before" | "after", ShareRow | null>;

/** What one change did to access, as its stores recorded it. */
export interface Effects {
  /** What servers must read again. A change that changes nothing records nothing, and so keeps the revision. */
  touched: Touched[];
  moved: ResourceChange[];
  retagged: ResourceChange[];
  shared: ShareChange[];
  /** Those that went with a deleted user, and can no longer be read. */
  deletedShares: SharedGrant[];
  /** The users who got a new password. */
  credentialUserIds: string[];
  /** Those who got a new external id. */
  relinkedUserIds: string[];
  /** Those who got a new key or session, which lets its holder act as them only until it expires. */
  issued: { userId: string; expiresAt: Date | null }[];
  /** Deleted users whom their identity provider would create again, with the groups that its rules give. */
  returning: { userId: string; groupIds: string[] }[];
}

export function noEffects(): Effects {
  return {
    touched: [],
    moved: [],
    retagged: [],
    deletedShares: [],
    shared: [],
    credentialUserIds: [],
    relinkedUserIds: [],
    issued: [],
    returning: [],
  };
}

/** The caller inside the account's lock, as of the moment before a change. */
export interface Write extends Caller {
  tx: Transaction;
  audit(entry: AuditEntry): void;
}

/** A transaction that holds its account's lock, and what must be done for it when it commits. */
export interface Transaction {
  db: Reader;
  accountId: string;
  version: AccountVersion;
  audit: AuditEntry[];
  /** Any entry, even an empty one, raises the revision. */
  touched: Touched[];
  /** Those of the change that is under way. */
  effects: Effects;
  /** The account with the changes so far, where it was needed. */
  state?: AccountState;
  endedCredentials?: boolean;
  deletedAccount?: boolean;
  /** The managed accounts that the same commit changes. */
  managed?: Transaction[];
}

// The statement's snapshot is from before the wait. Locking the credential's row is what looks at the present.
const selectLocked = prepared<
  { accountId: string; credentialId: string | null },
  AccountVersion & { has_credential: boolean; is_suspended: boolean }
>(
  (slot) => sql`with account as materialized (
      select id, revision, stamp, suspended_by from accounts where id = ${slot("accountId")} for no key update)
    select revision::float8, stamp, suspended_by is not null as is_suspended, ${LOCK_LEASE},
      exists (select from credentials where account_id = account.id and id = ${slot("credentialId")} for key share)
        as has_credential
    from account`,
);

/** Also confirms a credential of this account, which may have been deleted while the request waited for the lock. */
async function lockAccount(db: Db, accountId: string, actor: Actor): Promise<Transaction> {
  const credentialId = actor.kind === "USER" && actor.account.id === accountId ? actor.credential.id : null;
  const [row] = await selectLocked(db, { accountId, credentialId });
  if (!row || (credentialId !== null && !row.has_credential)) {
    throw actor.kind === "USER" ? accessEnded(actor.role) : unauthenticated();
  }
  if (row.is_suspended && actor.kind === "SYSTEM" && actor.name === "sign-in") throw suspended();
  const version = { revision: row.revision, stamp: row.stamp };
  return { db, accountId, version, audit: [], touched: [], effects: noEffects() };
}

/** The revision that the account will be at once the transaction commits. */
export function revisionAfter(tx: Transaction): number {
  return tx.version.revision + Math.min(tx.touched.length, 1);
}

const storeRevision = prepared<AccountVersion & Record<"accountId" | "previousStamp" | "touched", string>>((slot) => {
  const [accountId, revision] = [slot("accountId"), sql`${slot("revision")}::bigint`];
  return sql`with
    logged as (insert into revisions (account_id, revision, previous_stamp, touched)
      values (${accountId}, ${revision}, ${slot("previousStamp")}, ${slot("touched")}::text::jsonb)),
    pruned as (delete from revisions where account_id = ${accountId} and revision <= ${revision} - ${KEPT_REVISIONS})
    update accounts set revision = ${revision}, stamp = ${slot("stamp")} where id = ${accountId}`;
});

const notifyServers = prepared<{ accountId: string }>(
  (slot) => sql`select pg_notify(${NOTIFY_CHANNEL}, ${slot("accountId")})::text`,
);

async function raiseRevision(tx: Transaction): Promise<AccountVersion> {
  const { accountId, touched } = tx;
  const version = { revision: revisionAfter(tx), stamp: randomUUID() };
  const ids = (kind: "users" | "groups" | "policies") => distinct(touched.flatMap((entry) => entry[kind] ?? []));
  const places = touched.some((entry) => entry.places);
  const merged: Touched = { users: ids("users"), groups: ids("groups"), policies: ids("policies"), places };
  await storeRevision(tx.db, {
    accountId,
    previousStamp: tx.version.stamp,
    touched: JSON.stringify(merged),
    ...version,
  });
  return version;
}

function affectsSubscribers(tx: Transaction): boolean {
  return Boolean(tx.touched.length > 0 || tx.endedCredentials || tx.deletedAccount);
}

async function finish(db: Db, tx: Transaction, attempt: Attempt): Promise<AccountVersion> {
  const [version] = await Promise.all([
    tx.touched.length > 0 ? raiseRevision(tx) : tx.version,
    tx.deletedAccount || recordSuccess(db, attempt, tx.audit),
    affectsSubscribers(tx) && notifyServers(tx.db, { accountId: tx.accountId }),
  ]);
  return version;
}

/**
 * The one way in which data changes: begin, lock the account, do the work, write the audit event, raise the revision
 * if access changed, commit. `createAccount` runs before the lock, for an account that does not exist yet.
 */
export function commit<T>(
  server: ServerContext,
  attempt: Attempt,
  work: (tx: Transaction) => Promise<T>,
  createAccount?: (db: Db) => Promise<void>,
): Promise<T> {
  const { accountId } = attempt;
  const { database, states, fresh, accountEvents } = server;
  let locked: Transaction | undefined;
  const transact = async (db: Db) => {
    await createAccount?.(db);
    const tx = await lockAccount(db, accountId, attempt.actor);
    locked = tx;
    const result = await work(tx);
    const version = await finish(db, tx, attempt);
    const state = version !== tx.version && tx.state ? { ...tx.state, ...version } : null;
    if (state) states.keepRecent(state);
    return { tx, result, state };
  };
  return server.writeQueue.run(accountId, async () => {
    const { tx, result, state } = await database.db.transaction(transact).finally(() => {
      // After a failure too, which may have come once the commit was made.
      for (const part of locked ? [locked, ...(locked.managed ?? [])] : []) fresh.noteWrite?.(part.accountId);
    });
    if (state) states.remember(state);
    for (const part of [tx, ...(tx.managed ?? [])]) {
      if (part.deletedAccount) states.forget(part.accountId);
      if (affectsSubscribers(part)) accountEvents.emit(part.accountId);
    }
    return result;
  });
}

/**
 * Changes a managed account in its manager's commit, with a revision and an audit event of its own. Only this holds two
 * accounts' locks, always the manager's first, and a managed account manages none: so there is no deadlock.
 */
export async function inManagedAccount<T>(
  { tx, actor, origin }: Write,
  { accountId, operation }: Pick<Attempt, "accountId" | "operation">,
  work: (tx: Transaction) => Promise<T>,
  createAccount?: (db: Db) => Promise<void>,
): Promise<T> {
  const db = tx.db as Db;
  await createAccount?.(db);
  const managed = await lockAccount(db, accountId, actor);
  const result = await work(managed);
  await finish(db, managed, { accountId, operation, actor, origin });
  tx.managed = [...(tx.managed ?? []), managed];
  return result;
}

/** Thrown to make the driver roll back, and caught for its result. */
class Rollback<T> {
  constructor(readonly result: T) {}
}

/** Like `commit`, but rolls back at the end. */
export function dryRun<T>({ server, accountId, actor }: Caller, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return server.writeQueue.run(accountId, () =>
    server.database.db
      .transaction(async (db): Promise<T> => {
        throw new Rollback(await work(await lockAccount(db, accountId, actor)));
      })
      .catch((thrown: unknown) => {
        if (thrown instanceof Rollback) return thrown.result as T;
        throw thrown;
      }),
  );
}
