import type { GrantSet, StoredResource, UserFacts } from "../model.js";
import { remember } from "./memo.js";
import { policyReadsIdentity } from "./residual-condition.js";

/** Someone other than the owner, with their grants. A disabled user holds nothing. */
export interface Holder {
  /** Null for a would-be member, whose identity is unknown. */
  user: UserFacts | null;
  grantSets: readonly GrantSet[];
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

const identityReaders = new WeakMap<GrantSet, boolean>();

/** Whether these grants can mean different things to different users, who then cannot share one AccessDelta. */
export function readsIdentity(grantSet: GrantSet): boolean {
  return remember(identityReaders, grantSet, () => grantSet.all.some((grant) => policyReadsIdentity(grant.policy)));
}

export function isSameIdentity({ before, after }: AccessDelta): boolean {
  return before.user?.id === after.user?.id && before.user?.name === after.user?.name;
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
