const STAR = 0x2a;
const QUESTION_MARK = 0x3f;
/** Makes the next character of a pattern stand for itself. No policy can hold a NUL, so only `escapeGlob` writes one. */
const ESCAPE = 0;
const SPECIAL = /[*?\0]/g;

/** The pattern that matches this text alone. */
export function escapeGlob(text: string): string {
  return text.replace(SPECIAL, "\0$&");
}

/** The plain texts before, between and after the `*`s of a pattern in which `?` is no wildcard. */
export function splitGlob(pattern: string): string[] {
  const pieces = [""];
  for (let at = 0; at < pattern.length; at++) {
    const code = pattern.charCodeAt(at);
    if (code === STAR) pieces.push("");
    else pieces[pieces.length - 1] += pattern.charAt(code === ESCAPE ? ++at : at);
  }
  return pieces;
}

/**
 * Whether `text` fits `pattern`, where `*` is any run of characters and, if asked for, `?` is any one.
 * Only the latest `*` is ever retried, so the work is at most the product of the two lengths.
 */
export function matchGlob(pattern: string, text: string, questionMark = false): boolean {
  let inPattern = 0;
  let inText = 0;
  let afterStar = -1;
  let starEnd = 0;
  while (inText < text.length) {
    const wanted = inPattern < pattern.length ? pattern.charCodeAt(inPattern) : -1;
    if (wanted === STAR) {
      afterStar = ++inPattern;
      if (afterStar === pattern.length) return true;
      starEnd = inText;
    } else if (questionMark && wanted === QUESTION_MARK) {
      inPattern++;
      inText += widthAt(text, inText);
    } else if ((wanted === ESCAPE ? pattern.charCodeAt(inPattern + 1) : wanted) === text.charCodeAt(inText)) {
      inPattern += wanted === ESCAPE ? 2 : 1;
      inText++;
    } else if (afterStar === -1) {
      return false;
    } else {
      starEnd += widthAt(text, starEnd);
      inPattern = afterStar;
      inText = starEnd;
    }
  }
  while (pattern[inPattern] === "*") inPattern++;
  return inPattern === pattern.length;
}

function widthAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}

/** The pattern of SQL's LIKE that matches this text alone. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

/** The pattern of SQL's LIKE that matches what `matchGlob` does. */
export function likePattern(pattern: string, questionMark = false): string {
  return pattern.replace(/\0?./gs, (piece) => {
    if (piece === "*") return "%";
    return questionMark && piece === "?" ? "_" : escapeLike(piece.slice(-1));
  });
}
