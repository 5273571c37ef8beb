import { chmodSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["src/cli/main.ts"],
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  // Each command loads only the code that it needs.
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20.19",
  metafile: true,
  logLevel: "warning",
}).catch(() => process.exit(1));

chmodSync("dist/main.js", 0o755);
for (const name of readdirSync("dist", { recursive: true })) {
  const path = `dist/${name.replaceAll("\\", "/")}`;
  if (path.startsWith("dist/chunks/") && !(path in metafile.outputs)) rmSync(path);
}
