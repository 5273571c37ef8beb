import DataLoader from "dataloader";
import { useEffect, useState } from "react";
import { refreshCount } from "./client.js";
import { role } from "./role.js";

/**
 * Makes a hook for small questions that many components ask at once, and that go out as one request. It gives
 * undefined until the first answers have come, and keeps them while it asks again after a change.
 */
export function batchedHook<Key, Value>(
  load: (keys: readonly Key[]) => Promise<Value[]>,
): (keys: Key[]) => Value[] | undefined {
  const loader = new DataLoader<Key, Value, string>(load, {
    cacheKeyFn: (key) => JSON.stringify([refreshCount.get(), role.get(), key]),
    batchScheduleFn: (dispatch) => setTimeout(dispatch),
    maxBatchSize: 100,
  });
  let cachedAt = 0;

  return function useBatched(keys) {
    const count = refreshCount.use();
    const question = JSON.stringify(keys);
    const [answer, setAnswer] = useState<{ question: string; values: Value[] }>();
    useEffect(() => {
      if (cachedAt !== count) loader.clearAll();
      cachedAt = count;
      let isWanted = true;
      Promise.all((JSON.parse(question) as Key[]).map((key) => loader.load(key))).then(
        (values) => isWanted && setAnswer({ question, values }),
        // The server or the sign-in is away, which the shell shows. Coming back asks again.
        () => {},
      );
      return () => {
        isWanted = false;
      };
    }, [question, count]);
    if (keys.length === 0) return [];
    return answer?.question === question ? answer.values : undefined;
  };
}
