import { LIST_ANY, SEE_PROJECT } from "../../catalog/fallbacks.js";
import { ACCOUNT_TARGET, projectTarget, resourceTarget } from "../../engine/evaluate/target.js";
import type { StoredResource, Target } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import { passes, verdictOn } from "./authorize.js";

// A mutation returns what it acted on without a permission to read it, but never what a Deny hides.

function isDenied(caller: Caller, actions: string[], target: Target): boolean {
  return actions.some((action) => {
    const { allowed, reason } = verdictOn(caller, action, target);
    return !allowed && reason !== "NO_MATCH";
  });
}

export function mayGetResource(caller: Caller, resource: StoredResource): boolean {
  return passes(caller, `${resource.type}:get`, resourceTarget(caller.state.account, resource), LIST_ANY);
}

function hiddenBy(get: string, list: string): (caller: Caller) => boolean {
  return (caller) => !verdictOn(caller, get).allowed && isDenied(caller, [get, list], ACCOUNT_TARGET);
}

const hidesUsers = hiddenBy("iam:users:getUser", "iam:users:listUsers");
const hidesGroups = hiddenBy("iam:groups:getGroup", "iam:groups:listGroups");

/** By the name of a type in the API. */
const IS_HIDDEN: Record<string, (caller: Caller, row: never) => boolean> = {
  User: (caller, { id }: { id: string }) => id !== caller.principal.user.id && hidesUsers(caller),
  Group: hidesGroups,
  ProjectGroup: (caller) =>
    hidesGroups(caller) || isDenied(caller, ["iam:permissions:listGroupsOnEnterpriseProject"], ACCOUNT_TARGET),
  Policy: hiddenBy("iam:roles:getRole", "iam:roles:listRoles"),
  Agency: hiddenBy("iam:agencies:getAgency", "iam:agencies:listAgencies"),
  ManagedAccount: (caller) => isDenied(caller, ["iam:accounts:list"], ACCOUNT_TARGET),
  IdentityProvider: (caller) => isDenied(caller, ["iam:identityProviders:listIdentityProviders"], ACCOUNT_TARGET),
  Project: (caller, { id }: { id: string }) => isDenied(caller, [SEE_PROJECT], projectTarget(id)),
  Order: (caller, { projectId }: { projectId: string }) =>
    isDenied(caller, ["bss:order:list"], projectTarget(projectId)),
  Resource(caller, resource: StoredResource) {
    const reads = [`${resource.type}:get`, `${resource.type}:list`, LIST_ANY];
    return !mayGetResource(caller, resource) && isDenied(caller, reads, resourceTarget(caller.state.account, resource));
  },
};

export type ResultFilter = (caller: Caller, result: unknown) => unknown;

/** Leaves hidden rows out of a list, and turns a single one into null. Undefined for a type that no Deny hides. */
export function resultFilterFor(type: string): ResultFilter | undefined {
  const isHidden = IS_HIDDEN[type];
  if (!isHidden) return undefined;
  return (caller, result) => {
    if (Array.isArray(result)) return result.filter((row) => !isHidden(caller, row as never));
    return result && isHidden(caller, result as never) ? null : result;
  };
}
