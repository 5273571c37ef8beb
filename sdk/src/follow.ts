import { TenantryError } from "./errors.js";
import { ageOf, type Moment, now } from "./lease.js";
import { FOLLOW_REVISIONS, type RevisionSource } from "./revisions.js";
import { onAbort } from "./waiting.js";

export interface Follower {
  /** Milliseconds after which a connection that does not answer is given up. */
  patience: number;
  /** Reads the permissions again. */
  refetch(signal: AbortSignal): Promise<void>;
  /** What was last read was still true at this moment. */
  confirm(asked: Moment): void;
}

/** So that one late pong does not cost the lease. */
const PINGS_PER_PATIENCE = 4;

/** Keeps the follower up to date over one connection, and resolves with the error that ended it. */
export function follow(source: RevisionSource, follower: Follower, signal: AbortSignal): Promise<unknown> {
  const connection = new AbortController();
  let isSubscribed = false;
  let isBehind = false;
  let isFetching = false;
  let pinged: Moment | null = null;

  // Every event counts, whatever its number: after a database is restored, a revision can come twice.
  async function catchUp(): Promise<void> {
    isFetching = true;
    while (isBehind) {
      isBehind = false;
      const asked = now();
      await follower.refetch(connection.signal);
      connection.signal.throwIfAborted();
      follower.confirm(asked);
    }
    isFetching = false;
  }

  const listener = {
    data() {
      isSubscribed = true;
      isBehind = true;
      if (!isFetching) catchUp().catch((error) => connection.abort(error));
    },
    pong() {
      // A live connection proves nothing while a change that it announced is still unread.
      if (pinged && !isFetching) follower.confirm(pinged);
      pinged = null;
    },
    end(error: unknown = new TenantryError("NETWORK_ERROR", "The server ended the subscription.")) {
      connection.abort(error);
    },
  };
  const subscription = source[FOLLOW_REVISIONS](listener, connection.signal);

  const heartbeat = setInterval(() => {
    if (pinged && ageOf(pinged) > follower.patience) {
      connection.abort(new TenantryError("TIMEOUT", `The server has been silent for ${follower.patience} ms.`));
    } else if (isSubscribed && !pinged) {
      pinged = now();
      subscription.ping();
    }
  }, follower.patience / PINGS_PER_PATIENCE);
  const forget = onAbort(signal, () => connection.abort(signal.reason));

  return new Promise((resolve) => {
    onAbort(connection.signal, () => {
      clearInterval(heartbeat);
      forget();
      resolve(connection.signal.reason);
    });
  });
}
