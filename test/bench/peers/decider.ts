import type { Place } from "../account/account.js";

/** One user's prepared permissions, in one library. */
export interface Decider {
  can(action: string, place: Place): boolean;
}
