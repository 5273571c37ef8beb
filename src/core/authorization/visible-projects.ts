import { SEE_PROJECT } from "../../catalog/fallbacks.js";
import { projectTarget } from "../../engine/evaluate/target.js";
import type { Caller } from "../identity/caller.js";
import { groupsOf } from "../state/account-state.js";
import { once } from "../state/loaders.js";
import { passes } from "./authorize.js";

/** The projects that the caller sees, unless a Deny hides them. */
function candidateIds(caller: Caller): ReadonlySet<string> {
  return once(caller, "projects in sight", () => {
    const groups = groupsOf(caller.state, caller.principal.user);
    const seesAll = groups.some((group) =>
      group.grants.account.some((grant) => grant.policy.statements.some(({ effect }) => effect === "Allow")),
    );
    return seesAll ? caller.state.account.projectIds : new Set(groups.flatMap((group) => group.projectIds));
  });
}

/** For a project that exists. */
export function isProjectVisible(caller: Caller, id: string): boolean {
  if (caller.principal.user.isOwner) return true;
  return candidateIds(caller).has(id) && passes(caller, SEE_PROJECT, projectTarget(id), null);
}

export function visibleProjectIds(caller: Caller): ReadonlySet<string> {
  return once(caller, "visible projects", () => {
    if (caller.principal.user.isOwner) return caller.state.account.projectIds;
    return new Set([...candidateIds(caller)].filter((id) => isProjectVisible(caller, id)));
  });
}
