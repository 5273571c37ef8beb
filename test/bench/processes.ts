import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

export interface Service {
  name: string;
  url: string;
  /** The most memory that any of its processes has held so far. */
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

/** The fields after the program's name. None for a process that has gone. */
function statOf(pid: string): string[] {
  try {
    return readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /, "")
      .split(" ");
  } catch {
    return [];
  }
}

function childrenOf(parent: string): string[] {
  return readdirSync("/proc").filter((pid) => /^\d+$/.test(pid) && statOf(pid)[1] === parent);
}

function cpuSecondsOf(pid: string): number {
  const [user, system] = statOf(pid).slice(11, 13);
  return (Number(user) + Number(system)) / CLOCK_TICKS;
}

function peakMegabytesOf(pid: string): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6;
}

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

  const processes = () => [String(child.pid), ...childrenOf(String(child.pid))];
  return {
    name,
    url,
    peakMegabytes: () => Math.max(...processes().map(peakMegabytesOf)),
    cpuSeconds: () => processes().reduce((total, pid) => total + cpuSecondsOf(pid), 0),
    async stop() {
      // Gently at first, so that a profile gets written.
      child.kill("SIGTERM");
      const timer = setTimeout(kill, 30_000);
      await exited;
      clearTimeout(timer);
    },
  };
}
