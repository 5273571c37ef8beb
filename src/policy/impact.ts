import { type Difference, differenceOf, isSameDifference, NO_DIFFERENCE } from "./analysis/difference.js";
import { wholeFocus } from "./analysis/edits.js";
import { findFocus, gatherHoldings } from "./analysis/focus.js";
import { remember } from "./analysis/memo.js";
import { groupResources, type Passage, type Place } from "./analysis/passages.js";
import { changedPlaces, disputedAnywhere } from "./analysis/places.js";
import { type ActionSummary, Summaries } from "./analysis/summary.js";
import { openSurvey, type Survey, walkBudget } from "./analysis/survey.js";
import { runInSlices, type Work } from "./analysis/work.js";
import { Budget } from "./budget.js";
import type { AccountFacts } from "./model.js";
import { type ResourceShift, type Shift, setsInForce } from "./shift.js";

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

interface Options {
  knownActions: readonly string[];
  /** Moves. Each gets an entry, in its destination, where the holder's access to it differs. */
  resources?: readonly ResourceShift[];
  budget?: Budget;
}

// What is kept is paid for by its size, so that the budget runs out before the memory does.
const BYTES_PER_STEP = 3;
const ENTRY_BYTES = 80;
const SUMMARY_BYTES = 160;
const POINTER_BYTES = 8;

/** One list for each shift, wider places first. Lists may be shared, so do not change them. Throws BudgetExceeded. */
export function describeShifts(
  account: AccountFacts,
  shifts: readonly Shift[],
  options: Options,
): Promise<PlaceChange[][]> {
  return runInSlices(describe(account, shifts, options));
}

function* describe(account: AccountFacts, shifts: readonly Shift[], options: Options): Work<PlaceChange[][]> {
  const { resources = [], budget = new Budget() } = options;
  const walk = walkBudget(budget);
  const holdings = yield* gatherHoldings(shifts.flatMap(({ before, after }) => [before, after]));
  const passages = yield* groupResources(account, resources, holdings.policies.keys(), walk);
  const focus = wholeFocus(yield* findFocus(account, shifts, passages, holdings, walk));
  if (focus.length === 0) return shifts.map(() => []);
  const survey = yield* openSurvey(account, focus, holdings.policies.keys(), { space: budget, walk });
  const reporter = new Reporter(survey, passages, options.knownActions, walk);
  const lists: PlaceChange[][] = [];
  for (const shift of shifts) {
    lists.push(yield* reporter.describe(shift));
    yield;
  }
  return lists;
}

function isStill({ before, after }: Shift): boolean {
  const was = setsInForce(before);
  const is = setsInForce(after);
  const isSameUser = before.user?.id === after.user?.id && before.user?.name === after.user?.name;
  return isSameUser && was.length === is.length && was.every((grantSet, index) => grantSet === is[index]);
}

/** What a reader takes from the entries for a place's project and for its region. Null when they disagree. */
function implied(ofProject: Difference | undefined, ofRegion: Difference | undefined, widest: Difference) {
  if (ofProject && ofRegion && !isSameDifference(ofProject, ofRegion)) return null;
  return ofProject ?? ofRegion ?? widest;
}

/** The entries of one passage for one difference. */
interface Batch {
  id: number;
  entries: PlaceChange[];
}

class Reporter {
  private readonly survey: Survey;
  private readonly passages: readonly Passage[];
  private readonly summaries: Summaries;
  private readonly budget: Budget;
  private readonly batches = new Map<string, Batch>();
  private readonly moveLists = new Map<string, PlaceChange[]>();

  constructor(survey: Survey, passages: readonly Passage[], knownActions: readonly string[], budget: Budget) {
    this.survey = survey;
    this.passages = passages;
    this.summaries = new Summaries(survey.space, knownActions);
    this.budget = budget;
  }

  *describe(shift: Shift): Work<PlaceChange[]> {
    const places = isStill(shift) ? [] : yield* this.describePlaces(shift);
    if (this.passages.length === 0) return places;
    const moves = yield* this.describeMoves(shift);
    if (places.length === 0) return moves;
    this.keep(moves.length * POINTER_BYTES);
    return places.concat(moves);
  }

  private *describePlaces(shift: Shift): Work<PlaceChange[]> {
    const before = this.survey.standingOf(shift.before);
    const after = this.survey.standingOf(shift.after);
    const entries: PlaceChange[] = [];
    const byRegion = new Map<string | null, Difference>();
    let widest = NO_DIFFERENCE;
    for (const row of changedPlaces(before, after, disputedAnywhere(before, after))) {
      let ofProject: Difference | undefined;
      for (const place of row) {
        this.survey.charge(place.before, place.after);
        const difference = differenceOf(place.before, place.after);
        const expected = implied(ofProject, byRegion.get(place.region), widest);
        if (expected && isSameDifference(expected, difference)) continue;
        entries.push(this.entry(place, null, difference));
        if (place.projectId === null && place.region === null) widest = difference;
        else if (place.projectId === null) byRegion.set(place.region, difference);
        else if (place.region === null) ofProject = difference;
      }
      yield;
    }
    return entries;
  }

  private *describeMoves(shift: Shift): Work<PlaceChange[]> {
    const still = isStill(shift);
    const projectIds = new Set<string | null>();
    for (const { byProject } of setsInForce(shift.before)) for (const id of byProject.keys()) projectIds.add(id);
    this.budget.spend(projectIds.size + this.passages.length);
    const batches: Batch[] = [];
    for (const [index, passage] of this.passages.entries()) {
      const { before: from, after: to } = passage;
      const isGrantedThere = projectIds.has(from.projectId) || projectIds.has(to.projectId);
      if (still && from.look === to.look && !isGrantedThere) continue;
      const before = this.survey.accessOn(shift.before, from);
      const after = this.survey.accessOn(shift.after, to);
      this.survey.charge(before, after);
      const difference = differenceOf(before, after);
      if (!isSameDifference(difference, NO_DIFFERENCE)) batches.push(this.batch(index, passage, difference));
      yield;
    }
    return remember(this.moveLists, batches.map((batch) => batch.id).join(), () => {
      const entries = batches.flatMap((batch) => batch.entries);
      this.keep((entries.length + batches.length) * POINTER_BYTES);
      return entries;
    });
  }

  private batch(index: number, passage: Passage, difference: Difference): Batch {
    const key = `${index} ${difference.gained.toString(32)} ${difference.lost.toString(32)} ${difference.exact}`;
    return remember(this.batches, key, () => {
      this.keep(SUMMARY_BYTES + key.length);
      const entries = passage.resourceIds.map((resourceId) => this.entry(passage.after, resourceId, difference));
      return { id: this.batches.size, entries };
    });
  }

  private entry({ projectId, region }: Place, resourceId: string | null, difference: Difference): PlaceChange {
    const summaryCount = this.summaries.size;
    const gained = this.summaries.of(difference.gained);
    const lost = this.summaries.of(difference.lost);
    const summaryBytes = SUMMARY_BYTES + this.survey.space.atoms.length / 3;
    this.keep(ENTRY_BYTES + (this.summaries.size - summaryCount) * summaryBytes);
    return { projectId, region, resourceId, gained, lost, exact: difference.exact };
  }

  private keep(bytes: number): void {
    this.budget.spend(bytes / BYTES_PER_STEP);
  }
}
