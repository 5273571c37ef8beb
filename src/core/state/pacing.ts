import { setImmediate } from "node:timers/promises";
import pLimit from "p-limit";
import type { Caller } from "../identity/caller.js";
import { once } from "./loaders.js";

/** Runs a request's slow computations one by one, and lets the server answer other requests in between. */
export function paced<T>(caller: Caller, compute: () => T | Promise<T>): Promise<T> {
  const inLine = once(caller, "slow computations", () => pLimit(1));
  return inLine(() => setImmediate().then(compute));
}
