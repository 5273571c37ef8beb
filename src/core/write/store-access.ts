import type { Db } from "../../db/database.js";
import type { Touched } from "../../db/tables/accounts.js";
import type { ResourceChange } from "../../engine/analysis/access-delta.js";
import type { ShareChange, Transaction } from "./transaction.js";

// Only stores may import this file. A store function records what it changes of access beside the statement that
// changes it, so an operation has nothing to remember.

/** The transaction's connection, with the means to change rows. */
export function writable(tx: Transaction): Db {
  return tx.db as Db;
}

/** Raises the revision, has every server read these rows again, and subjects them to the rule against escalation. */
export function touch(tx: Transaction, touched: Touched): void {
  tx.effects.touched.push(touched);
  tx.touched.push(touched);
}

/** Resources are not cached, but moving or tagging one changes who may do what to it. */
export function touchResources(tx: Transaction, how: "moved" | "retagged", changes: readonly ResourceChange[]): void {
  if (changes.length === 0) return;
  tx.effects[how].push(...changes);
  touch(tx, {});
}

/** Shares are not cached either. */
export function touchShares(tx: Transaction, change: ShareChange): void {
  tx.effects.shared.push(change);
  touch(tx, {});
}
