import { build } from "vite";

// Whatever the caller's NODE_ENV, React's development build is never what ships.
process.env.NODE_ENV = "production";

await build({
  configFile: false,
  root: "src/web/playground",
  // Relative, so that the page works behind a proxy that adds a path prefix.
  base: "./",
  logLevel: "warn",
  worker: { format: "es" },
  build: {
    outDir: "../../../dist/playground",
    emptyOutDir: true,
    reportCompressedSize: false,
    // React libraries open with directives such as "use client", which mean nothing in this bundle.
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
  },
  experimental: {
    // The page is served at /graphql, beside /playground/ and not in it.
    renderBuiltUrl: (file, { hostType }) => (hostType === "html" ? `playground/${file}` : { relative: true }),
  },
});
