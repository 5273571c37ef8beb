import type { Diagnostic } from "../document.js";
import { type Code, SEVERITIES } from "./codes.js";
import { type Place, ROOT } from "./tree.js";

/** For each code, so that a flood of one kind hides no other. */
const MOST_OF_A_KIND = 25;

/** Replacement text. As a function, it is worked out only for a diagnostic that will be shown. */
type Suggestion = string | undefined | (() => string | undefined);

interface Finding {
  code: Code;
  place: Place;
  message: string;
  suggestion?: string;
}

/** Collects the diagnostics of one policy. */
export class Report {
  private readonly findings: Finding[] = [];
  private readonly counts = new Map<Code, number>();
  errorCount = 0;

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  /** Whether more of this code would be neither shown nor needed to say that some were left out. */
  isFull(code: Code): boolean {
    return (this.counts.get(code) ?? 0) > MOST_OF_A_KIND;
  }

  add(code: Code, place: Place, message: string, suggest?: Suggestion): void {
    if (SEVERITIES[code] === "ERROR") this.errorCount++;
    this.counts.set(code, (this.counts.get(code) ?? 0) + 1);
    if (this.isFull(code)) return;
    this.findings.push({ code, place, message, suggestion: typeof suggest === "function" ? suggest() : suggest });
  }

  /** Errors come first, and each severity is in the order of the text. */
  finish(text: string | null): Diagnostic[] {
    const locate = text === null ? null : createLocator(text);
    const diagnostics = this.findings
      .toSorted((a, b) => (a.place.offset ?? 0) - (b.place.offset ?? 0))
      .map((finding) => ({ ...toDiagnostic(finding), ...locate?.(finding.place.offset ?? 0) }));
    const full = [...this.counts.keys()].filter((code) => this.isFull(code));
    if (full.length > 0) {
      const message = `Only the first ${MOST_OF_A_KIND} are shown of: ${full.join(", ")}.`;
      diagnostics.push(toDiagnostic({ code: "TOO_MANY_PROBLEMS", place: ROOT, message }));
    }
    return diagnostics.sort((a, b) => Number(b.severity === "ERROR") - Number(a.severity === "ERROR"));
  }
}

function toDiagnostic({ code, place, message, suggestion }: Finding): Diagnostic {
  return {
    severity: SEVERITIES[code],
    code,
    message: suggestion ? `${message} Did you mean ${JSON.stringify(suggestion)}?` : message,
    ...(place.path ? { path: place.path } : {}),
    ...(suggestion ? { suggestion } : {}),
  };
}

/** Takes offsets in rising order, and so passes over the text once. Columns count code points. */
function createLocator(text: string): (offset: number) => { line: number; column: number } {
  let at = 0;
  let line = 1;
  let column = 1;
  return (offset) => {
    while (at < offset) {
      if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) {
        line++;
        column = 1;
      } else column++;
      at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    }
    return { line, column };
  };
}
