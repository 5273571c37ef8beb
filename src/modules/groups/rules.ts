import { z } from "zod";
import { conflict, limitExceeded } from "../../common/errors.js";
import { entityName, text } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import type { UserState } from "../../core/state/account-state.js";

export const newGroup = z.object({ name: entityName, description: text(1, 255) });

/** A directory sends no description. */
export const directoryGroup = z.object({ name: entityName, description: text(0, 255) });

export function tooManyGroups(): Error {
  return limitExceeded("GROUPS_OF_USER", `A user is in at most ${LIMITS.groupsOfUser} groups.`);
}

export function refuseOwnerAsMember({ isOwner }: Pick<UserState, "isOwner">): void {
  if (isOwner) throw conflict("OWNER", "The owner may do everything already, and joins no group.");
}

export function requireMayJoin(user: UserState): void {
  refuseOwnerAsMember(user);
  if (user.groupIds.length >= LIMITS.groupsOfUser) throw tooManyGroups();
}
