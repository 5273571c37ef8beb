import ipaddr from "ipaddr.js";
import { ApiError } from "../../common/errors.js";
import type { ServerContext } from "../server-context.js";
import type { Origin } from "./caller.js";

/** What counts as one address. One IPv6 client commands a whole /64. */
export function addressKey({ sourceIp }: Origin): string {
  if (sourceIp === null || !ipaddr.IPv6.isValid(sourceIp)) return sourceIp ?? "unknown";
  return `${ipaddr.IPv6.networkAddressFromCIDR(`${sourceIp.replace(/%.*/, "")}/64`)}/64`;
}

/** Counted in memory, so that a flood costs the database nothing. */
export async function countPasswordAttempt(server: ServerContext, origin: Origin): Promise<void> {
  await server.passwordAttempts.consume(addressKey(origin)).catch(({ msBeforeNext }: { msBeforeNext: number }) => {
    const retryAfter = Math.ceil(msBeforeNext / 1000);
    throw new ApiError("RATE_LIMITED", `Too many attempts from this address. Try again in ${retryAfter} s.`, {
      retryAfter,
    });
  });
}
