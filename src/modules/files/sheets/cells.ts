import { type ApiError, limitExceeded } from "../../../common/errors.js";
import { badFile } from "../findings.js";

export const MAX_ROWS = 50_000;

/** Text, or why a cell has none that can be trusted. */
export type Cell = string | { fault: string };

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  cells: Cell[];
}

export function tooManyRows(): ApiError {
  return limitExceeded("FILE_SIZE", `A file takes at most ${MAX_ROWS} rows. Split it.`);
}

/** For a fault that keeps the whole file from being read. */
export function unreadable(message: string, line = 1): ApiError {
  return badFile([{ path: addressOf(line, 1), line, column: 1, message }]);
}

/** Such as C7. */
export function addressOf(row: number, column: number): string {
  let letters = "";
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return `${letters}${row}`;
}
