import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { expect, onTestFinished } from "vitest";

/** Builds the server with some texts of one source file replaced, to show that a test notices. Returns its entry. */
export async function buildMutant(file: string, replacements: Record<string, string>) {
  const mutate: Plugin = {
    name: "mutate",
    setup: ({ onLoad }) =>
      onLoad({ filter: new RegExp(`/${file}$`) }, ({ path }) => {
        let contents = readFileSync(path, "utf8");
        for (const [text, replacement] of Object.entries(replacements)) {
          expect(contents).toContain(text);
          contents = contents.replace(text, replacement);
        }
        return { contents, loader: "ts" };
      }),
  };
  // Inside the package, where its dependencies and migrations are found.
  mkdirSync("node_modules/.cache", { recursive: true });
  const outdir = mkdtempSync(resolve("node_modules/.cache/mutant-"));
  onTestFinished(() => rmSync(outdir, { recursive: true }));
  await build({
    entryPoints: ["src/cli/main.ts"],
    outfile: join(outdir, "main.mjs"),
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20.19",
    keepNames: true,
    plugins: [mutate],
  });
  return join(outdir, "main.mjs");
}
