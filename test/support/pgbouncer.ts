import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { freePort, postgresUser } from "./postgres-cluster.js";

/** A PgBouncer in transaction mode before one database, with so few connections that clients must share them. */
export async function startPgBouncer(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "tenantry-pgbouncer-"));
  chmodSync(folder, 0o755);
  const config = `[databases]
* = host=${url.hostname} port=${url.port} user=${url.username}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
`;
  writeFileSync(join(folder, "pgbouncer.ini"), config);
  const child = spawn("pgbouncer", [join(folder, "pgbouncer.ini")], {
    ...postgresUser(),
    env: { PATH: `${process.env.PATH}${delimiter}/usr/sbin` },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const killOnExit = () => child.kill();
  process.on("exit", killOnExit);
  const exited = once(child, "exit");

  let log = "";
  await new Promise<void>((resolve, reject) => {
    child.stderr.on("data", (chunk) => {
      log += chunk;
      if (log.includes("process up")) resolve();
    });
    exited.then(() => reject(new Error(`PgBouncer did not start:\n${log}`)), reject);
  });
  url.port = String(port);
  return {
    url: url.href,
    log: () => log,
    async stop() {
      child.kill("SIGQUIT");
      await exited;
      process.off("exit", killOnExit);
      rmSync(folder, { recursive: true });
    },
  };
}
