import { badInput, type ErrorCode, errorOfResult, TenantryError } from "./errors.js";
import { addressOf, authorization, type Settings } from "./options.js";
import { backoff, onAbort, pause, unlessAborted } from "./waiting.js";

export type Data = Record<string, unknown>;

interface Request {
  body: string;
  isQuery: boolean;
  signal?: AbortSignal | undefined;
  /** The Authorization header, when it has been worked out already. */
  credential?: string;
}

const CODE_OF_STATUS: Record<number, ErrorCode> = {
  413: "LIMIT_EXCEEDED",
  429: "RATE_LIMITED",
  502: "UNAVAILABLE",
  503: "UNAVAILABLE",
  504: "UNAVAILABLE",
};
const TRANSIENT: ErrorCode[] = ["NETWORK_ERROR", "RATE_LIMITED", "UNAVAILABLE"];

/** JSON would turn these values into null or `{}` in silence, which could switch off a condition or an expiry. */
function refuseLossy(this: Data, key: string, value: unknown): unknown {
  const becomesNull = typeof value === "number" ? !Number.isFinite(value) : value === null && this[key] !== null;
  if (!becomesNull && !(value instanceof Map || value instanceof Set)) return value;
  throw badInput(`"${key}" cannot be sent: it is NaN, infinite, an invalid Date, a Map or a Set.`);
}

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value, refuseLossy);
  } catch (error) {
    throw error instanceof TenantryError ? error : badInput("The arguments cannot be written as JSON.");
  }
}

/** Retry-After is a number of seconds or a date. */
function secondsToWait(header: string | null): number | undefined {
  const seconds = /^\d+$/.test(header ?? "") ? Number(header) : (Date.parse(header ?? "") - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

export function parseJson(text: string): Data | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The cause is not kept: that of a caller's own `fetch` may carry the request, token and all. */
export function networkError(settings: Settings, cause?: unknown): TenantryError {
  const failure = cause as { code?: unknown; cause?: { code?: unknown } } | undefined;
  const code = failure?.cause?.code ?? failure?.code;
  const reason = typeof code === "string" ? code : undefined;
  const message = `The connection to ${addressOf(settings)} failed${reason ? ` (${reason})` : ""}. Is the server running?`;
  return new TenantryError("NETWORK_ERROR", message, { reason });
}

export function timeoutError(settings: Settings): TenantryError {
  return new TenantryError("TIMEOUT", `${addressOf(settings)} did not answer within ${settings.timeout} ms.`);
}

function readResponse(settings: Settings, { status, ok, headers }: Response, text: string): Data {
  const result = parseJson(text);
  if (ok && result?.data && !result.errors) return result.data as Data;
  const retryAfter = secondsToWait(headers.get("retry-after"));
  const details = { status, retryAfter, requestId: headers.get("x-request-id") ?? undefined };
  // The body is not quoted, since a proxy's error page may repeat the request.
  const what = /^\s*</.test(text) ? "an HTML page" : "something";
  const message = `${addressOf(settings)} answered HTTP ${status} with ${what} that is not a GraphQL result. Check the url, and any proxy in front of the server.`;
  // A 404 says that the path is wrong, and must not pass for a missing user or group.
  const reported = status === 404 ? undefined : errorOfResult(result, details);
  throw reported ?? new TenantryError(CODE_OF_STATUS[status] ?? "BAD_RESPONSE", message, details);
}

async function attempt(settings: Settings, request: Request, signal: AbortSignal): Promise<Data> {
  const credential = request.credential ?? (await authorization(settings));
  signal.throwIfAborted();
  const { url, fetch = globalThis.fetch } = settings;
  const headers = {
    "content-type": "application/json",
    accept: "application/graphql-response+json, application/json",
    ...(credential && { authorization: credential }),
    ...settings.roleHeader,
  };
  let response: Response;
  let text: string;
  try {
    // A redirect is not followed, since it could take a password to another host.
    response = await fetch(url.href, { method: "POST", headers, body: request.body, signal, redirect: "manual" });
    text = await response.text();
  } catch (cause) {
    throw networkError(settings, cause);
  }
  return readResponse(settings, response, text);
}

function isTransient(error: unknown): error is TenantryError {
  if (!(error instanceof TenantryError)) return false;
  return TRANSIENT.some((code) => code === error.code || code === CODE_OF_STATUS[error.status ?? 0]);
}

/** Sends one operation and returns its data. Only a query is retried. */
export async function post(settings: Settings, request: Request): Promise<Data> {
  request.signal?.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const deadline = performance.now() + settings.timeout;
  const timer = setTimeout(() => controller.abort(timeoutError(settings)), settings.timeout);
  const forget = onAbort(request.signal, () => controller.abort(request.signal?.reason));
  try {
    for (let failures = 0; ; failures++) {
      try {
        return await unlessAborted(attempt(settings, request, signal), signal);
      } catch (error) {
        signal.throwIfAborted();
        if (!request.isQuery || failures >= settings.retries || !isTransient(error)) throw error;
        const wait = (error.retryAfter ?? 0) * 1000 + backoff(failures);
        if (performance.now() + wait >= deadline) throw error;
        await pause(wait, signal);
      }
    }
  } finally {
    clearTimeout(timer);
    forget();
  }
}
