import type { ActionSet } from "../action-space.js";
import { type Access, combine, disputed, NO_ACCESS, namedBy } from "./access.js";
import type { Place } from "./passages.js";
import type { Standing } from "./survey.js";

/** One project or region, or with a null name any other, and what its own grants say across a shift. */
interface Line {
  name: string | null;
  before: Access;
  after: Access;
  changed: boolean;
}

export interface ChangedPlace extends Place {
  before: Access;
  after: Access;
}

/** The actions that may be decided differently somewhere. */
export function disputedAnywhere(before: Standing, after: Standing): ActionSet {
  let actions = disputed(before.account, after.account);
  for (const scopes of ["byRegion", "byProject"] as const) {
    for (const [name, was] of before[scopes]) actions |= disputed(was, after[scopes].get(name) ?? NO_ACCESS);
    for (const [name, is] of after[scopes]) if (!before[scopes].has(name)) actions |= namedBy(is);
  }
  return actions;
}

/**
 * The places where `actions` may be decided differently, a row for each project and wider places first. A project or
 * region has places of its own only when its grants name one of the actions, or when `also` denies one there.
 */
export function* changedPlaces(
  before: Standing,
  after: Standing,
  actions: ActionSet,
  also?: Standing,
): Generator<ChangedPlace[], void, void> {
  const linesOf = (scopes: "byRegion" | "byProject"): Line[] => {
    const lines: Line[] = [{ name: null, before: NO_ACCESS, after: NO_ACCESS, changed: false }];
    for (const name of new Set([...before[scopes].keys(), ...after[scopes].keys(), ...(also?.[scopes].keys() ?? [])])) {
      const was = before[scopes].get(name) ?? NO_ACCESS;
      const is = after[scopes].get(name) ?? NO_ACCESS;
      const named = namedBy(was) | namedBy(is) | namedBy(also?.[scopes].get(name) ?? NO_ACCESS);
      if ((named & actions) === 0n) continue;
      lines.push({ name, before: was, after: is, changed: (disputed(was, is) & actions) !== 0n });
    }
    return lines;
  };
  const accountChanged = (disputed(before.account, after.account) & actions) !== 0n;
  const regions = linesOf("byRegion");
  const changedRegions = regions.filter((region) => region.changed);
  for (const project of linesOf("byProject")) {
    const crossed = accountChanged || project.changed ? regions : changedRegions;
    if (crossed.length === 0) continue;
    const was = combine(before.account, project.before);
    const is = combine(after.account, project.after);
    yield crossed.map((region) => ({
      projectId: project.name,
      region: region.name,
      before: combine(was, region.before),
      after: combine(is, region.after),
    }));
  }
}

export function accessAt(standing: Standing, { projectId, region }: Place): Access {
  const inRegion = region === null ? undefined : standing.byRegion.get(region);
  const inProject = projectId === null ? undefined : standing.byProject.get(projectId);
  return combine(combine(standing.account, inRegion ?? NO_ACCESS), inProject ?? NO_ACCESS);
}
