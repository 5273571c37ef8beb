import { isIP } from "node:net";
import type { FastifyRequest } from "fastify";
import ipaddr from "ipaddr.js";
import type { Origin } from "../core/identity/caller.js";
import { RequestContext } from "../core/identity/request-context.js";
import type { ServerContext } from "../core/server-context.js";

/** The headers that say who is asking. A WebSocket may send them in its first message. */
export interface IdentityHeaders {
  authorization?: unknown;
  "tenantry-role"?: unknown;
}

/** The client's address in one spelling, or null when a proxy's header gave something that is none. */
function sourceIpOf({ ip }: FastifyRequest): string | null {
  if (isIP(ip ?? "") === 4) return ip;
  // Some proxies add the client's port.
  const address = /^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/.exec(ip ?? "")?.findLast(Boolean) ?? ip ?? "";
  if (isIP(address) === 4) return address;
  return ipaddr.IPv6.isValid(address) ? ipaddr.process(address).toString() : null;
}

export function originOf(request: FastifyRequest): Origin {
  return { requestId: request.id, sourceIp: sourceIpOf(request) };
}

/** For every protocol. `cookieToken` counts only when there is no Authorization header. */
export function requestContextOf(
  server: ServerContext,
  origin: Origin,
  { authorization, "tenantry-role": role }: IdentityHeaders,
  cookieToken: string | null = null,
): RequestContext {
  const bearer = typeof authorization === "string" ? /^\s*Bearer\s+(\S+)\s*$/i.exec(authorization)?.[1] : undefined;
  return new RequestContext(server, origin, authorization ? (bearer ?? null) : cookieToken, null, role);
}
