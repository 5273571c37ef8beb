import { distinct } from "../../common/collections.js";
import { type AccessDelta, type Holder, readsIdentity } from "../../engine/analysis/access-delta.js";
import { remember } from "../../engine/analysis/memo.js";
import { endsAfter, heldAt } from "../../engine/evaluate/ends.js";
import type { GrantSet } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";

// The analysis knows no time. A change is put to it once for each period between the ends of what its holders have.

/** From one instant up to, and without, another. In milliseconds since 1970. */
export interface Period {
  from: number;
  until: number;
}

/** The periods from `now` on in which none of the holders loses anything. */
export function periodsOf(holders: readonly Holder[], now: number): Period[] {
  const ends = holders.flatMap((holder) => [...endsAfter(holder, now), holder.user?.expiresAt ?? now]);
  const starts = distinct([now, ...ends.filter((end) => end > now && end < Infinity)]).sort((a, b) => a - b);
  return starts.map((from, index) => ({ from, until: starts[index + 1] ?? Infinity }));
}

/** The holder as they will be then. */
export function holderAt<H extends Holder>(holder: H, time: number): H {
  const { user } = holder;
  const hasEnded = user && (user.expiresAt ?? Infinity) <= time;
  return hasEnded ? { ...holder, user: { ...user, enabled: false }, grantSets: [] } : heldAt(holder, time);
}

export interface TimedDelta extends Period {
  delta: AccessDelta;
}

/** Gives a function from a delta to what it is in each of its periods. Users whose memberships differ only in their ends share those. */
export function overTime(now: number): (whole: AccessDelta) => TimedDelta[] {
  const numbers = new Map<GrantSet, number>();
  const keyOf = ({ user, grantSets }: Holder) => [
    user?.enabled,
    grantSets.map((grantSet) => remember(numbers, grantSet, () => numbers.size)),
    grantSets.some(readsIdentity) && [user?.id, user?.name, user?.externalId, user?.tags],
  ];
  const alike = new Map<string, AccessDelta>();
  return (whole) =>
    periodsOf([whole.before, whole.after], now).flatMap((period) => {
      const [before, after] = [holderAt(whole.before, period.from), holderAt(whole.after, period.from)];
      // The key through which a user was taken over has expired.
      if (whole.isTakeover && !after.user?.enabled) return [];
      const key = JSON.stringify([keyOf(before), keyOf(after), whole.isTakeover]);
      return { ...period, delta: remember(alike, key, () => ({ ...whole, before, after })) };
    });
}

/** The first time at which `holds` is false of the caller, as their memberships end or all their access does. */
export function heldUntil(caller: Caller, holds: (then: Caller) => boolean): number {
  const { principal, holdsUntil } = caller;
  const lost = periodsOf([principal], Date.now()).find(
    ({ from }) => !holds({ ...caller, principal: holderAt(principal, from) }),
  );
  return Math.min(lost?.from ?? Infinity, holdsUntil ?? Infinity);
}
