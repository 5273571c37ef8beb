import { Command, InvalidArgumentError } from "commander";

export interface Options {
  only: string[];
  seconds: number;
  rounds: number;
  opa: string;
  databaseUrl?: string;
  reseed?: boolean;
  nodeFlag?: string[];
}

function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from 1 to ${most}.`);
  };
}

function loopbackUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol.startsWith("postgres") && ["127.0.0.1", "localhost"].includes(url.hostname)) return text;
  throw new InvalidArgumentError("Use a PostgreSQL on this machine, like postgres://postgres@127.0.0.1:5432/postgres.");
}

export function readOptions(measures: string[]): Options {
  const names = (text: string) => {
    if (text.split(",").every((name) => measures.includes(name))) return text.split(",");
    throw new InvalidArgumentError(`Choose from ${measures.join(", ")}.`);
  };
  return new Command("npm run bench --")
    .description("Measures Tenantry beside its peers, and prints a Markdown table. See docs/performance.md.")
    .option("--only <names>", "the measures to run, separated by commas", names, measures)
    .option("--seconds <n>", "the length of one turn under load", wholeNumber(120), 3)
    .option("--rounds <n>", "turns of each contestant, after one to warm up", wholeNumber(50), 5)
    .option("--database-url <url>", "a running PostgreSQL, where tenantry_bench_* are kept between runs", loopbackUrl)
    .option("--opa <program>", "Open Policy Agent, if it is not on PATH", "opa")
    .option("--reseed", "seed the kept databases again")
    .option("--node-flag <flag...>", "for the server's node, like --node-flag=--cpu-prof; may be repeated")
    .parse()
    .opts<Options>();
}
