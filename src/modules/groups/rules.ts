import { z } from "zod";
import { conflict, limitExceeded } from "../../common/errors.js";
import { description, entityName, text } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import type { Caller } from "../../core/identity/caller.js";
import type { UserState } from "../../core/state/account-state.js";

export const newGroup = z.object({ name: entityName, description: description() });

const describedGroup = z.object({
  name: entityName,
  description: z.string("Say what the group is for, in 1 to 255 characters.").pipe(text(1, 255)),
});

/** The cloud asks for a description, but not of a directory, which sends none. */
export function groupRules(caller: Caller, isDirectoryGroup: boolean): typeof newGroup | typeof describedGroup {
  return isDirectoryGroup || caller.server.catalog.profile === "app" ? newGroup : describedGroup;
}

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
