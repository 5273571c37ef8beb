import { systemRequest } from "../core/identity/request-context.js";
import { runOperation } from "../core/operation.js";
import type { ServerContext } from "../core/server-context.js";
import { deleteExpired } from "../modules/upkeep/operations.js";

const SWEEP_MS = 600_000;
const FIRST_SWEEP_MS = 5000;

/** Runs each background job once. */
export function sweep(server: ServerContext, auditDays: number | undefined): Promise<void> {
  return runOperation(systemRequest(server, "job"), deleteExpired, { auditDays });
}

/** Returns the function that stops it. */
export function startSweeping(server: ServerContext, auditDays: number | undefined): () => Promise<void> {
  let running: Promise<void> | undefined;
  const run = () => {
    running ??= sweep(server, auditDays)
      .catch((err: unknown) => server.log.warn({ err }, "Expired rows could not be swept"))
      .finally(() => {
        running = undefined;
      });
  };
  const timers = [setTimeout(run, FIRST_SWEEP_MS).unref(), setInterval(run, SWEEP_MS).unref()];
  return async () => {
    for (const timer of timers) clearTimeout(timer);
    await running;
  };
}
