import { createRequire } from "node:module";
import { defineConfig } from "vitest/config";

const WITHOUT_SERVER = ["test/{engine,catalog,common}/**/*.test.ts", "test/cli/policy*.test.ts"];

export default defineConfig({
  // Without the alias, Vite loads graphql's ES build beside the CommonJS one that the libraries use.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }] },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Loading the server's modules takes longer than most files' tests, which share no state but the server.
    isolate: false,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: "unit", include: WITHOUT_SERVER } },
      {
        extends: true,
        test: {
          name: "api",
          include: ["test/**/*.test.ts"],
          exclude: [...WITHOUT_SERVER, "test/{browser,compatibility,install,faults,bench}/**"],
          globalSetup: "test/support/shared-server.ts",
        },
      },
    ],
  },
});
