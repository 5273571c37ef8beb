// Fails when a generated file no longer matches the code. It regenerates in place, so the fix is to commit the result.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fail, root } from "./install.mjs";

// In this order, because the SDK is made from the schema.
const GENERATORS = [
  { script: "schema", outputs: ["schema.graphql", "account.schema.json"] },
  { script: "codegen", outputs: ["sdk/src/generated", "sdk/examples/react/generated", "src/web/console/generated"] },
  // drizzle-kit exits with 0 when it gives up, as it does where it would ask whether a column was renamed.
  { script: "migrations", outputs: ["migrations"], expect: /No schema changes|Your SQL migration file/ },
];

function contents(path) {
  if (!statSync(path).isDirectory()) return readFileSync(path, "utf8");
  return JSON.stringify(readdirSync(path).map((name) => [name, contents(join(path, name))]));
}

const stale = GENERATORS.filter(({ script, outputs, expect }) => {
  const snapshot = () => JSON.stringify(outputs.map((path) => contents(join(root, path))));
  const before = snapshot();
  const run = spawnSync(`npm run --silent ${script}`, { cwd: root, shell: true, encoding: "utf8", timeout: 120_000 });
  if (run.status !== 0 || expect?.test(run.stdout) === false) {
    fail(`"npm run ${script}" failed:\n${run.stdout}${run.stderr}`);
  }
  return snapshot() !== before;
});

if (stale.length > 0) {
  fail(`Out of date, and now regenerated: ${stale.flatMap(({ outputs }) => outputs).join(", ")}. Review and commit.`);
}
console.log("The schema, the SDK and the migrations match the code.");
