import { setImmediate } from "node:timers/promises";
import type { ServerContext } from "../core/server-context.js";

let endOfTurn: Promise<void> | undefined;

/**
 * Holds a finished answer until the event loop has read the other requests that are waiting. Responses written in a row
 * cost much less than ones written between reads. On PostgreSQL, requests that share a read already end together.
 */
export function sendTogether({ database }: ServerContext): Promise<void> | undefined {
  if (!database.isExclusive) return undefined;
  endOfTurn ??= setImmediate().then(() => {
    endOfTurn = undefined;
  });
  return endOfTurn;
}
