import type { SQL } from "drizzle-orm";
import { and, eq, lt, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Db } from "../../db/database.js";
import { deleteInSlices } from "../../db/delete-in-slices.js";
import { roleSessions } from "../../db/tables/agencies.js";
import { auditEvents, refusalCounts } from "../../db/tables/audit.js";
import { signInFlows } from "../../db/tables/identity-providers.js";
import { credentials, signInFailures } from "../../db/tables/users.js";

const HOUR_MS = 3_600_000;

/** Deletes what has expired. Nothing depends on it but the tables' size, and servers may sweep at the same time. */
export async function deleteExpired(db: Db, auditDays: number | undefined): Promise<void> {
  const hoursAgo = (hours: number) => new Date(Date.now() - hours * HOUR_MS);
  const expired: [PgTable, SQL | undefined][] = [
    [credentials, and(eq(credentials.kind, sql`'SESSION'`), lt(credentials.expiresAt, hoursAgo(0)))],
    [roleSessions, lt(roleSessions.expiresAt, hoursAgo(0))],
    [signInFailures, lt(signInFailures.expiresAt, hoursAgo(0))],
    [signInFlows, lt(signInFlows.expiresAt, hoursAgo(0))],
    [refusalCounts, lt(refusalCounts.hour, hoursAgo(2))],
    [auditEvents, auditDays === undefined ? undefined : lt(auditEvents.at, hoursAgo(24 * auditDays))],
  ];
  for (const [table, condition] of expired) if (condition) await deleteInSlices(db, table, condition);
}
