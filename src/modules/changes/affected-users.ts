import { isDeepStrictEqual } from "node:util";
import { distinct } from "../../common/collections.js";
import { type Cohort, changedUserIds, cohortsInSlices, cohortsOf } from "../../core/authorization/access-deltas.js";
import { overTime } from "../../core/authorization/periods.js";
import {
  type AccountChange,
  cohortsOnResource,
  cohortsWithShares,
  holdersOf,
  sharesOfEditedPolicies,
  withTheirShares,
} from "../../core/authorization/share-deltas.js";
import type { Effects } from "../../core/write/transaction.js";
import type { ResourceChange } from "../../engine/analysis/access-delta.js";
import { Budget } from "../../engine/analysis/budget.js";
import { describeDeltas } from "../../engine/analysis/impact.js";
import { remember } from "../../engine/analysis/memo.js";
import { mapInSlices } from "../../engine/analysis/work.js";
import { mergePlaces, type PartialList, type TimedPlaceChange } from "./merge-places.js";

/** Cohorts that are analysed together, with the resources that get entries of their own. */
interface Analysis {
  cohorts: Cohort[];
  resources: ResourceChange[];
  /** Set where the cohorts hold their shares of this resource, and so speak for it alone. */
  onlyOn?: string;
}

/** Each resource once, from its project and tags before to those that it ends up with. */
function netResourceChanges(effects: readonly Effects[]): ResourceChange[] {
  const moves = new Map<string, ResourceChange>();
  for (const { before, after } of effects.flatMap((step) => [...step.moved, ...step.retagged])) {
    moves.set(after.id, { before: moves.get(after.id)?.before ?? before, after });
  }
  return [...moves.values()].filter(
    ({ before, after }) => before.projectId !== after.projectId || !isDeepStrictEqual(before.tags, after.tags),
  );
}

/** Reads the shares that bear on the change, and so must run before the dry run is rolled back. */
export async function planAnalyses(
  change: AccountChange,
  effects: readonly Effects[],
): Promise<() => Promise<Analysis[]>> {
  const { before, after } = change;
  const resources = netResourceChanges(effects);
  const touched = effects.flatMap((step) => step.touched);
  const edited = await sharesOfEditedPolicies(change, touched);
  const userIds = new Set([...changedUserIds(before, after, touched), ...holdersOf(after, edited).userIds]);
  const changed = await cohortsInSlices(before, after, userIds);
  const deleted = effects.flatMap((step) => step.deletedShares);
  const withShares = await cohortsWithShares(change, changed, edited, deleted);
  const shared = await withTheirShares(
    change,
    resources,
    effects.flatMap((step) => step.shared),
  );

  return async () => {
    const everyone = () => new Set([...userIds, ...Array.from(after.users.values(), (user) => user.id)]);
    const onResources = Array.from(shared, ([onlyOn, resource]) => {
      const shares = [...resource.before.shares, ...resource.after.shares];
      const holderIds = distinct([before, after].flatMap((state) => holdersOf(state, shares).userIds));
      const cohorts = cohortsOnResource(change, cohortsOf(before, after, holderIds), resource);
      return { cohorts, resources: [resource], onlyOn };
    });
    return [
      ...onResources,
      { cohorts: resources.length > 0 ? await cohortsInSlices(before, after, everyone()) : changed, resources },
      { cohorts: withShares, resources: [] },
    ];
  };
}

/** Who gains and loses what, now or after something ends. Throws BudgetExceeded. */
export async function affectedUsers(
  { after, catalog }: Pick<AccountChange, "after" | "catalog">,
  analyses: readonly Analysis[],
): Promise<{ userId: string; places: readonly TimedPlaceChange[] }[]> {
  const [now, budget] = [Date.now(), new Budget()];
  const lists: PartialList[][] = [];
  const users = new Map<string, { listIndexes: number[]; ownResourceIds: string[] }>();
  const general = new Set<PartialList>();
  for (const { cohorts, resources, onlyOn } of analyses) {
    const timed = await mapInSlices(cohorts, overTime(now));
    const deltas = distinct(timed.flat().map(({ delta }) => delta));
    const described = await describeDeltas(after.account, deltas, { knownActions: catalog.actions, resources, budget });
    const placesOf = new Map(deltas.map((delta, index) => [delta, described[index] ?? []]));
    for (const [index, { userIds, sharedIn = [] }] of cohorts.entries()) {
      const own = (timed[index] ?? []).map(({ delta, from }) => {
        const places = placesOf.get(delta) ?? [];
        return {
          places: onlyOn === undefined ? places : places.filter((place) => place.resourceId !== null),
          startsAt: from === now ? null : new Date(from),
          overstatesIn: onlyOn === undefined ? sharedIn : [],
        };
      });
      if (onlyOn === undefined) for (const list of own) general.add(list);
      for (const userId of userIds) {
        const user = remember(users, userId, () => ({ listIndexes: [], ownResourceIds: [] }));
        user.listIndexes.push(lists.length);
        if (onlyOn !== undefined) user.ownResourceIds.push(onlyOn);
      }
      lists.push(own);
    }
  }

  const merged = new Map<string, readonly TimedPlaceChange[]>();
  const affected = await mapInSlices(users, ([userId, { listIndexes, ownResourceIds }]) => {
    // What is said of a resource with the user's shares counted replaces what was said without them.
    const narrow = (list: PartialList) =>
      ownResourceIds.length > 0 && general.has(list)
        ? { ...list, places: list.places.filter((place) => !ownResourceIds.includes(place.resourceId ?? "")) }
        : list;
    const merge = () => mergePlaces(listIndexes.flatMap((index) => lists[index] ?? []).map(narrow));
    return { userId, places: remember(merged, listIndexes.join(), merge) };
  });
  return affected.filter(({ places }) => places.length > 0).sort((a, b) => (a.userId < b.userId ? -1 : 1));
}
