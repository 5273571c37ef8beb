import { EventEmitter } from "node:events";
import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import type { FastifyRequest } from "fastify";
import { isOwnOrigin } from "../api/session-cookie.js";
import { ApiError } from "../common/errors.js";
import type { ServerContext } from "../core/server-context.js";

/** The request's head as it was sent, but without the offer to change protocol. */
function plainHead({ method, url, httpVersion, rawHeaders }: IncomingMessage): Buffer {
  const headers = rawHeaders.flatMap((name, index) =>
    index % 2 === 0 && name.toLowerCase() !== "upgrade" ? `${name}: ${rawHeaders[index + 1]}\r\n` : [],
  );
  return Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join("")}\r\n`, "latin1");
}

function isWebsocket({ method, headers }: IncomingMessage): boolean {
  return method === "GET" && headers.upgrade?.toLowerCase() === "websocket";
}

/** For Node's HTTP server, which from 22.21 and 24.9 on asks before it treats a request as an upgrade. */
export const UPGRADE_OPTIONS: object = { shouldUpgradeCallback: isWebsocket };

/**
 * Stands in for the server, and emits only its upgrades to WebSocket. Once anything listens for upgrades, an older Node stops
 * reading the body of a request that offers one, as Java's client and `curl --http2` do. Those are read again as HTTP.
 */
export function websocketUpgrades(server: Server): Server {
  const upgrades = new EventEmitter();
  server.on("upgrade", (request: IncomingMessage, socket: Duplex, rest: Buffer) => {
    if (isWebsocket(request) && upgrades.emit("upgrade", request, socket, rest)) return;
    socket.unshift(Buffer.concat([plainHead(request), rest]));
    server.emit("connection", socket);
  });
  return upgrades as Server;
}

/** Browsers do not apply CORS to a WebSocket, so any page could otherwise sign up on a visitor's fresh server. */
export function requireKnownOrigin(server: ServerContext, request: FastifyRequest, listed: readonly string[]): void {
  const { origin } = request.headers;
  if (origin === undefined || listed.includes(origin) || isOwnOrigin(server, request, origin)) return;
  const message = "Pages of this origin may not connect. Ask the operator to list it in TENANTRY_CORS_ORIGINS.";
  throw Object.assign(new ApiError("FORBIDDEN", message, { reason: "ORIGIN" }), { statusCode: 403 });
}
