import { DEFAULT_QUOTAS, type Quotas } from "../common/limits.js";
import type { ServerRules } from "../core/server-context.js";
import {
  baseUrl,
  between,
  hosts,
  longToken,
  oneOf,
  origins,
  postgresUrl,
  proxies,
  secretKeys,
} from "./setting-parsers.js";

export interface Settings extends ServerRules {
  host: string;
  port: number;
  workers: number;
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

const MAX_INT = 2 ** 31 - 1;

type Optional<T> = T | undefined;

const GENERAL = {
  host: setting("HOST", "the address to listen on", "127.0.0.1", String),
  port: setting("PORT", "the port to listen on; 0 takes a free one", 4000, between(0, 65_535)),
  workers: setting("TENANTRY_WORKERS", "processes that serve; more than one needs PostgreSQL", 1, between(1, 64)),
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
  publicUrl: setting<Optional<string>>(
    "TENANTRY_PUBLIC_URL",
    "the address that browsers use, if not the one listened on",
    undefined,
    baseUrl,
  ),
  secretKeys: setting("TENANTRY_SECRET_KEY", "encrypts second factors and client secrets", [], secretKeys, true),
  idpHosts: setting("TENANTRY_IDP_HOSTS", "identity providers that need no HTTPS or public address", [], hosts),
  corsOrigins: setting("TENANTRY_CORS_ORIGINS", "the origins whose pages may call", [], origins),
  trustProxy: setting("TENANTRY_TRUST_PROXY", "the proxies whose X-Forwarded-For counts", false, proxies),
  signInRate: setting("TENANTRY_SIGNIN_RATE", "password attempts a minute from one address", 120, between(1, MAX_INT)),
  managedAccounts: setting(
    "TENANTRY_MANAGED_ACCOUNTS",
    "the most accounts that one may manage",
    10_000,
    between(0, MAX_INT),
  ),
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
