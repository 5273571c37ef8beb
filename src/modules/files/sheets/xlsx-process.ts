import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import { deserialize } from "node:v8";
import pLimit from "p-limit";

// The library never pauses, and a short workbook can cost it minutes or all memory. So it runs in a process of its own.

const HEAP_MB = 256;
const LONGEST_MS = 20_000;
const MAX_CHARACTERS = 32 * 2 ** 20;
const DAMAGED = 3;

interface RawSheet {
  sheet: string;
  data: unknown[][];
}

/** The workbook is on its input, and the sheets go to its output. */
const PROGRAM = `
  require("node:stream/consumers").buffer(process.stdin)
    .then((bytes) => require(process.argv[1])(bytes, { trim: false }))
    .then((sheets) => {
      // A workbook can name the same cells, or the same text, any number of times.
      const distinct = Array.from(new Map(sheets.map((one) => [one.data, one])).values());
      let characters = 0;
      for (const { data = [] } of distinct) for (const row of data) for (const cell of row) characters += cell?.length ?? 0;
      if (characters > ${MAX_CHARACTERS}) process.exit(1);
      process.stdout.write(require("node:v8").serialize(distinct));
    }, () => process.exit(${DAMAGED}));`;

const oneAtATime = pLimit(1);

async function parse(workbook: Uint8Array): Promise<RawSheet[] | "damaged" | "too large"> {
  const require = createRequire(import.meta.url);
  const library = require.resolve("read-excel-file/node");
  const child = spawn(process.execPath, [`--max-old-space-size=${HEAP_MB}`, "-e", PROGRAM, library], {
    env: {},
    stdio: ["pipe", "pipe", "ignore"],
    timeout: LONGEST_MS,
    killSignal: "SIGKILL",
  });
  const closed = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
  // If it ends before it has read everything, its status says why.
  child.stdin.on("error", () => {}).end(workbook);
  const [status, output] = await Promise.all([closed, buffer(child.stdout)]);
  if (status === 0) return deserialize(output);
  return status === DAMAGED ? "damaged" : "too large";
}

/** The workbook's distinct sheets, or why they cannot be had. */
export function parseInOwnProcess(workbook: Uint8Array): ReturnType<typeof parse> {
  return oneAtATime(parse, workbook);
}
