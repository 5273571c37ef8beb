import type { Logger } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { only } from "../common/collections.js";
import type { Database, DatabaseOptions } from "./database.js";
import { type PostgresTarget, readPostgresUrl } from "./postgres-url.js";
import { DIRECT_SETTINGS, sessionSettings } from "./session-settings.js";

const STATEMENT_SECONDS = 10;
const AUTH_SECONDS = 3;
const RELISTEN_MS = 5000;
/** For general use. Workers divide them, down to the least that one needs. */
const CONNECTIONS = 10;
const LEAST_CONNECTIONS = 4;

/** No TLS on the server, no line in pg_hba.conf, a failed handshake, or a certificate that does not verify. */
const REFUSED_TRANSPORT = /^(28000|ECONNRESET|EPROTO)$|SSL|TLS|CERT|SIGNATURE/;

type Route = Pick<PostgresTarget, "url" | "options">;

function openPool({ url, options }: Route, max: number, seconds: number): postgres.Sql {
  return postgres(url, {
    max,
    // Named statements fail behind PgBouncer, so they are off until a server listens on a direct connection.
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
    ...options,
    connection: { application_name: "tenantry" },
  });
}

async function probe(route: Route): Promise<{ route: Route; pooled: boolean }> {
  const pool = openPool(route, 1, STATEMENT_SECONDS);
  const names = [...Object.keys(DIRECT_SETTINGS), "synchronous_commit"].join();
  const result = await pool<{ pid: number; defaults: Record<string, string> }[]>`
    select pg_backend_pid() as pid, json_object_agg(name, current_setting(name)) as defaults
    from unnest(string_to_array(${names}, ',')) as name`.finally(() => pool.end({ timeout: 1 }));
  const { pid, defaults } = only(result);
  // A pooler greets its clients with a process id of its own making.
  const pooled = pid !== result.state.pid;
  // Last in the URL, they win over the same settings in any other place.
  const settings = new URLSearchParams(sessionSettings(defaults, pooled));
  return { route: { ...route, url: `${route.url}${route.url.includes("?") ? "&" : "?"}${settings}` }, pooled };
}

/** Finds out with one connection whether TLS is used, whether a pooler is in between, and what must be set. */
function findRoute({ url, options, tls: [first, second] }: PostgresTarget): ReturnType<typeof probe> {
  return probe({ url, options: { ...options, ssl: first } }).catch((error: NodeJS.ErrnoException) => {
    if (second === undefined || !REFUSED_TRANSPORT.test(error.code ?? "")) throw error;
    return probe({ url, options: { ...options, ssl: second } }).catch((again: NodeJS.ErrnoException) => {
      throw REFUSED_TRANSPORT.test(again.code ?? "") && error.code !== "SSL_NOT_SUPPORTED" ? error : again;
    });
  });
}

export async function connectPostgres(
  url: string,
  { withoutTimeouts, workers = 1 }: DatabaseOptions,
  logger: Logger | false,
): Promise<Database> {
  const { route, pooled } = await findRoute(readPostgresUrl(url, process.env));
  const main = openPool(
    route,
    Math.max(Math.floor(CONNECTIONS / workers), LEAST_CONNECTIONS),
    withoutTimeouts ? 0 : STATEMENT_SECONDS,
  );
  const authPool = openPool(route, 2, AUTH_SECONDS);
  let closed = false;

  // The driver reconnects a listener that was once established, but not one whose first attempt failed.
  const listen: Database["listen"] = (channel, onPayload) => {
    // Through a pooler, LISTEN would stay behind on a connection that then serves other clients.
    if (closed || pooled) return;
    for (const pool of [main, authPool]) pool.options.prepare = true;
    main.listen(channel, onPayload).catch(() => setTimeout(listen, RELISTEN_MS, channel, onPayload).unref());
  };

  return {
    db: drizzle(main, { logger }),
    authPool: drizzle(authPool, { logger }),
    isExclusive: false,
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
