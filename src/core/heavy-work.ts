import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { ApiError } from "../common/errors.js";

/** A list or a page with more items than this is heavy work. */
export const MOST_LIGHT_ITEMS = 100;

/** Of one kind for one account, while no other account is being served. Otherwise it is one. */
const AT_ONCE_ALONE = 4;
/** An account counts as being served for this long after a request. */
const SERVED_MS = 2000;
const LONGEST_PAUSE_MS = 5000;
const PAUSE_STEP_MS = 20;
/** A pause ends early when others use less of the thread than this. */
const IDLE_UTILIZATION = 0.25;

/** The defaults leave others three quarters of the time. */
interface QueueLimits {
  longestQueue?: number;
  longestWaitMs?: number;
  /** The pause after the work is this many times its duration. */
  pauseFactor?: number;
}

interface Queue {
  /** Those that run, or whose pause has not ended. */
  running: number;
  waiting: Set<() => void>;
}

function tooMuchWork(): ApiError {
  const message = "This account already has too many heavy requests waiting. Send fewer at once, and try again.";
  return new ApiError("RATE_LIMITED", message, { reason: "BUSY", retryAfter: LONGEST_PAUSE_MS / 1000 });
}

function waitIn({ waiting }: Queue, longestMs: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const start = () => {
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(() => {
      waiting.delete(start);
      reject(tooMuchWork());
    }, longestMs);
    waiting.add(start);
  });
}

/**
 * Keeps one account's heavy work from crowding out the others' checks. It goes by elapsed time, so that it also counts
 * what the work costs the database.
 */
export class HeavyWork {
  /** By account, and then by kind, so that a search does not wait for an import. */
  private readonly queues = new Map<string, Map<string, Queue>>();
  private latestAccountId = "";
  private latestAt = 0;
  /** When any other account than the latest was last served. */
  private otherAt = 0;

  noteRequest(accountId: string): void {
    if (accountId !== this.latestAccountId) {
      this.latestAccountId = accountId;
      this.otherAt = this.latestAt;
    }
    this.latestAt = Date.now();
  }

  /** Never call it inside a transaction, or inside work of the same kind. */
  async run<T>(accountId: string, kind: string, work: () => T | Promise<T>, limits: QueueLimits = {}): Promise<T> {
    const { longestQueue = 64, longestWaitMs = 10_000, pauseFactor = 3 } = limits;
    const kinds = this.queues.get(accountId) ?? new Map<string, Queue>();
    const queue = kinds.get(kind) ?? { running: 0, waiting: new Set() };
    this.queues.set(accountId, kinds.set(kind, queue));
    if (queue.waiting.size === 0 && queue.running < this.atOnce(accountId)) queue.running++;
    else if (queue.waiting.size < longestQueue) await waitIn(queue, longestWaitMs);
    else throw tooMuchWork();

    const start = performance.now();
    try {
      return await work();
    } finally {
      // It holds up the account's next work of this kind, and not this answer.
      void this.pause(accountId, (performance.now() - start) * pauseFactor * kinds.size).then(() => {
        queue.running--;
        this.startWaiting(accountId, queue);
        if (queue.running === 0) kinds.delete(kind);
        if (kinds.size === 0) this.queues.delete(accountId);
      });
    }
  }

  private servesOthers(accountId: string): boolean {
    return Date.now() - (accountId === this.latestAccountId ? this.otherAt : this.latestAt) < SERVED_MS;
  }

  private atOnce(accountId: string): number {
    return this.servesOthers(accountId) ? 1 : AT_ONCE_ALONE;
  }

  private startWaiting(accountId: string, queue: Queue): void {
    for (const start of queue.waiting) {
      if (queue.running >= this.atOnce(accountId)) return;
      queue.waiting.delete(start);
      queue.running++;
      start();
    }
  }

  private async pause(accountId: string, ms: number): Promise<void> {
    const end = performance.now() + Math.min(ms, LONGEST_PAUSE_MS);
    const before = performance.eventLoopUtilization();
    while (this.servesOthers(accountId) && performance.now() < end) {
      await sleep(Math.min(end - performance.now(), PAUSE_STEP_MS), undefined, { ref: false });
      if (performance.eventLoopUtilization(before).utilization < IDLE_UTILIZATION) return;
    }
  }
}
