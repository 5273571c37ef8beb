import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "vite";

// Whatever the caller's NODE_ENV, React's development build is never what ships.
process.env.NODE_ENV = "production";

await build({
  configFile: false,
  root: "src/web/console",
  // Relative, so that the page works behind a proxy that adds a path prefix.
  base: "./",
  logLevel: "warn",
  build: {
    outDir: "../../../dist/console",
    emptyOutDir: true,
    reportCompressedSize: false,
    // React libraries open with directives such as "use client", which mean nothing in this bundle.
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
  },
});

// The server sends these as they are, and compresses nothing itself.
for (const name of readdirSync("dist/console/assets")) {
  const path = `dist/console/assets/${name}`;
  writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
}
