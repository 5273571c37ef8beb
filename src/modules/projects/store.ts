import { eq, inArray, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import { visibleProjectIds } from "../../core/authorization/visible-projects.js";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage, rowLoader } from "../../core/state/loaders.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { NameFilter } from "../../db/conditions.js";
import { amongIds, ifGiven, inAccount, matchesName, named } from "../../db/conditions.js";
import { deleteInSlices } from "../../db/delete-in-slices.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { ProjectRow } from "../../db/tables/projects.js";
import { orders, projectGroups, projects, UNFINISHED_ORDER_STATUSES } from "../../db/tables/projects.js";
import { resources } from "../../db/tables/resources.js";
import type { Grant } from "../../engine/model.js";

const loadProject = rowLoader("project", projects);

/** Whether or not the caller may see it: for changes, which have guards of their own. */
export async function getProject(caller: Caller, id: string): Promise<ProjectRow> {
  return found(await loadProject(caller, id), "project");
}

export async function visibleProject(caller: Caller, id: string): Promise<ProjectRow | null> {
  return visibleProjectIds(caller).has(id) ? loadProject(caller, id) : null;
}

/** Where a grant applies, in the words of a message. A project that the caller cannot see goes by its id. */
export async function describeScope(
  caller: Caller,
  { region, projectId }: Pick<Grant, "region" | "projectId">,
): Promise<string> {
  const project = projectId === null ? null : await visibleProject(caller, projectId);
  if (projectId !== null) return project ? `in project "${project.name}"` : `in project ${projectId}`;
  return region === null ? "account-wide" : `in region "${region}"`;
}

export function listProjects(
  caller: Caller,
  args: OrderedPageArgs & NameFilter & { status?: ProjectRow["status"] | null },
): Page<ProjectRow> {
  const where = inAccount(
    projects,
    caller.accountId,
    amongIds(projects.id, visibleProjectIds(caller)),
    matchesName(projects.nameKey, args),
    ifGiven(args.status, (status) => eq(projects.status, status)),
  );
  const order = byAgeOrName(projects, args.orderBy);
  return loadPage(caller, { name: "projects", args, table: projects, order, where: () => where });
}

export async function countUnfinishedOrders({ db, accountId }: Caller, projectId: string): Promise<number> {
  const isUnfinished = inArray(orders.status, UNFINISHED_ORDER_STATUSES);
  return db.$count(orders, inAccount(orders, accountId, eq(orders.projectId, projectId), isUnfinished));
}

export async function insertProject(
  tx: Transaction,
  project: { name: string; description?: string | undefined; isDefault?: boolean },
): Promise<ProjectRow> {
  touch(tx, { places: true });
  const values = { accountId: tx.accountId, id: newId(), ...project, ...named(project.name) };
  return only(await writable(tx).insert(projects).values(values).returning());
}

export type ProjectChanges = Partial<Pick<ProjectRow, "name" | "description" | "status">>;

export async function updateProject(tx: Transaction, before: ProjectRow, changes: ProjectChanges): Promise<ProjectRow> {
  if (changes.name !== undefined && changes.name !== before.name) touch(tx, { places: true });
  const isRepeat = changes.status === before.status;
  return only(
    await writable(tx)
      .update(projects)
      .set({
        ...changes,
        ...(changes.name && named(changes.name)),
        updatedAt: isRepeat ? before.updatedAt : sql`now()`,
      })
      .where(inAccount(projects, tx.accountId, eq(projects.id, before.id)))
      .returning(),
  );
}

/** What keeps a project from being deleted, each with its count. */
export async function usesOf({ db, accountId }: Caller, id: string): Promise<string[]> {
  const uses = {
    resources: await db.$count(resources, inAccount(resources, accountId, eq(resources.projectId, id))),
    groups: await db.$count(projectGroups, inAccount(projectGroups, accountId, eq(projectGroups.projectId, id))),
  };
  return Object.entries(uses).flatMap(([what, rows]) => (rows > 0 ? `${what} (${rows})` : []));
}

/** Its orders go with it. */
export async function deleteProject(tx: Transaction, id: string): Promise<void> {
  touch(tx, { places: true });
  await deleteInSlices(writable(tx), orders, inAccount(orders, tx.accountId, eq(orders.projectId, id)));
  await writable(tx)
    .delete(projects)
    .where(inAccount(projects, tx.accountId, eq(projects.id, id)));
}
