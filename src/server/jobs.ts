import { and, eq, lt, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Services } from "../core/server-context.js";
import { deleteInSlices } from "../db/delete-in-slices.js";
import { auditEvents, refusalCounts } from "../db/tables/audit.js";
import { credentials, signInFailures } from "../db/tables/users.js";

const SWEEP_MS = 600_000;
const FIRST_SWEEP_MS = 5000;
const HOUR_MS = 3_600_000;

/** Deletes what has expired. Nothing depends on it but the tables' size, and servers may sweep at the same time. */
export async function sweep({ database }: Services, auditDays: number | undefined): Promise<void> {
  const hoursAgo = (hours: number) => new Date(Date.now() - hours * HOUR_MS);
  const expired: [PgTable, SQL | undefined][] = [
    [credentials, and(eq(credentials.kind, sql`'SESSION'`), lt(credentials.expiresAt, hoursAgo(0)))],
    [signInFailures, lt(signInFailures.expiresAt, hoursAgo(0))],
    [refusalCounts, lt(refusalCounts.hour, hoursAgo(2))],
    [auditEvents, auditDays === undefined ? undefined : lt(auditEvents.at, hoursAgo(24 * auditDays))],
  ];
  for (const [table, condition] of expired) if (condition) await deleteInSlices(database.db, table, condition);
}

/** Returns the function that stops it. */
export function startSweeping(services: Services, auditDays: number | undefined): () => Promise<void> {
  let running: Promise<void> | undefined;
  const run = () => {
    running ??= sweep(services, auditDays)
      .catch((err: unknown) => services.log.warn({ err }, "Expired rows could not be swept"))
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
