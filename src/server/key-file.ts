import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { newSecretKey } from "../core/identity/keyring.js";
import { syncPath } from "../db/sync-path.js";
import { secretKeys } from "./setting-parsers.js";
import type { Settings } from "./settings.js";

// The embedded database keeps its secret keys beside its data, one a line, the newest first. Call these functions only
// while the database is open, since its lock is what keeps other processes away from the file.

export function keyFileIn(dataDir: string): string {
  return resolve(dataDir, "secret.key");
}

function readKeyFile(dataDir: string): string[] {
  const file = keyFileIn(dataDir);
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  try {
    return secretKeys(text);
  } catch (error) {
    throw new Error(`${file} must be ${(error as Error).message}.`);
  }
}

/** Puts a new key before the file's others, and returns them all. */
export function addKeyToFile(dataDir: string): string[] {
  const [file, keys] = [keyFileIn(dataDir), [newSecretKey(), ...readKeyFile(dataDir)]];
  writeFileSync(`${file}.new`, `${keys.join("\n")}\n`, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
  syncPath(dataDir);
  return keys;
}

/** The setting's keys, and then those of the embedded database, which makes one if there is none at all. */
export function secretKeysFor({ secretKeys: given, databaseUrl, dataDir }: Settings): string[] {
  if (databaseUrl) return given;
  const keys = [...given, ...(dataDir === null ? [] : readKeyFile(dataDir))];
  if (keys.length > 0) return keys;
  return dataDir === null ? [newSecretKey()] : addKeyToFile(dataDir);
}
