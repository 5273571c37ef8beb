import { spawn } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "../../src/common/package-root.js";
import { withEmptyCluster } from "./empty-cluster.js";

export interface Serving {
  url: string;
  /** All that the process has printed so far. */
  output(): string;
  /** Sends SIGTERM to that one process, and gives its exit code. */
  stop(): Promise<number | null>;
}

/** The environment of a user's own shell: without what npm, vitest or a developer's settings have put there. */
export function plainEnv(): NodeJS.ProcessEnv {
  const inherited =
    /^(TENANTRY_|DATABASE_URL$|HOST$|PORT$|NODE_ENV$|npm_(package|lifecycle|config_(local_prefix|loglevel)))/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
}

/** Runs a command that serves, and waits until it prints its address. */
export async function serve(command: string, args: string[], cwd: string, env = {}): Promise<Serving> {
  const child = spawn(command, args, { cwd, env: { ...plainEnv(), ...env }, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "exit");
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+\/graphql/.exec(output);
      if (address) resolve(address[0]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`${command} ended before it served:\n${output}`)), reject);
  });
  return {
    url,
    output: () => output,
    async stop() {
      child.kill("SIGTERM");
      return (await exited)[0];
    },
  };
}

/** The built server, on an empty database in this folder. */
export async function serveBuilt(dataDir: string, ...flags: string[]): Promise<Serving> {
  const args = [packagePath("dist/main.js"), "serve", "--port", "0", "--data-dir", await withEmptyCluster(dataDir)];
  return serve(process.execPath, [...args, ...flags], dataDir);
}
