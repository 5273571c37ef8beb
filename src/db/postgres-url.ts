// Reads DATABASE_URL as libpq does. The driver knows only some of its parameters, and has other defaults for TLS.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions, SecureVersion } from "node:tls";
import type postgres from "postgres";

type DriverOptions = postgres.Options<Record<string, never>>;
type Tls = ConnectionOptions | "prefer" | false;

export interface PostgresTarget {
  /** Without the parameters that were translated. The driver sends those it does not know as settings. */
  url: string;
  options: DriverOptions;
  /** The first way to connect, and the one to try if the server refuses that. */
  tls: [first: Tls, second?: Tls];
}

const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const TLS_VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

/** These change nothing here. libpq too ignores the TCP ones where it cannot set them. */
const IGNORED = [
  ...["keepalives_interval", "keepalives_count", "tcp_user_timeout", "sslcompression", "fallback_application_name"],
  ...["krbsrvname", "gsslib", "gssdelegation", "client_encoding"],
];

const UNSUPPORTED: Record<string, string> = {
  schema: "Write options=-csearch_path%3DNAME instead, or set the role's search_path.",
  currentSchema: "Write options=-csearch_path%3DNAME instead, or set the role's search_path.",
  pgbouncer: "Remove it: a pooler is noticed without it.",
  hostaddr: "Give the address as the host.",
  service: "Write the service's parameters into the URL.",
  passfile: "Set PGPASSFILE instead.",
  requiressl: "Use sslmode instead.",
  sslcrldir: "Name one file in sslcrl instead.",
  requirepeer: "Remove it.",
  replication: "Remove it.",
};

interface Parameter {
  value: string;
  /** Its name in a message. */
  source: string;
  isInUrl: boolean;
}

/** Gives a parameter from the URL, where it is then removed, or else from its variable. */
type Take = (name: string, variable?: string) => Parameter | undefined;

function choice(given: Parameter | undefined, choices: string[]): string | undefined {
  if (!given || choices.includes(given.value)) return given?.value;
  throw new Error(`${given.source} must be ${choices.length > 1 ? "one of " : ""}${choices.join(", ")}.`);
}

function wholeNumber(given: Parameter | undefined): number | undefined {
  if (given && !/^\d{1,6}$/.test(given.value)) throw new Error(`${given.source} must be a whole number.`);
  return given && Number(given.value);
}

function usualTlsFolder(env: NodeJS.ProcessEnv): string {
  try {
    return env.APPDATA ? join(env.APPDATA, "postgresql") : join(env.HOME ?? homedir(), ".postgresql");
  } catch {
    // A container may run as a user who has no home.
    return "/.postgresql";
  }
}

function readTlsFile(given: Parameter | undefined, usualPath: string): Buffer | undefined {
  if (!given && !existsSync(usualPath)) return undefined;
  const path = given?.value ?? usualPath;
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`${given ? `${given.source} names ${path}, which` : path} cannot be read (${code}).`);
  }
}

function readTls(take: Take, env: NodeJS.ProcessEnv, overSocket: boolean): PostgresTarget["tls"] {
  const [root, cert, key] = [
    take("sslrootcert", "PGSSLROOTCERT"),
    take("sslcert", "PGSSLCERT"),
    take("sslkey", "PGSSLKEY"),
  ];
  const [crl, passphrase] = [take("sslcrl", "PGSSLCRL"), take("sslpassword")?.value];
  const minVersion = choice(take("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION"), TLS_VERSIONS);
  const maxVersion = choice(take("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION"), TLS_VERSIONS);
  // "ssl" and PGSSL are the driver's own spelling, which also takes true and false.
  const spellings = [take("sslmode", "PGSSLMODE"), take("ssl", "PGSSL")];
  const given = spellings.find((one) => one?.isInUrl) ?? spellings.find(Boolean);
  const alias = given && { true: "verify-full", false: "disable" }[given.value];
  const usual = [root, cert, key].some((file) => file?.isInUrl) ? "require" : "prefer";
  const trustsSystem = root?.value === "system";
  const mode = trustsSystem ? "verify-full" : (alias ?? choice(given, SSL_MODES) ?? usual);
  if (mode === "disable" || overSocket) return [false];

  const folder = usualTlsFolder(env);
  const files = {
    ca: trustsSystem ? undefined : readTlsFile(root, join(folder, "root.crt")),
    cert: readTlsFile(cert, join(folder, "postgresql.crt")),
    key: readTlsFile(key, join(folder, "postgresql.key")),
    crl: readTlsFile(crl, join(folder, "root.crl")),
    passphrase,
    minVersion: minVersion as SecureVersion | undefined,
    maxVersion: maxVersion as SecureVersion | undefined,
  };
  const tls: ConnectionOptions = Object.fromEntries(Object.entries(files).filter(([, value]) => value !== undefined));
  if (mode === "prefer" && Object.keys(tls).length === 0) return ["prefer", false];
  // Any public authority signs for anyone, so with the system's authorities the host's name is always checked.
  if (files.ca && mode !== "verify-full") tls.checkServerIdentity = () => undefined;
  tls.rejectUnauthorized = Boolean(files.ca) || mode.startsWith("verify");
  if (mode === "allow") return [false, tls];
  return mode === "prefer" ? [tls, false] : [tls];
}

/** Throws one line that names the parameter or variable which cannot be followed. */
export function readPostgresUrl(text: string, env: NodeJS.ProcessEnv): PostgresTarget {
  // Not with URL, which refuses a list of hosts.
  const [base = "", ...rest] = text.split("?");
  const query = new URLSearchParams(rest.join("?"));
  const take: Take = (name, variable) => {
    const inUrl = query.getAll(name).at(-1);
    query.delete(name);
    if (inUrl) return { value: inUrl, source: `${name} in DATABASE_URL`, isInUrl: true };
    const value = variable && env[variable];
    return value ? { value, source: variable, isInUrl: false } : undefined;
  };

  for (const [name, advice] of Object.entries(UNSUPPORTED)) {
    if (query.has(name)) throw new Error(`${name} in DATABASE_URL is not supported. ${advice}`);
  }
  for (const name of IGNORED) query.delete(name);
  choice(take("gssencmode", "PGGSSENCMODE"), ["disable", "prefer"]);
  choice(take("load_balance_hosts"), ["disable"]);
  choice(take("sslcertmode"), ["allow"]);
  choice(take("sslsni"), ["1"]);

  const options: DriverOptions = {};
  const [keepAlive, idle] = [wholeNumber(take("keepalives")), wholeNumber(take("keepalives_idle"))];
  if (keepAlive === 0 || idle) options.keep_alive = keepAlive === 0 ? null : idle;
  const connectSeconds = wholeNumber(take("connect_timeout", "PGCONNECT_TIMEOUT"));
  if (connectSeconds) options.connect_timeout = connectSeconds;
  const serverOptions = take("options", "PGOPTIONS");
  if (serverOptions) query.set("options", serverOptions.value);

  const [, authority, port] = /^(.*?)(?::(\d+))?$/.exec(base.split("/")[2]?.split("@").at(-1) ?? "") ?? [];
  // Beside a host among the parameters, the driver would forget the address's port.
  if (port && query.has("host") && !query.has("port")) query.set("port", port);
  const overSocket = /^(\/|%2f)/i.test(query.get("host") || authority || env.PGHOST || "");
  const tls = readTls(take, env, overSocket);
  return { url: query.size > 0 ? `${base}?${query}` : base, options, tls };
}
