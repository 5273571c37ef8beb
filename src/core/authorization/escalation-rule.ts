import { distinct } from "../../common/collections.js";
import { ApiError } from "../../common/errors.js";
import type { Touched } from "../../db/tables/accounts.js";
import type { ResourceChange } from "../../engine/analysis/access-delta.js";
import { BudgetExceeded } from "../../engine/analysis/budget.js";
import { findEscalation } from "../../engine/analysis/escalation.js";
import { mapInSlices } from "../../engine/analysis/work.js";
import { isChangeableKey, TAG_PREFIX } from "../../engine/keys.js";
import type { Caller } from "../identity/caller.js";
import { type AccountState, type GroupState, principalOf, type UserState } from "../state/account-state.js";
import type { SharedGrant } from "../state/resource-shares.js";
import { sharedPolicy } from "../state/resource-shares.js";
import type { Effects, ShareChange } from "../write/transaction.js";
import {
  type Cohort,
  changedGroupIds,
  changedUserIds,
  cohortsOf,
  membersOf,
  NOBODY,
  type UserHolder,
} from "./access-deltas.js";
import { requireAction, verdictOn } from "./authorize.js";
import { isDirectory, refuseNewDirectories, statesToJudge } from "./directory-groups.js";
import { heldUntil, holderAt, overTime, periodsOf } from "./periods.js";
import {
  type AccountChange,
  cohortsOnResource,
  cohortsWithShares,
  holdersOf,
  sharesOfEditedPolicies,
  withSharedGrants,
  withTheirShares,
} from "./share-deltas.js";

const ESCALATE = "iam:permissions:escalate";

/** Someone who is in this group alone. It keeps an empty group from being loaded now and filled later. */
function wouldBeMember(state: AccountState, groupId: string): UserHolder {
  const group = state.groups.get(groupId);
  return group ? { user: null, groupId, grantSets: [group.grants] } : NOBODY;
}

/** A disabled user as if enabled, and an agency that has ended as if it had been given time without an end. */
function awakened(user: UserState): UserState {
  const { expiresAt: _, ...endless } = user;
  return user.enabled ? user : { ...endless, enabled: true };
}

/** Users who stay disabled count as enabled, or they could be loaded now, for someone else to enable later. */
function cohortsAsEnabled(before: AccountState, after: AccountState, userIds: Iterable<string>): Cohort[] {
  const ids = [...userIds];
  const disabledIds = ids.filter((id) => after.users.get(id)?.enabled === false);
  const enabledIn = (state: AccountState): AccountState => {
    const users = disabledIds.flatMap((id) => state.users.get(id) ?? []);
    return { ...state, users: state.users.with(new Map(users.map((user) => [user.id, awakened(user)]))) };
  };
  return cohortsOf(enabledIn(before), enabledIn(after), ids);
}

function cohortsFor(
  { before, after }: Pick<AccountChange, "before" | "after">,
  userIds: Iterable<string>,
  groupIds: Iterable<string>,
): Cohort[] {
  const wouldBeMembers = [...groupIds].map((id) => ({
    userIds: [],
    before: wouldBeMember(before, id),
    after: wouldBeMember(after, id),
  }));
  return [...wouldBeMembers, ...cohortsAsEnabled(before, after, userIds)];
}

/** Whoever sets another user's password, key or external id can act as that user. */
function takeoversOf(caller: Caller, after: AccountState, effects: Effects): Cohort[] {
  const lasting = [...effects.credentialUserIds, ...effects.relinkedUserIds];
  return [...lasting.map((userId) => ({ userId, expiresAt: null })), ...effects.issued].flatMap((credential) => {
    const user = after.users.get(credential.userId);
    // Acting as oneself is a gain only past the end of one's access.
    if (!user || (user.id === caller.principal.user.id && caller.holdsUntil === null)) return [];
    const expiresAt = Math.min(credential.expiresAt?.getTime() ?? Infinity, user.expiresAt ?? Infinity);
    const holder = principalOf(after, { ...user, enabled: true, expiresAt });
    return { userIds: [user.id], before: NOBODY, after: holder, isTakeover: true };
  });
}

/** A person who is created again has shed all that was done to their user by hand, such as a Deny or being disabled. */
function returnsOf(caller: Caller, { returning }: Effects): Cohort[] {
  return returning.flatMap(({ userId, groupIds }) => {
    const { state } = caller;
    const user = state.users.get(userId);
    // A directory deletes those who have left, and so cannot come back.
    if (!user || (userId !== caller.principal.user.id && isDirectory(caller))) return [];
    const { groupEnds: _, ...lasting } = user;
    const after = principalOf(state, { ...lasting, enabled: true, externalId: null, tags: [], groupIds });
    return { userIds: [], before: user.enabled ? principalOf(state, user) : NOBODY, after };
  });
}

function readersOfTags(state: AccountState): Cohort[] {
  const readsTags = (group: GroupState) =>
    group.grants.all.some(({ policy }) =>
      policy.statements.some(({ keys }) => keys.some((key) => key.startsWith(TAG_PREFIX))),
    );
  const groupIds = [...state.groups.values()].filter(readsTags).map((group) => group.id);
  return cohortsAsEnabled(state, state, membersOf(state, new Set(groupIds)));
}

function refusal(message: string, action: string): ApiError {
  const advice = `Ask someone who holds it, or who holds ${ESCALATE}, to make this change.`;
  return new ApiError("FORBIDDEN", `${message} ${advice}`, { reason: "ESCALATION", action });
}

/** The caller before a change, in the periods in which the rule binds them. */
class Giver {
  private readonly now = Date.now();
  private readonly principal: Caller["principal"];

  constructor(
    readonly caller: Caller,
    private readonly exemptingActions: readonly string[],
  ) {
    const { principal, holdsUntil } = caller;
    const expiresAt = Math.min(holdsUntil ?? Infinity, principal.user.expiresAt ?? Infinity);
    this.principal = { ...principal, user: { ...principal.user, expiresAt } };
  }

  get isAlwaysExempt(): boolean {
    return periodsOf([this.principal], this.now).every(({ from }) => this.isExemptAt(from));
  }

  /** `on` is for a change that concerns one resource, where the caller's own shares of it count. */
  async refuseGains(
    cohorts: readonly Cohort[],
    on?: { change: AccountChange; resource: ResourceChange; shares: SharedGrant[]; mayChange?: boolean },
  ) {
    const holder = on ? withSharedGrants(on.change, "before", this.principal, on.shares) : this.principal;
    const where = on && { resource: on.resource, mayChange: on.mayChange ?? false };
    const options = { knownActions: this.caller.server.catalog.actions, ...where };
    const timed = (await mapInSlices(cohorts, overTime(this.now))).flat();
    for (const { from, until } of periodsOf([holder], this.now)) {
      const deltas = distinct(timed.filter((one) => one.from < until && one.until > from).map((one) => one.delta));
      if (deltas.length === 0 || this.isExemptAt(from)) continue;
      const gain = await findEscalation(holderAt(holder, from), deltas, options);
      if (!gain) continue;
      const places = [gain.projectId && ` in project ${gain.projectId}`, gain.region && ` in region ${gain.region}`];
      const what = `This would let someone do ${gain.action}${on ? " on this resource" : places.filter(Boolean).join(" and")}`;
      if (from === this.now) throw refusal(`${what}, which you may not do there yourself.`, gain.action);
      const end = new Date(from).toISOString();
      throw refusal(`${what} after ${end}, when you no longer may. Let it end by then, if it can.`, gain.action);
    }
  }

  private isExemptAt(time: number): boolean {
    const then = { ...this.caller, principal: holderAt(this.principal, time) };
    return this.exemptingActions.some((action) => verdictOn(then, action).allowed);
  }
}

async function refuseWideGains(giver: Giver, change: AccountChange, touched: Touched[], takeovers: Cohort[]) {
  const { before, after } = change;
  const edited = await sharesOfEditedPolicies(change, touched);
  const holders = holdersOf(after, edited);
  const userIds = new Set([...changedUserIds(before, after, touched), ...holders.userIds]);
  const groupIds = new Set([...changedGroupIds(before, after), ...holders.groupIds]);
  const cohorts = [...takeovers, ...cohortsFor(change, userIds, groupIds)];
  await giver.refuseGains(cohorts);
  refuseNewDirectories(giver.caller, cohorts);
  await giver.refuseGains(await cohortsWithShares(change, cohorts, edited));
}

async function refuseGainsOnResources(giver: Giver, change: AccountChange, { retagged, shared }: Effects) {
  const { after } = change;
  const withShares = await withTheirShares(change, retagged, shared);
  const readers = retagged.length > 0 ? readersOfTags(after) : [];
  for (const resource of retagged) {
    const sides = withShares.get(resource.after.id);
    const { userIds, groupIds } = holdersOf(after, sides?.after.shares ?? []);
    const holders = sides ? cohortsOnResource(change, cohortsFor(change, userIds, groupIds), sides) : [];
    await giver.refuseGains([...readers, ...holders], { change, resource, shares: sides?.before.shares ?? [] });
  }

  // All that a share gives counts, even what its holder has already, since they may lose that.
  const endOf = (share: ShareChange["after"]) => (share ? (share.expiresAt?.getTime() ?? Infinity) : 0);
  for (const { before: was, after: share } of shared) {
    const resource = share && withShares.get(share.resourceId);
    if (!resource || endOf(share) <= endOf(was)) continue;
    const user = after.users.get(share.userId ?? "");
    const recipient = user
      ? { user: { ...awakened(user), groupIds: [] } }
      : { user: null, groupId: share.groupId ?? "" };
    const given = resource.after.shares.filter(({ policyId }) => policyId === share.policyId);
    const holder = withSharedGrants(change, "after", { ...recipient, grantSets: [] }, given);
    const on = { change, resource, shares: resource.before.shares };
    await giver.refuseGains([{ userIds: [], before: NOBODY, after: holder }], on);

    // A Condition that is false today comes true with a move, or with the tags that a check brings, and neither is judged.
    const statements = sharedPolicy({ state: after, catalog: change.catalog }, share.policyId)?.statements ?? [];
    if (!statements.some(({ keys }) => keys.some(isChangeableKey))) continue;
    await giver.refuseGains([{ userIds: [], before: holder, after: holder }], { ...on, mayChange: true });
  }
}

/**
 * No one hands out what they do not hold, or for longer than they hold it. `caller` is as of before the change.
 * `exemptingAction` lifts the rule for this operation alone.
 */
export async function refuseEscalation(
  caller: Caller,
  after: AccountState,
  effects: Effects,
  exemptingAction?: string,
): Promise<void> {
  if (effects.touched.length + takeoversOf(caller, after, effects).length === 0) return;
  const giver = new Giver(caller, exemptingAction ? [ESCALATE, exemptingAction] : [ESCALATE]);
  if (giver.isAlwaysExempt) return;
  const change = { db: caller.db, catalog: caller.server.catalog, before: caller.state, after };
  try {
    const [was, is] = statesToJudge(caller, after, effects);
    await refuseWideGains(
      giver,
      { ...change, before: was, after: is },
      effects.touched,
      takeoversOf(caller, is, effects),
    );
    await refuseGainsOnResources(giver, change, effects);
    await giver.refuseGains(returnsOf(caller, effects));
  } catch (error) {
    if (!(error instanceof BudgetExceeded)) throw error;
    throw refusal("These policies are too intricate to show that this hands out only what you hold.", ESCALATE);
  }
}

/** When the caller stops being exempt from the rule. That is now if they are not. */
export function exemptUntil(caller: Caller): number {
  return heldUntil(caller, (then) => verdictOn(then, ESCALATE).allowed);
}

/** For opening a way in that has no end, such as an identity provider. */
export function requireLastingEscalate(caller: Caller): void {
  requireAction(caller, ESCALATE);
  const end = exemptUntil(caller);
  if (end === Infinity) return;
  throw refusal(
    `You hold ${ESCALATE} only until ${new Date(end).toISOString()}, and this would outlast that.`,
    ESCALATE,
  );
}
