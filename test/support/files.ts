import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { Command } from "commander";
import { vi } from "vitest";
import { addFileCommands } from "../../src/cli/files.js";
import { UsageError } from "../../src/cli/usage-error.js";
import type { Client } from "./api.js";

const ACTIONS = "{ known example }";
const PLAN = `{ fingerprint warnings { line message } changes { action kind name fields { name before after } added removed }
  access { gainingUserCount losingUserCount unlistedUserCount
    alike { users agencies places { project region gained ${ACTIONS} lost ${ACTIONS} exact startsAt } } } }`;

const textOf = (file: string | object) => (typeof file === "string" ? file : JSON.stringify({ version: 1, ...file }));

export const exportOf = async (client: Client, format = "YAML"): Promise<string> =>
  (await client.call("exportAccount", { format })).file;

export const planOf = (client: Client, file: string | object, prune = false) =>
  client.call("planAccountFile", { file: textOf(file), prune }, PLAN);

export const apply = (client: Client, file: string | object, prune = false) =>
  client.call("applyAccountFile", { file: textOf(file), prune });

export const applyError = (client: Client, file: string | object, more = {}) =>
  client.error("applyAccountFile", { file: textOf(file), ...more });

/** Each fault as `LINE:COLUMN message`. */
export const faultsOf = (error): string[] => error.issues.map((one) => `${one.line}:${one.column} ${one.message}`);

export const inBase64 = (content: string | Uint8Array) => Buffer.from(content).toString("base64");

/** Runs a command that talks to a server in this process, among the given files, and ends as `tenantry` would. */
export async function runCommand(
  { url, token }: Pick<Client, "url" | "token">,
  args: string[],
  files: Record<string, string | Uint8Array> = {},
) {
  const folder = mkdtempSync(join(tmpdir(), "tenantry-files-")) + sep;
  for (const [name, content] of Object.entries(files)) writeFileSync(folder + name, content);
  vi.stubEnv("TENANTRY_URL", url);
  vi.stubEnv("TENANTRY_TOKEN", token);
  const output = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((chunk) => {
      output[stream] += String(chunk).replaceAll(folder, "");
      return true;
    }),
  );
  try {
    const program = new Command().exitOverride();
    addFileCommands(program);
    await program.parseAsync(
      args.map((arg) => (arg in files ? folder + arg : arg)),
      { from: "user" },
    );
    return { status: process.exitCode ?? 0, ...output };
  } catch (error) {
    const stderr = output.stderr + error.message.replaceAll(folder, "");
    return { status: error instanceof UsageError ? 2 : 1, ...output, stderr };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  }
}
