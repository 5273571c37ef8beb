import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "graphql-ws";
import postgres from "postgres";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { Client } from "../support/api.js";
import { type ServerProcess, startServerProcess } from "../support/server-process.js";

export const REBOOT = "ecs:servers:reboot";

/** The same caller, on another server. */
export const on = (server: { url: string }, client: Client) => new Client(server.url, client.token, client.headers);

/** A server that is killed when the test ends. */
export async function serverForTest(...args: Parameters<typeof startServerProcess>) {
  const server = await startServerProcess(...args);
  onTestFinished(async () => void (await server.kill()));
  return server;
}

export type Pair = [ServerProcess, ServerProcess];

export const pairForTest = (...args: Parameters<typeof startServerProcess>): Promise<Pair> =>
  Promise.all([serverForTest(...args), serverForTest(...args)]);

export function folderForTest() {
  const folder = mkdtempSync(join(tmpdir(), "tenantry-faults-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function sqlForTest(databaseUrl: string) {
  const sql = postgres(databaseUrl, { max: 2, onnotice: () => {} });
  onTestFinished(() => sql.end({ timeout: 0 }));
  return sql;
}

/** Holds a lock until it is opened. The default stops every write at its first lock, and lets reads through. */
export async function closeGate(sql: postgres.Sql, lock = "lock table accounts in exclusive mode") {
  const holder = await sql.reserve();
  await holder`begin`;
  await holder.unsafe(lock);
  const waiting = async () =>
    (await sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`).length;
  return {
    reachedBy: (writers: number) => expect.poll(waiting).toBeGreaterThanOrEqual(writers),
    open: () => holder`commit`.finally(() => holder.release()),
  };
}

/** Subscribes to `revisionChanged`. `events` gathers revisions and error codes, then how it ended. */
export async function watchRevision({ url, token, headers }: Client) {
  const client = createClient({
    url: url.replace("http", "ws"),
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${token}`, ...headers },
    retryAttempts: 0,
  });
  onTestFinished(() => client.terminate());
  const events: unknown[] = [];
  client.subscribe(
    { query: "subscription { revisionChanged }" },
    {
      next: ({ data, errors }) => events.push(errors?.[0]?.extensions?.code ?? data?.revisionChanged),
      error: (error) => events.push(`closed ${(error as { code?: number }).code}`),
      complete: () => events.push("complete"),
    },
  );
  await expect.poll(() => events).toEqual([expect.any(Number)]);
  return events;
}

export const probe = async (server: { url: string }, path: string) => (await fetch(new URL(path, server.url))).status;
