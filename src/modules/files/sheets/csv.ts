import { setImmediate } from "node:timers/promises";
import { CsvError, type Options, Parser } from "csv-parse";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { decodeText } from "../../../engine/language/decode.js";
import { MAX_ROWS, type Row, tooManyRows, unreadable } from "./cells.js";
import { findHeader, headingCount, TITLE_ROWS } from "./headings.js";

const SEPARATORS = [",", ";", "\t", "|", "，"];
const BYTES_AT_ONCE = 16_384;
const MAX_LINE = 65_536;
/** A spreadsheet has no more, empty ones included. */
const MAX_RECORDS = 1_048_576;
const MAX_COLUMNS = 16_384;
/** A spreadsheet drops the quotes at the start of a cell. */
const FORMULA = String.raw`['"]*\s*[=+\-@＝＋－＠]`;
// After a separator too: a spreadsheet that expects another one starts a cell there.
const CELL_START = String.raw`^|[,;\t\r\n]`;
const UNESCAPED = new RegExp(`(${CELL_START})(?=${FORMULA})`, "g");
const ESCAPED = new RegExp(`(${CELL_START})'(?=${FORMULA})`, "g");

const OPTIONS: Options = { relax_quotes: true, relax_column_count: true, record_delimiter: "\n", ltrim: true };

/** Takes away the apostrophe that keeps an exported cell from running as a formula. */
export function unescapeFormula(text: string): string {
  return text.replace(ESCAPED, "$1");
}

/** With a byte-order mark, without which Excel misreads UTF-8. */
export function writeCsv(rows: readonly (readonly string[])[], isFirst: boolean): string {
  const safe = rows.map((cells) => cells.map((cell) => cell.replace(UNESCAPED, "$1'")));
  return stringify(safe, { bom: isFirst, record_delimiter: "\r\n", quoted_match: /[;\t\r\n]/ });
}

/** The one that gives the most headings. The rows below are no guide, since a list of groups has separators too. */
function separatorOf(text: string): string {
  const lines = text.slice(0, 4 * MAX_LINE).split("\n");
  const top = lines.filter((line) => /\p{L}/u.test(line)).slice(0, TITLE_ROWS);
  const counts = SEPARATORS.map((delimiter) => {
    const cellsOf = (line: string) => line.split(delimiter).map((cell) => cell.replaceAll('"', ""));
    const header = findHeader(top.map((line, number) => ({ number, cells: cellsOf(line) })));
    return header ? headingCount(header) : 0;
  });
  return SEPARATORS[counts.indexOf(Math.max(...counts))] ?? ",";
}

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes).replace(/\r\n?/g, "\n");
  } catch {
    throw unreadable('This is neither XLSX nor text in UTF-8, UTF-16 or GB18030. Save it as "CSV UTF-8" or XLSX.');
  }
}

/** The rows that have any text. */
export async function readCsv(bytes: Uint8Array): Promise<Row[]> {
  const whole = textOf(bytes);
  // A spreadsheet does not show this line, so it is no row.
  const [declaration = "", declared] = /^"?sep=(.)"?[,;\t]*\n/i.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const long = text.split("\n", MAX_RECORDS + 1).findIndex((line, at) => line.length > MAX_LINE || at === MAX_RECORDS);
  if (long === MAX_RECORDS) throw tooManyRows();
  if (long >= 0) throw unreadable("This line is too long to be a row of users.", long + 1);

  const rows: Row[] = [];
  let [number, tooWide] = [0, 0];
  const parser = new Parser({ ...OPTIONS, delimiter: declared ?? separatorOf(text) });
  parser.on("error", () => {});
  parser.on("data", (record: string[]) => {
    number++;
    if (record.length > MAX_COLUMNS) tooWide ||= number;
    const cells = tooWide ? [] : record.map((cell) => cell.trim());
    if (cells.some(Boolean)) rows.push({ number, cells });
  });
  const buffer = Buffer.from(text);
  for (let start = 0; !parser.destroyed; start += BYTES_AT_ONCE) {
    if (start < buffer.length) parser.write(buffer.subarray(start, start + BYTES_AT_ONCE));
    else if (!parser.writableEnded) parser.end();
    await setImmediate();
    if (rows.length > MAX_ROWS + TITLE_ROWS) throw tooManyRows();
    if (tooWide) throw unreadable(`This row has more than ${MAX_COLUMNS} cells.`, tooWide);
  }
  if (!parser.errored) return rows;
  throw unreadable("A quotation mark in this row is never closed.", Number(parser.info.records) + 1);
}

const GROUP_SEPARATORS = [";", ",", "、", "；", "，", "\n"];

/** The names in a cell of groups. One with a separator in it stands in quotes. Null if a quote is not closed. */
export function splitGroups(cell: string): string[] | null {
  const tidy = (names: string[]) => names.map((name) => name.trim()).filter(Boolean);
  if (!cell.includes('"')) return tidy(cell.split(/[;,、；，\n]/));
  try {
    return tidy(parse(cell, { ...OPTIONS, delimiter: GROUP_SEPARATORS, record_delimiter: "\0" }).flat());
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}

export function joinGroups(names: readonly string[], quoteAll: boolean): string {
  const needsQuotes = (name: string) => quoteAll || ['"', ...GROUP_SEPARATORS].some((mark) => name.includes(mark));
  return names.map((name) => (needsQuotes(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(";");
}
