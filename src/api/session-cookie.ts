import { parse, type SerializeOptions, serialize } from "cookie";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { ServerContext } from "../core/server-context.js";

// A sign-in that a browser keeps. Scripts cannot read it, and only pages of the server's own origin can use it.

/** The name and attributes of one of our cookies. */
export function cookieOf(
  { publicUrl }: ServerContext,
  { protocol }: FastifyRequest,
  base = "tenantry_session",
): { name: string; options: SerializeOptions } {
  const path = URL.canParse(publicUrl) ? new URL(publicUrl).pathname : "/";
  const secure = protocol === "https" || publicUrl.startsWith("https:");
  // The prefix keeps a sibling host from planting a sign-in of its own. Browsers take it only at the root.
  const name = secure && path === "/" ? `__Host-${base}` : base;
  return { name, options: { path, secure, httpOnly: true, sameSite: "strict" } };
}

export function isOwnOrigin(server: ServerContext, { host }: FastifyRequest, origin: string): boolean {
  if (`${server.publicUrl}/`.startsWith(`${origin}/`)) return true;
  return URL.canParse(origin) && new URL(origin).host === host.toLowerCase();
}

/**
 * Whether a page of another origin may have caused the request. SameSite alone is not enough: another port or
 * subdomain is the same site.
 */
export function mayBeCrossOrigin(server: ServerContext, request: FastifyRequest): boolean {
  const { origin, "sec-fetch-site": site } = request.headers;
  if (site !== undefined && site !== "same-origin") return true;
  if (origin !== undefined) return !isOwnOrigin(server, request, origin);
  // Over plain HTTP a browser's GET has neither header. No other origin can give it this type without a preflight.
  return site === undefined && !request.headers["content-type"]?.startsWith("application/json");
}

/** The token in the request's cookie, if the request may use it. */
export function cookieTokenOf(server: ServerContext, request: FastifyRequest): string | null {
  const { cookie } = request.headers;
  if (cookie === undefined || mayBeCrossOrigin(server, request)) return null;
  return parse(cookie)[cookieOf(server, request).name] ?? null;
}

/** Stores a session in the browser, or with null removes it. */
export function setSessionCookie(
  server: ServerContext,
  reply: FastifyReply,
  session: { token: string; expiresAt: Date } | null,
): void {
  const { name, options } = cookieOf(server, reply.request);
  // An age, since the browser's clock may differ from ours.
  const maxAge = session ? Math.ceil((session.expiresAt.getTime() - Date.now()) / 1000) : 0;
  reply.header("set-cookie", serialize(name, session?.token ?? "", { ...options, maxAge }));
}
