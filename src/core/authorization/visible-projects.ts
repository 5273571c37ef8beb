import { projectTarget } from "../../engine/evaluate/target.js";
import type { Caller } from "../identity/caller.js";
import { groupsOf } from "../state/account-state.js";
import { once } from "../state/loaders.js";
import { verdictOn } from "./authorize.js";

export function visibleProjectIds(caller: Caller): ReadonlySet<string> {
  return once(caller, "visible projects", () => {
    const all = caller.state.account.projectIds;
    if (caller.principal.user.isOwner) return all;
    const groups = groupsOf(caller.state, caller.principal.user);
    const seesAll = groups.some((group) =>
      group.grants.account.some((grant) => grant.policy.statements.some(({ effect }) => effect === "Allow")),
    );
    const isHidden = (id: string) => {
      const { allowed, reason } = verdictOn(caller, "eps:enterpriseProjects:list", projectTarget(id));
      return !allowed && reason !== "NO_MATCH";
    };
    const candidates = seesAll ? [...all] : groups.flatMap((group) => group.projectIds);
    return new Set(candidates.filter((id) => !isHidden(id)));
  });
}
