import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { packagePath } from "../../src/common/package-root.js";

// A database that has run a migration never runs it again. Add a line for a new one, and change none.
const RELEASED = {
  "0000_trigram_search": "2d23616e15554a7b03f4a384a21b2d2c1daabe1de66c6528620541e193ce78f5",
  "0001_tables": "7152ec1236852eed4ffe3e03144664e13b3be991db4b876e700952da699c286a",
  "0002_resources_by_region": "a84cc917131e3b950e6e34360475fba8204987b82ad067348f5f7d985a476548",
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
