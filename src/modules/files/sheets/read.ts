import { isUtf8 } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import { badInput } from "../../../common/errors.js";
import { LIMITS } from "../../../common/limits.js";
import { runInSlices, type Work } from "../../../engine/analysis/work.js";
import { Findings, fileTooLarge, type Path, shown } from "../findings.js";
import { addressOf, MAX_ROWS, type Row, tooManyRows, unreadable } from "./cells.js";
import { readCsv, unescapeFormula } from "./csv.js";
import { type Column, checkTitle, findHeader, readHeader } from "./headings.js";

/** One user's cells. An empty one is left out. */
export type SheetRow = { row: number; name: string } & Partial<Record<Column, string>>;

export interface Sheet {
  rows: SheetRow[];
  findings: Findings;
}

const NO_HEADINGS =
  'No row has the headings. One must be "name" or "用户名", beside email, phone, external id and groups.';

function bytesOf(base64: string): Buffer {
  const tooLarge = () => fileTooLarge("Split it, or remove the columns that are not imported.");
  if (base64.length > 1.4 * LIMITS.fileBytes) throw tooLarge();
  const bytes = Buffer.from(base64, "base64");
  if (bytes.length > LIMITS.fileBytes) throw tooLarge();
  if (bytes.toString("base64") !== base64.replace(/\s/g, ""))
    throw badInput("file", "Give the file's bytes in base64.");
  return bytes;
}

async function rowsOf(bytes: Buffer): Promise<Row[]> {
  if (bytes.subarray(0, 4).toString("hex") === "d0cf11e0") {
    throw unreadable("This is an old XLS workbook, or one with a password. Save it as XLSX without one, or as CSV.");
  }
  if (bytes.subarray(0, 4).toString("latin1") !== "PK\x03\x04") return readCsv(bytes);
  const sheets = await (await import("./xlsx.js")).readXlsx(bytes);
  const [first, second] = sheets.filter(({ rows }) => findHeader(rows));
  if (!first || !second) return first?.rows ?? [];
  throw unreadable(`The sheets ${shown(first.name)} and ${shown(second.name)} both list users. Keep one in the file.`);
}

function* readRows(
  header: Row,
  below: readonly Row[],
  findings: Findings,
  columns: Map<Column, number>,
): Work<SheetRow[]> {
  const rows: SheetRow[] = [];
  for (const { number, cells } of below) {
    yield;
    // Files that were joined, or printed in pages, repeat their headings.
    if (isDeepStrictEqual(cells, header.cells)) continue;
    const extra = cells.findIndex((cell, index) => cell !== "" && index >= header.cells.length);
    if (extra >= 0) {
      findings.fault(
        [number, extra],
        "This row has more cells than there are headings. Put a list of groups in quotes.",
      );
    }
    const values: Partial<Record<Column, string>> = {};
    for (const [column, index] of columns) {
      const cell = cells[index] ?? "";
      if (typeof cell !== "string") findings.fault([number, index], cell.fault);
      else if (cell !== "") values[column] = unescapeFormula(cell);
    }
    if (values.name) rows.push({ ...values, name: values.name, row: number });
    else if (!cells[columns.get("name") ?? 0]) findings.fault([number, "name"], "This row has no user name.");
  }
  return rows;
}

/** A fault's path is a row's number, and then a column's index or name. */
export async function readSheet(base64: string): Promise<Sheet> {
  const bytes = bytesOf(base64);
  const all = await rowsOf(bytes);
  const header = findHeader(all);
  if (!header) throw unreadable(NO_HEADINGS);
  const below = all.filter(({ number }) => number > header.number);
  if (below.length > MAX_ROWS) throw tooManyRows();

  let columns = new Map<Column, number>();
  const findings = new Findings(([row = header.number, key = "name"]: Path) => {
    const [line, column] = [Number(row), 1 + (typeof key === "number" ? key : (columns.get(key as Column) ?? 0))];
    return { path: addressOf(line, column), line, column };
  });
  checkTitle(all.slice(0, all.indexOf(header)), header, findings);
  columns = readHeader(header, below, findings);
  if (!bytes.includes(0) && !isUtf8(bytes)) {
    findings.warn([], "The file is not in UTF-8, and is read as GB18030. Check that its names look right.");
  }
  return { rows: await runInSlices(readRows(header, below, findings, columns)), findings };
}
