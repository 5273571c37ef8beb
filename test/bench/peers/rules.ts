import { type Grant, grantsOf, type Place, type User } from "../account/account.js";
import type { Statement } from "../account/policies.js";

/** One user's prepared permissions, in one library. */
export interface Decider {
  can(action: string, place: Place): boolean;
}

/** Each statement that the user holds, with where it is held. */
export function rulesOf(user: User): (Statement & Omit<Grant, "policy">)[] {
  return grantsOf(user).flatMap(({ policy, ...scope }) => policy.statements.map((rule) => ({ ...rule, ...scope })));
}
