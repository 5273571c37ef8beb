import { ApiError } from "../../common/errors.js";

const LONGEST_WAIT_MS = 10_000;

/**
 * Queues each account's writes in this process. The row lock alone would keep them apart, but each waiter would
 * hold a connection, and one busy account could then starve all others.
 */
export class WriteQueue {
  private readonly queues = new Map<string, Set<() => void>>();

  get isBusy(): boolean {
    return this.queues.size > 0;
  }

  async run<T>(accountId: string, work: () => Promise<T>): Promise<T> {
    const queue = this.queues.get(accountId);
    if (queue) await this.waitIn(queue);
    else this.queues.set(accountId, new Set());
    try {
      return await work();
    } finally {
      const [next] = this.queues.get(accountId) ?? [];
      if (next) next();
      else this.queues.delete(accountId);
    }
  }

  private waitIn(queue: Set<() => void>): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = () => {
        clearTimeout(timer);
        queue.delete(start);
        resolve();
      };
      const timer = setTimeout(() => {
        queue.delete(start);
        reject(new ApiError("UNAVAILABLE", "Other changes to this account took too long. Try again shortly."));
      }, LONGEST_WAIT_MS);
      queue.add(start);
    });
  }
}
