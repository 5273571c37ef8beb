import { randomInt } from "node:crypto";
import { afterAll, beforeAll, expect, it } from "vitest";
import { startTestServer } from "../support/server.js";
import { runEpisode, Tally } from "./search/episode.js";
import { merged } from "./search/features.js";

// SEARCH_MINUTES=20 searches with fresh seeds for that long. SEARCH_SEEDS=4,17 repeats episodes.
const MINUTES = Number(process.env.SEARCH_MINUTES ?? 0);
const GIVEN_SEEDS = process.env.SEARCH_SEEDS?.split(",").map(Number);
const USUAL_SEEDS = [1, 2];
const MOST_SHORT_EPISODES = 25;

let server: Awaited<ReturnType<typeof startTestServer>>;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());

const idleIn = ({ mutations }: Tally) =>
  [...mutations].filter(([name, { succeeded }]) => !succeeded && !merged("neverSucceeds")[name]).map(([name]) => name);

/** Each episode's seed. After the usual ones come short episodes for the mutations that have not yet succeeded. */
function* episodesFor(tally: Tally): Generator<[seed: number, only?: string[]]> {
  const deadline = performance.now() + MINUTES * 60_000;
  while (performance.now() < deadline) yield [randomInt(2 ** 31)];
  if (MINUTES === 0) for (const seed of GIVEN_SEEDS ?? USUAL_SEEDS) yield [seed];
  for (let seed = 101; seed <= 100 + MOST_SHORT_EPISODES; seed++) {
    const isShort = Math.min(tally.totals.followUps, tally.totals.overScim) < 2;
    const wanted = [...idleIn(tally), ...(isShort ? ["updateUser", "deleteUser"] : [])];
    if (!GIVEN_SEEDS && wanted.length > 0) yield [seed, wanted];
  }
}

function reportOf({ mutations, totals }: Tally) {
  const rows = [...mutations].map(([name, counts]) => [name, ...Object.values(counts)]);
  const table = [["mutation", "tried", "succeeded", "escalation"], ...rows].map(([name, ...numbers]) =>
    [String(name).padEnd(28), ...numbers.map((number) => String(number).padStart(11))].join(""),
  );
  return [
    ...table,
    Object.entries(totals)
      .map(([name, count]) => `${name}: ${count}`)
      .join(", "),
  ].join("\n");
}

it("finds no way for a limited user to gain access, and no preview that misses a change", {
  timeout: (MINUTES + 15) * 60_000,
}, async () => {
  const tally = new Tally();
  const failures: string[] = [];
  for (const [seed, only] of episodesFor(tally))
    await runEpisode(server, seed, tally, only).catch((error) => failures.push(error.message));
  console.log(reportOf(tally));
  if (failures.length > 0) expect.fail(failures.join("\n\n"));
  if (GIVEN_SEEDS) return;

  expect(idleIn(tally), "These never succeeded. Say in search/features what they need").toEqual([]);
  for (const [name, count] of Object.entries(tally.totals)) expect(count, name).toBeGreaterThan(1);
  expect([...tally.mutations.values()].filter(({ escalations }) => escalations > 0).length).toBeGreaterThan(5);
});
