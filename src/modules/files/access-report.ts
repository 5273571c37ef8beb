import { groupBy } from "../../common/collections.js";
import { ApiError } from "../../common/errors.js";
import { visibleProjectIds } from "../../core/authorization/visible-projects.js";
import type { Caller } from "../../core/identity/caller.js";
import type { Batch } from "../../core/operation.js";
import type { AccountState } from "../../core/state/account-state.js";
import { remember } from "../../engine/analysis/memo.js";
import type { ActionSummary } from "../../engine/analysis/summary.js";
import { runInSlices, type Work } from "../../engine/analysis/work.js";
import type { TimedPlaceChange } from "../changes/merge-places.js";
import { type Preview, preview } from "../changes/preview.js";

/** How many places and actions a report lists. No reviewer reads more, and the counts still cover everyone. */
const LISTED_VALUES = 100_000;
const VALUES_OF_PLACE = 10;

interface NamedPlace {
  project: string | null;
  region: string | null;
  gained: ActionSummary;
  lost: ActionSummary;
  exact: boolean;
  startsAt: Date | null;
}

interface AffectedAlike {
  users: string[];
  agencies: string[];
  places: NamedPlace[];
}

export interface AccessReport {
  gainingUserCount: number;
  losingUserCount: number;
  unlistedUserCount: number;
  alike: AffectedAlike[];
}

const plain = ({ known, example }: ActionSummary): ActionSummary => ({ known, example });

function* describe(
  caller: Caller,
  { before, after }: Record<"before" | "after", AccountState>,
  affected: Preview["affected"],
): Work<AccessReport> {
  // A project that the caller cannot see goes by its id. One that the file creates is no secret to them.
  const projectName = (id: string) =>
    (before.projects.get(id) && !visibleProjectIds(caller).has(id)
      ? undefined
      : (after.projects.get(id) ?? before.projects.get(id))?.name) ?? id;
  const named = (place: TimedPlaceChange): NamedPlace => ({
    project: place.projectId && projectName(place.projectId),
    region: place.region,
    gained: plain(place.gained),
    lost: plain(place.lost),
    exact: place.exact,
    startsAt: place.startsAt ?? null,
  });

  const report: AccessReport = { gainingUserCount: 0, losingUserCount: 0, unlistedUserCount: 0, alike: [] };
  const cohorts = [];
  for (const [places, members] of groupBy(affected, (one) => one.places)) {
    const has = (side: "gained" | "lost", state: AccountState) =>
      members.some(({ userId }) => state.users.get(userId)) && places.some((place) => place[side].example !== null);
    const [gains, loses] = [has("gained", after), has("lost", before)];
    if (gains) report.gainingUserCount += members.length;
    if (loses) report.losingUserCount += members.length;
    if (gains || loses) cohorts.push({ places, members, gains });
    yield;
  }

  const alike = new Map<string, AffectedAlike>();
  const order = (place: NamedPlace) => `${place.project === null ? "" : `\t${place.project}`}\0${place.region ?? ""}`;
  let room = LISTED_VALUES;
  cohorts.sort((a, b) => Number(b.gains) - Number(a.gains) || b.members.length - a.members.length);
  for (const { places, members } of cohorts) {
    if (room <= 0) {
      report.unlistedUserCount += members.length;
      continue;
    }
    const listed = places.map(named).sort((a, b) => (order(a) < order(b) ? -1 : 1));
    const entry = remember(alike, JSON.stringify(listed), () => {
      for (const { gained, lost } of listed) room -= VALUES_OF_PLACE + gained.known.length + lost.known.length;
      return { users: [], agencies: [], places: listed };
    });
    for (const { userId } of members) {
      const user = after.users.get(userId) ?? before.users.get(userId);
      if (user) entry[user.kind === "AGENCY" ? "agencies" : "users"].push(user.name);
    }
    yield;
  }
  for (const { users, agencies } of alike.values()) for (const names of [users, agencies]) names.sort();
  return { ...report, alike: [...alike.values()] };
}

/** Runs the work and undoes it. The report is null when the change is too intricate to work out exactly. */
export async function tryOut<T>(
  caller: Caller,
  work: (batch: Batch) => Promise<T>,
): Promise<{ result: T; access: AccessReport | null }> {
  let done: { result: T; before: AccountState; after: AccountState } | undefined;
  const impact = await preview(caller, async (batch) => {
    done = { result: await work(batch), before: batch.before, after: batch.state };
  }).catch((error: unknown) => {
    if (done && error instanceof ApiError && error.details.reason === "ANALYSIS") return null;
    throw error;
  });
  if (!done) throw new Error("A dry run ended without running its work.");
  return { result: done.result, access: impact && (await runInSlices(describe(caller, done, impact.affected))) };
}
