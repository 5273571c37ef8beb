import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, release, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { startPostgresCluster } from "../support/postgres-cluster.js";
import { describePostgres } from "./account/databases.js";
import { agencies } from "./measures/agencies.js";
import { byResource, check, checkMany, checkScale } from "./measures/checks.js";
import { consolePages } from "./measures/console.js";
import { embeddedFairness, fairness } from "./measures/fairness.js";
import { files } from "./measures/files.js";
import { counts, lists } from "./measures/lists.js";
import { local } from "./measures/local.js";
import { memory } from "./measures/memory.js";
import { besideOpa, conditions, embedded } from "./measures/opa.js";
import { preview } from "./measures/preview.js";
import { put } from "./measures/put.js";
import { scim } from "./measures/scim.js";
import { shares } from "./measures/shares.js";
import { variables } from "./measures/variables.js";
import { duringWrites } from "./measures/writes.js";
import { type Options, readOptions } from "./options.js";
import { describeOpa } from "./peers/opa.js";
import { PEERS, requirePrerequisites } from "./prerequisites.js";
import { type Line, progress, table } from "./report.js";
import { type Measure, Stage } from "./stage.js";

const MEASURES: Record<string, Measure> = {
  local,
  opa: besideOpa,
  embedded,
  conditions,
  check,
  "check-many": checkMany,
  "by-resource": byResource,
  "check-scale": checkScale,
  lists,
  counts,
  console: consolePages,
  preview,
  writes: duringWrites,
  fairness,
  "embedded-fairness": embeddedFairness,
  shares,
  memory,
  scim,
  files,
  // Last, since they leave the usual account larger.
  variables,
  put,
  agencies,
};

const BESIDE_OPA = ["opa", "embedded", "conditions"];

function describeMachine(): string {
  const processor = `${availableParallelism()} × ${cpus()[0]?.model}`;
  const software = `Linux ${release()}, Node.js ${process.versions.node}`;
  return `${processor}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB, ${software}; load average ${loadavg()[0]} at the start`;
}

/** The run goes on, so that one failure does not cost the other figures. */
function failed(name: string, error: Error): Line[] {
  progress(`${name} failed. ${error.message}`);
  process.exitCode = 1;
  return [{ measure: name, figure: "**failed**", met: false }];
}

async function measure(options: Options, adminUrl: string, folder: string, machine: string): Promise<void> {
  const database = await describePostgres(adminUrl).catch((error) => {
    throw new Error(`PostgreSQL cannot be reached at ${new URL(adminUrl).host}: ${error.message || error.code}`);
  });
  const needsOpa = options.only.some((name) => BESIDE_OPA.includes(name));
  const peers = [...(needsOpa ? [describeOpa(options.opa)] : []), ...PEERS.map((peer) => peer.join(" "))];
  const stage = new Stage(options, adminUrl, folder);
  const lines: Line[] = [];
  try {
    const ready = new Map<string, () => Promise<Line[]>>();
    for (const [name, prepare] of Object.entries(MEASURES).filter(([name]) => options.only.includes(name))) {
      progress(`Preparing and verifying ${name}`);
      ready.set(name, await prepare(stage));
    }
    for (const [name, run] of ready) {
      progress(`Measuring ${name}`);
      lines.push(...(await run().catch((error) => failed(name, error))));
    }
    const notes = [
      `Figures are medians, with their range. Rounds: ${options.rounds}; a turn under load lasts ${options.seconds} s.`,
      ...stage.notes,
      `Machine: ${machine}.`,
      `Database: ${database}.`,
      `Peers: ${peers.join(", ")}.`,
      ...(options.nodeFlag ? [`Server flags: ${options.nodeFlag.join(" ")}.`] : []),
    ];
    console.log(`${table(lines)}\n\n${notes.map((note) => `- ${note}`).join("\n")}`);
  } finally {
    await stage.close();
  }
}

async function main(): Promise<void> {
  const options = readOptions(Object.keys(MEASURES));
  const machine = describeMachine();
  requirePrerequisites();
  const cluster = options.databaseUrl ? null : await startPostgresCluster();
  const folder = mkdtempSync(join(tmpdir(), "tenantry-bench-"));
  const cleanUp = async () => {
    await cluster?.destroy();
    rmSync(folder, { recursive: true, force: true });
  };
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => cleanUp().finally(() => process.exit(130)));
  try {
    await measure(options, cluster?.url ?? String(options.databaseUrl), folder, machine);
  } finally {
    await cleanUp();
  }
  progress("Done");
}

main().catch((error) => {
  console.error(error?.constructor === Error ? `The benchmark stopped. ${error.message}` : error);
  process.exitCode = 1;
});
