import { NO_ACCESS } from "./access.js";
import type { AccessCalculator } from "./access-calculator.js";
import type { AccessDelta } from "./access-delta.js";
import { type Difference, isSameDifference, NO_DIFFERENCE, type Sides } from "./difference.js";
import { changedPlaces, disputedAnywhere, hasConditions, type Line, sidesAt } from "./places.js";
import { type ActionSummary, LazySummary, type Summaries } from "./summary.js";
import type { Work } from "./work.js";

/** What one holder gains and loses in one place. A null project or region is wherever no narrower entry says otherwise. */
export interface PlaceChange {
  projectId: string | null;
  region: string | null;
  resourceId: string | null;
  gained: ActionSummary;
  lost: ActionSummary;
  /** False when a Resource or Condition bears on the entry, which then errs toward more change. */
  exact: boolean;
}

const ENTRY_BYTES = 200;

/** Wider places first. A narrower one is named only when the wider ones would leave it wrong or ambiguous. */
export function* reportPlaces(
  calculator: AccessCalculator,
  summaries: Summaries,
  delta: AccessDelta,
): Work<PlaceChange[]> {
  const before = calculator.accessByScope(delta.before);
  const after = calculator.accessByScope(delta.after);
  const account = { before: before.account, after: after.account };
  const readGained = reader(calculator, summaries, account, "gained");
  const readLost = reader(calculator, summaries, account, "lost");
  // A new user has nothing to lose. Sharing that one answer saves a quarter of each entry's memory.
  const heldNothing = before.account === NO_ACCESS && before.byRegion.size + before.byProject.size === 0;
  const noLoss = heldNothing ? summaries.of(0n) : undefined;
  const entries: PlaceChange[] = [];
  const ofRegions = new Map<string | null, Difference>();
  let widest = NO_DIFFERENCE;
  const disputed = disputedAnywhere(before, after);
  for (const { project, regions } of changedPlaces(before, after, disputed | calculator.fallbacks.flatten(disputed))) {
    let ofProject: Difference | undefined;
    for (const region of regions) {
      const expected = implied(ofProject, ofRegions.get(region.name), widest);
      let exact = true;
      // An ambiguous place needs an entry whatever it says. Most entries of a large preview are such.
      if (expected || hasConditions(account) || hasConditions(project) || hasConditions(region)) {
        const sides = sidesAt(account, project, region);
        calculator.charge(sides.before, sides.after);
        const difference = calculator.fallbacks.differenceOf(sides);
        if (expected && isSameDifference(expected, difference)) continue;
        if (project.name === null && region.name === null) widest = difference;
        else if (project.name === null) ofRegions.set(region.name, difference);
        else if (region.name === null) ofProject = difference;
        exact = difference.exact;
      }
      calculator.chargeMemory(ENTRY_BYTES);
      const gained = new LazySummary(readGained, project, region);
      const lost = noLoss ?? new LazySummary(readLost, project, region);
      entries.push({ projectId: project.name, region: region.name, resourceId: null, gained, lost, exact });
    }
    yield;
  }
  return entries;
}

function reader({ fallbacks }: AccessCalculator, summaries: Summaries, account: Sides, side: "gained" | "lost") {
  return (project: Line, region: Line) => summaries.of(fallbacks.differenceOf(sidesAt(account, project, region))[side]);
}

/** What a client takes from the entries for a place's project and for its region. Null when they disagree. */
function implied(ofProject: Difference | undefined, ofRegion: Difference | undefined, widest: Difference) {
  if (ofProject && ofRegion && !isSameDifference(ofProject, ofRegion)) return null;
  return ofProject ?? ofRegion ?? widest;
}
