/** A computation that yields wherever it may be paused. */
export type Work<T> = Generator<void, T, void>;

const SLICE_MS = 4;
const LONGEST_PAUSE_MS = 3 * SLICE_MS;
const BUSY_UTILIZATION = 0.5;

export function runAtOnce<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Only Node has it. */
const { eventLoopUtilization } = performance as {
  eventLoopUtilization?: (since?: unknown) => { utilization: number };
};

/** Lets the event loop turn, and goes on waiting for up to `longestMs` while other requests keep it busy. */
export async function giveWay(longestMs: number): Promise<void> {
  const [end, before] = [performance.now() + longestMs, eventLoopUtilization?.()];
  do await new Promise((resolve) => setTimeout(resolve, 0));
  while (performance.now() < end && (eventLoopUtilization?.(before).utilization ?? 0) > BUSY_UTILIZATION);
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** One timer at a time for all computations. With one each, they could take turns and never let a request be read. */
function nextTurn(): Promise<unknown> {
  lastTurn = lastTurn.then(() => giveWay(LONGEST_PAUSE_MS));
  return lastTurn;
}

/** Lets the event loop turn between slices, so that a long analysis does not hold up checks. */
export async function runInSlices<T>(work: Work<T>): Promise<T> {
  let sliceStart = performance.now();
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await nextTurn();
    sliceStart = performance.now();
  }
}

const ITEMS_BETWEEN_PAUSES = 32;

/** For a loop over many items that each take little time. */
export function eachInSlices<Item>(items: Iterable<Item>, visit: (item: Item, index: number) => void): Promise<void> {
  function* visitAll(): Work<void> {
    let count = 0;
    for (const item of items) {
      visit(item, count);
      if (++count % ITEMS_BETWEEN_PAUSES === 0) yield;
    }
  }
  return runInSlices(visitAll());
}

export async function mapInSlices<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  await eachInSlices(items, (item, index) => void results.push(map(item, index)));
  return results;
}
