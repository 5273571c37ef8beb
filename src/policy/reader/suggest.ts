import { distance } from "fastest-levenshtein";

/** The candidate that a slip of the fingers most likely turned into `word`. Letter case is ignored. */
export function nearest(word: string, candidates: Iterable<string>, mostEdits = 4): string | undefined {
  const typed = word.trim().toLowerCase();
  let best: string | undefined;
  let fewest = Math.min(mostEdits, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= fewest) continue;
    const edits = countEdits(typed, candidate.toLowerCase());
    if (edits < fewest) {
      best = candidate;
      fewest = edits;
    }
  }
  return best;
}

/** Two letters that changed places count as less than one wrong letter. */
function countEdits(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 0.5 : edits;
}
