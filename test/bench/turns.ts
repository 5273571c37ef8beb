import { at } from "./account/random.js";

/** One value for each round. */
export type Samples = number[];

export function median(samples: Samples): number {
  const sorted = [...samples].sort((a, b) => a - b);
  return (at(sorted, (sorted.length - 1) >> 1) + at(sorted, sorted.length >> 1)) / 2;
}

/**
 * Runs each contestant once to warm up, and then once a round. The order turns around every round, so that a drift
 * in the machine's speed falls on all alike.
 */
export async function inTurns<Name extends string, Result>(
  rounds: number,
  contestants: Record<Name, () => Result | Promise<Result>>,
): Promise<Record<Name, Result[]>> {
  const names = Object.keys(contestants) as Name[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Name, Result[]>;
  for (const name of names) await contestants[name]();
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 === 0 ? names : [...names].reverse()) results[name].push(await contestants[name]());
  }
  return results;
}
