import { readFileSync } from "node:fs";
import { packagePath } from "../../src/common/package-root.js";

/** The code blocks of a page of the manual. */
export function codeBlocks(page: string): { language: string; code: string }[] {
  const text = readFileSync(packagePath(page), "utf8").replaceAll("\r\n", "\n");
  return [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));
}

/** The README's program with nothing changed but the server's address, and the lines that it says it prints. */
export function readmeExample(url: string): { code: string; printed: string } {
  const { code } = codeBlocks("README.md").find(({ language }) => language === "js");
  const printed = [...code.matchAll(/\/\/ → (.+\n)/g)].map(([, line]) => line).join("");
  return { code: code.replace("http://127.0.0.1:4000/graphql", url), printed };
}
