import { systemRequest } from "../core/identity/request-context.js";
import { runOperation } from "../core/runner.js";
import type { ServerContext } from "../core/server-context.js";
import { deleteExpired, removeEnded } from "../modules/upkeep/operations.js";

const SWEEP_MS = 600_000;
const ENDED_ACCESS_MS = 60_000;
const FIRST_SWEEP_MS = 5000;

export function sweep(server: ServerContext, auditDays: number | undefined): Promise<void> {
  return runOperation(systemRequest(server, "job"), deleteExpired, { auditDays });
}

export function sweepEndedAccess(server: ServerContext): Promise<void> {
  return runOperation(systemRequest(server, "job"), removeEnded, undefined);
}

/** Returns the function that stops it. */
function repeat(server: ServerContext, intervalMs: number, job: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  const run = () => {
    running ??= job()
      .catch((err: unknown) => server.log.warn({ err }, "Expired rows could not be swept"))
      .finally(() => {
        running = undefined;
      });
  };
  const timers = [setTimeout(run, FIRST_SWEEP_MS).unref(), setInterval(run, intervalMs).unref()];
  return async () => {
    for (const timer of timers) clearTimeout(timer);
    await running;
  };
}

/** Starts the background jobs, and returns the function that stops them. */
export function startSweeping(server: ServerContext, auditDays: number | undefined): () => Promise<unknown> {
  const stops = [
    repeat(server, SWEEP_MS, () => sweep(server, auditDays)),
    repeat(server, ENDED_ACCESS_MS, () => sweepEndedAccess(server)),
  ];
  return () => Promise.all(stops.map((stop) => stop()));
}
