import type { Logger } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import type { Database } from "./database.js";

const STATEMENT_SECONDS = 10;
const QUICK_SECONDS = 3;
const RELISTEN_MS = 5000;

function openPool(url: string, max: number, seconds: number): postgres.Sql {
  return postgres(url, {
    max,
    // Named statements, and a statement_timeout among the start-up parameters, would both fail behind PgBouncer.
    prepare: false,
    query_timeout: seconds,
    queue_timeout: seconds,
    connect_timeout: seconds || STATEMENT_SECONDS,
    cancel_timeout: 1,
    backoff: (attempt) => Math.min(0.05 * attempt, 0.5),
    onnotice: () => {},
    connection: { application_name: "tenantry" },
  });
}

export function connectPostgres(url: string, patient: boolean, logger: Logger | false): Database {
  const main = openPool(url, 10, patient ? 0 : STATEMENT_SECONDS);
  const quick = openPool(url, 2, QUICK_SECONDS);
  let closed = false;

  // The driver reconnects a listener that was once established, but not one whose first attempt failed.
  const listen: Database["listen"] = (channel, onPayload) => {
    if (closed) return;
    main.listen(channel, onPayload).catch(() => setTimeout(listen, RELISTEN_MS, channel, onPayload).unref());
  };

  return {
    db: drizzle(main, { logger }),
    quick: drizzle(quick, { logger }),
    listen,
    poolStats: () => ({
      connections: main.stats.connections + quick.stats.connections,
      idle: main.stats.idle + quick.stats.idle,
      waiting: main.stats.waiting + quick.stats.waiting,
    }),
    close: async () => {
      closed = true;
      await Promise.all([main.end({ timeout: 2 }), quick.end({ timeout: 2 })]);
    },
  };
}
