import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// These tests run dist/main.js, which `npm run test:faults` builds first.
export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  // Without the alias, Vite loads graphql's ES build beside the CommonJS one that the libraries use.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }] },
  test: {
    include: ["test/faults/**/*.test.ts"],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 25 } },
  },
});
