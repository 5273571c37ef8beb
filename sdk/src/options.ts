import { badInput, TenantryError } from "./errors.js";

type Token = string | null | undefined;

/** As much of a WebSocket as the SDK uses. The browser's has it, and so has that of the `ws` package. */
export interface Socket {
  onopen: unknown;
  onmessage: unknown;
  onerror: unknown;
  onclose: unknown;
  send(text: string): void;
  close(code?: number): void;
  terminate?(): void;
}

export interface ClientOptions {
  /** The GraphQL endpoint, such as `http://127.0.0.1:4000/graphql`. In a browser it may be relative. */
  url: string | URL;
  /** A sign-in token or an access key's secret, or a function that gives one. It is asked at every call. */
  token?: Token | (() => Token | Promise<Token>);
  /** Milliseconds that one call may take, with its retries. 30,000 by default. */
  timeout?: number;
  /** How many times a failed query is sent again. 2 by default. A mutation is never sent again. */
  retries?: number;
  /** Replaces the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** For `watchAccess` and subscriptions. Node 20 has no global one: pass that of the `ws` package. */
  WebSocket?: new (
    url: string,
    protocol: string,
  ) => Socket;
}

export interface CallOptions {
  /** Aborting makes the call reject with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** An agency that another account has given to the caller's. Each part is an id or a name. */
export interface Role {
  account: string;
  agency: string;
}

export interface Settings extends ClientOptions {
  url: URL;
  timeout: number;
  retries: number;
  /** The header that names an agency, for a client made by `as`. */
  roleHeader?: { "tenantry-role": string };
}

/** Beyond this, a timer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export function readMilliseconds(name: string, value: number): number {
  if (typeof value === "number" && value > 0 && value <= LONGEST_TIMER) return value;
  throw badInput(`${name} must be a number of milliseconds, above 0 and at most ${LONGEST_TIMER}.`);
}

function readUrl(given: string | URL | undefined): URL {
  try {
    const url = new URL(given || "http://", globalThis.location?.href);
    if (/^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  } catch {
    // The parser's own error quotes the text, which may hold a password.
  }
  throw badInput('url must be an HTTP address without a user or password, such as "http://127.0.0.1:4000/graphql".');
}

export function readSettings(options: ClientOptions): Settings {
  const url = readUrl(options?.url);
  const { timeout = 30_000, retries = 2 } = options;
  if (!Number.isInteger(retries) || retries < 0) throw badInput("retries must be a whole number, 0 or more.");
  return { ...options, url, retries, timeout: readMilliseconds("timeout", timeout) };
}

/** A part that is missing must not become a client for the caller's own account, or for one named "undefined". */
export function withRole(settings: Settings, role: Role): Settings {
  if (settings.roleHeader) throw badInput("This client acts as an agency already. Call `as` on the one that does not.");
  const parts = [role?.account, role?.agency];
  if (parts.some((part) => typeof part !== "string" || part.trim() === "" || /\p{Surrogate}/u.test(part))) {
    throw badInput('as needs an account and an agency, each an id or a name: as({ account, agency: "manager" }).');
  }
  return { ...settings, roleHeader: { "tenantry-role": parts.map(encodeURIComponent).join("/") } };
}

/** The value of the Authorization header, or "" without a token. */
export async function authorization({ token }: Settings): Promise<string> {
  const given = (typeof token === "function" ? await token() : token) ?? "";
  // `fetch` would refuse such a header with an error that quotes it.
  if (typeof given !== "string" || /[^!-~]/.test(given.trim())) {
    throw new TenantryError("UNAUTHENTICATED", 'The token is malformed. Pass it as a string, without "Bearer".');
  }
  return given.trim() && `Bearer ${given.trim()}`;
}

/** The endpoint, for a message. A query string may hold a secret. */
export function addressOf({ url }: Settings): string {
  return url.origin + url.pathname;
}
