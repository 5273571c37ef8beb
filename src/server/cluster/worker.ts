import cluster from "node:cluster";
import type { Registry } from "prom-client";
import type { ServerContext } from "../../core/server-context.js";
import { type Assignment, connect, type PrimaryMethods, type WorkerMethods } from "./messages.js";

/** What a server does differently as one worker of several. */
export interface AsWorker {
  runsJobs: boolean;
  catalogBytes: Uint8Array | undefined;
  passwordAttempts: ServerContext["passwordAttempts"];
  /** Takes this worker's metrics, and returns the function that gives those of all. */
  shareMetrics(own: Registry): () => Promise<string>;
}

interface Serving {
  url: string;
  notice: string;
  close(): Promise<void>;
}

/** Serves until the primary or a signal says to stop. Should the primary die, Node ends this process at once. */
export async function runWorker(
  { number }: Assignment,
  start: (worker: AsWorker) => Promise<Serving>,
  stopSignal: () => Promise<unknown>,
): Promise<void> {
  const self = cluster.worker;
  if (!self) throw new Error("This process is not a worker.");
  let registry: Registry | undefined;
  let stop = () => {};
  const toldToStop = new Promise<void>((resolve) => {
    stop = resolve;
  });
  const methods: WorkerMethods = { stop, ownMetrics: async () => registry?.getMetricsAsJSON() ?? [] };
  const call = connect<PrimaryMethods>(self, methods);

  try {
    const catalog = await call("catalogFile");
    const { url, notice, close } = await start({
      catalogBytes: catalog === null ? undefined : Buffer.from(catalog, "base64"),
      runsJobs: number === 0,
      passwordAttempts: {
        async consume(address) {
          const msBeforeNext = await call("countPasswordAttempt", address).catch(() => 1000);
          if (msBeforeNext !== null) throw { msBeforeNext };
        },
      },
      shareMetrics(own) {
        registry = own;
        return () => call("allMetrics");
      },
    });
    const stopped = Promise.race([toldToStop, stopSignal()]);
    // Unanswered, it has still been sent.
    await call("ready", { url, notice }).catch(() => {});
    await stopped;
    await close();
  } finally {
    self.disconnect();
  }
}
