import type { Caller } from "../../core/identity/caller.js";
import { changedUserIds, cohortsOf } from "../../core/authorization/access-deltas.js";
import { rehearse } from "../../core/write/transaction.js";
import { type Effects, type Step, takeSteps } from "../../core/write/write.js";
import { badCursor, mapPage, type Page, type PageArgs, type Placed, readWindow, toPage } from "../../common/pages.js";
import type { UserRow } from "../../db/tables/users.js";
import { describeShifts, type PlaceChange } from "../../engine/analysis/impact.js";
import type { ResourceShift } from "../../engine/analysis/shift.js";
import { getUser } from "../users/operations.js";
import { withinBudget } from "./operations.js";

export interface Preview {
  revision: number;
  affectedUserCount: number;
  /** By user id. Users with the same groups share one list. */
  affected: { userId: string; places: readonly PlaceChange[] }[];
}

/** Each resource once, from where it was to where it ends up. */
function netMoves(effects: readonly Effects[]): ResourceShift[] {
  const moves = new Map<string, ResourceShift>();
  for (const { before, after } of effects.flatMap((step) => step.moved)) {
    moves.set(after.id, { before: moves.get(after.id)?.before ?? before, after });
  }
  return [...moves.values()].filter(({ before, after }) => before.projectId !== after.projectId);
}

export async function previewChanges(caller: Caller, steps: readonly Step<unknown>[]): Promise<Preview> {
  const { services } = caller;
  const { before, after, effects } = await rehearse(caller, (tx) => takeSteps(caller, tx, steps));

  // Both states are in memory, so the slow part needs neither the transaction nor the lock.
  const resources = netMoves(effects);
  const touched = effects.flatMap((step) => step.touched);
  const userIds =
    resources.length > 0 ? Array.from(after.users.values(), (user) => user.id) : changedUserIds(before, after, touched);
  const cohorts = cohortsOf(before, after, userIds);
  const options = { knownActions: services.catalog.actions, resources };
  const described = await withinBudget(() => describeShifts(after.account, cohorts, options));

  const affected = cohorts
    .flatMap((cohort, index) => cohort.userIds.map((userId) => ({ userId, places: described[index] ?? [] })))
    .filter(({ places }) => places.length > 0)
    .sort((a, b) => (a.userId < b.userId ? -1 : 1));
  return { revision: before.revision, affectedUserCount: affected.length, affected };
}

export function listChanges(
  caller: Caller,
  { affected }: Preview,
  args: PageArgs,
): Page<PlaceChange & { user: UserRow }> {
  const window = readWindow(args, "USER ASC");
  const [afterUserId, afterIndex] = window.after ?? ["", "0"];
  if (!/^\d+$/.test(afterIndex)) throw badCursor();

  const rows: Placed<PlaceChange & { userId: string }>[] = [];
  for (const { userId, places } of affected) {
    if (userId < afterUserId) continue;
    const start = userId === afterUserId ? Number(afterIndex) + 1 : 0;
    for (const [offset, place] of places.slice(start, start + window.first + 1 - rows.length).entries()) {
      rows.push({ node: { ...place, userId }, position: [userId, `${start + offset}`] });
    }
    if (rows.length > window.first) break;
  }
  const page = toPage(
    window,
    async () => rows,
    async () => affected.reduce((total, { places }) => total + places.length, 0),
  );
  return mapPage(page, async (change) => ({ ...change, user: await getUser(caller, change.userId) }));
}
