/** A computation that yields wherever it may be paused. */
export type Work<T> = Generator<void, T, void>;

const SLICE_MS = 4;

export function runAtOnce<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Lets the event loop turn between slices, so that a long analysis does not hold up checks. */
export async function runInSlices<T>(work: Work<T>): Promise<T> {
  let sliceStart = performance.now();
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve, 0));
    sliceStart = performance.now();
  }
}

const ITEMS_BETWEEN_PAUSES = 100;

/** For a loop over many items that each take little time. */
export function eachInSlices<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
  function* visitAll(): Work<void> {
    let count = 0;
    for (const item of items) {
      visit(item);
      if (++count % ITEMS_BETWEEN_PAUSES === 0) yield;
    }
  }
  return runInSlices(visitAll());
}
