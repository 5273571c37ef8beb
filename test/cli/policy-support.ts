import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { Command } from "commander";
import { vi } from "vitest";
import { addPolicyCommands } from "../../src/cli/policy.js";
import { UsageError } from "../../src/cli/usage-error.js";

/** Runs `tenantry policy …` in this process, among the given files. A usage error gives status 2. */
export async function runPolicy(args: string[], files: Record<string, unknown> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tenantry-policy-")) + sep;
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(folder + name, isRaw ? content : JSON.stringify(content, null, 2));
  }
  const output = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((chunk) => {
      output[stream] += String(chunk).replaceAll(JSON.stringify(folder).slice(1, -1), "").replaceAll(folder, "");
      return true;
    }),
  );
  try {
    const program = new Command().exitOverride();
    addPolicyCommands(program);
    await program.parseAsync(["policy", ...args.map((arg) => (arg in files ? folder + arg : arg))], { from: "user" });
    return { status: process.exitCode, ...output };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { status: 2, ...output, stderr: output.stderr + error.message };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
    rmSync(folder, { recursive: true });
  }
}
