import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { packagePath } from "../../src/common/package-root.js";

const RECORD = "test/db/fixtures/migrations.txt";

const read = (path: string) => readFileSync(packagePath(path), "utf8").replaceAll("\r\n", "\n");
const hashOf = (path: string) => createHash("sha256").update(read(path)).digest("hex");

/** A line for each migration, in their order. */
export function migrationHashes(): string[] {
  const { entries } = JSON.parse(read("migrations/meta/_journal.json"));
  return entries.map(({ tag }) => `${hashOf(`migrations/${tag}.sql`)} ${tag}`);
}

export const recordedHashes = () => read(RECORD).trim().split("\n");

/** The lines of the last release's migrations stay, so that an edit of one cannot be recorded by mistake. */
export function recordNewHashes(): void {
  const released = JSON.parse(read("test/compatibility/fixtures/answers.json")).schemaVersion;
  const lines = [...recordedHashes().slice(0, released), ...migrationHashes().slice(released)];
  writeFileSync(packagePath(RECORD), `${lines.join("\n")}\n`);
}
