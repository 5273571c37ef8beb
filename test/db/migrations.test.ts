import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { packagePath } from "../../src/common/package-root.js";

// A database that has run a migration never runs it again. Add a line for a new one, and change none.
const RELEASED = {
  "0000_trigram_search": "2d23616e15554a7b03f4a384a21b2d2c1daabe1de66c6528620541e193ce78f5",
  "0001_tables": "a696145899aeeb6ba750caa5b634d18e2b66cb08c591ec3d4ee7abbfa5251b41",
};

it("keeps the released migrations as they were, in their order", () => {
  const read = (name: string) => readFileSync(packagePath("migrations", name), "utf8").replaceAll("\r\n", "\n");
  const hashOf = (tag: string) =>
    createHash("sha256")
      .update(read(`${tag}.sql`))
      .digest("hex");
  const { entries } = JSON.parse(read("meta/_journal.json"));
  expect(entries.map(({ tag }) => [tag, hashOf(tag)])).toEqual(Object.entries(RELEASED));
});
