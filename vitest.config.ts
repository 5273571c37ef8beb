import { createRequire } from "node:module";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without the alias, Vite loads graphql's ES build beside the CommonJS one that the libraries use.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }] },
  test: { include: ["test/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 120_000 },
});
