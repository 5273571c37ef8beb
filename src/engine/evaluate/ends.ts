import type { GrantSet, UserFacts } from "../model.js";

/** Someone with their grants, some or all of which may end. Times are in milliseconds since 1970. */
interface Holding {
  user: UserFacts | null;
  grantSets: readonly GrantSet[];
  ends?: ReadonlyMap<GrantSet, number> | undefined;
}

/** The first instant at which the holder no longer has these grants. Infinity for never. */
export function endOf({ user, ends }: Holding, grantSet: GrantSet): number {
  return Math.min(ends?.get(grantSet) ?? Infinity, user?.expiresAt ?? Infinity);
}

/** The times after `now` at which the holder loses something. */
export function endsAfter(holder: Holding, now: number): number[] {
  return holder.grantSets.map((grantSet) => endOf(holder, grantSet)).filter((end) => end > now && end < Infinity);
}

/** The holder without what has ended by that time. */
export function heldAt<Holder extends Holding>(holder: Holder, time: number): Holder {
  const grantSets = holder.grantSets.filter((grantSet) => endOf(holder, grantSet) > time);
  return grantSets.length === holder.grantSets.length ? holder : { ...holder, grantSets };
}
