import { randomBytes } from "node:crypto";
import { lstatSync } from "node:fs";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { syncPath } from "../sync-path.js";

const taken = (path: string) => new Error(`${path} exists already. Choose another name, or remove it first.`);

function explain(path: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === "EEXIST") return taken(path);
  if (code === "ENOENT" && syscall === "open") return new Error(`The folder ${dirname(path)} does not exist.`);
  if (code === "ENOSPC") return new Error(`The disk of ${path} is full.`);
  return syscall === "open" ? new Error(`${path} cannot be written (${code}).`) : error;
}

/** Makes a gzipped file that only its owner can read. It gets its name once it is complete and on disk. */
export async function writeNewFile<T>(
  path: string,
  fill: (write: (text: AsyncIterable<string>) => Promise<void>) => Promise<T>,
): Promise<T> {
  if (lstatSync(path, { throwIfNoEntry: false })) throw taken(path);
  const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
  try {
    const file = await open(draft, "wx", 0o600);
    const result = await fill(async (text) => {
      await pipeline(text, createGzip(), (packed) => writeFile(file, packed));
      await file.sync();
    }).finally(() => file.close());
    // A rename replaces whatever has appeared meanwhile, so the name is claimed first.
    await writeFile(path, "", { flag: "wx", mode: 0o600 });
    await rename(draft, path);
    syncPath(dirname(path));
    return result;
  } catch (error) {
    await rm(draft, { force: true });
    throw explain(path, error);
  }
}
