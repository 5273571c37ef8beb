import { lookup } from "node:dns";
import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";

// The server's only outward connections, the database aside, are made here.

const TIMEOUT_MS = 5000;
const MAX_RESPONSE_BYTES = 256 * 1024;
const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/** A connection that was not allowed, or gave no usable answer. Its message is for the provider's administrator. */
export class OutboundError extends Error {}

interface Init {
  method?: string;
  headers?: ConstructorParameters<typeof Headers>[0];
  body?: unknown;
}

export type Fetch = (url: string, init?: Init) => Promise<Response>;

/** False for loopback, private, link-local and all other special addresses, and for IPv4 inside IPv6. */
export function isPublicAddress(text: string): boolean {
  if (isIP(text) === 0 || !ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
}

const portOf = (url: URL) => url.port || (url.protocol === "https:" ? "443" : "80");

function isExempt(url: URL, exemptHosts: readonly string[]): boolean {
  return exemptHosts.includes(url.hostname) || exemptHosts.includes(`${url.hostname}:${portOf(url)}`);
}

function notAllowed(url: URL, cause: string): OutboundError {
  return new OutboundError(`${url.host} ${cause}. To allow it, the operator lists it in TENANTRY_IDP_HOSTS.`);
}

const notPublic = (url: URL) => notAllowed(url, "is at a loopback, private or link-local address");

/** Throws for what can be told from the address alone. A name is judged when it is looked up. */
export function requireAllowedUrl(text: string, exemptHosts: readonly string[]): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new OutboundError("The provider names an address that is not a plain https:// URL.");
  }
  if (isExempt(url, exemptHosts)) return url;
  if (url.protocol !== "https:") throw notAllowed(url, "is not reached over HTTPS");
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (isIP(host) !== 0 && !isPublicAddress(host)) throw notPublic(url);
  return url;
}

/** The socket dials what this returns, so a name cannot change its address between the check and the connection. */
function publicLookup(url: URL): LookupFunction {
  return (hostname, options, done) =>
    lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return done(error, []);
      const [first] = addresses;
      if (!first || !addresses.every(({ address }) => isPublicAddress(address))) return done(notPublic(url), []);
      return options.all ? done(null, addresses) : done(null, first.address, first.family);
    });
}

async function readResponse(url: URL, response: IncomingMessage): Promise<Response> {
  const status = response.statusCode ?? 500;
  if (status >= 300 && status < 400) {
    response.destroy();
    throw new OutboundError(`${url.host} answered with a redirect, which is not followed.`);
  }
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_RESPONSE_BYTES) throw new OutboundError(`${url.host} answered with more than 256 KiB.`);
    chunks.push(chunk);
  }
  if (status >= 500) throw new OutboundError(`${url.host} answered with status ${status}.`);
  const headers = { "content-type": response.headers["content-type"] ?? "" };
  return new Response(bytes > 0 ? Buffer.concat(chunks) : null, { status, headers });
}

/** A `fetch` for the OIDC libraries that keeps the rules on outward connections. */
export function outboundFetch(exemptHosts: readonly string[], timeoutMs = TIMEOUT_MS): Fetch {
  return async (address, { method = "GET", headers, body } = {}) => {
    const url = requireAllowedUrl(address, exemptHosts);
    const signal = AbortSignal.timeout(timeoutMs);
    const options = {
      method,
      headers: Object.fromEntries(new Headers(headers)),
      signal,
      agent: false,
      ...(!isExempt(url, exemptHosts) && { lookup: publicLookup(url) }),
    };
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, options, resolve);
        // A request that is answered with an upgrade closes with neither a response nor an error.
        request.on("error", reject).on("close", () => reject(new Error("closed")));
        request.end(body ? String(body) : undefined);
      });
      return await readResponse(url, response);
    } catch (error) {
      if (error instanceof OutboundError) throw error;
      if (signal.aborted) throw new OutboundError(`${url.host} did not answer within ${timeoutMs / 1000} seconds.`);
      throw new OutboundError(
        `${url.host} could not be reached (${(error as NodeJS.ErrnoException).code ?? "no answer"}).`,
      );
    }
  };
}
