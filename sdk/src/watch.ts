import { type Access, createAccess } from "./access.js";
import type { Client } from "./client.js";
import { badInput, type ErrorCode, TenantryError } from "./errors.js";
import { type Follower, follow } from "./follow.js";
import { createLease } from "./lease.js";
import { type CallOptions, readMilliseconds } from "./options.js";
import { FOLLOW_REVISIONS, type RevisionSource } from "./revisions.js";
import { backoff, onAbort, pause } from "./waiting.js";

export interface WatchOptions extends CallOptions {
  /** Whose permissions to follow; `"me"` is the caller. */
  userId: string;
  /** After this many milliseconds without contact, everything is denied until contact is back. 10,000 by default. */
  maxSilence?: number;
  /** Called when answers may have changed: after new permissions, and when `isCurrent` turns. */
  onChange?: (access: WatchedAccess) => void;
  /** Called with each failure that leads to a new connection. */
  onError?: (error: unknown) => void;
}

export interface WatchedAccess extends Access {
  /** While this is false, `can` denies everything. */
  readonly isCurrent: boolean;
  /** Disconnects for good, as aborting the `signal` does. From then on `can` denies. */
  close: () => void;
}

/** These are the server's word that the permissions no longer hold, where other failures leave that open. */
const REFUSALS: ErrorCode[] = ["UNAUTHENTICATED", "FORBIDDEN", "NOT_FOUND", "BAD_USER_INPUT"];

/**
 * An `Access` that follows the account's changes, and reconnects by itself. It resolves with the first permissions,
 * and rejects if the first attempt fails. Its answers can lag behind the server's; those of `iam.can` cannot.
 */
export async function watchAccess(client: Client, options: WatchOptions): Promise<WatchedAccess> {
  if (!(FOLLOW_REVISIONS in Object(client)) || typeof options?.userId !== "string") {
    throw badInput('watchAccess takes a client and a user: watchAccess(iam, { userId: "me" }).');
  }
  const { userId, maxSilence = 10_000, onChange, onError, signal } = options;
  readMilliseconds("maxSilence", maxSilence);
  signal?.throwIfAborted();

  const life = new AbortController();
  const lease = createLease(maxSilence, announce);
  let access: Access | undefined;
  let failures = 0;
  let isStarted = false;
  let isAnnouncing = false;
  let start = () => {};

  const watched: WatchedAccess = {
    can: (action, target) => lease.holds() && (access?.can(action, target) ?? false),
    get revision() {
      return access?.revision ?? 0;
    },
    get isCurrent() {
      return lease.holds();
    },
    close: () => life.abort(),
  };

  // Callbacks run on their own, so that one which throws cannot stop the watching.
  function announce(): void {
    if (!isStarted || isAnnouncing) return;
    isAnnouncing = true;
    setTimeout(() => {
      isAnnouncing = false;
      if (!life.signal.aborted) onChange?.(watched);
    });
  }

  const follower: Follower = {
    patience: maxSilence,
    async refetch(connection) {
      const permissions = await client.permissions({ userId }, { signal: connection });
      connection.throwIfAborted();
      access = createAccess(permissions);
      announce();
    },
    confirm(asked) {
      lease.renew(asked);
      failures = 0;
      isStarted = true;
      start();
    },
  };

  async function keepFollowing(): Promise<void> {
    while (!life.signal.aborted) {
      const error = await follow(client as Client & RevisionSource, follower, life.signal);
      if (!isStarted) throw error;
      if (life.signal.aborted) return;
      if (error instanceof TenantryError && REFUSALS.includes(error.code)) lease.revoke();
      queueMicrotask(() => onError?.(error));
      await pause(backoff(failures++), life.signal);
    }
  }

  onAbort(life.signal, lease.revoke);
  const forget = onAbort(signal, () => life.abort(signal?.reason));
  return new Promise((resolve, reject) => {
    start = () => resolve(watched);
    keepFollowing().catch(reject).finally(forget);
  });
}
