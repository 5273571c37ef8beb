import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import type { Catalog } from "../../catalog/catalog.js";
import { loadCatalog } from "../../catalog/load.js";
import type { PolicyDocument } from "../../engine/document.js";
import { decodeText } from "../../engine/language/decode.js";
import { LONGEST_TEXT, reportTooLarge } from "../../engine/language/limits.js";
import { type ReadOptions, type ReadResult, readPolicy } from "../../engine/language/read.js";
import { Report } from "../../engine/language/report.js";
import { ROOT } from "../../engine/language/tree.js";
import { UsageError } from "../usage-error.js";
import { renderDiagnostics } from "./render.js";

export interface SharedOptions {
  json?: boolean;
  catalog?: string;
}

export interface PolicyFile extends ReadResult {
  name: string;
  text: string;
}

const STANDARD_INPUT = "-";
/** No encoding takes more than four bytes for a character. */
const MOST_BYTES = 4 * LONGEST_TEXT;

export function openCatalog({ catalog }: SharedOptions): Catalog {
  try {
    return loadCatalog(catalog || undefined);
  } catch (cause) {
    throw new UsageError(messageOf(cause), { cause });
  }
}

export async function readPolicyFiles(paths: readonly string[], options: ReadOptions): Promise<PolicyFile[]> {
  if (paths.indexOf(STANDARD_INPUT) !== paths.lastIndexOf(STANDARD_INPUT)) {
    throw new UsageError('Standard input ("-") can be named only once.');
  }
  const files: PolicyFile[] = [];
  for (const path of paths) {
    files.push({
      name: path === STANDARD_INPUT ? "<stdin>" : path,
      ...readContent(await readBytes(path, MOST_BYTES), options),
    });
  }
  return files;
}

/** For commands that can answer only about valid policies. Prints the errors of any other, and throws. */
export async function readValidPolicies(
  paths: readonly string[],
  catalog: Catalog,
): Promise<{ name: string; document: PolicyDocument }[]> {
  const files = await readPolicyFiles(paths, { catalog, lint: false });
  const invalid = files.filter((file) => !file.document);
  if (invalid.length === 0) return files.flatMap(({ name, document }) => (document ? [{ name, document }] : []));
  for (const file of invalid) {
    const errors = file.diagnostics.filter(({ severity }) => severity === "ERROR");
    process.stderr.write(renderDiagnostics(file.name, file.text, errors));
  }
  throw new UsageError(`Not a valid policy: ${invalid.map((file) => file.name).join(", ")}.`);
}

/** Null when there are more than `most`. */
export async function readBytes(path: string, most: number): Promise<Uint8Array | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === STANDARD_INPUT ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > most) return null;
      chunks.push(chunk);
    }
  } catch (cause) {
    const { code, errno = 0 } = cause as NodeJS.ErrnoException;
    const reason = code === "EISDIR" ? "it is a folder; name the files in it" : getSystemErrorMap().get(errno)?.[1];
    throw new UsageError(`Cannot read ${path}: ${reason ?? messageOf(cause)}.`, { cause });
  }
  return Buffer.concat(chunks);
}

function readContent(bytes: Uint8Array | null, options: ReadOptions): Omit<PolicyFile, "name"> {
  const report = new Report();
  try {
    if (bytes) {
      const text = decodeText(bytes);
      return { text, ...readPolicy(text, options) };
    }
    reportTooLarge(ROOT, report);
  } catch (error) {
    report.add("INVALID_ENCODING", ROOT, messageOf(error));
  }
  return { text: "", document: null, level: null, diagnostics: report.finish("") };
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
