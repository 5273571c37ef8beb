import { type Client, createClient } from "../../../sdk/src/client.js";
import { TenantryError } from "../../../sdk/src/errors.js";
import { LIMITS } from "../../common/limits.js";
import { readBytes } from "../policy/files.js";
import { count, printable, printJson } from "../policy/render.js";
import { UsageError } from "../usage-error.js";

export interface RemoteOptions {
  role?: string;
  json?: boolean;
}

export interface Finding {
  line?: number;
  column?: number;
  path: string;
  message: string;
}

/** A file that is sent to the server. */
export interface Source {
  name: string;
  isSheet?: boolean;
}

const DEFAULT_URL = "http://127.0.0.1:4000";
const TIMEOUT_MS = 600_000;
const SPINNER = "|/-\\";

function endpoint(): URL {
  const given = process.env.TENANTRY_URL?.trim() || DEFAULT_URL;
  const url = URL.canParse(given) ? new URL(given) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new UsageError(
      `Set TENANTRY_URL to the server's address, such as ${DEFAULT_URL}, without a user or password.`,
    );
  }
  url.pathname = `${url.pathname.replace(/\/(graphql|console)?\/?$/, "")}/graphql`;
  return url;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function connect({ role }: RemoteOptions): Client {
  const token = process.env.TENANTRY_TOKEN?.trim();
  if (!token)
    throw new UsageError("Set TENANTRY_TOKEN to an access key's secret. The console makes one in your profile.");
  const client = createClient({ url: endpoint(), token, timeout: TIMEOUT_MS, retries: 0 });
  if (role === undefined) return client;
  const [account, agency, ...more] = role.split("/").map(decoded);
  if (account && agency && more.length === 0) return client.as({ account, agency });
  throw new UsageError('Give --role as ACCOUNT/AGENCY, such as "acme/manager". Write a slash in a name as %2F.');
}

export async function readSource(path: string): Promise<Source & { bytes: Uint8Array }> {
  const name = path === "-" ? "<stdin>" : path;
  const bytes = await readBytes(path, LIMITS.fileBytes);
  if (!bytes) throw new UsageError(`${name} is larger than ${LIMITS.fileBytes / 2 ** 20} MiB. Split it.`);
  return { name, bytes };
}

/** As compilers print them, so that an editor or a CI log can link to the place. */
export function printFindings({ name, isSheet }: Source, severity: string, findings: readonly Finding[]): void {
  for (const { line, column, path, message } of findings) {
    const text = `${name}:${line}:${column}: ${severity}: ${isSheet ? `cell ${path}: ` : ""}${message}`;
    process.stderr.write(`${printable(text)}\n`);
  }
}

function explained(error: TenantryError, { json }: RemoteOptions, source?: Source): Error {
  const { code, reason, message } = error;
  const issues = (error.issues ?? []).filter((issue) => issue.line !== undefined);
  if (json) printJson({ error: { code, reason, message, issues } });
  if (source && issues.length > 0) {
    printFindings(source, "error", issues);
    if (code === "FORBIDDEN") return new Error("You may not make this change. Nothing was changed.");
    const total = Number(error.errors?.[0]?.extensions?.issueCount ?? issues.length);
    const listed = total > issues.length ? `, of which ${issues.length} are listed` : "";
    return new UsageError(`${source.name} has ${count(total, "fault")}${listed}. Nothing was changed.`);
  }
  if (reason === "FILE_SIZE" || reason === "REQUEST_SIZE") return new UsageError(`${source?.name}: ${message}`);
  if (code === "UNAUTHENTICATED") {
    return new Error("The server does not accept TENANTRY_TOKEN. Set it to the secret of an access key that is valid.");
  }
  const isAddress = code === "NETWORK_ERROR" || code === "BAD_RESPONSE";
  return new Error(printable(isAddress ? `${message} TENANTRY_URL says where to find it.` : message));
}

/** Waits for the server. A terminal shows what is going on, and for how long. */
export async function awaiting<T>(
  doing: string,
  call: Promise<T>,
  options: RemoteOptions,
  source?: Source,
): Promise<T> {
  const start = performance.now();
  let ticks = 0;
  const draw = () => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    process.stderr.write(`\r\x1b[K${SPINNER[ticks++ % SPINNER.length]} ${doing} (${seconds} s)`);
  };
  const timer = process.stderr.isTTY ? setInterval(draw, 200) : undefined;
  const erase = () => {
    clearInterval(timer);
    if (ticks > 0) process.stderr.write("\r\x1b[K");
  };
  return call.finally(erase).catch((error: unknown) => {
    throw error instanceof TenantryError ? explained(error, options, source) : error;
  });
}
