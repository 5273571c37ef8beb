import { closeSync, fsyncSync, openSync } from "node:fs";

/** Waits until a file, or a folder's list of names, is on disk. */
export function syncPath(path: string): void {
  // Windows cannot open a folder, and has no need to.
  if (process.platform === "win32") return;
  const fd = openSync(path, "r");
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}
