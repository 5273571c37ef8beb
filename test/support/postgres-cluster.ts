import { type ChildProcess, execFile, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, closeSync, existsSync, mkdtempSync, openSync, readdirSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import postgres from "postgres";

export interface PostgresCluster {
  /** The address of the database `postgres`. */
  readonly url: string;
  readonly dataDir: string;
  /** The postmaster's process id, which changes with each start. */
  readonly pid: number;
  /** `immediate` skips the checkpoint, so that the next start recovers as after a crash. */
  stop(mode?: "fast" | "immediate"): Promise<void>;
  /** Starts again on the same port, and waits until connections are accepted. */
  start(): Promise<void>;
  /** Makes an empty database, and returns its address. */
  createDatabase(name?: string): Promise<string>;
  destroy(): Promise<void>;
}

const DEBIAN_ROOT = "/usr/lib/postgresql";

/** The path of a PostgreSQL program: from PATH, or else from the newest version in Debian's layout. */
export function postgresProgram(name: string): string {
  const versions = existsSync(DEBIAN_ROOT) ? readdirSync(DEBIAN_ROOT).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...versions.map((v) => join(DEBIAN_ROOT, v, "bin"))];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!found) {
    throw new Error(`PostgreSQL's ${name} is not on PATH or in ${DEBIAN_ROOT}. Install PostgreSQL 15 or later.`);
  }
  return found;
}

/** Options for `spawn`: PostgreSQL refuses to run as root. */
export function postgresUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function execute(url: string, statement: string): Promise<void> {
  const sql = postgres(url, { max: 1, connect_timeout: 10, onnotice: () => {} });
  try {
    await sql.unsafe(statement);
  } finally {
    await sql.end({ timeout: 1 });
  }
}

const isRunning = (child: ChildProcess) => child.exitCode === null && child.signalCode === null;

async function waitUntilReady(child: ChildProcess, url: string, logFile: string): Promise<void> {
  const deadline = Date.now() + 60_000;
  while (isRunning(child) && Date.now() < deadline) {
    try {
      return await execute(url, "select 1");
    } catch {
      await sleep(50);
    }
  }
  throw new Error(`PostgreSQL did not start:\n${readFileSync(logFile, "utf8").slice(-2000)}`);
}

/** Starts a private PostgreSQL on loopback, in a temporary folder. `settings` override postgresql.conf. */
export async function startPostgresCluster(settings: Record<string, string | number> = {}): Promise<PostgresCluster> {
  const [initdb, server] = [postgresProgram("initdb"), postgresProgram("postgres")];
  const user = postgresUser();
  const root = mkdtempSync(join(tmpdir(), "tenantry-postgres-"));
  if (user) chownSync(root, user.uid, user.gid);
  const [dataDir, logFile] = [join(root, "data"), join(root, "log")];
  const port = await freePort();
  const urlOf = (database: string) => `postgres://postgres@127.0.0.1:${port}/${database}`;
  const flags = Object.entries({ listen_addresses: "127.0.0.1", port, unix_socket_directories: "", ...settings });

  let child: ChildProcess | undefined;
  const stopOnExit = () => child?.kill("SIGQUIT");

  const cluster: PostgresCluster = {
    url: urlOf("postgres"),
    dataDir,
    get pid() {
      if (!child?.pid || !isRunning(child)) throw new Error("PostgreSQL is not running.");
      return child.pid;
    },
    async start() {
      if (child && isRunning(child)) return;
      const log = openSync(logFile, "a");
      const args = ["-D", dataDir, ...flags.flatMap(([name, value]) => ["-c", `${name}=${value}`])];
      child = spawn(server, args, { ...user, cwd: root, stdio: ["ignore", log, log] });
      closeSync(log);
      await waitUntilReady(child, cluster.url, logFile);
    },
    async stop(mode = "fast") {
      if (!child || !isRunning(child)) return;
      const exited = once(child, "exit");
      child.kill(mode === "fast" ? "SIGINT" : "SIGQUIT");
      // A test may have frozen it.
      child.kill("SIGCONT");
      await exited;
    },
    async createDatabase(name = `test_${randomBytes(6).toString("hex")}`) {
      await execute(cluster.url, `create database "${name}"`);
      return urlOf(name);
    },
    async destroy() {
      await cluster.stop("immediate");
      process.off("exit", stopOnExit);
      await rm(root, { recursive: true, force: true, maxRetries: 3 });
    },
  };

  process.on("exit", stopOnExit);
  try {
    const args = ["-D", dataDir, "-U", "postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"];
    await promisify(execFile)(initdb, args, { ...user, cwd: root });
    await cluster.start();
  } catch (error) {
    await cluster.destroy();
    throw error;
  }
  return cluster;
}
