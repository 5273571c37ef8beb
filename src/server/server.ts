import type { AddressInfo } from "node:net";
import type { DestinationStream } from "pino";
import { type Services, WAKE_UP_CHANNEL } from "../core/server-context.js";
import { createApp, drain } from "./http.js";
import { createLog } from "./log.js";
import { openServices } from "./open-services.js";
import { createSchema } from "../api/graphql/schema.js";
import type { Settings } from "./settings.js";
import { startSweeping } from "./jobs.js";

export interface RunningServer {
  /** Where GraphQL and the playground are. */
  url: string;
  services: Services;
  /** Finishes the requests in flight first. */
  close(): Promise<void>;
}

export interface ServerOptions {
  logTo?: DestinationStream;
  onStatement?: (statement: string) => void;
  /** Runs before the first request can arrive. */
  beforeListening?: (services: Services) => Promise<void>;
}

function urlOf({ address, port }: AddressInfo): string {
  const host = address === "0.0.0.0" || address === "::" ? "localhost" : address;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}/graphql`;
}

export async function startServer(settings: Settings, options: ServerOptions = {}): Promise<RunningServer> {
  const log = await createLog(settings.logLevel, options.logTo);
  const services = await openServices(settings, log, { checkCatalog: true, onStatement: options.onStatement });
  const { database } = services;
  try {
    const app = await createApp(createSchema(services.catalog), services, settings);
    await options.beforeListening?.(services);
    await app.listen({ host: settings.host, port: settings.port });
    database.listen(WAKE_UP_CHANNEL, (accountId) => services.wakeUps.emit(accountId));
    const stopSweeping = startSweeping(services, settings.auditDays);
    const close = async () => {
      await Promise.all([drain(app), stopSweeping()]);
      await database.close();
    };
    return { url: urlOf(app.server.address() as AddressInfo), services, close };
  } catch (error) {
    await database.close();
    throw error;
  }
}
