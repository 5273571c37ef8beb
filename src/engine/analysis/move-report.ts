import type { AccessCalculator } from "./access-calculator.js";
import { type AccessDelta, isUnchanged, setsInForce } from "./access-delta.js";
import { type Difference, isSameDifference, NO_DIFFERENCE } from "./difference.js";
import { remember } from "./memo.js";
import type { PlaceChange } from "./place-report.js";
import type { ResourceMove } from "./resource-moves.js";
import { LazySummary, type Summaries } from "./summary.js";
import type { Work } from "./work.js";

/** The entries of one move for one difference. */
interface Batch {
  id: number;
  entries: PlaceChange[];
}

const BATCH_BYTES = 400;
const ENTRY_BYTES = 80;
const POINTER_BYTES = 8;

/** Describes moves. Holders whom they affect alike share entries, and if possible the whole list. */
export class MoveReporter {
  private readonly calculator: AccessCalculator;
  private readonly resourceMoves: readonly ResourceMove[];
  private readonly read: (difference: Difference, side: "gained" | "lost") => PlaceChange["gained"];
  private readonly batches = new Map<string, Batch>();
  private readonly lists = new Map<string, PlaceChange[]>();

  constructor(calculator: AccessCalculator, summaries: Summaries, resourceMoves: readonly ResourceMove[]) {
    this.calculator = calculator;
    this.resourceMoves = resourceMoves;
    this.read = (difference, side) => summaries.of(difference[side]);
  }

  /** `places`, followed by an entry for each resource to which the holder's access differs. */
  *addTo(places: PlaceChange[], delta: AccessDelta): Work<PlaceChange[]> {
    const batches = yield* this.batchesOf(delta);
    const join = (): PlaceChange[] => {
      const count = batches.reduce((sum, batch) => sum + 1 + batch.entries.length, 0);
      this.calculator.chargeMemory(count * POINTER_BYTES);
      return places.concat(...batches.map((batch) => batch.entries));
    };
    return places.length > 0 ? join() : remember(this.lists, batches.map((batch) => batch.id).join(), join);
  }

  private *batchesOf(delta: AccessDelta): Work<Batch[]> {
    const still = isUnchanged(delta);
    const projectIds = new Set<string | null>();
    for (const { byProject } of setsInForce(delta.before)) for (const id of byProject.keys()) projectIds.add(id);
    this.calculator.chargeVisits((projectIds.size + this.resourceMoves.length) / 2);
    const batches: Batch[] = [];
    for (const [index, move] of this.resourceMoves.entries()) {
      const { before: from, after: to } = move;
      if (
        still &&
        from.resourceClass === to.resourceClass &&
        !projectIds.has(from.projectId) &&
        !projectIds.has(to.projectId)
      )
        continue;
      const before = this.calculator.accessOn(delta.before, from);
      const after = this.calculator.accessOn(delta.after, to);
      this.calculator.charge(before, after);
      const difference = this.calculator.fallbacks.differenceOf({ before, after });
      if (!isSameDifference(difference, NO_DIFFERENCE)) batches.push(this.batch(index, move, difference));
      yield;
    }
    return batches;
  }

  private batch(index: number, { after, resourceIds }: ResourceMove, difference: Difference): Batch {
    const { exact } = difference;
    const key = `${index} ${difference.gained.toString(32)} ${difference.lost.toString(32)} ${exact}`;
    this.calculator.chargeVisits(key.length / 64);
    return remember(this.batches, key, () => {
      this.calculator.chargeMemory(BATCH_BYTES + 2 * key.length + resourceIds.length * ENTRY_BYTES);
      const { projectId, region } = after;
      const gained = new LazySummary(this.read, difference, "gained");
      const lost = new LazySummary(this.read, difference, "lost");
      const entries = resourceIds.map((resourceId) => ({ projectId, region, resourceId, gained, lost, exact }));
      return { id: this.batches.size, entries };
    });
  }
}
