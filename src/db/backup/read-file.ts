import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { BadBackup, damaged, SIGNATURE, truncated } from "./format.js";

const BATCH_CHARACTERS = 2 ** 20;

const foreign = () => new BadBackup('is not a Tenantry backup. Name a file that "tenantry backup" made.');

/** The first bytes of a stream, and the whole stream again. A pipe cannot be read twice. */
async function peek(stream: AsyncIterable<Buffer>, length: number): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const chunks = stream[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < length) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  return [start, whole()];
}

async function* textOf(file: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const [magic, stored] = await peek(file, 2);
  const isGzip = magic[0] === 0x1f && magic[1] === 0x8b;
  // The pipeline's errors come out of reading its last stream.
  const [start, bytes] = await peek(isGzip ? pipeline(stored, createGunzip(), () => {}) : stored, 64);
  if (start.length === 0) throw new BadBackup("is empty. Use a complete copy.");
  // Windows PowerShell's redirection turns an unpacked backup into UTF-16.
  const encoding = start[0] === 0xff && start[1] === 0xfe ? "utf-16le" : "utf-8";
  if (!new TextDecoder(encoding).decode(start).trimStart().startsWith(SIGNATURE)) throw foreign();
  const decoder = new TextDecoder(encoding);
  for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
}

function explain(error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === "Z_BUF_ERROR") return truncated();
  if (code?.startsWith("Z_")) return damaged("it cannot be unpacked");
  if (code === "ENOENT") return new BadBackup("does not exist.");
  if (code === "EISDIR") return new BadBackup('is a folder. Name a file that "tenantry backup" made.');
  return syscall ? new BadBackup(`cannot be read (${code}).`) : error;
}

// Not readline, which in some Node versions also ends a line at U+2028, a character that a row may hold.
const linesOf = (text: string) => text.split(/[\r\n]/).flatMap((line) => line.trim() || []);

/** A backup's lines, gzipped or not, in batches of about a megabyte. */
export async function* readLines(path: string): AsyncGenerator<string[]> {
  const file = createReadStream(path);
  try {
    let pending = "";
    for await (const text of textOf(file)) {
      const end = pending.length < BATCH_CHARACTERS ? -1 : text.lastIndexOf("\n");
      if (end >= 0) yield linesOf(pending + text.slice(0, end));
      pending = end >= 0 ? text.slice(end) : pending + text;
    }
    const lines = linesOf(pending);
    if (!/"sha256":"\w+"}$/.test(lines.at(-1) ?? "") && !pending.endsWith("\n")) throw truncated();
    yield lines;
  } catch (error) {
    throw explain(error);
  } finally {
    file.destroy();
  }
}
