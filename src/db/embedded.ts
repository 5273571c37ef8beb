import { existsSync, fsyncSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { pg_trgm } from "@electric-sql/pglite/contrib/pg_trgm";
import { NodeFS } from "@electric-sql/pglite/nodefs";
import type { Logger } from "drizzle-orm";
import { drizzle } from "drizzle-orm/pglite";
import type { Database } from "./database.js";
import { startUpkeep } from "./embedded-upkeep.js";
import { lockFolder } from "./folder-lock.js";
import { syncPath } from "./sync-path.js";

/** The PostgreSQL inside the pinned PGlite. Another major version cannot read its folder. */
const POSTGRES_MAJOR = "19";

const extensions = { pg_trgm };

interface EmscriptenNodeFs {
  realPath(node: unknown): string;
  /** Turns Node's error into an errno, which PostgreSQL gets to see. */
  tryFSOperation(operation: () => void): void;
  stream_ops: { fsync?: (stream: { nfd?: number; node: unknown }) => number };
}

/**
 * PostgreSQL aborts when it cannot write or sync its log, and must then recover from disk. PGlite would swallow the
 * abort and spin for ever.
 */
function onAbort(): never {
  process.stderr.write(
    "error: The embedded database had to stop. See whether its disk is full or failing, then start again.\n",
  );
  process.exit(1);
}

/** PGlite's file system ignores fsync. This one passes it on, by way of internals: hence the pinned version. */
class SyncingFs extends NodeFS {
  override async init(...args: Parameters<NodeFS["init"]>): ReturnType<NodeFS["init"]> {
    const { emscriptenOpts } = await super.init(...args);
    const addFsync = (module: unknown) => {
      const { NODEFS } = module as { NODEFS: EmscriptenNodeFs };
      NODEFS.stream_ops.fsync = ({ nfd, node }) => {
        NODEFS.tryFSOperation(() => (nfd === undefined ? syncPath(NODEFS.realPath(node)) : fsyncSync(nfd)));
        return 0;
      };
    };
    return { emscriptenOpts: { ...emscriptenOpts, onAbort, preRun: [addFsync, ...(emscriptenOpts.preRun ?? [])] } };
  }
}

/** Built aside and then renamed, so that a crash during the first start leaves no half-made database. */
async function createCluster(cluster: string): Promise<void> {
  const draft = `${cluster}.new`;
  rmSync(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  for (const entry of readdirSync(draft, { recursive: true, encoding: "utf8" })) syncPath(join(draft, entry));
  syncPath(draft);
  renameSync(draft, cluster);
  syncPath(dirname(cluster));
}

async function openCluster(cluster: string): Promise<PGlite> {
  if (!existsSync(cluster)) await createCluster(cluster);
  const major = readFileSync(join(cluster, "PG_VERSION"), "utf8").trim();
  if (major !== POSTGRES_MAJOR) {
    throw new Error(
      `${cluster} was made by PostgreSQL ${major}, and this release embeds ${POSTGRES_MAJOR}. ` +
        'Run "tenantry backup" with the release that made it, then "tenantry restore" into a new folder.',
    );
  }
  // Ours is the lock that counts. PostgreSQL's own, if a crash left it half written, would refuse every start.
  rmSync(join(cluster, "postmaster.pid"), { force: true });
  const durable = ["-c", "fsync=on", "-c", "wal_sync_method=fsync"];
  // The buffers are part of this process, and the system caches the files anyway.
  const small = ["-c", "shared_buffers=32MB"];
  const startParams = [...PGlite.defaultStartParams.filter((param) => param !== "-F"), ...durable, ...small];
  return PGlite.create({ fs: new SyncingFs(cluster), startParams, extensions });
}

export async function openEmbedded(dataDir: string | null, logger: Logger | false): Promise<Database> {
  const unlock = dataDir === null ? () => {} : lockFolder(resolve(dataDir));
  const opening = dataDir === null ? PGlite.create({ extensions }) : openCluster(resolve(dataDir, "postgres"));
  const client = await opening.catch((error: unknown) => {
    unlock();
    throw error;
  });
  const db = drizzle(client, { logger });
  const stopUpkeep = startUpkeep(client);
  return {
    db,
    authPool: db,
    isExclusive: true,
    listen: (channel, onPayload) => void client.listen(channel, onPayload).catch(() => {}),
    poolStats: () => ({ connections: 1, idle: 0, waiting: 0 }),
    close: () =>
      stopUpkeep()
        .then(() => client.close())
        .finally(unlock),
  };
}
