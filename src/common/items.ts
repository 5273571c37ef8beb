import { ApiError } from "./errors.js";

/** How a message names the input of a single change, or an item of another list. */
const INPUT_PATH = /(?<=^| )input(?:s\[\d+\])?(?=\.\w|:|$)/g;

/** Makes an error say that it is about `inputs[index]`, in its message, its issues and its detail `item`. */
export function aboutItem(error: unknown, index: number): unknown {
  if (!(error instanceof ApiError)) return error;
  const place = `inputs[${index}]`;
  const message = error.message.replace(INPUT_PATH, place);
  error.message = message.startsWith(place) ? message : `${place}: ${message}`;
  error.details.item = index;
  for (const issue of (error.details.issues ?? []) as { path: string }[]) {
    issue.path = issue.path.replace(INPUT_PATH, place);
  }
  return error;
}

/** The same function, for the items of the argument `inputs`: a refusal names its item. */
export function namingItem<Item, Result>(
  work: (item: Item, index: number) => Result,
): (item: Item, index: number) => Result {
  return (item, index) => {
    try {
      return work(item, index);
    } catch (error) {
      throw aboutItem(error, index);
    }
  };
}

/** Like `map` over the argument `inputs`, but a refusal names its item. */
export function mapItems<Item, Result>(items: readonly Item[], work: (item: Item, index: number) => Result): Result[] {
  return items.map(namingItem(work));
}

/** Gives a function that throws when a second item claims the same key. */
export function onceEach(what: string): (key: string, index: number) => void {
  const claimed = new Map<string, number>();
  return (key, index) => {
    const earlier = claimed.get(key) ?? index;
    claimed.set(key, earlier);
    if (earlier === index) return;
    const message = `Item ${earlier} is about the same ${what}. Give each once.`;
    throw new ApiError("BAD_USER_INPUT", message, { issues: [{ path: "input", message }] });
  };
}
