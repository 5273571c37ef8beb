import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { plainEnv } from "./serving.js";

const BUILT_MAIN = fileURLToPath(new URL("../../dist/main.js", import.meta.url));

const DEFAULT_ENV = { HOST: "127.0.0.1", PORT: "0", TENANTRY_SIGNUP: "open", TENANTRY_SIGNIN_RATE: "1000000" };

/** Every server needs a place for its data. An undefined variable gets the product's own default. */
type Env = Record<string, string | undefined> & ({ DATABASE_URL: string } | { TENANTRY_DATA_DIR: string });

interface Options {
  nodeFlags?: string[];
  /** Another build than dist/main.js. */
  main?: string;
}

/** Starts the built server on a free loopback port, without waiting for it. */
export function spawnServer(env: Env, { nodeFlags = [], main = BUILT_MAIN }: Options = {}) {
  const child = spawn(process.execPath, [...nodeFlags, main, "serve"], {
    env: { ...plainEnv(), ...DEFAULT_ENV, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const killOnExit = () => child.kill("SIGKILL");
  process.on("exit", killOnExit);
  const exited = once(child, "close").then(([code]) => {
    process.off("exit", killOnExit);
    return code as number | null;
  });

  let output = "";
  const ready = new Promise<string>((resolve, reject) => {
    const read = (chunk: string) => {
      output += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+\/graphql/.exec(chunk);
      if (address) resolve(address[0]);
    };
    child.stdout.setEncoding("utf8").on("data", read);
    child.stderr.setEncoding("utf8").on("data", read);
    exited.then(() => reject(new Error(`The server ended before it was ready:\n${output}`)), reject);
  });
  // A test may expect the start to fail, and look at `exited` alone.
  ready.catch(() => {});

  const end = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return exited;
  };
  return {
    pid: child.pid as number,
    /** Its GraphQL address, once it serves. */
    ready,
    /** Its exit code, or null when a signal ended it. */
    exited,
    /** All that it has printed so far, on both streams. */
    output: () => output,
    stop: () => end("SIGTERM"),
    kill: () => end("SIGKILL"),
  };
}

/** Starts the built server, and waits until it serves. */
export async function startServerProcess(env: Env, options?: Options) {
  const server = spawnServer(env, options);
  return { ...server, url: await server.ready };
}

export type ServerProcess = Awaited<ReturnType<typeof startServerProcess>>;
