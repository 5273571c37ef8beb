import type { RequestContext } from "../identity/request-context.js";

/** Notifications can be lost, so a subscription also looks for itself this often. */
const POLL_MS = 1000;

/** Resolves at the next whole interval, so that all subscriptions of a server share one read. */
function nextPoll(wake: () => void): NodeJS.Timeout {
  return setTimeout(wake, POLL_MS - (Date.now() % POLL_MS));
}

/**
 * Yields at once, and again whenever the account has changed. It also yields when the caller can no longer be
 * confirmed, so that the field's guard reports why, and then it ends.
 */
export async function watchAccount(request: RequestContext): Promise<AsyncIterableIterator<null>> {
  const { accountId, actor } = await request.caller();
  // Under an agency, the actor's own account can end the access too.
  const accountIds = new Set([accountId, actor.account.id]);
  const { accountEvents } = request.server;
  let [seen, ended, due] = ["", false, true];
  let resume = () => {};
  const wake = () => {
    due = true;
    resume();
  };
  const end = () => {
    ended = true;
    for (const id of accountIds) accountEvents.off(id, wake);
    resume();
  };
  for (const id of accountIds) accountEvents.on(id, wake);

  // Written by hand, since a generator cannot be ended while it waits.
  const iterator: AsyncIterableIterator<null> = {
    [Symbol.asyncIterator]: () => iterator,
    async next() {
      while (!ended) {
        if (!due) {
          const timer = nextPoll(wake);
          await new Promise<void>((resolve) => {
            resume = resolve;
          });
          clearTimeout(timer);
          continue;
        }
        due = false;
        request.refresh();
        const caller = await request.caller().catch(end);
        // A membership that ends changes access before any revision says so.
        const current = caller ? `${caller.state.stamp} ${caller.state.nextEnd}` : "";
        if (caller && current === seen) continue;
        seen = current;
        return { done: false, value: null };
      }
      return { done: true, value: undefined };
    },
    async return() {
      end();
      return { done: true, value: undefined };
    },
  };
  return iterator;
}
