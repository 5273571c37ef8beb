// Lists what a built Tenantry offers by name, from outside, so that the same code reads a release and today's build.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ApolloServerErrorCode } from "@apollo/server/errors";
import { plainEnv } from "../support/serving.js";

const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

export async function tenantry(root: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(process.execPath, [join(root, "dist/main.js"), ...args], { env: plainEnv() }))
    .stdout;
}

/** A command with its required arguments, flags and variables, and the same for the commands under it. */
async function commandNames(root: string, path: string[]): Promise<string[]> {
  const help = await tenantry(root, ...path, "--help");
  const command = ["tenantry", ...path].join(" ");
  const required = matches(help.split("\n")[0], /(<[^>]+>)/g).map((name) => (name.includes("...") ? "ARG..." : "ARG"));
  const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)].flatMap(([, short, long, value]) =>
    [short, long].filter(Boolean).map((flag) => `flag ${command} ${flag}${value ? " VALUE" : ""}`),
  );
  const unwrapped = help.replace(/\s+/g, " ");
  const variables = [...matches(help, /^ {2}([A-Z_]+):/gm), ...matches(unwrapped, /\((?:env: )?([A-Z_]+)[,)]/g)];
  const defaults = matches(unwrapped, /\(([A-Z_]+, default [^)]+)\)/g);
  const names = [
    `command ${[command, ...required].join(" ")}`,
    ...flags,
    ...[...variables, ...defaults].map((variable) => `variable ${variable}`),
  ];
  for (const name of matches(help.split("\nCommands:\n")[1] ?? "", /^ {2}([a-z][\w-]*)/gm)) {
    if (name !== "help") names.push(...(await commandNames(root, [...path, name])));
  }
  return names;
}

/** The codes and reasons that the manual lists and that the built code holds. */
function codeNames(root: string): string[] {
  const read = (...path: string[]) => readFileSync(join(root, ...path), "utf8");
  const chunks = readdirSync(join(root, "dist/chunks")).map((name) => read("dist/chunks", name));
  const built = new Set([...matches(chunks.join(), /\b([A-Z][A-Z_]+)\b/g), ...Object.values(ApolloServerErrorCode)]);
  const listed = (page: string) =>
    matches(read("docs", page), /^\| `([A-Z_]+)` \|/gm).filter((code) => built.has(code));
  return [
    ...listed("errors.md").map((code) => `error ${code}`),
    ...listed("policies.md").map((code) => `diagnostic ${code}`),
  ];
}

function exportNames(root: string): string[] {
  return ["package.json", "sdk/package.json"].flatMap((file) => {
    const { name, exports, bin = {} } = JSON.parse(readFileSync(join(root, file), "utf8"));
    const paths = Object.keys(exports).map((path) => `export ${name}${path.slice(1)}`);
    return [...paths, ...Object.keys(bin).map((program) => `program ${program}`)];
  });
}

/** Asks for each path that the manual's table names, and lists the methods that it serves. */
async function routeNames(root: string, url: string): Promise<string[]> {
  const paths = matches(readFileSync(join(root, "docs/configuration.md"), "utf8"), /`(\/[\w./-]*)`/g);
  const names: string[] = [];
  for (const path of new Set(["/", ...paths])) {
    for (const method of ["GET", "POST"]) {
      const response = await fetch(new URL(path, url), { method, redirect: "manual" });
      await response.arrayBuffer();
      if (![404, 405].includes(response.status)) names.push(`route ${method} ${path}`);
    }
  }
  return names;
}

/** One line for each name. `url` is that of a server of the same build. */
export async function namesOf(root: string, url: string): Promise<string[]> {
  const names = [await commandNames(root, []), codeNames(root), exportNames(root), await routeNames(root, url)];
  return [...new Set(names.flat())].sort();
}
