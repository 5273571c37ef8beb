import { unauthenticated } from "../../common/errors.js";
import type { Touched } from "../../db/tables/accounts.js";
import type { ResourceShift } from "../../engine/analysis/shift.js";
import type { AccountState } from "../state/account-state.js";
import type { AuditEntry } from "./audit-log.js";
import { type Caller, callerIn } from "../identity/caller.js";
import { refuseEscalation } from "../authorization/escalation-rule.js";
import { reread } from "../state/load-state.js";
import type { Transaction } from "./transaction.js";

/** What a change reports of itself, beyond its rows. */
export interface Effects {
  /** What servers must read again. Leave out what did not really change: a repeated call keeps the revision. */
  touched: Touched[];
  moved: ResourceShift[];
  retagged: ResourceShift[];
  /** Users as whom the caller could now act, through a password or key. */
  takenOver: string[];
}

/** The caller inside the account's lock, as of the moment before a change. */
export interface Write extends Caller {
  tx: Transaction;
  effects: Effects;
  audit(entry: AuditEntry): void;
}

/** What a mutation's resolver returns. Slow work, such as hashing, is done before it and so outside the lock. */
export type Change<T> = (write: Write) => Promise<T>;

export interface Step<T> {
  /** The mutation's name. */
  operation: string;
  authorize(caller: Caller): void | Promise<void>;
  change: Change<T>;
}

export interface Outcome<T> {
  results: T[];
  before: AccountState;
  after: AccountState;
  effects: Effects[];
}

/** Takes each step in turn: authorize it, make its change, and hold it to the rule against escalation. */
export async function takeSteps<T>(caller: Caller, tx: Transaction, steps: readonly Step<T>[]): Promise<Outcome<T>> {
  const { services, origin, credential } = caller;
  // It may have expired during the wait for the lock.
  if ((credential.expiresAt ?? Infinity) <= Date.now()) throw unauthenticated();

  const before = await services.states.seenBy(tx.db, tx.accountId, tx.head.stamp);
  const outcome: Outcome<T> = { results: [], before, after: before, effects: [] };
  for (const { operation, authorize, change } of steps) {
    const effects: Effects = { touched: [], moved: [], retagged: [], takenOver: [] };
    const audit = (entry: AuditEntry) => void tx.audit.push({ operation, ...entry });
    const write = { ...callerIn(outcome.after, credential, { services, origin, db: tx.db }), tx, effects, audit };
    await authorize(write);
    outcome.results.push(await change(write));

    if (effects.moved.length + effects.retagged.length > 0) effects.touched.push({});
    if (effects.touched.length > 0) outcome.after = await reread(tx.db, services.catalog, write.state, effects.touched);
    await refuseEscalation(write, operation, outcome.after, effects);
    outcome.effects.push(effects);
    tx.touched.push(...effects.touched);
  }
  tx.state = outcome.after;
  return outcome;
}
