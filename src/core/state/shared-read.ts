/** How many answers are given in one turn of the event loop. Responses written in a row cost less. */
const SLICE = 16;
/** A write holds its lock over several statements, each of which waits behind one slice. */
const SLICE_DURING_WRITES = 4;
/** The next read begins when this few answers are left: late, to serve many, yet in time to keep the process busy. */
const LEAD = 16;

interface Waiter<Key, Value> {
  key: Key;
  resolve(value: Value): void;
  reject(error: unknown): void;
}

/**
 * Lets concurrent callers share one read. A caller never joins a read that is already under way, so its answer is
 * always from after it asked: this is what keeps checks from ever being stale.
 */
export function shareReads<Key, Value>(
  read: (keys: Key[]) => Promise<(key: Key) => Value>,
  isWriting: () => boolean = () => false,
): (key: Key) => Promise<Value> {
  const waiting: Waiter<Key, Value>[] = [];
  const answers: (() => void)[] = [];
  let [reading, scheduled] = [false, false];

  function schedule(): void {
    if (!scheduled) setImmediate(advance);
    scheduled = true;
  }

  function advance(): void {
    scheduled = false;
    for (const give of answers.splice(0, isWriting() ? SLICE_DURING_WRITES : SLICE)) give();
    if (!reading && waiting.length > 0 && answers.length <= LEAD) void readFor(waiting.splice(0));
    if (answers.length > 0) schedule();
  }

  async function readFor(batch: Waiter<Key, Value>[]): Promise<void> {
    reading = true;
    try {
      const answerFor = await read(batch.map((waiter) => waiter.key));
      for (const { key, resolve } of batch) answers.push(() => resolve(answerFor(key)));
    } catch (error) {
      // Those next in line fail too, or in an outage they would sit through two time-outs.
      for (const waiter of [...batch, ...waiting.splice(0)]) waiter.reject(error);
    }
    reading = false;
    schedule();
  }

  return (key) =>
    new Promise((resolve, reject) => {
      waiting.push({ key, resolve, reject });
      schedule();
    });
}
