import { eq, type SQL, sql } from "drizzle-orm";
import type { Caller } from "../../core/identity/caller.js";
import { load, loadPage } from "../../core/state/loaders.js";
import { projectIdIn } from "../../core/state/lookups.js";
import type { Write } from "../../core/write/write.js";
import { distinct, groupBy } from "../../common/collections.js";
import { ApiError, found, limitExceeded } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { LIMITS } from "../../common/limits.js";
import { amongIds, hasId, inAccount, matchesName, type NameFilter } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import { mapPage, type OrderedPageArgs, type Page } from "../../common/pages.js";
import { type GroupRow, groups } from "../../db/tables/groups.js";
import { type ProjectGroupRow, type ProjectRow, projectGroups } from "../../db/tables/projects.js";
import { grantsIn, replaceGrants, setPolicies } from "./rules.js";
import { getGroup } from "../groups/operations.js";
import { getPolicy, type PolicyView } from "../policies/store.js";
import { getProject, requireEnabled } from "../projects/operations.js";

export interface ProjectGroupView extends ProjectGroupRow {
  group: GroupRow;
  addedAt: Date;
}

const scopeOf = (projectId: string) => ({ region: null, projectId });

async function withGroup(caller: Caller, link: ProjectGroupRow): Promise<ProjectGroupView> {
  return { ...link, group: await getGroup(caller, link.groupId), addedAt: link.createdAt };
}

function policyIdsIn(caller: Caller, groupId: string, projectId: string): string[] {
  return grantsIn(caller, groupId, scopeOf(projectId)).map((grant) => grant.policyId);
}

function isInProject(caller: Caller, groupId: string, projectId: string): boolean {
  return found(caller.state.groups.get(groupId), "group").projectIds.includes(projectId);
}

export function listProjectGroups(
  caller: Caller,
  projectId: string,
  args: OrderedPageArgs & NameFilter,
): Page<ProjectGroupView> {
  const ofGroup = inAccount(groups, caller.accountId, eq(groups.id, projectGroups.groupId));
  const matches = matchesName(groups.nameKey, args);
  const hasName = matches && sql`exists (select from ${groups} where ${ofGroup} and ${matches})`;
  const where = (project: SQL) =>
    inAccount(projectGroups, caller.accountId, eq(projectGroups.projectId, project), hasName);
  const nameKey = sql`(select ${groups.nameKey} from ${groups} where ${ofGroup})`;
  const order = byAgeOrName({ createdAt: projectGroups.createdAt, id: projectGroups.id, nameKey }, args.orderBy);
  const page = loadPage(caller, {
    name: "project groups",
    args,
    parentId: projectId,
    table: projectGroups,
    order,
    where,
  });
  return mapPage(page, (link) => withGroup(caller, link));
}

export async function getProjectGroup(caller: Caller, projectId: string, groupId: string): Promise<ProjectGroupView> {
  const link = await load(caller, `links of group ${groupId}`, projectId, async (projectIds) => {
    const wanted = [amongIds(projectGroups.projectId, projectIds), hasId(projectGroups.groupId, groupId)];
    const rows = await caller.db
      .select()
      .from(projectGroups)
      .where(inAccount(projectGroups, caller.accountId, ...wanted));
    const byProject = groupBy(rows, (row) => row.projectId);
    return projectIds.map((id) => byProject.get(id)?.[0]);
  });
  if (!link) throw new ApiError("NOT_FOUND", "The project has no such group. Add it with addProjectGroups.");
  return withGroup(caller, link);
}

export function policiesOf(caller: Caller, { groupId, projectId }: ProjectGroupRow): Promise<PolicyView[]> {
  return Promise.all(policyIdsIn(caller, groupId, projectId).map((id) => getPolicy(caller, id)));
}

export async function addProjectGroups(
  write: Write,
  projectId: string,
  inputs: { groupId: string; policyIds: string[] }[],
): Promise<ProjectRow> {
  const project = await getProject(write, projectId);
  const byGroup = groupBy(inputs, (input) => input.groupId);
  if (byGroup.size > LIMITS.groupsAddedAtOnce) {
    throw limitExceeded("GROUPS_AT_ONCE", `One call adds at most ${LIMITS.groupsAddedAtOnce} groups. Split it.`);
  }
  const joining = [...byGroup.keys()].filter((groupId) => !isInProject(write, groupId, projectId));
  if (joining.length > 0) {
    requireEnabled(project);
    const links = joining.map((groupId) => ({ accountId: write.accountId, id: newId(), projectId, groupId }));
    await write.db.insert(projectGroups).values(links);
    write.effects.touched.push({ groups: joining });
  }

  const [before, after]: [object[], object[]] = [[], []];
  for (const [groupId, entries] of byGroup) {
    const wanted = [...policyIdsIn(write, groupId, projectId), ...entries.flatMap((entry) => entry.policyIds)];
    const policyIds = await replaceGrants(write, groupId, scopeOf(projectId), wanted);
    if (!joining.includes(groupId)) before.push({ groupId, policyIds: policyIds.before });
    after.push({ groupId, policyIds: policyIds.after });
  }
  const targetIds = [projectId, ...byGroup.keys(), ...inputs.flatMap((input) => input.policyIds)];
  write.audit({ targetIds, before: { groups: before }, after: { groups: after } });
  return project;
}

export async function setProjectGroupPolicies(
  write: Write,
  projectId: string,
  groupId: string,
  policyIds: string[],
): Promise<ProjectGroupView> {
  const link = await getProjectGroup(write, projectIdIn(write, projectId), groupId);
  await setPolicies(write, groupId, scopeOf(projectId), policyIds);
  return link;
}

export async function removeProjectGroups(write: Write, projectId: string, groupIds: string[]): Promise<ProjectRow> {
  const project = await getProject(write, projectId);
  const leaving = distinct(groupIds).filter((groupId) => isInProject(write, groupId, projectId));
  const links = [eq(projectGroups.projectId, projectId), amongIds(projectGroups.groupId, leaving)];
  await write.db.delete(projectGroups).where(inAccount(projectGroups, write.accountId, ...links));

  if (leaving.length > 0) write.effects.touched.push({ groups: leaving });
  const before = leaving.map((groupId) => ({ groupId, policyIds: policyIdsIn(write, groupId, projectId) }));
  write.audit({ targetIds: [projectId, ...groupIds], before: { groups: before }, after: { groups: [] } });
  return project;
}
