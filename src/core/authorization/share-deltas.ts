import { isDeepStrictEqual } from "node:util";
import { type SQL, sql } from "drizzle-orm";
import type { Catalog } from "../../catalog/catalog.js";
import { distinct, groupBy } from "../../common/collections.js";
import { amongIds, millisecondsOf, notEnded } from "../../db/conditions.js";
import { type Reader, rowsOf } from "../../db/database.js";
import type { Touched } from "../../db/tables/accounts.js";
import { isSameIdentity, readsIdentity } from "../../engine/analysis/access-delta.js";
import { BudgetExceeded } from "../../engine/analysis/budget.js";
import { remember } from "../../engine/analysis/memo.js";
import { endOf } from "../../engine/evaluate/ends.js";
import type { CompiledPolicy, Grant, GrantSet, StoredResource } from "../../engine/model.js";
import type { AccountState } from "../state/account-state.js";
import { readResources } from "../state/fresh-reads.js";
import {
  asGrants,
  hasDeny,
  type ResourceShare,
  type SharedGrant,
  sharedPolicy,
  unpackShares,
} from "../state/resource-shares.js";
import type { ShareChange } from "../write/transaction.js";
import { type Cohort, membersOf, type UserHolder } from "./access-deltas.js";

// How shares enter previews and the rule against escalation. A change to one resource or to its shares is judged on
// that resource, exactly. Any other change may concern millions of shares, so all those of one policy to one holder
// stand as one grant in their resources' projects. That overstates, and so is judged beside the change without any
// shares, and apart from every other such grant: it can add a gain, and never hide one.

const MOST_SHARED_GRANTS = 200_000;

/** An account across a change. `db` sees it as it is afterwards. */
export interface AccountChange {
  db: Reader;
  catalog: Catalog;
  before: AccountState;
  after: AccountState;
}

type Side = "before" | "after";
type Sides<T> = Record<Side, T>;

async function readSharedGrants(db: Reader, accountId: string, isWanted: SQL): Promise<SharedGrant[]> {
  const grants = await rowsOf<SharedGrant>(
    db,
    sql`select coalesce(s.user_id, s.group_id) as "holderId", s.policy_id as "policyId",
        case when every(s.expires_at is not null) then ${millisecondsOf(sql`max(s.expires_at)`)} end as "expiresAt",
        json_agg(distinct r.project_id) as "projectIds"
      from shares s join resources r on r.account_id = s.account_id and r.id = s.resource_id
      where s.account_id = ${accountId} and (${isWanted}) and ${notEnded(sql`s.expires_at`)}
      group by 1, 2 limit ${MOST_SHARED_GRANTS + 1}`,
  );
  if (grants.length > MOST_SHARED_GRANTS) throw new BudgetExceeded();
  return grants;
}

export function sharesOfUser(db: Reader, accountId: string, userId: string): Promise<SharedGrant[]> {
  return readSharedGrants(db, accountId, sql`s.user_id = ${userId}`);
}

/** The shares of the policies whose statements have changed. */
export async function sharesOfEditedPolicies(
  change: AccountChange,
  touched: readonly Touched[],
): Promise<SharedGrant[]> {
  const editedIds = touched
    .flatMap((entry) => entry.policies ?? [])
    .filter((id) => {
      const [was, is] = [change.before, change.after].map((state) => state.policies.get(id)?.compiled.document);
      return was && is && !isDeepStrictEqual(was, is);
    });
  return editedIds.length === 0
    ? []
    : readSharedGrants(change.db, change.after.account.id, amongIds(sql`s.policy_id`, editedIds));
}

/** The groups that hold these shares, and the users who do so themselves or through a group. */
export function holdersOf(
  state: AccountState,
  shares: readonly ResourceShare[],
): { userIds: string[]; groupIds: string[] } {
  const ids = distinct(shares.map((share) => share.holderId));
  const groupIds = ids.filter((id) => state.groups.get(id));
  return {
    userIds: distinct([...ids.filter((id) => state.users.get(id)), ...membersOf(state, new Set(groupIds))]),
    groupIds,
  };
}

/** Until when the holder is in each of their groups. */
function groupEndsOf(state: AccountState, holder: UserHolder): Map<string, number> {
  const ids = holder.user?.groupIds ?? (holder.groupId ? [holder.groupId] : []);
  return new Map(ids.map((id) => [id, endOf(holder, state.groups.get(id)?.grants as GrantSet)]));
}

const sharedSets = new WeakMap<AccountChange, Map<CompiledPolicy, Map<string, GrantSet>>>();

/** The same object for the same grants, by which the analysis knows what has not changed. */
function grantSetOf(change: AccountChange, side: Side, share: SharedGrant): GrantSet | undefined {
  const policy = sharedPolicy({ state: change[side], catalog: change.catalog }, share.policyId);
  if (!policy) return undefined;
  const byPolicy = remember(sharedSets, change, () => new Map());
  const sets = remember(byPolicy, policy, () => new Map<string, GrantSet>());
  return remember(sets, share.projectIds.join(), () => asGrants(policy, share.projectIds));
}

/** The holder with those of the shares that are theirs. */
export function withSharedGrants<Holder extends UserHolder>(
  change: AccountChange,
  side: Side,
  holder: Holder,
  shares: readonly SharedGrant[],
): Holder {
  const groupEnds = groupEndsOf(change[side], holder);
  const added = new Map<GrantSet, number>();
  for (const share of shares) {
    const heldUntil = share.holderId === holder.user?.id ? Infinity : groupEnds.get(share.holderId);
    if (heldUntil === undefined) continue;
    const grantSet = grantSetOf(change, side, share);
    const end = Math.min(heldUntil, share.expiresAt ?? Infinity);
    if (grantSet) added.set(grantSet, Math.max(added.get(grantSet) ?? 0, end));
  }
  const ends = new Map([...(holder.ends ?? []), ...added]);
  return { ...holder, grantSets: [...holder.grantSets, ...added.keys()], ends };
}

/** A cohort's holder is one of its users. This is the same for another. */
function asUser(state: AccountState, holder: UserHolder, userId: string | undefined): UserHolder {
  const own = userId === undefined ? undefined : state.users.get(userId);
  if (!own || !holder.user) return holder;
  const { id, kind, name, externalId = null, tags = [] } = own;
  return { ...holder, user: { ...holder.user, id, kind, name, externalId, tags } };
}

/** Undefined stands for a would-be member. */
function usersOf({ userIds }: Cohort): (string | undefined)[] {
  return userIds.length > 0 ? userIds : [undefined];
}

/** Splits a cohort by the shares of its users. `sharesFor` gives the cases in which one of them is to be judged. */
function splitCohort(
  change: AccountChange,
  cohort: Cohort,
  sharesFor: (userId: string | undefined) => Sides<readonly SharedGrant[]>[],
): Cohort[] {
  const alike = new Map<string, Cohort>();
  for (const userId of usersOf(cohort)) {
    for (const shares of sharesFor(userId)) {
      const all = [...shares.before, ...shares.after];
      const readsUser = (["before", "after"] as const)
        .flatMap((side) => shares[side].flatMap((share) => grantSetOf(change, side, share) ?? []))
        .some(readsIdentity);
      const described = all.map((share) => ({ ...share, holderId: share.holderId === userId ? "" : share.holderId }));
      const key = JSON.stringify([readsUser && userId, shares.before.length, described]);
      const holderOn = (side: Side) =>
        withSharedGrants(change, side, asUser(change[side], cohort[side], userId), shares[side]);
      const split = remember(alike, key, () => ({
        ...cohort,
        userIds: [],
        before: holderOn("before"),
        after: holderOn("after"),
        sharedIn: distinct(all.flatMap((share) => share.projectIds)),
      }));
      if (userId !== undefined) split.userIds.push(userId);
    }
  }
  return [...alike.values()];
}

const denyingGrants = new WeakMap<GrantSet, Grant[]>();

/** Whether the holders may differ in what they are denied, now or later. */
function differInDenies({ before, after }: Cohort): boolean {
  const denialsOf = (holder: UserHolder) =>
    holder.grantSets.flatMap((grantSet) => {
      const grants = remember(denyingGrants, grantSet, () => grantSet.all.filter(({ policy }) => hasDeny(policy)));
      return grants.flatMap(({ policy, region, projectId }) => [policy, region, projectId, endOf(holder, grantSet)]);
    });
  const [was, is] = [denialsOf(before), denialsOf(after)];
  return was.length !== is.length || was.some((part, index) => part !== is[index]);
}

/** The groups of a cohort on either side, and a way to tell whose shares may give one of its users something else. */
function holdersIn({ before, after }: AccountChange, cohort: Cohort) {
  const [was, is] = [groupEndsOf(before, cohort.before), groupEndsOf(after, cohort.after)];
  const groupIds = distinct([...was.keys(), ...is.keys()]);
  const changedIds = groupIds.filter((id) => was.get(id) !== is.get(id));
  const standing = ({ user }: UserHolder) => `${user?.enabled} ${user?.expiresAt}`;
  const affectsAll = standing(cohort.before) !== standing(cohort.after) || differInDenies(cohort);
  const all = (userId: string | undefined) => (userId === undefined ? groupIds : [userId, ...groupIds]);
  const isRenamed = (userId: string) => {
    const holderIn = (state: AccountState) => ({ user: state.users.get(userId) ?? null, grantSets: [] });
    return !isSameIdentity({ before: holderIn(before), after: holderIn(after) });
  };
  const affected = (userId: string | undefined) =>
    affectsAll || (userId !== undefined && isRenamed(userId)) ? all(userId) : changedIds;
  return { cohort, all, affected };
}

async function hasShares({ db, after }: AccountChange): Promise<boolean> {
  return (await rowsOf(db, sql`select 1 from shares where account_id = ${after.account.id} limit 1`)).length > 0;
}

/**
 * What the cohorts may gain or lose through shares. `edited` are those of `sharesOfEditedPolicies`, and `deleted` those
 * that went with their users.
 */
export async function cohortsWithShares(
  change: AccountChange,
  cohorts: readonly Cohort[],
  edited: readonly SharedGrant[],
  deleted: readonly SharedGrant[] = [],
): Promise<Cohort[]> {
  if (cohorts.length === 0 || (deleted.length === 0 && !(await hasShares(change)))) return [];
  const holders = cohorts.map((cohort) => holdersIn(change, cohort));
  const ids = distinct(holders.flatMap(({ cohort, affected }) => usersOf(cohort).flatMap(affected)));
  const isAffected = sql`${amongIds(sql`s.user_id`, ids)} or ${amongIds(sql`s.group_id`, ids)}`;
  const stored = ids.length === 0 ? [] : await readSharedGrants(change.db, change.after.account.id, isAffected);
  const read = [...stored, ...deleted];
  if (read.length + edited.length === 0) return [];

  const [readOf, editedOf] = [groupBy(read, (share) => share.holderId), groupBy(edited, (share) => share.holderId)];
  return holders.flatMap(({ cohort, all, affected }) =>
    splitCohort(change, cohort, (userId) => {
      const whole = new Set(affected(userId));
      const shares = all(userId).flatMap((id) => (whole.has(id) ? readOf : editedOf).get(id) ?? []);
      return shares.map((share) => ({ before: [share], after: [share] }));
    }),
  );
}

/** A resource across a change, on each side with its shares as they are there. */
export type SharedResourceChange = Sides<StoredResource & { shares: SharedGrant[] }>;

/** The resources that were moved, retagged, shared or unshared, leaving out those without shares on either side. */
export async function withTheirShares(
  { db, after }: AccountChange,
  changed: readonly Sides<StoredResource>[],
  shareChanges: readonly ShareChange[],
): Promise<Map<string, SharedResourceChange>> {
  const changesOf = groupBy(shareChanges, (share) => (share.after ?? share.before)?.resourceId ?? "");
  const earlier = new Map(changed.map(({ before }) => [before.id, before]));
  const wanted = { accountId: after.account.id, ids: distinct([...earlier.keys(), ...changesOf.keys()]) };
  const found = new Map<string, SharedResourceChange>();
  if (wanted.ids.length === 0) return found;

  for (const resource of (await readResources(db, [wanted]))(wanted).resources.values()) {
    const sharesAfter = unpackShares(resource);
    let sharesBefore = sharesAfter;
    for (const share of (changesOf.get(resource.id) ?? []).toReversed()) {
      const { userId, groupId, policyId } = (share.after ?? share.before) as NonNullable<ShareChange[Side]>;
      const holderId = userId ?? groupId ?? "";
      sharesBefore = [
        ...sharesBefore.filter((other) => other.holderId !== holderId || other.policyId !== policyId),
        ...(share.before ? [{ holderId, policyId, expiresAt: share.before.expiresAt?.getTime() ?? null }] : []),
      ];
    }
    const sideOf = (record: StoredResource, shares: readonly ResourceShare[]) => ({
      ...record,
      shares: shares.map((share) => ({ ...share, projectIds: [record.projectId] })),
    });
    const before = sideOf(earlier.get(resource.id) ?? resource, sharesBefore);
    if (sharesAfter.length + sharesBefore.length > 0) {
      found.set(resource.id, { before, after: sideOf(resource, sharesAfter) });
    }
  }
  return found;
}

/** The cohorts with their shares of one resource. What they hold is true of that resource alone. */
export function cohortsOnResource(
  change: AccountChange,
  cohorts: readonly Cohort[],
  resource: SharedResourceChange,
): Cohort[] {
  const byHolder = (side: Side) => groupBy(resource[side].shares, (share) => share.holderId);
  const [before, after] = [byHolder("before"), byHolder("after")];
  return cohorts.flatMap((cohort) => {
    const groupIds = distinct([cohort.before, cohort.after].flatMap((one) => one.user?.groupIds ?? one.groupId ?? []));
    return splitCohort(change, cohort, (userId) => {
      const ids = userId === undefined ? groupIds : [userId, ...groupIds];
      return [{ before: ids.flatMap((id) => before.get(id) ?? []), after: ids.flatMap((id) => after.get(id) ?? []) }];
    });
  });
}
