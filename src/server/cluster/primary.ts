import cluster from "node:cluster";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { passwordRateLimiter } from "../../core/identity/password-rate.js";
import { createLog } from "../log.js";
import type { Settings } from "../settings.js";
import {
  ASSIGNMENT_VARIABLE,
  type Assignment,
  type Call,
  connect,
  type PrimaryMethods,
  type WorkerMethods,
} from "./messages.js";
import { SummedMetrics } from "./summed-metrics.js";

/** Before another try, when a replacement could not start, as while the database is away. */
const RETRY_MS = 1000;
const METRICS_MS = 2000;
/** Longer than a worker takes to drain and close. */
const STOP_MS = 29_000;

type Serving = Parameters<PrimaryMethods["ready"]>[0];

interface Worker {
  pid: number | undefined;
  call: Call<WorkerMethods>;
  isReady(): boolean;
  /** Null if it ended before it served. */
  ready: Promise<Serving | null>;
  /** Its exit code, or the signal that ended it. */
  exited: Promise<number | string>;
  stop(): void;
}

function fork(assignment: Assignment, shared: Omit<PrimaryMethods, "ready">): Worker {
  const child = cluster.fork({ [ASSIGNMENT_VARIABLE]: JSON.stringify(assignment) });
  let isReady = false;
  let settle: (serving: Serving | null) => void = () => {};
  const ready = new Promise<Serving | null>((resolve) => {
    settle = resolve;
  });
  const exited = new Promise<number | string>((resolve) => {
    child.on("exit", (code, signal) => resolve(signal ?? code));
    // Other errors are of messages to a worker that is dying.
    child.on("error", (error) => child.process.pid === undefined && resolve(error.message));
  }).finally(() => settle(null));
  const methods: PrimaryMethods = {
    ...shared,
    ready(serving) {
      isReady = true;
      settle(serving);
    },
  };
  const call = connect<WorkerMethods>(child, methods, METRICS_MS);
  const stop = () => {
    // Windows has no signal that a process could handle, but one that is still loading would miss a message.
    if (isReady) call("stop").catch(() => {});
    else child.process.kill("SIGTERM");
    setTimeout(() => child.process.kill("SIGKILL"), STOP_MS).unref();
  };
  return { pid: child.process.pid, call, isReady: () => isReady, ready, exited, stop };
}

/** Chosen here, so that it stays the same even if all workers die at once. */
async function freePort(host: string): Promise<number> {
  const probe = createServer().listen(0, host);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** What must be counted or read once for the whole server. */
function sharedMethods(
  { signInRate, catalogFile }: Settings,
  living: ReadonlySet<Worker>,
): Omit<PrimaryMethods, "ready"> {
  const attempts = passwordRateLimiter(signInRate);
  const [metrics, oneAtATime] = [new SummedMetrics(), pLimit(1)];
  // A worker that does not answer keeps its last values.
  const ask = (worker: Worker) =>
    worker.call("ownMetrics").then(
      (values) => metrics.update(worker, values),
      () => {},
    );
  // The first worker says what is wrong with a file that cannot be read.
  const catalog = catalogFile === undefined ? null : readFile(catalogFile, "base64").catch(() => null);
  return {
    catalogFile: async () => catalog,
    countPasswordAttempt: (address) =>
      attempts.consume(address).then(
        () => null,
        ({ msBeforeNext }: { msBeforeNext: number }) => msBeforeNext,
      ),
    async allMetrics() {
      await Promise.all([...living].filter((worker) => worker.isReady()).map(ask));
      return oneAtATime(() => metrics.text(living));
    },
  };
}

/** Keeps the workers running until `stopped`, and hands them connections in turn. It has no database connection. */
export async function runPrimary(
  settings: Settings,
  announce: (url: string, notice: string) => void,
  stopped: Promise<unknown>,
): Promise<void> {
  const { workers, host, port: givenPort, logLevel } = settings;
  const log = await createLog(logLevel);
  const port = givenPort || (await freePort(host));
  const living = new Set<Worker>();
  const shared = sharedMethods(settings, living);
  let isStopping = false;

  function start(number: number, isFirstStart = false): Worker {
    const worker = fork({ workers, number, port, isFirstStart }, shared);
    living.add(worker);
    void worker.exited.then(() => living.delete(worker));
    return worker;
  }

  async function keepReplacing(first: Worker, number: number): Promise<void> {
    for (let worker = first; ; worker = start(number)) {
      const cause = await worker.exited;
      if (!isStopping) log.error({ pid: worker.pid, cause }, "A worker ended, and is being replaced");
      if (!isStopping && !(await worker.ready)) await sleep(RETRY_MS);
      if (isStopping) return;
    }
  }

  function stopAll(): Promise<(number | string)[]> {
    isStopping = true;
    for (const worker of living) worker.stop();
    return Promise.all(Array.from(living, (worker) => worker.exited));
  }

  /** Null if one of them failed, which has then said why. */
  async function startAll(): Promise<Serving | null> {
    // By itself, so that it alone migrates, and a fault in the settings is reported once.
    const first = start(0, true);
    const serving = await first.ready;
    if (!serving || isStopping) return null;
    const others = Array.from({ length: workers - 1 }, (_, index) => start(index + 1));
    if ((await Promise.all(others.map((worker) => worker.ready))).includes(null)) return null;
    for (const [number, worker] of [first, ...others].entries()) void keepReplacing(worker, number);
    return serving;
  }

  const serving = await Promise.race([startAll(), stopped.then(() => undefined)]);
  if (serving) {
    announce(serving.url, serving.notice);
    await stopped;
  }
  const causes = await stopAll();
  // SIGTERM ends a worker that had not begun to serve.
  if (serving === null || causes.some((cause) => cause !== 0 && cause !== "SIGTERM")) process.exitCode = 1;
}
