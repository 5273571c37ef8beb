import { pick } from "../../../common/collections.js";
import { verdictOn } from "../../../core/authorization/authorize.js";
import type { Caller } from "../../../core/identity/caller.js";
import { loadAccount } from "../../../core/state/lookups.js";
import type { PolicyDocument } from "../../../engine/document.js";
import { type AccountSettings, settingsOf } from "../../accounts/rules.js";
import { getAgency } from "../../agencies/store.js";
import { listRegions } from "../../regions/store.js";
import type { Named } from "../plan.js";
import { allGroups, allUsers, customPolicies, type StoredUser, visibleProjects } from "../store.js";

/** What it takes to read each part of a file: the actions of the API's fields that show the same. */
const NEEDS = {
  policies: ["iam:roles:listRoles"],
  users: ["iam:users:listUsers"],
  agencies: ["iam:agencies:listAgencies"],
  groups: ["iam:groups:listGroups"],
  members: ["iam:groups:listGroups", "iam:users:listUsersForGroup", "iam:groups:listGroupsForUser"],
  grants: [
    "iam:groups:listGroups",
    "iam:permissions:listRolesForGroup",
    "iam:permissions:listGroupsOnEnterpriseProject",
  ],
};

export type Part = keyof typeof NEEDS;

export const PARTS = Object.keys(NEEDS) as Part[];

export function missingActionFor(caller: Caller, part: Part): string | undefined {
  return NEEDS[part].find((action) => !verdictOn(caller, action).allowed);
}

interface Described extends Named {
  description: string;
}

/** What the account has stored, as far as the caller may read it. Members and grants are in its cached state. */
export interface Snapshot {
  settings: AccountSettings;
  regions: (Described & { parent: string | null })[];
  projects: (Described & { enabled: boolean; isDefault: boolean })[];
  policies: (Described & { document: PolicyDocument })[];
  users: StoredUser[];
  agencies: (Described & { trustedAccount: string | null; expiresAt: string | null; maxSessionMinutes: number })[];
  groups: (Described & { isDirectoryGroup: boolean })[];
}

async function allAgencies(caller: Caller): Promise<Snapshot["agencies"]> {
  const ids = [...caller.state.users.values()].filter(({ kind }) => kind === "AGENCY").map(({ id }) => id);
  return (await Promise.all(ids.sort().map((id) => getAgency(caller, id)))).map((agency) => ({
    ...pick(agency, "id", "name", "description", "maxSessionMinutes"),
    trustedAccount: agency.trustedAccountId,
    expiresAt: agency.expiresAt?.toISOString() ?? null,
  }));
}

/** For a caller inside the account's lock, so that its parts fit together. */
export async function snapshotOf(caller: Caller): Promise<Snapshot> {
  const ifReadable = <T>(part: Part, read: (caller: Caller) => Promise<T[]>) =>
    missingActionFor(caller, part) ? [] : read(caller);
  const described = (row: Described) => pick(row, "id", "name", "description");
  return {
    settings: settingsOf(await loadAccount(caller)),
    regions: (await listRegions(caller)).map((row) => ({
      id: row.name,
      ...pick(row, "name", "description", "parent"),
    })),
    projects: (await visibleProjects(caller)).map((row) => {
      return { ...described(row), enabled: row.status === "ENABLED", isDefault: row.isDefault };
    }),
    policies: (await ifReadable("policies", customPolicies)).map((row) => ({
      ...described(row),
      document: row.document,
    })),
    users: await ifReadable("users", allUsers),
    agencies: await ifReadable("agencies", allAgencies),
    groups: (await ifReadable("groups", allGroups)).map((row) => {
      return { ...described(row), isDirectoryGroup: row.isDirectoryGroup };
    }),
  };
}
