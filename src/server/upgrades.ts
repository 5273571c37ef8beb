import { EventEmitter } from "node:events";
import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import type { FastifyRequest } from "fastify";
import { ApiError } from "../common/errors.js";

/** The request's head as it was sent, but without the offer to change protocol. */
function plainHead({ method, url, httpVersion, rawHeaders }: IncomingMessage): Buffer {
  const headers = rawHeaders.flatMap((name, index) =>
    index % 2 === 0 && name.toLowerCase() !== "upgrade" ? `${name}: ${rawHeaders[index + 1]}\r\n` : [],
  );
  return Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join("")}\r\n`, "latin1");
}

/**
 * Stands in for the server, and emits only its upgrades to WebSocket. Once anything listens for upgrades, Node stops
 * reading the body of a request that offers one, as Java's client and `curl --http2` do. Those are read again as HTTP.
 */
export function websocketUpgrades(server: Server): Server {
  const upgrades = new EventEmitter();
  server.on("upgrade", (request: IncomingMessage, socket: Duplex, rest: Buffer) => {
    const isWebsocket = request.method === "GET" && request.headers.upgrade?.toLowerCase() === "websocket";
    if (isWebsocket && upgrades.emit("upgrade", request, socket, rest)) return;
    socket.unshift(Buffer.concat([plainHead(request), rest]));
    server.emit("connection", socket);
  });
  return upgrades as Server;
}

/** Browsers do not apply CORS to a WebSocket, so any page could otherwise sign up on a visitor's fresh server. */
export function requireKnownOrigin({ headers: { origin }, host }: FastifyRequest, listed: readonly string[]): void {
  if (origin === undefined || listed.includes(origin)) return;
  if (URL.canParse(origin) && new URL(origin).host === host.toLowerCase()) return;
  const message = "Pages of this origin may not connect. Ask the operator to list it in TENANTRY_CORS_ORIGINS.";
  throw Object.assign(new ApiError("FORBIDDEN", message, { reason: "ORIGIN" }), { statusCode: 403 });
}
