import { setImmediate } from "node:timers/promises";
import pLimit from "p-limit";
import { giveWay } from "../../engine/analysis/work.js";
import { MOST_LIGHT_ITEMS } from "../heavy-work.js";
import type { Caller } from "../identity/caller.js";
import { once } from "./loaders.js";

/** Runs a request's slow computations one by one, and lets the server answer other requests in between. */
export function paced<T>(caller: Caller, compute: () => T | Promise<T>): Promise<T> {
  const inLine = once(caller, "slow computations", () => pLimit(1));
  return inLine(() => setImmediate().then(compute));
}

export interface MayBeHeavy {
  /** Whether it can take long with a short input. Any operation counts as heavy when its input has a long list. */
  heavy?: true;
}

/** Looks among the arguments, and among the members of `input`. */
function hasLongList(args: unknown): boolean {
  if (typeof args !== "object") return false;
  for (const name in args) {
    const value = (args as Record<string, unknown>)[name];
    if (Array.isArray(value) ? value.length > MOST_LIGHT_ITEMS : name === "input" && hasLongList(value)) return true;
  }
  return false;
}

export function isHeavy(operation: MayBeHeavy, input: unknown): boolean {
  return operation.heavy ?? hasLongList(input);
}

/** Waits for the account's turn. A request has one place in the queue, however many such operations it has. */
export function queueHeavy<T>(caller: Caller, kind: string, work: () => T | Promise<T>): Promise<T> {
  const inLine = once(caller, "heavy operations", () => pLimit(1));
  return inLine(() => caller.server.heavyWork.run(caller.accountId, kind, work));
}

const LONG_STEP_MS = 20;
/** Leaves others two thirds of the thread, since the database needs a core for the batch too. */
const PAUSE_FACTOR = 2;
const LONGEST_PAUSE_MS = 400;

/** Follows a long step of a batch with a pause, unless the batch holds the embedded database's only connection. */
export async function pacedStep<T>({ server }: Caller, step: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await step();
  const elapsed = performance.now() - start;
  if (elapsed > LONG_STEP_MS && !server.database.isExclusive) {
    await giveWay(Math.min(PAUSE_FACTOR * elapsed, LONGEST_PAUSE_MS));
  }
  return result;
}
