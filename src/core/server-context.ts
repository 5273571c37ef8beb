import { EventEmitter } from "node:events";
import type { Logger } from "pino";
import { RateLimiterMemory } from "rate-limiter-flexible";
import type { Catalog } from "../catalog/catalog.js";
import type { Quotas } from "../common/limits.js";
import type { Database } from "../db/database.js";
import type { DecisionReason } from "../engine/model.js";
import { createFreshReads, type FreshReads } from "./state/fresh-reads.js";
import { StateCache } from "./state/state-cache.js";
import { Turns } from "./write/write-queue.js";

export interface Rules {
  signup: "first" | "open" | "closed";
  operatorToken?: string | undefined;
  quotas: Quotas;
  /** Attempts with a password, from one address, in a minute. */
  signInRate: number;
  cacheMb: number;
}

/** What all requests of one server share. */
export interface Services {
  database: Database;
  catalog: Catalog;
  rules: Rules;
  log: Logger;
  states: StateCache;
  fresh: FreshReads;
  turns: Turns;
  /** Emits an account's id when its subscriptions should look again. */
  wakeUps: EventEmitter;
  passwordAttempts: RateLimiterMemory;
  decisionCounts: Partial<Record<DecisionReason, number>>;
}

export const WAKE_UP_CHANNEL = "tenantry_wake_up";

export function createServices(database: Database, catalog: Catalog, rules: Rules, log: Logger): Services {
  return {
    database,
    catalog,
    rules,
    log,
    states: new StateCache(database.db, catalog, rules.cacheMb * 2 ** 20),
    fresh: createFreshReads(database.quick),
    turns: new Turns(),
    wakeUps: new EventEmitter().setMaxListeners(0),
    passwordAttempts: new RateLimiterMemory({ points: rules.signInRate, duration: 60 }),
    decisionCounts: {},
  };
}
