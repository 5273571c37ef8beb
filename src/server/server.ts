import type { AddressInfo } from "node:net";
import type { DestinationStream } from "pino";
import { createSchema } from "../api/graphql/schema.js";
import { NOTIFY_CHANNEL, type ServerContext } from "../core/server-context.js";
import type { AsWorker } from "./cluster/worker.js";
import { createApp, drain } from "./http.js";
import { startSweeping } from "./jobs.js";
import { createLog } from "./log.js";
import { openServerContext } from "./open-context.js";
import type { Settings } from "./settings.js";

export interface RunningServer {
  /** Where GraphQL and the playground are. */
  url: string;
  context: ServerContext;
  /** Finishes the requests in flight first. */
  close(): Promise<void>;
}

export interface ServerOptions {
  logTo?: DestinationStream;
  onStatement?: (statement: string) => void;
  worker?: AsWorker | undefined;
  /** Runs before the first request can arrive. */
  beforeListening?: (server: ServerContext) => Promise<void>;
}

function urlOf({ address, port }: AddressInfo): string {
  const host = address === "0.0.0.0" || address === "::" ? "localhost" : address;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}/graphql`;
}

export async function startServer(settings: Settings, options: ServerOptions = {}): Promise<RunningServer> {
  const log = await createLog(settings.logLevel, options.logTo);
  const server = await openServerContext(settings, log, {
    checkCatalog: true,
    mayCreate: true,
    catalogBytes: options.worker?.catalogBytes,
    onStatement: options.onStatement,
  });
  const { database } = server;
  const { worker } = options;
  if (worker) server.passwordAttempts = worker.passwordAttempts;
  try {
    const app = await createApp(createSchema(server.catalog), server, settings, worker);
    await options.beforeListening?.(server);
    await app.listen({ host: settings.host, port: settings.port });
    const url = urlOf(app.server.address() as AddressInfo);
    server.publicUrl ||= new URL(url).origin;
    database.listen(NOTIFY_CHANNEL, (accountId) => server.accountEvents.emit(accountId));
    const stopSweeping = (worker?.runsJobs ?? true) ? startSweeping(server, settings.auditDays) : undefined;
    const close = async () => {
      await Promise.all([drain(app), stopSweeping?.()]);
      await database.close();
    };
    return { url, context: server, close };
  } catch (error) {
    await database.close();
    throw error;
  }
}
