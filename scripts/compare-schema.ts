// Compares schema.graphql with a commit's. Exits with 1 on a harmful change, and with 2 when it cannot compare.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { findHarmfulChanges } from "./schema-changes.js";

const FILE = "schema.graphql";

function git(...args: string[]): string | undefined {
  const { error, status, stdout } = spawnSync("git", args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  if (error) throw new Error(`git could not be run: ${error.message}`);
  return status === 0 ? stdout : undefined;
}

function schemaAt(commit: string): string {
  const id = git("rev-parse", "--verify", "--end-of-options", `${commit}^{commit}`)?.trim();
  if (!id) throw new Error(`This repository has no commit "${commit}". In a shallow clone, fetch it first.`);
  const text = git("show", `${id}:./${FILE}`);
  if (text === undefined) throw new Error(`${commit} has no ${FILE}. Choose a later commit.`);
  return text;
}

try {
  const [commit, ...surplus] = process.argv.slice(2);
  if (!commit || surplus.length > 0) throw new Error("Name one commit: npm run schema:compare -- COMMIT");
  const changes = findHarmfulChanges(schemaAt(commit), readFileSync(FILE, "utf8"));
  console.log(changes.join("\n") || `No breaking change and no weakened guard since ${commit}.`);
  process.exitCode = changes.length > 0 ? 1 : 0;
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 2;
}
