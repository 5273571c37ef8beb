import { distance } from "fastest-levenshtein";

/** Longer than any candidate. */
const LONGEST_WORD = 256;

/** The candidate that a slip of the fingers most likely turned into `word`. Letter case is ignored. */
export function nearest(word: string, candidates: Iterable<string>, mostEdits = 4): string | undefined {
  const typed = word.slice(0, LONGEST_WORD).normalize("NFKC").trim().toLowerCase();
  let best: string | undefined;
  let fewest = Math.min(mostEdits, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= fewest) continue;
    const spelling = candidate.toLowerCase();
    const edits = isSwap(typed, spelling) ? 0.5 : distance(typed, spelling);
    if (edits < fewest) {
      best = candidate;
      fewest = edits;
    }
  }
  return best;
}

/** Whether the two differ only in that two neighbouring letters changed places. */
export function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at < a.length - 1 && a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b;
}
