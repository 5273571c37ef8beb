import type { z } from "zod";
import { ApiError, limitExceeded } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { withoutSecrets } from "../../core/identity/secrets.js";
import { quote } from "../../engine/evaluate/verdict.js";
import { nearest } from "../../engine/language/suggest.js";

const LISTED = 1000;
/** Looking for the nearest of 100,000 names is slow, so only the first faults get a suggestion. */
const SUGGESTED = 100;

/** The keys and indexes that lead to a value of a file. */
export type Path = readonly (string | number)[];

/** In a spreadsheet, the line is the row, and the path is the cell's address. */
export interface Place {
  path: string;
  line: number;
  column: number;
}

export interface Finding extends Place {
  message: string;
}

export function shown(text: string): string {
  return quote(withoutSecrets(text));
}

export function fileTooLarge(advice: string): ApiError {
  return limitExceeded("FILE_SIZE", `A file takes at most ${LIMITS.fileBytes / 2 ** 20} MiB. ${advice}`);
}

/** The error for a file with these faults, of which there may be more than are listed. */
export function badFile(faults: readonly Finding[], count = faults.length): ApiError {
  const issues = faults.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const [first] = issues;
  const amount = count === 1 ? "a fault" : `${count} faults, the first`;
  const message = `The file has ${amount} at ${first?.line}:${first?.column}: ${first?.message}`;
  return new ApiError("BAD_USER_INPUT", message, { reason: "BAD_FILE", issues, issueCount: count });
}

/** Collects all that is wrong with a file, so that it can be reported at once. */
export class Findings {
  readonly faults: Finding[] = [];
  readonly warnings: Finding[] = [];
  faultCount = 0;

  constructor(readonly locate: (path: Path) => Place) {}

  faultAt(place: Place, message: string): undefined {
    if (++this.faultCount <= LISTED) this.faults.push({ ...place, message });
  }

  fault(path: Path, message: string): undefined {
    this.faultAt(this.locate(path), message);
  }

  warn(path: Path, message: string): void {
    if (this.warnings.length < LISTED) this.warnings.push({ ...this.locate(path), message });
  }

  /** The value as one of the API's own rules cleans it, or undefined if it breaks that rule. */
  check<T>(rule: z.ZodType<T>, value: unknown, path: Path): T | undefined {
    const result = rule.safeParse(value);
    return result.success ? result.data : this.fault(path, result.error.issues[0]?.message ?? "This is not valid.");
  }

  /** A sentence to add to a message, or nothing. */
  suggestion(typed: string, candidates: () => Iterable<string>): string {
    const meant = this.faultCount < SUGGESTED ? nearest(typed, candidates()) : undefined;
    return meant === undefined ? "" : ` Did you mean ${shown(meant)}?`;
  }

  refuseIfFaulty(): void {
    if (this.faultCount > 0) throw badFile(this.faults, this.faultCount);
  }
}
