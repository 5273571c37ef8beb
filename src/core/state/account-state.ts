import type { OverlayMap } from "../../common/overlay-map.js";
import type { AccountFacts, CompiledPolicy, Grant, GrantSet, Principal, UserFacts } from "../../engine/model.js";

export interface HeldGrant extends Grant {
  id: string;
  groupId: string;
  policyId: string;
}

export interface GroupState {
  id: string;
  name: string;
  isDirectoryGroup: boolean;
  /** The projects that the group was added to, with or without policies. */
  projectIds: readonly string[];
  grants: GrantSet<HeldGrant>;
}

export interface UserState extends UserFacts {
  kind: "USER" | "AGENCY";
  groupIds: readonly string[];
  /** When the memberships that have an end do, by group id. */
  groupEnds?: ReadonlyMap<string, number>;
}

export interface PolicyState {
  id: string;
  name: string;
  compiled: CompiledPolicy;
  /** The length of its JSON, from which its share of memory is estimated. */
  length: number;
}

export interface AccountVersion {
  revision: number;
  stamp: string;
}

/** All that decides who may do what in one account at one revision, resources aside. Never changed, only replaced. */
export interface AccountState extends AccountVersion {
  account: AccountFacts;
  defaultProjectId: string;
  regionCount: number;
  /** How many of `users` are agencies. */
  agencyCount: number;
  suspended: boolean;
  /** When the first membership or agency ends, or Infinity. */
  nextEnd: number;
  projects: OverlayMap<{ id: string; name: string }>;
  users: OverlayMap<UserState>;
  groups: OverlayMap<GroupState>;
  /** Custom policies only. */
  policies: OverlayMap<PolicyState>;
}

export function groupsOf(state: AccountState, user: UserState): GroupState[] {
  return user.groupIds.map((id) => groupIn(state, id));
}

export function principalOf(state: AccountState, user: UserState): Principal<HeldGrant> & { user: UserState } {
  const principal = { account: state.account, user, grantSets: user.groupIds.map((id) => groupIn(state, id).grants) };
  if (!user.groupEnds) return principal;
  return { ...principal, ends: new Map(Array.from(user.groupEnds, ([id, end]) => [groupIn(state, id).grants, end])) };
}

/** For an id that the state itself supplied. Skipping a missing group could skip a Deny. */
function groupIn(state: AccountState, id: string): GroupState {
  const group = state.groups.get(id);
  if (!group) throw new Error(`The state of account ${state.account.id} lacks group ${id}.`);
  return group;
}
