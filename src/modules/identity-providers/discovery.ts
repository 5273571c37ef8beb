import { LRUCache } from "lru-cache";
import type { ServerMetadata } from "openid-client";
import type { ServerContext } from "../../core/server-context.js";
import { OutboundError, outboundFetch, requireAllowedUrl } from "./outbound.js";

const KEPT_MS = 300_000;
const ENDPOINTS = ["jwks_uri", "authorization_endpoint", "token_endpoint"] as const;

type Document = Record<string, unknown>;

const caches = new WeakMap<ServerContext, LRUCache<string, Document>>();

async function fetchDocument(server: ServerContext, url: string): Promise<{ document: Document; size: number }> {
  const response = await outboundFetch(server.rules.idpHosts)(url, { headers: { accept: "application/json" } });
  if (!response.ok) throw new OutboundError(`${url} answered with status ${response.status}.`);
  const text = await response.text();
  try {
    return { document: Object(JSON.parse(text)), size: text.length };
  } catch {
    throw new OutboundError(`${url} did not answer with JSON.`);
  }
}

/** A provider's public JSON document. Requests at the same moment share one connection, and failures are not kept. */
export function documentAt(server: ServerContext, url: string, forceRefresh = false): Promise<Document> {
  const cache =
    caches.get(server) ??
    new LRUCache<string, Document>({
      max: 1000,
      maxSize: 4 * 2 ** 20,
      ttl: KEPT_MS,
      ignoreFetchAbort: true,
      async fetchMethod(key, _stale, { options }) {
        const { document, size } = await fetchDocument(server, key);
        options.size = size;
        return document;
      },
    });
  caches.set(server, cache);
  return cache.forceFetch(url, { forceRefresh });
}

export async function discover(
  server: ServerContext,
  issuer: string,
  forceRefresh = false,
): Promise<ServerMetadata & { jwks_uri: string }> {
  const url = `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
  const metadata = await documentAt(server, url, forceRefresh);
  if (typeof metadata.issuer !== "string" || typeof metadata.jwks_uri !== "string") {
    throw new OutboundError(`${url} lacks "issuer" or "jwks_uri".`);
  }
  if (metadata.issuer !== issuer) {
    throw new OutboundError(
      `The provider calls itself ${JSON.stringify(metadata.issuer.slice(0, 200))}. Give exactly that.`,
    );
  }
  for (const name of ENDPOINTS) {
    const endpoint = metadata[name];
    if (endpoint !== undefined) requireAllowedUrl(typeof endpoint === "string" ? endpoint : "", server.rules.idpHosts);
  }
  return metadata as ServerMetadata & { jwks_uri: string };
}
