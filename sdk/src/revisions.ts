import type { Listener, Subscription } from "./socket.js";

/** The key under which a client lends `watchAccess` its subscription. Shared, since they are bundled apart. */
export const FOLLOW_REVISIONS: unique symbol = Symbol.for("@tenantry/sdk/followRevisions");

export interface RevisionSource {
  [FOLLOW_REVISIONS](listener: Listener, signal: AbortSignal): Subscription;
}
