import type { Logger } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import type { Database } from "./database.js";

const STATEMENT_SECONDS = 10;
const AUTH_SECONDS = 3;
const RELISTEN_MS = 5000;

function openPool(url: string, max: number, seconds: number): postgres.Sql {
  return postgres(url, {
    max,
    // Named statements fail behind PgBouncer, so they are off until the connection is known to be direct.
    prepare: false,
    // PgBouncer can take a connection back between two pipelined statements, and a cancel can hit the wrong one.
    max_pipeline: 1,
    // A standby may lag, and its answers would be stale.
    target_session_attrs: "primary",
    // PgBouncer would refuse a statement_timeout among the start-up parameters.
    query_timeout: seconds,
    queue_timeout: seconds,
    connect_timeout: seconds || STATEMENT_SECONDS,
    cancel_timeout: 1,
    backoff: (attempt) => Math.min(0.05 * attempt, 0.5),
    onnotice: () => {},
    connection: { application_name: "tenantry" },
  });
}

/** A pooler greets its clients with a process id of its own making. */
async function isPooled(pool: postgres.Sql): Promise<boolean> {
  const result = await pool`select pg_backend_pid() as pid`;
  return result[0]?.pid !== result.state.pid;
}

export function connectPostgres(url: string, withoutTimeouts: boolean, logger: Logger | false): Database {
  const main = openPool(url, 10, withoutTimeouts ? 0 : STATEMENT_SECONDS);
  const authPool = openPool(url, 2, AUTH_SECONDS);
  let closed = false;

  // The driver reconnects a listener that was once established, but not one whose first attempt failed.
  const listen: Database["listen"] = (channel, onPayload) => {
    if (closed) return;
    isPooled(main)
      .then((pooled) => {
        for (const pool of [main, authPool]) pool.options.prepare = !pooled;
        // Through a pooler, LISTEN would stay behind on a connection that then serves other clients.
        return pooled || closed ? undefined : main.listen(channel, onPayload);
      })
      .catch(() => setTimeout(listen, RELISTEN_MS, channel, onPayload).unref());
  };

  return {
    db: drizzle(main, { logger }),
    authPool: drizzle(authPool, { logger }),
    listen,
    poolStats: () => ({
      connections: main.stats.connections + authPool.stats.connections,
      idle: main.stats.idle + authPool.stats.idle,
      waiting: main.stats.waiting + authPool.stats.waiting,
    }),
    close: async () => {
      closed = true;
      await Promise.all([main.end({ timeout: 2 }), authPool.end({ timeout: 2 })]);
    },
  };
}
