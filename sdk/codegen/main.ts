import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { loadCatalog } from "../../src/catalog/load.js";
import { generateSdk } from "./generate.js";

function write(path: string, text: string): void {
  const file = new URL(`../${path}`, import.meta.url);
  mkdirSync(new URL(".", file), { recursive: true });
  writeFileSync(file, text);
}

const schema = readFileSync(new URL("../../schema.graphql", import.meta.url), "utf8");
const files = await generateSdk(schema, loadCatalog().actions);
for (const [name, text] of Object.entries(files)) write(`src/generated/${name}`, text);
// The React example generates its own types next, from the copy that the package ships.
write("dist/schema.graphql", schema);
