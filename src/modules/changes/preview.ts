import { byId, distinct } from "../../common/collections.js";
import { limitExceeded } from "../../common/errors.js";
import type { Page, PageArgs, Placed } from "../../common/pages.js";
import { badCursor, mapPage, readWindow, toPage } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import type { Batch } from "../../core/operation.js";
import { dryRunBatch } from "../../core/runner.js";
import type { UserRow } from "../../db/tables/users.js";
import { BudgetExceeded } from "../../engine/analysis/budget.js";
import type { PlaceChange } from "../../engine/analysis/place-report.js";
import { getUser } from "../users/store.js";
import { affectedUsers, planAnalyses } from "./affected-users.js";

const USERS_AT_ONCE = 500;

export interface Preview {
  revision: number;
  affectedUserCount: number;
  /** By user id. Users with the same groups share one list. */
  affected: { userId: string; places: readonly PlaceChange[] }[];
  /** The users whom the changes would create. The dry run has left no row of them. */
  newUsers: ReadonlyMap<string, UserRow>;
}

/** Runs an analysis, which either finishes exactly or is refused. */
export async function withinBudget<T>(analyse: () => T | Promise<T>): Promise<T> {
  try {
    return await analyse();
  } catch (error) {
    if (!(error instanceof BudgetExceeded)) throw error;
    throw limitExceeded(
      "ANALYSIS",
      "This is too intricate to work out exactly. Use fewer wildcards, or smaller changes.",
    );
  }
}

async function createdUsers(batch: Batch): Promise<UserRow[]> {
  const touched = batch.effects.flatMap((step) => step.touched).flatMap((entry) => entry.users ?? []);
  const caller = batch.caller();
  const ids = distinct(touched).filter((id) => caller.state.users.get(id) && !batch.before.users.get(id));
  const rows: UserRow[] = [];
  for (let start = 0; start < ids.length; start += USERS_AT_ONCE) {
    rows.push(...(await Promise.all(ids.slice(start, start + USERS_AT_ONCE).map((id) => getUser(caller, id)))));
  }
  return rows;
}

/** Runs the work and undoes it, to say who would gain and lose what. */
export async function preview(caller: Caller, work: (batch: Batch) => Promise<unknown>): Promise<Preview> {
  const { catalog } = caller.server;
  let newUsers: UserRow[] = [];
  let analyses: Awaited<ReturnType<typeof planAnalyses>> = async () => [];
  const { before, state: after } = await dryRunBatch(caller, async (batch) => {
    await work(batch);
    newUsers = await createdUsers(batch);
    const change = { db: batch.tx.db, catalog, before: batch.before, after: batch.state };
    analyses = await withinBudget(() => planAnalyses(change, batch.effects));
  });

  // All that it needs is in memory, so the slow part needs neither the transaction nor the lock.
  const affected = await withinBudget(async () => affectedUsers({ after, catalog }, await analyses()));
  return { revision: before.revision, affectedUserCount: affected.length, affected, newUsers: byId(newUsers) };
}

export function listChanges(
  caller: Caller,
  { affected, newUsers }: Preview,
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
  return mapPage(page, async (change) => ({
    ...change,
    user: newUsers.get(change.userId) ?? (await getUser(caller, change.userId)),
  }));
}
