import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../src/common/package-root.js";
import { codeBlocks } from "../support/readme.js";
import { startTestServer } from "../support/server.js";

const blocks = codeBlocks("docs/tutorial.md");
const codeIn = (wanted: string) => blocks.filter(({ language }) => language === wanted).map(({ code }) => code);
const isStory = (code: string) => code.includes("// → ");
const [catalog = ""] = codeIn("json");
const story = codeIn("js").filter(isStory);
const parts = codeIn("js").filter((code) => !isStory(code));

test("the tutorial builds the documents example", () => {
  const example = (name: string) =>
    readFileSync(packagePath("sdk/examples/documents", name), "utf8").replaceAll("\r\n", "\n");
  expect(catalog).toBe(example("catalog.json"));
  expect(parts.join("\n")).toBe(example("documents.mjs").replace("@tenantry/sdk", "tenantry/sdk"));
});

test("the tutorial's program prints what it shows", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tenantry-tutorial-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const save = (name: string, content: string) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const server = await startTestServer({ TENANTRY_CATALOG: save("catalog.json", catalog) });
  onTestFinished(() => server.close());

  symlinkSync(packagePath("node_modules"), join(folder, "node_modules"), "junction");
  save("documents.mjs", parts.join("\n"));
  const outfile = join(folder, "bundle.mjs");
  await build({
    entryPoints: [save("story.mjs", story.join("\n").replace("http://127.0.0.1:4000/graphql", server.url))],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["@electric-sql/pglite"],
    // The SDK's source, so that no build is needed.
    alias: { "tenantry/sdk": packagePath("sdk/src/index.ts") },
  });
  const { stdout } = await promisify(execFile)(process.execPath, [outfile]);
  expect(stdout).toBe([...story.join("").matchAll(/\/\/ → (.+\n)/g)].map(([, line]) => line).join(""));
}, 180_000);
