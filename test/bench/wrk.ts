import { execFile } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Call } from "./http.js";
import type { Service } from "./processes.js";
import { digits, progress } from "./report.js";

export interface Throughput {
  perSecond: number;
  p99Ms: number;
}

export interface Load {
  label: string;
  /** In place of the path in the service's address. */
  path?: string;
  calls: Call[];
  connections: number;
  /** A text that every good response holds. */
  expected: string;
}

/** The first turn is never shorter, or a brief run would time code that is not yet compiled. */
const WARM_UP_SECONDS = 3;
const SCRIPT = fileURLToPath(new URL("load.lua", import.meta.url));

/** Returns a function that runs one round. Each round goes on in the calls where the last one stopped. */
export function prepareLoad(
  service: Service,
  { label, path = "", calls, connections, expected }: Load,
  { folder, seconds }: { folder: string; seconds: number },
): () => Promise<Throughput> {
  const file = join(mkdtempSync(join(folder, "load-")), "calls");
  writeFileSync(file, calls.map(({ token, role = "", body }) => `${token}\t${role}\t${body}\n`).join(""));
  const flags = ["-t1", `-c${connections}`, "--timeout", "10s", "-s", SCRIPT];
  const name = `${service.name}, ${label}`;
  let position = 0;

  return async () => {
    const cpuBefore = service.cpuSeconds();
    const length = position === 0 ? Math.max(seconds, WARM_UP_SECONDS) : seconds;
    const args = [...flags, `-d${length}s`, new URL(path, service.url).href, "--", file, String(position), expected];
    const { stdout, stderr } = await promisify(execFile)("wrk", args, { timeout: (length + 60) * 1000 });
    const result = /^RESULT (\d+) (\d+) (\d+) (\d+) (\d+) (.*)/ms.exec(stdout);
    const [requests = 0, microseconds = 0, p99 = 0, failures, lost] = result?.slice(1, 6).map(Number) ?? [];
    if (!result || requests === 0) throw new Error(`${name}: wrk got no answers.\n${stdout}${stderr}`);
    if (failures || lost) {
      throw new Error(`${name}: ${failures} bad responses and ${lost} socket errors in ${requests}. ${result[6]}`);
    }
    position += requests;
    const [perSecond, p99Ms] = [(requests * 1e6) / microseconds, p99 / 1000];
    const cpu = ((service.cpuSeconds() - cpuBefore) * 1e6) / requests;
    progress(`  ${name}: ${digits(perSecond)} requests/s, p99 ${digits(p99Ms)} ms, ${digits(cpu)} µs of its CPU each`);
    return { perSecond, p99Ms };
  };
}

export function rates(rounds: Throughput[]): number[] {
  return rounds.map((round) => round.perSecond);
}
