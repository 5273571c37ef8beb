import { readFileSync } from "node:fs";

/** The README's examples as one program, in which each `// → value` has become an assertion. */
export function readmeProgram() {
  const blocks = [...readFileSync("sdk/README.md", "utf8").matchAll(/^```ts\n(.*?)^```/gms)];
  const code = blocks.map((block) => block[1]).join("");
  const asserted = code.replace(/^(\w.*(?:\n {2}.*)*(?:\n\]\))?); \/\/ → (.*)$/gm, "deepStrictEqual($1, $2);");
  if (asserted.includes("→")) throw new Error("An answer in the README was not understood.");
  return `import { deepStrictEqual } from "node:assert";\n${asserted}`;
}
