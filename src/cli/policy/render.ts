import { escapeSteering } from "../../common/terminal.js";
import type { Diagnostic } from "../../engine/document.js";

/** How much of a long line is shown, in characters. */
const SHOWN_BEFORE = 80;
const SHOWN_AFTER = 60;

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11FF]/u;
/** Unicode's East Asian Wide and Fullwidth blocks, and emoji. */
const DOUBLE_WIDTH =
  /[\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;
/** What would be invisible, or would steer the terminal. A joiner within an emoji or a word is neither. */
const UNPRINTABLE = /(?!\t|(?<=\P{ASCII})\u200D)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** Each diagnostic as compilers print them: the place and the message, then the line with a caret. */
export function renderDiagnostics(name: string, text: string, diagnostics: readonly Diagnostic[]): string {
  const lines = text.split(/\r\n|\r|\n/);
  return diagnostics
    .map(({ severity, code, message, line, column }) => {
      const place = line && column ? `${name}:${line}:${column}` : name;
      const heading = `${place}: ${severity.toLowerCase()} ${code}: ${printable(message)}\n`;
      const source = line ? lines[line - 1] : undefined;
      return source && column ? heading + excerpt(source, column) : heading;
    })
    .join("");
}

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\uFFFD");
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${escapeSteering(JSON.stringify(value, null, 2))}\n`);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function excerpt(source: string, column: number): string {
  const characters = [...printable(source)];
  const at = column - 1;
  const before = at > SHOWN_BEFORE ? [..."...", ...characters.slice(at - SHOWN_BEFORE, at)] : characters.slice(0, at);
  const after = characters.slice(at, at + SHOWN_AFTER).join("") + (characters.length > at + SHOWN_AFTER ? "..." : "");
  return `  ${before.join("")}${after}\n  ${before.map(blankOf).join("")}^\n`;
}

/** A tab stays a tab, so that the caret lines up whatever the terminal's tab stops are. */
function blankOf(character: string): string {
  if (character === "\t") return character;
  if (ZERO_WIDTH.test(character)) return "";
  return DOUBLE_WIDTH.test(character) ? "  " : " ";
}
