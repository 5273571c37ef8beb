import { type Access, combine, countRules, disputed, NO_ACCESS, namedBy } from "./access.js";
import type { AccessByScope } from "./access-calculator.js";
import type { ActionSet } from "./action-space.js";
import type { Sides } from "./difference.js";
import type { Place } from "./resource-moves.js";

/** One project or region, or with a null name any other, and what its own grants say across a delta. */
export interface Line extends Sides {
  name: string | null;
  changed: boolean;
}

/** The places where one project meets some regions. */
interface Row {
  project: Line;
  regions: readonly Line[];
}

const ELSEWHERE: Line = { name: null, before: NO_ACCESS, after: NO_ACCESS, changed: false };

export function sidesAt(account: Sides, project: Sides, region: Sides): Sides {
  return {
    before: combine(combine(account.before, project.before), region.before),
    after: combine(combine(account.after, project.after), region.after),
  };
}

export const hasConditions = ({ before, after }: Sides): boolean => countRules(before) + countRules(after) > 0;

/** The actions that may be decided differently somewhere. */
export function disputedAnywhere(before: AccessByScope, after: AccessByScope): ActionSet {
  let actions = disputed(before.account, after.account);
  for (const scopes of ["byRegion", "byProject"] as const) {
    for (const [name, was] of before[scopes]) {
      const is = after[scopes].get(name) ?? NO_ACCESS;
      if (is !== was) actions |= disputed(was, is);
    }
    for (const [name, is] of after[scopes]) if (!before[scopes].has(name)) actions |= namedBy(is);
  }
  return actions;
}

/**
 * The places where `actions` may be decided differently, a row for each project and wider places first. A project or
 * region has places of its own only when its grants name one of the actions, or when `also` denies one there.
 */
export function* changedPlaces(
  before: AccessByScope,
  after: AccessByScope,
  actions: ActionSet,
  also?: AccessByScope,
): Generator<Row, void, void> {
  const names = (access?: Access): boolean => !!access && (namedBy(access) & actions) !== 0n;
  const linesOf = (scopes: "byRegion" | "byProject"): Line[] => {
    const lines: Line[] = [ELSEWHERE];
    const add = (name: string, was: Access, is: Access): void => {
      const changed = was !== is && (disputed(was, is) & actions) !== 0n;
      if (changed || names(was) || names(also?.[scopes].get(name)))
        lines.push({ name, before: was, after: is, changed });
    };
    for (const [name, was] of before[scopes]) add(name, was, after[scopes].get(name) ?? NO_ACCESS);
    for (const [name, is] of after[scopes]) if (!before[scopes].has(name)) add(name, NO_ACCESS, is);
    for (const name of also?.[scopes].keys() ?? []) {
      if (!before[scopes].has(name) && !after[scopes].has(name)) add(name, NO_ACCESS, NO_ACCESS);
    }
    return lines;
  };
  const accountChanged = (disputed(before.account, after.account) & actions) !== 0n;
  const regions = linesOf("byRegion");
  const changedRegions = regions.filter((region) => region.changed);
  for (const project of linesOf("byProject")) {
    const crossed = accountChanged || project.changed ? regions : changedRegions;
    if (crossed.length > 0) yield { project, regions: crossed };
  }
}

export function accessAt(byScope: AccessByScope, { projectId, region }: Place): Access {
  const inRegion = region === null ? undefined : byScope.byRegion.get(region);
  const inProject = projectId === null ? undefined : byScope.byProject.get(projectId);
  return combine(combine(byScope.account, inRegion ?? NO_ACCESS), inProject ?? NO_ACCESS);
}
