import { closeSync, mkdirSync, openSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/**
 * Keeps other processes out of the folder until the returned function is called. The operating system holds the
 * lock, so it ends with its process, `kill -9` included, and a process that is merely slow never loses it.
 */
export function lockFolder(folder: string): () => void {
  const { tryLock } = createRequire(import.meta.url)("fs-native-extensions") as { tryLock(fd: number): boolean };
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const fd = openSync(join(folder, "lock"), "a+");
  if (tryLock(fd)) return () => closeSync(fd);
  closeSync(fd);
  throw new Error(`Another Tenantry process is using ${folder}. Stop it first, or choose another --data-dir.`);
}
