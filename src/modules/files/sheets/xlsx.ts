import { setImmediate } from "node:timers/promises";
import { Unzip, UnzipInflate, zipSync } from "fflate";
import { ApiError, limitExceeded } from "../../../common/errors.js";
import { runInSlices, type Work } from "../../../engine/analysis/work.js";
import { type Cell, MAX_ROWS, type Row, tooManyRows, unreadable } from "./cells.js";
import { TITLE_ROWS } from "./headings.js";
import { parseInOwnProcess } from "./xlsx-process.js";

// The library inflates without a limit, fills every gap up to the furthest cell, and reads errors as empty cells. So it
// gets a copy of the workbook that has been measured, and in which such cells are text.

const MAX_INFLATED = 32 * 2 ** 20;
const MAX_PARTS = 1000;
const MAX_CELLS = 2_000_000;
/** Deflate grows at most a thousandfold, so this bounds what one step can add. */
const BYTES_AT_ONCE = 2048;
/** Room for a hundred groups. One long text can stand in every cell at no cost to the file. */
const MAX_TEXT = 10_000;
const UNCALCULATED = "#FORMULA!";

const damaged = () => unreadable("This is a damaged workbook, or no XLSX. Save it as XLSX.");
const tooLarge = () =>
  limitExceeded("FILE_SIZE", "The workbook holds too much once unpacked. Keep only the users' cells, or save as CSV.");

async function unpack(bytes: Uint8Array): Promise<Map<string, string>> {
  const parts = new Map<string, Uint8Array[]>();
  let [size, count] = [0, 0];
  const unzip = new Unzip((file) => {
    if (++count > MAX_PARTS) throw tooLarge();
    if (!/^xl\/.*\.xml(\.rels)?$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    parts.set(file.name, chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      size += chunk.length;
      if (size > MAX_INFLATED) throw tooLarge();
      chunks.push(chunk);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
    unzip.push(bytes.subarray(start, start + BYTES_AT_ONCE), start + BYTES_AT_ONCE >= bytes.length);
    await setImmediate();
  }
  return new Map(Array.from(parts, ([name, chunks]) => [name, Buffer.concat(chunks).toString()]));
}

const attribute = (tag: string, name: string) => tag.split(` ${name}="`, 2)[1]?.split('"', 1)[0];

/** For each style, how many digits its format shows at least: 7 in the format `000` reads 007. */
function paddingsOf(styles = ""): number[] {
  const formats = styles.match(/<numFmt [^<>]*>/g) ?? [];
  const codes = new Map(formats.map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode") ?? ""]));
  const cellStyles = styles.split("<cellXfs", 2)[1]?.match(/<xf [^<>]*>/g) ?? [];
  return cellStyles.map((tag) => {
    const code = codes.get(attribute(tag, "numFmtId")) ?? "";
    return /^[0\\ ()-]{2,40}$/.test(code) ? code.split("0").length - 1 : 0;
  });
}

const EMPTY_CELL = /<(?:\w{1,9}:)?c\s[^<>]*\/>/g;
const EMPTY_ROW = /<(?:\w{1,9}:)?row\s[^<>]*(?:\/>|>\s*<\/(?:\w{1,9}:)?row>)/g;
const PLAIN_CELL = /<c( [^<>]*)>(<f(?: [^<>]*)?(?:\/>|>[^<]*<\/f>))?(?:<v>([^<]*)<\/v>|<v ?\/>)?<\/c>/g;

function withCellsAsShown(sheet: string, paddings: readonly number[]): string {
  return sheet.replace(PLAIN_CELL, (cell, tag: string, formula: string | undefined, value = "") => {
    const asText = (text: string) => `<c r="${attribute(tag, "r")}" t="str"><v>${text}</v></c>`;
    const [type = "n", digits = 0] = [attribute(tag, "t"), paddings[Number(attribute(tag, "s"))]];
    if (type === "e") return asText(value || "#N/A");
    if (formula && value === "" && (type !== "str" || !cell.includes("<v"))) return asText(UNCALCULATED);
    return type === "n" && /^\d+$/.test(value) && value.length < digits ? asText(value.padStart(digits, "0")) : cell;
  });
}

/** How many cells the library would make room for. */
function extentOf(sheet: string): number {
  let [rows, columns, unnumbered] = [0, 1, 0];
  for (const [, , reference = ""] of sheet.matchAll(/(?<!xmlns)[\s:"']r\s*=\s*(["'])([^"']{0,12})/g)) {
    const [, letters = "", digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(reference) ?? [];
    if (!digits) throw new Error("A cell's address is malformed.");
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  for (const _ of sheet.matchAll(/[<:]row[\s/>]/g)) unnumbered++;
  return (rows + unnumbered) * columns;
}

async function measuredCopy(bytes: Uint8Array): Promise<Buffer> {
  const parts = await unpack(bytes);
  const paddings = paddingsOf(parts.get("xl/styles.xml"));
  const copy: Record<string, Uint8Array> = {};
  let cells = 0;
  for (const [name, text] of parts) {
    let xml = text;
    if (xml.includes("sheetData")) {
      xml = xml.replace(EMPTY_CELL, "").replace(EMPTY_ROW, "");
      await setImmediate();
      cells += extentOf(xml);
      if (cells > 2 * MAX_CELLS) throw tooLarge();
      await setImmediate();
      xml = withCellsAsShown(xml, paddings);
    }
    copy[name] = Buffer.from(xml);
    await setImmediate();
  }
  return Buffer.from(zipSync(copy, { level: 0 }).buffer);
}

function cellOf(value: unknown): Cell {
  const advice = "Format the column as text, and enter it again.";
  if (value instanceof Date) return { fault: `The spreadsheet has made a date of this. ${advice}` };
  if (typeof value === "boolean") return { fault: `The spreadsheet has made a truth value of this. ${advice}` };
  if (value === UNCALCULATED) return { fault: "This formula has no saved result. Open the file, and save it again." };
  if (typeof value === "string" && value.length > MAX_TEXT) return { fault: `Use at most ${MAX_TEXT} characters.` };
  if (typeof value !== "number") return String(value ?? "").trim();
  if (Math.abs(value) >= 1e15) return { fault: `A spreadsheet keeps only 15 digits of a number. ${advice}` };
  return Number.isInteger(value) && value >= 0 ? String(value) : { fault: `This is the number ${value}. ${advice}` };
}

function* filledRows(data: readonly unknown[][] = []): Work<Row[]> {
  const rows: Row[] = [];
  for (const [at, values] of data.entries()) {
    const cells = values.map(cellOf);
    if (cells.some(Boolean) && rows.push({ number: at + 1, cells }) > MAX_ROWS + TITLE_ROWS) throw tooManyRows();
    yield;
  }
  return rows;
}

/** Each sheet's rows that have any text. */
export async function readXlsx(bytes: Uint8Array): Promise<{ name: string; rows: Row[] }[]> {
  const copy = await measuredCopy(bytes).catch((error: unknown) => {
    throw error instanceof ApiError ? error : damaged();
  });
  const parsed = await parseInOwnProcess(copy);
  if (typeof parsed === "string") throw parsed === "damaged" ? damaged() : tooLarge();
  const sheets = [];
  for (const { sheet, data } of parsed) sheets.push({ name: sheet, rows: await runInSlices(filledRows(data)) });
  return sheets;
}
