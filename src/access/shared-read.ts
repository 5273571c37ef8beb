interface Waiter<Key, Value> {
  key: Key;
  resolve(value: Value): void;
  reject(error: unknown): void;
}

/**
 * Lets concurrent callers share one statement. A caller never joins a read that is already under way, so its
 * answer is always from after it asked: this is what keeps checks from ever being stale.
 */
export function shareReads<Key, Value>(
  read: (keys: Key[]) => Promise<(key: Key) => Value>,
): (key: Key) => Promise<Value> {
  let waiting: Waiter<Key, Value>[] = [];
  let busy = false;

  async function readForWaiting(): Promise<void> {
    const batch = waiting;
    waiting = [];
    try {
      const answerFor = await read(batch.map((waiter) => waiter.key));
      for (const waiter of batch) waiter.resolve(answerFor(waiter.key));
    } catch (error) {
      // Those next in line fail too, or in an outage they would sit through two time-outs.
      for (const waiter of [...batch, ...waiting.splice(0)]) waiter.reject(error);
    }
    busy = waiting.length > 0;
    if (busy) setImmediate(readForWaiting);
  }

  return (key) =>
    new Promise((resolve, reject) => {
      waiting.push({ key, resolve, reject });
      if (busy) return;
      busy = true;
      setImmediate(readForWaiting);
    });
}
