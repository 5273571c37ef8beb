import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

export interface Service {
  name: string;
  url: string;
  /** The most memory that it has held so far. */
  peakMegabytes(): number;
  cpuSeconds(): number;
  stop(): Promise<void>;
}

interface Launch {
  name: string;
  url: string;
  readyUrl: string;
  command: [program: string, ...args: string[]];
  env: NodeJS.ProcessEnv;
  logFile: string;
}

const CLOCK_TICKS = 100;

/** Starts a server, and waits until it is ready. It logs to a file, which costs this process nothing. */
export async function launch({ name, url, readyUrl, command, env, logFile }: Launch): Promise<Service> {
  const log = openSync(logFile, "a");
  const child = spawn(command[0], command.slice(1), { env, stdio: ["ignore", log, log] });
  closeSync(log);
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  const exited = once(child, "exit").finally(() => process.off("exit", kill));
  const isReady = () =>
    fetch(readyUrl).then(
      (response) => response.ok,
      () => false,
    );

  for (const deadline = Date.now() + 60_000; !(await isReady()); await sleep(100)) {
    if (child.exitCode === null && child.signalCode === null && Date.now() < deadline) continue;
    kill();
    throw new Error(`${name} did not start:\n${readFileSync(logFile, "utf8").slice(-2000)}`);
  }

  const read = (file: string) => readFileSync(`/proc/${child.pid}/${file}`, "utf8");
  return {
    name,
    url,
    peakMegabytes: () => (Number(/VmHWM:\s*(\d+)/.exec(read("status"))?.[1]) * 1024) / 1e6,
    cpuSeconds() {
      const [user, system] = read("stat")
        .replace(/^.*\) /, "")
        .split(" ")
        .slice(11, 13);
      return (Number(user) + Number(system)) / CLOCK_TICKS;
    },
    async stop() {
      // Gently at first, so that a profile gets written.
      child.kill("SIGTERM");
      const timer = setTimeout(kill, 30_000);
      await exited;
      clearTimeout(timer);
    },
  };
}
