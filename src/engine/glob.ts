const STAR = 0x2a;
const QUESTION_MARK = 0x3f;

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
    } else if (wanted === text.charCodeAt(inText)) {
      inPattern++;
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
