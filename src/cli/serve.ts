import cluster from "node:cluster";
import { assignment } from "../server/cluster/messages.js";
import type { Settings } from "../server/settings.js";
import { UsageError } from "./usage-error.js";

function workerCount({ workers, databaseUrl }: Settings): number {
  if (workers > 1 && !databaseUrl) {
    throw new UsageError("The embedded database serves one process. Set DATABASE_URL for more, or use --workers 1.");
  }
  if (workers > 1 && !cluster.isPrimary) {
    throw new UsageError("This process is a process manager's worker, and can have none of its own. Use --workers 1.");
  }
  return workers;
}

function announce(url: string, notice: string): void {
  const consoleUrl = new URL("console/", url);
  process.stdout.write(`${notice}Tenantry is ready. API and playground: ${url}\nConsole: ${consoleUrl}\n`);
}

/** The handlers stay to the end: npm and a terminal may each send the signal, and a second must not cut the drain short. */
function stopSignal(): Promise<unknown> {
  return new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
}

/** Serves in this process, or through workers. Their primary loads none of the server's code. */
export async function serve(settings: Settings, demo: boolean): Promise<void> {
  const workers = assignment?.workers ?? workerCount(settings);
  if (workers > 1 && !assignment) {
    const { runPrimary } = await import("../server/cluster/primary.js");
    return runPrimary({ ...settings, workers }, announce, stopSignal());
  }
  const { startServing } = await import("./start-serving.js");
  if (assignment) {
    const { runWorker } = await import("../server/cluster/worker.js");
    const { port, isFirstStart } = assignment;
    return runWorker(
      assignment,
      (worker) => startServing({ ...settings, workers, port }, demo && isFirstStart, worker),
      stopSignal,
    );
  }
  const server = await startServing({ ...settings, workers }, demo);
  const stopped = stopSignal();
  announce(server.url, server.notice);
  await stopped;
  await server.close();
}
