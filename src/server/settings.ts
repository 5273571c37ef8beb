import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import type { Rules } from "../access/services.js";
import { DEFAULT_QUOTAS, type Quotas } from "../common/limits.js";

export interface Settings extends Rules {
  host: string;
  port: number;
  databaseUrl: string | undefined;
  /** Null keeps the embedded database in memory. */
  dataDir: string | null;
  catalogFile: string | undefined;
  corsOrigins: string[];
  /** The proxies' addresses, or how many of them stand in a row, or true for any. */
  trustProxy: string[] | number | boolean;
  logLevel: string;
  auditDays: number | undefined;
}

interface Setting<T> {
  variable: string;
  /** Null for a secret, which must not show in the list of processes. */
  flag: string | null;
  help: string;
  fallback: T;
  /** Throws with what is expected. */
  parse(text: string): T;
}

function setting<T>(
  variable: string,
  help: string,
  fallback: T,
  parse: (text: string) => T,
  secret = false,
): Setting<T> {
  const flag = secret ? null : variable.replace("TENANTRY_", "").toLowerCase().replaceAll("_", "-");
  return { variable, flag, help, fallback, parse };
}

function expect(holds: boolean, expectation: string): void {
  if (!holds) throw new Error(expectation);
}

const between = (min: number, max: number) => (text: string) => {
  expect(/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max, `a whole number from ${min} to ${max}`);
  return Number(text);
};

function oneOf<const T extends string>(...choices: T[]): (text: string) => T {
  return (text) => {
    expect(choices.includes(text as T), `one of ${choices.join(", ")}`);
    return text as T;
  };
}

const list = (text: string) => text.split(/[\s,]+/).filter(Boolean);

function origin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  const isOrigin = /^https?:$/.test(url?.protocol ?? "") && url?.href === `${url?.origin}/` && !text.includes("*");
  expect(isOrigin, "origins such as https://app.example.com, separated by commas");
  return url?.origin ?? text;
}

/** Fastify refuses a range of everything, and would read "100" as an address. */
function isProxy(entry: string): boolean {
  const [address = "", bits] = entry.split("/");
  if (isIP(address) === 0) return entry === "loopback";
  return bits === undefined || (ipaddr.isValidCIDR(entry) && Number(bits) > 0);
}

function proxies(text: string): Settings["trustProxy"] {
  if (text === "true" || text === "false") return text === "true";
  if (/^\d{1,2}$/.test(text)) return Number(text);
  expect(list(text).every(isProxy), "addresses or CIDR ranges separated by commas, a number of proxies, true or false");
  return list(text);
}

function postgresUrl(text: string): string {
  expect(/^postgres(ql)?:\/\//.test(text), "a URL such as postgres://user:password@host/database");
  return text;
}

function longToken(text: string): string {
  expect(/^[!-~]{16,}$/.test(text), "at least 16 ASCII characters, without spaces");
  return text;
}

const MAX_INT = 2 ** 31 - 1;

type Optional<T> = T | undefined;

const GENERAL = {
  host: setting("HOST", "the address to listen on", "127.0.0.1", String),
  port: setting("PORT", "the port to listen on; 0 takes a free one", 4000, between(0, 65_535)),
  databaseUrl: setting<Optional<string>>(
    "DATABASE_URL",
    "PostgreSQL, instead of the embedded database",
    undefined,
    postgresUrl,
    true,
  ),
  dataDir: setting("TENANTRY_DATA_DIR", "the embedded database's folder", ".tenantry", String),
  signup: setting(
    "TENANTRY_SIGNUP",
    "who may sign up: first, open or closed",
    "first",
    oneOf("first", "open", "closed"),
  ),
  catalogFile: setting<Optional<string>>(
    "TENANTRY_CATALOG",
    "a file of further services and system policies",
    undefined,
    String,
  ),
  operatorToken: setting<Optional<string>>(
    "TENANTRY_OPERATOR_TOKEN",
    "lets its bearer sign up accounts",
    undefined,
    longToken,
    true,
  ),
  corsOrigins: setting("TENANTRY_CORS_ORIGINS", "the origins whose pages may call", [], (text) =>
    list(text).map(origin),
  ),
  trustProxy: setting("TENANTRY_TRUST_PROXY", "the proxies whose X-Forwarded-For counts", false, proxies),
  signInRate: setting("TENANTRY_SIGNIN_RATE", "password attempts a minute from one address", 120, between(1, MAX_INT)),
  cacheMb: setting("TENANTRY_CACHE_MB", "memory for accounts' users and grants, in MiB", 128, between(1, 1_000_000)),
  auditDays: setting<Optional<number>>(
    "TENANTRY_AUDIT_DAYS",
    "days to keep audit events; for ever if unset",
    undefined,
    between(1, 36_500),
  ),
  logLevel: setting(
    "TENANTRY_LOG_LEVEL",
    "debug, info, warn, error or silent",
    "info",
    oneOf("debug", "info", "warn", "error", "silent"),
  ),
};

const QUOTAS = Object.fromEntries(
  Object.entries(DEFAULT_QUOTAS).map(([kind, limit]) => {
    const help = `the most ${kind.toLowerCase().replace("_", " ")} in an account`;
    return [kind, setting(`TENANTRY_QUOTA_${kind}`, help, limit, between(0, MAX_INT))];
  }),
);

export const SETTINGS: Setting<unknown>[] = [...Object.values(GENERAL), ...Object.values(QUOTAS)];

type Texts = Record<string, string | undefined>;

function readOne({ variable, flag, fallback, parse }: Setting<unknown>, flags: Texts, env: Texts): unknown {
  const fromFlag = flag === null ? undefined : flags[flag];
  const text = (fromFlag ?? env[variable])?.trim();
  if (!text) return fallback;
  try {
    return parse(text);
  } catch (error) {
    const given = flag === null ? "" : `, not ${JSON.stringify(text)}`;
    throw new Error(`${fromFlag === undefined ? variable : `--${flag}`} must be ${(error as Error).message}${given}.`);
  }
}

/** A flag, by its name such as `data-dir`, beats its variable. A bad value throws one clear line. */
export function readSettings(flags: Texts, env: Texts): Settings {
  const read = (settings: Record<string, Setting<unknown>>) =>
    Object.fromEntries(Object.entries(settings).map(([key, one]) => [key, readOne(one, flags, env)]));
  const settings = { ...read(GENERAL), quotas: read(QUOTAS) as Quotas } as Settings;
  // Otherwise a command that is meant for a folder would work on PostgreSQL. The variable may be an image's default.
  if (settings.databaseUrl && flags["data-dir"]?.trim()) {
    throw new Error("--data-dir and DATABASE_URL name two databases. Leave out the flag, or unset the variable.");
  }
  return settings;
}
