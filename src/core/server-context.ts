import { EventEmitter } from "node:events";
import type { Logger } from "pino";
import type { Catalog } from "../catalog/catalog.js";
import type { Quotas } from "../common/limits.js";
import type { Database } from "../db/database.js";
import type { DecisionReason } from "../engine/model.js";
import { HeavyWork } from "./heavy-work.js";
import { Keyring } from "./identity/keyring.js";
import { type PasswordRateLimiter, passwordRateLimiter } from "./identity/password-rate.js";
import { createFreshReads, type FreshReads } from "./state/fresh-reads.js";
import { ReadCache } from "./state/read-cache.js";
import { StateCache } from "./state/state-cache.js";
import { WriteQueue } from "./write/write-queue.js";

export interface ServerRules {
  signup: "first" | "open" | "closed";
  operatorToken?: string | undefined;
  publicUrl?: string | undefined;
  /** The first encrypts, and all decrypt. */
  secretKeys: string[];
  /** Identity providers' hosts that need neither HTTPS nor a public address. */
  idpHosts: string[];
  quotas: Quotas;
  /** The most accounts that one account may manage. */
  managedAccounts: number;
  /** Attempts with a password, from one address, in a minute. */
  signInRate: number;
  cacheMb: number;
}

/** What all requests of one server share. */
export interface ServerContext {
  database: Database;
  catalog: Catalog;
  rules: ServerRules;
  /** The address that browsers use, without a final slash. Unless it is set, it is known once the server listens. */
  publicUrl: string;
  keyring: Keyring;
  log: Logger;
  states: StateCache;
  fresh: FreshReads;
  writeQueue: WriteQueue;
  heavyWork: HeavyWork;
  /** Emits an account's id when its subscriptions should look again. */
  accountEvents: EventEmitter;
  passwordAttempts: PasswordRateLimiter;
  decisionCounts: Record<DecisionReason, number>;
}

export const NOTIFY_CHANNEL = "tenantry_wake_up";

export function createServerContext(
  database: Database,
  catalog: Catalog,
  rules: ServerRules,
  log: Logger,
): ServerContext {
  const cacheBytes = rules.cacheMb * 2 ** 20;
  const writeQueue = new WriteQueue();
  const fresh = createFreshReads(database.authPool, () => writeQueue.isBusy);
  return {
    database,
    catalog,
    rules,
    publicUrl: rules.publicUrl ?? "",
    keyring: new Keyring(rules.secretKeys),
    log,
    states: new StateCache(database.db, catalog, cacheBytes),
    fresh: database.isExclusive ? new ReadCache(fresh, cacheBytes / 4) : fresh,
    writeQueue,
    heavyWork: new HeavyWork(),
    accountEvents: new EventEmitter().setMaxListeners(0),
    passwordAttempts: passwordRateLimiter(rules.signInRate),
    decisionCounts: {
      OWNER: 0,
      ALLOWED: 0,
      EXPLICIT_DENY: 0,
      NO_MATCH: 0,
      USER_DISABLED: 0,
      UNKNOWN_TARGET: 0,
      INVALID_INPUT: 0,
      ERROR: 0,
    },
  };
}
