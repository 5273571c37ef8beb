import type { SQL } from "drizzle-orm";
import { eq, isNotNull, isNull, sql } from "drizzle-orm";
import { distinct, groupBy } from "../../common/collections.js";
import { ApiError } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import type { OrderedPageArgs, Page, PageArgs } from "../../common/pages.js";
import { mapPage } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import type { HeldGrant } from "../../core/state/account-state.js";
import { load, loadPage } from "../../core/state/loaders.js";
import { projectIdIn, regionNamed } from "../../core/state/lookups.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction, Write } from "../../core/write/transaction.js";
import type { NameFilter } from "../../db/conditions.js";
import { amongIds, hasId, ifGiven, inAccount, matchesName } from "../../db/conditions.js";
import { byAge, byAgeOrName } from "../../db/list-query.js";
import type { GrantRow } from "../../db/tables/grants.js";
import { grants } from "../../db/tables/grants.js";
import type { GroupRow } from "../../db/tables/groups.js";
import { groups } from "../../db/tables/groups.js";
import type { ProjectGroupRow } from "../../db/tables/projects.js";
import { projectGroups } from "../../db/tables/projects.js";
import { getGroup } from "../groups/store.js";

export interface GrantScope {
  region: string | null;
  projectId: string | null;
}

const OF_KIND = {
  ACCOUNT: sql`${isNull(grants.region)} and ${isNull(grants.projectId)}`,
  REGION: isNotNull(grants.region),
  PROJECT: isNotNull(grants.projectId),
};

export interface ProjectGroupView extends ProjectGroupRow {
  group: GroupRow;
  addedAt: Date;
}

export interface GrantsArgs extends PageArgs {
  scope?: { kind?: keyof typeof OF_KIND | null; region?: string | null; projectId?: string | null } | null;
}

export function listGrants(
  caller: Caller,
  of: "groupId" | "policyId",
  parentId: string,
  args: GrantsArgs,
): Page<GrantRow> {
  const inScope = [
    ifGiven(args.scope?.kind, (kind) => OF_KIND[kind]),
    ifGiven(args.scope?.region, (region) => eq(grants.region, regionNamed(caller, region))),
    ifGiven(args.scope?.projectId, (id) => eq(grants.projectId, projectIdIn(caller, id))),
  ];
  const where = (parent: SQL) => inAccount(grants, caller.accountId, eq(grants[of], parent), ...inScope);
  return loadPage(caller, { name: `grants by ${of}`, args, parentId, table: grants, order: byAge(grants), where });
}

async function withGroup(caller: Caller, link: ProjectGroupRow): Promise<ProjectGroupView> {
  return { ...link, group: await getGroup(caller, link.groupId), addedAt: link.createdAt };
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

export async function insertGrants(
  { tx, state }: Pick<Write, "tx" | "state">,
  groupId: string,
  scope: GrantScope,
  policyIds: string[],
): Promise<void> {
  if (policyIds.length === 0) return;
  touch(tx, { groups: [groupId] });
  const rows = policyIds.map((policyId) => {
    const customPolicyId = state.policies.get(policyId)?.id ?? null;
    return { accountId: tx.accountId, id: newId(), groupId, policyId, customPolicyId, ...scope };
  });
  await writable(tx).insert(grants).values(rows);
}

export async function deleteGrants(tx: Transaction, revoked: HeldGrant[]): Promise<void> {
  if (revoked.length === 0) return;
  touch(tx, { groups: distinct(revoked.map((grant) => grant.groupId)) });
  const ids = revoked.map((grant) => grant.id);
  await writable(tx)
    .delete(grants)
    .where(inAccount(grants, tx.accountId, amongIds(grants.id, ids)));
}

/** For groups that are not in the project yet. */
export async function insertProjectGroups(tx: Transaction, projectId: string, groupIds: string[]): Promise<void> {
  if (groupIds.length === 0) return;
  touch(tx, { groups: groupIds });
  const links = groupIds.map((groupId) => ({ accountId: tx.accountId, id: newId(), projectId, groupId }));
  await writable(tx).insert(projectGroups).values(links);
}

/** For groups that are in the project. Their grants there go too. */
export async function deleteProjectGroups(tx: Transaction, projectId: string, groupIds: string[]): Promise<void> {
  if (groupIds.length === 0) return;
  touch(tx, { groups: groupIds });
  const links = [eq(projectGroups.projectId, projectId), amongIds(projectGroups.groupId, groupIds)];
  await writable(tx)
    .delete(projectGroups)
    .where(inAccount(projectGroups, tx.accountId, ...links));
}
