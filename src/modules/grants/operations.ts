import { distinct, groupBy, pick } from "../../common/collections.js";
import { limitExceeded } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { OrderedPageArgs, PageArgs } from "../../common/pages.js";
import { PART_OF_PARENT, policy } from "../../core/authorization/guards.js";
import type { OfParent } from "../../core/operation.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import { projectIdIn, regionNamed } from "../../core/state/lookups.js";
import type { NameFilter } from "../../db/conditions.js";
import { getGroup } from "../groups/store.js";
import { getPolicy } from "../policies/store.js";
import { requireEnabled } from "../projects/rules.js";
import { getProject } from "../projects/store.js";
import { inProject, isInProject, kindOf, policyIdsIn, replaceGrants, setPolicies } from "./rules.js";

import * as store from "./store.js";

export type { ProjectGroupView } from "./store.js";

interface GroupPolicies {
  groupId: string;
  policyIds: string[];
}

const GRANT_IN_PROJECT = "iam:permissions:grantRoleToGroupOnEnterpriseProject";
const LIST_PROJECT_GROUPS = "iam:permissions:listGroupsOnEnterpriseProject";
const ESCALATE_IN_PROJECTS = "eps:permissions:escalate";

export const listGroupGrants = defineQuery({
  name: "listGroupGrants",
  guard: policy("iam:permissions:listRolesForGroup"),
  run: (caller, { parent, ...args }: OfParent & store.GrantsArgs) =>
    store.listGrants(caller, "groupId", parent.id, args),
});

export const listPolicyGrants = defineQuery({
  name: "listPolicyGrants",
  guard: policy("iam:permissions:listRoleAssignments"),
  run: (caller, { parent, ...args }: OfParent & PageArgs) => store.listGrants(caller, "policyId", parent.id, args),
});

export const getGroupName = defineQuery({
  name: "getGroupName",
  guard: PART_OF_PARENT,
  run: async (caller, { parent: { groupId } }: OfParent<{ groupId: string }>) =>
    (caller.state.groups.get(groupId) ?? (await getGroup(caller, groupId))).name,
});

export const getPolicyName = defineQuery({
  name: "getPolicyName",
  guard: PART_OF_PARENT,
  run: async (caller, { parent: { policyId } }: OfParent<{ policyId: string }>) =>
    (caller.state.policies.get(policyId) ?? (await getPolicy(caller, policyId))).name,
});

export const getScope = defineQuery({
  name: "getScope",
  guard: PART_OF_PARENT,
  run: (_caller, { parent }: OfParent<store.GrantScope>) => ({
    kind: kindOf(parent),
    ...pick(parent, "region", "projectId"),
  }),
});

export const listProjectGroups = defineQuery({
  name: "listProjectGroups",
  guard: policy(LIST_PROJECT_GROUPS),
  run: (caller, { parent, ...args }: OfParent & OrderedPageArgs & NameFilter) =>
    store.listProjectGroups(caller, parent.id, args),
});

export const getProjectGroup = defineQuery({
  name: "getProjectGroup",
  guard: policy(LIST_PROJECT_GROUPS),
  run: (caller, { parent, groupId }: OfParent & { groupId: string }) =>
    store.getProjectGroup(caller, parent.id, groupId),
});

export const listProjectGroupPolicies = defineQuery({
  name: "listProjectGroupPolicies",
  guard: policy("iam:permissions:listRolesForGroupOnEnterpriseProject"),
  run: (caller, { parent }: OfParent<{ groupId: string; projectId: string }>) =>
    Promise.all(policyIdsIn(caller, parent.groupId, parent.projectId).map((id) => getPolicy(caller, id))),
});

export const setAccountGroupPolicies = defineMutation({
  name: "setAccountGroupPolicies",
  guard: policy("iam:permissions:grantRoleToGroupOnDomain"),
  async run(write, { groupId, policyIds }: GroupPolicies) {
    await setPolicies(write, groupId, { region: null, projectId: null }, policyIds);
    return getGroup(write, groupId);
  },
});

export const setRegionGroupPolicies = defineMutation({
  name: "setRegionGroupPolicies",
  guard: policy("iam:permissions:grantRoleToGroupOnProject"),
  async run(write, { region, groupId, policyIds }: GroupPolicies & { region: string }) {
    await setPolicies(write, groupId, { region: regionNamed(write, region), projectId: null }, policyIds);
    return getGroup(write, groupId);
  },
});

export const addProjectGroups = defineMutation({
  name: "addProjectGroups",
  guard: policy(GRANT_IN_PROJECT),
  exemptingAction: ESCALATE_IN_PROJECTS,
  async run(write, { projectId, groups: inputs }: { projectId: string; groups: GroupPolicies[] }) {
    const project = await getProject(write, projectId);
    const byGroup = groupBy(inputs, (input) => input.groupId);
    if (byGroup.size > LIMITS.groupsAddedAtOnce) {
      throw limitExceeded("GROUPS_AT_ONCE", `One call adds at most ${LIMITS.groupsAddedAtOnce} groups. Split it.`);
    }
    const joining = [...byGroup.keys()].filter((groupId) => !isInProject(write, groupId, projectId));
    if (joining.length > 0) requireEnabled(project);
    await store.insertProjectGroups(write.tx, projectId, joining);

    const [before, after]: [object[], object[]] = [[], []];
    for (const [groupId, entries] of byGroup) {
      const wanted = [...policyIdsIn(write, groupId, projectId), ...entries.flatMap((entry) => entry.policyIds)];
      const policyIds = await replaceGrants(write, groupId, inProject(projectId), wanted);
      if (!joining.includes(groupId)) before.push({ groupId, policyIds: policyIds.before });
      after.push({ groupId, policyIds: policyIds.after });
    }
    const targetIds = [projectId, ...byGroup.keys(), ...inputs.flatMap((input) => input.policyIds)];
    write.audit({ targetIds, before: { groups: before }, after: { groups: after } });
    return project;
  },
});

export const setProjectGroupPolicies = defineMutation({
  name: "setProjectGroupPolicies",
  guard: policy(GRANT_IN_PROJECT),
  exemptingAction: ESCALATE_IN_PROJECTS,
  async run(write, { projectId, groupId, policyIds }: GroupPolicies & { projectId: string }) {
    const link = await store.getProjectGroup(write, projectIdIn(write, projectId), groupId);
    await setPolicies(write, groupId, inProject(projectId), policyIds);
    return link;
  },
});

export const removeProjectGroups = defineMutation({
  name: "removeProjectGroups",
  guard: policy("iam:permissions:revokeRoleFromGroupOnEnterpriseProject"),
  exemptingAction: ESCALATE_IN_PROJECTS,
  async run(write, { projectId, groupIds }: { projectId: string; groupIds: string[] }) {
    const project = await getProject(write, projectId);
    const leaving = distinct(groupIds).filter((groupId) => isInProject(write, groupId, projectId));
    await store.deleteProjectGroups(write.tx, projectId, leaving);

    const before = leaving.map((groupId) => ({ groupId, policyIds: policyIdsIn(write, groupId, projectId) }));
    write.audit({ targetIds: [projectId, ...groupIds], before: { groups: before }, after: { groups: [] } });
    return project;
  },
});
