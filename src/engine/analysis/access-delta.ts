import type { AccountFacts, GrantSet, StoredResource, UserFacts } from "../model.js";
import { remember } from "./memo.js";
import { lookupOfFacts, userKeysOf } from "./residual-condition.js";

/** Someone other than the owner, with their grants. A disabled user holds nothing. */
export interface Holder {
  /** Null for a would-be member, whose identity is unknown. */
  user: UserFacts | null;
  grantSets: readonly GrantSet[];
  /** As a principal has them. The analysis ignores them, and is run once for each period between them. */
  ends?: ReadonlyMap<GrantSet, number>;
  /** Which of the fallbacks that need no Allow count for them. The analysis sets it. */
  defaults?: "all" | "selfService";
}

/** One holder across a change. The analysis is quickest when unchanged grant sets and policies are the same objects. */
export interface AccessDelta {
  before: Holder;
  after: Holder;
  /** Whether the caller gets a way to act as this holder. */
  isTakeover?: boolean;
}

/** One resource across a move or a change of its tags. */
export interface ResourceChange {
  before: StoredResource;
  after: StoredResource;
}

const userKeys = new WeakMap<GrantSet, string[]>();

function userKeysIn(grantSet: GrantSet): readonly string[] {
  return remember(userKeys, grantSet, () => [...new Set(grantSet.all.flatMap((grant) => userKeysOf(grant.policy)))]);
}

/** Whether these grants can mean different things to different users. */
export function readsIdentity(grantSet: GrantSet): boolean {
  return userKeysIn(grantSet).length > 0;
}

/** What the holder's policies read of the user. Holders of the same grants can share one AccessDelta if it is equal. */
export function identityRead(account: AccountFacts, { user, grantSets }: Holder): string {
  const keys = grantSets.flatMap(userKeysIn);
  return keys.length === 0 ? "" : JSON.stringify(keys.map(lookupOfFacts({ account, user, target: null })));
}

export function isSameIdentity({ before, after }: AccessDelta): boolean {
  const identityOf = ({ user }: Holder) => JSON.stringify([user?.id, user?.name, user?.externalId, user?.tags]);
  return before.user === after.user || identityOf(before) === identityOf(after);
}

/** Whether the holder is untouched by the change, as when only resources move. */
export function isUnchanged(delta: AccessDelta): boolean {
  const was = setsInForce(delta.before);
  const is = setsInForce(delta.after);
  return isSameIdentity(delta) && was.length === is.length && was.every((grantSet, index) => grantSet === is[index]);
}

export function setsInForce({ user, grantSets }: Holder): readonly GrantSet[] {
  return user?.enabled === false ? [] : grantSets;
}
