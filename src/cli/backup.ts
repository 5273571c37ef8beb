import { resolve } from "node:path";
import { backUp } from "../db/backup/back-up.js";
import { BadBackup, decodeBackup } from "../db/backup/format.js";
import { readLines } from "../db/backup/read-file.js";
import { restore } from "../db/backup/restore.js";
import type { OnProgress } from "../db/backup/tables.js";
import { writeNewFile } from "../db/backup/write-file.js";
import { connectDatabase, requireDatabase } from "../db/connect.js";
import type { DatabaseOptions, Db } from "../db/database.js";
import { UsageError } from "./usage-error.js";

const PROGRESS_MS = 2000;
const KEEP_THE_KEY =
  "Keep the secret key too: TENANTRY_SECRET_KEY, or secret.key in the data folder. It is not in the backup, whose second factors and client secrets need it.\n";

type Place = Pick<DatabaseOptions, "databaseUrl" | "dataDir">;

const counted = (rows: number) => (rows === 1 ? "1 row" : `${rows.toLocaleString("en")} rows`);

const nameOf = ({ databaseUrl, dataDir }: Place) =>
  databaseUrl ? "the database at DATABASE_URL" : `the embedded database in ${resolve(dataDir ?? "")}`;

function progressPrinter(): OnProgress {
  let last = Date.now();
  return (step, rows) => {
    if (Date.now() - last < PROGRESS_MS) return;
    last = Date.now();
    process.stderr.write(`${counted(rows)}, ${step}\n`);
  };
}

async function withDatabase<T>({ databaseUrl, dataDir }: Place, use: (db: Db) => Promise<T>): Promise<T> {
  const database = await connectDatabase({ databaseUrl, dataDir, withoutTimeouts: true });
  return use(database.db).finally(() => database.close());
}

/** Turns a first Ctrl-C into an error at the next slice, so that the unfinished file is removed. */
async function interruptibly<T>(work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  const print = progressPrinter();
  let interrupted = false;
  const interrupt = () => {
    interrupted = true;
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  return work((step, rows) => {
    if (interrupted) throw new Error("Interrupted. No backup was made.");
    print(step, rows);
  }).finally(() => process.off("SIGINT", interrupt).off("SIGTERM", interrupt));
}

/** Returns the line that says what was done. */
export async function backUpToFile(place: Place, file: string): Promise<string> {
  if (file === "" || file === "-") throw new UsageError("Name a file: a backup is not written to standard output.");
  requireDatabase(place);
  const { rows, leftOut, hasSecrets } = await interruptibly((onProgress) =>
    writeNewFile(file, (write) => withDatabase(place, (db) => backUp(db, write, onProgress))),
  );
  const note = leftOut.length > 0 ? ` Left out, since Tenantry did not make them: ${leftOut.join(", ")}.` : "";
  return `Backed up ${counted(rows)} from ${nameOf(place)} to ${file}.${note}\n${hasSecrets ? KEEP_THE_KEY : ""}`;
}

/** Returns the line that says what was done. */
export async function restoreFromFile(place: Place, file: string): Promise<string> {
  const lines = readLines(file);
  try {
    const backup = await decodeBackup(lines);
    const rows = await withDatabase(place, (db) => restore(db, backup, progressPrinter()));
    return `Restored ${counted(rows)} from ${file} to ${nameOf(place)}.\n`;
  } catch (error) {
    throw error instanceof BadBackup ? new Error(`${file} ${error.message} Nothing was restored.`) : error;
  } finally {
    await lines.return(undefined);
  }
}
