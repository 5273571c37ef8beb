import { createHash } from "node:crypto";
import { z } from "zod";

// docs/backups.md describes the format. Every later release must read what this one writes.

const FORMAT = "tenantry-backup";
const FORMAT_VERSION = 1;

/** How every backup begins, whatever its version. */
export const SIGNATURE = `{"format":"${FORMAT}"`;

/** A file that cannot be restored. The message continues a sentence that begins with the file's name. */
export class BadBackup extends Error {}

export const damaged = (detail: string): BadBackup => new BadBackup(`is damaged: ${detail}. Use another copy.`);
export const truncated = (): BadBackup => new BadBackup("is cut short. Use a complete copy.");
export const tooNew = (detail: string): BadBackup =>
  new BadBackup(`was made by a newer release (${detail}). Upgrade Tenantry.`);

/** A table begins, or some of its rows follow, each as the text of a JSON array. */
export type Part = { table: string; columns: string[] } | { rows: string[] };

export interface Backup {
  schemaVersion: number;
  parts: AsyncIterable<Part>;
}

const version = z.int().positive();
const tableLine = z.object({ table: z.string(), columns: z.array(z.string()) });
const trailerLine = z.object({ rows: z.record(z.string(), z.int()), sha256: z.string() });

const textOf = (lines: string[]) => `${lines.join("\n")}\n`;

export async function* encodeBackup({ schemaVersion, parts }: Backup): AsyncGenerator<string> {
  const digest = createHash("sha256");
  const hashed = (lines: string[]) => {
    const text = textOf(lines);
    digest.update(text);
    return text;
  };
  yield hashed([JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, schemaVersion, createdAt: new Date() })]);
  const rows: Record<string, number> = {};
  let table = "";
  for await (const part of parts) {
    if ("table" in part) table = part.table;
    rows[table] = (rows[table] ?? 0) + ("rows" in part ? part.rows.length : 0);
    yield hashed("rows" in part ? part.rows : [JSON.stringify(part)]);
  }
  yield textOf([JSON.stringify({ rows, sha256: digest.digest("hex") })]);
}

function parseLine<T>(shape: z.ZodType<T>, line: string): T {
  try {
    return shape.parse(JSON.parse(line));
  } catch {
    throw damaged("one of its lines cannot be read");
  }
}

async function* decodeParts(header: string, batches: AsyncIterable<string[]>): AsyncGenerator<Part> {
  const digest = createHash("sha256").update(textOf([header]));
  let ended = false;
  for await (const lines of batches) {
    let rows: string[] = [];
    for (const line of lines) {
      if (ended) throw damaged("it goes on after its end");
      if (line.startsWith("[")) rows.push(line);
      else {
        if (rows.length > 0) yield { rows };
        rows = [];
        const marker = parseLine(z.union([tableLine, trailerLine]), line);
        if ("table" in marker) yield marker;
        else if (marker.sha256 === digest.copy().digest("hex")) ended = true;
        else throw damaged("its checksum does not match");
      }
      digest.update(textOf([line]));
    }
    if (rows.length > 0) yield { rows };
  }
  if (!ended) throw truncated();
}

/** Reads the header at once. The parts can be trusted only when they have been read to their end. */
export async function decodeBackup(batches: AsyncGenerator<string[]>): Promise<Backup> {
  const first = await batches.next();
  const [header, ...others] = first.done ? [] : first.value;
  if (header === undefined) throw truncated();
  const format = parseLine(z.object({ version }), header).version;
  if (format > FORMAT_VERSION) throw tooNew(`format version ${format}`);
  async function* rest(): AsyncGenerator<string[]> {
    yield others;
    yield* batches;
  }
  const { schemaVersion } = parseLine(z.object({ schemaVersion: version }), header);
  return { schemaVersion, parts: decodeParts(header, rest()) };
}
