import { distinct, groupBy } from "../../common/collections.js";
import type { PlaceChange } from "../../engine/analysis/place-report.js";
import { type ActionSummary, LazySummary } from "../../engine/analysis/summary.js";

/** `startsAt` is null when some of it happens at once. */
export interface TimedPlaceChange extends PlaceChange {
  startsAt?: Date | null;
}

/** One of the lists that describe a user's change: for one period, with or without some of their shares. */
export interface PartialList {
  places: readonly PlaceChange[];
  startsAt: Date | null;
  /** The projects in which it takes shares for grants. */
  overstatesIn: readonly string[];
}

const placeKey = (projectId: string | null, region: string | null) => `${projectId ?? ""} ${region ?? ""}`;

function unionOf(entries: readonly PlaceChange[], side: "gained" | "lost"): ActionSummary {
  const known = distinct(entries.flatMap((entry) => entry[side].known));
  return { known, example: known[0] ?? entries.find((entry) => entry[side].example !== null)?.[side].example ?? null };
}

function combined(
  place: Pick<PlaceChange, "projectId" | "region" | "resourceId">,
  parts: { entry: PlaceChange; list: PartialList }[],
): TimedPlaceChange {
  const entries = parts.map(({ entry }) => entry);
  const starts = parts.map(({ list }) => list.startsAt?.getTime() ?? 0);
  return {
    ...place,
    gained: new LazySummary(unionOf, entries, "gained" as const),
    lost: new LazySummary(unionOf, entries, "lost" as const),
    exact: parts.every(({ entry, list }) => entry.exact && !list.overstatesIn.includes(place.projectId ?? "")),
    startsAt: starts.includes(0) ? null : new Date(Math.min(...starts)),
  };
}

/** One list with all that any of these gains or loses, in which the narrowest entry for a place still holds. */
export function mergePlaces(lists: readonly PartialList[]): readonly TimedPlaceChange[] {
  const filled = lists.filter((list) => list.places.length > 0);
  const [first] = filled;
  if (!first) return [];
  if (filled.length === 1 && !first.startsAt && first.overstatesIn.length === 0) return first.places;

  const parts = filled.flatMap((list) => list.places.map((entry) => ({ entry, list })));
  const ofPlaces = parts.filter(({ entry }) => entry.resourceId === null);
  const indexes = Array.from(
    groupBy(ofPlaces, ({ list }) => list).values(),
    (own) => new Map(own.map((part) => [placeKey(part.entry.projectId, part.entry.region), part])),
  );
  // Where a project's entry and a region's meet, neither is the narrower, so that place needs one of its own.
  const named = ofPlaces.map(({ entry }) => entry);
  const regions = distinct(named.flatMap(({ projectId, region }) => (projectId === null ? (region ?? []) : [])));
  const projectIds = distinct(named.flatMap(({ projectId, region }) => (region === null ? (projectId ?? []) : [])));
  const crossings = projectIds.flatMap((projectId) => regions.map((region) => ({ projectId, region })));
  const places = new Map([...named, ...crossings].map((place) => [placeKey(place.projectId, place.region), place]));

  const merged = [...places]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { projectId, region }]) => {
      const widening = [placeKey(projectId, region), placeKey(projectId, null), placeKey(null, region), " "];
      const holding = indexes.flatMap((index) => widening.map((key) => index.get(key)).find(Boolean) ?? []);
      return combined({ projectId, region, resourceId: null }, holding);
    });
  const ofResources = groupBy(
    parts.filter(({ entry }) => entry.resourceId !== null),
    ({ entry }) => entry.resourceId,
  );
  for (const [resourceId, own] of ofResources) {
    const { projectId = null, region = null } = own[0]?.entry ?? {};
    merged.push(combined({ projectId, region, resourceId }, own));
  }
  return merged;
}
