import { nameKey } from "../../../common/names.js";
import { visibleProjectIds } from "../../../core/authorization/visible-projects.js";
import type { Caller } from "../../../core/identity/caller.js";
import type { UserState } from "../../../core/state/account-state.js";
import { policyNameIn } from "../../../core/state/system-policies.js";
import { remember } from "../../../engine/analysis/memo.js";

// A group's members and grants, as a file names them.

export interface NamedGrant {
  policy?: string;
  project?: string;
  region?: string;
}

export interface StoredGrant extends NamedGrant {
  policyId: string | null;
  projectId: string | null;
}

/** An order that depends on names alone, and not on the server's language. */
export function sortedBy<T>(items: Iterable<T>, ...namesOf: ((item: T) => string | undefined)[]): T[] {
  const keyOf = (item: T) =>
    namesOf.map((nameOf) => `${nameKey(nameOf(item) ?? "")}\0${nameOf(item) ?? ""}`).join("\0");
  return Array.from(items, (item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ item }) => item);
}

export function membersByGroup({ state }: Caller): Map<string, UserState[]> {
  const members = new Map<string, UserState[]>();
  for (const user of state.users.values()) for (const id of user.groupIds) remember(members, id, () => []).push(user);
  return members;
}

/** A project that the caller cannot see goes by its id. One in which the group holds nothing has no policy. */
export function grantsOf(caller: Caller, groupId: string): StoredGrant[] {
  const { state, server } = caller;
  const { grants, projectIds = [] } = state.groups.get(groupId) ?? {};
  const held = grants?.all ?? [];
  const withPolicies = new Set(held.map(({ projectId }) => projectId));
  const empty = projectIds.filter((id) => !withPolicies.has(id));
  const projectName = (id: string) => (visibleProjectIds(caller).has(id) && state.projects.get(id)?.name) || id;
  return [...held, ...empty.map((projectId) => ({ projectId, policyId: null, region: null }))].map(
    ({ policyId, projectId, region }) => ({
      policyId,
      projectId,
      ...(policyId && { policy: policyNameIn(state, server.catalog, policyId) ?? policyId }),
      ...(projectId && { project: projectName(projectId) }),
      ...(region && { region }),
    }),
  );
}
