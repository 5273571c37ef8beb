import { eq, inArray, sql } from "drizzle-orm";
import { z } from "zod";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage, rowLoader } from "../../core/state/loaders.js";
import { requireQuota } from "../../core/write/quotas.js";
import { visibleProjectIds } from "../../core/authorization/visible-projects.js";
import type { Write } from "../../core/write/write.js";
import { only, pick } from "../../common/collections.js";
import { conflict, found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { description, entityName, parseInput } from "../../common/input.js";
import { amongIds, ifGiven, inAccount, matchesName, type NameFilter, named } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import { orders, type ProjectRow, projects, UNFINISHED_ORDER_STATUSES } from "../../db/tables/projects.js";

const loadProject = rowLoader("project", projects);

// Not Script=Han, which takes in the radicals: they look like characters, so two names could look alike.
const projectName = entityName
  .refine(
    (name) => /^[\p{Unified_Ideograph}〇\w-]+$/u.test(name),
    'Use only Chinese characters, ASCII letters, digits, "_" and "-".',
  )
  .refine((name) => !/default/i.test(name), 'Leave out "default", in any letter case.');

const newProject = z.object({ name: projectName, description: description(512) });

const audited = (project: ProjectRow) => pick(project, "name", "description", "status");

/** Whether or not the caller may see it: for changes, which have guards of their own. */
export async function getProject(caller: Caller, id: string): Promise<ProjectRow> {
  return found(await loadProject(caller, id), "project");
}

export async function visibleProject(caller: Caller, id: string): Promise<ProjectRow | null> {
  return visibleProjectIds(caller).has(id) ? loadProject(caller, id) : null;
}

export function requireEnabled(project: ProjectRow): void {
  if (project.status === "DISABLED") throw conflict("PROJECT_DISABLED", "The project is disabled. Enable it first.");
}

function refuseDefault(project: ProjectRow): void {
  if (project.isDefault) throw conflict("DEFAULT_PROJECT", 'The project "default" cannot be changed or disabled.');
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

export async function createProject(write: Write, input: unknown): Promise<ProjectRow> {
  const { name, description = "" } = parseInput(newProject, input);
  requireQuota(write, "PROJECTS");
  const values = { accountId: write.accountId, id: newId(), ...named(name), description };
  const project = only(await write.db.insert(projects).values(values).returning());
  write.effects.touched.push({ places: true });
  write.audit({ targetIds: [project.id], after: audited(project) });
  return project;
}

async function save(write: Write, before: ProjectRow, changes: Partial<ProjectRow>): Promise<ProjectRow> {
  const isRepeat = changes.status === before.status;
  const after = only(
    await write.db
      .update(projects)
      .set({ ...changes, updatedAt: isRepeat ? before.updatedAt : sql`now()` })
      .where(inAccount(projects, write.accountId, eq(projects.id, before.id)))
      .returning(),
  );
  write.audit({ targetIds: [before.id], before: audited(before), after: audited(after) });
  return after;
}

export async function updateProject(write: Write, id: string, input: unknown): Promise<ProjectRow> {
  const before = await getProject(write, id);
  refuseDefault(before);
  requireEnabled(before);
  const { name = before.name, description = before.description } = parseInput(newProject.partial(), input);
  return save(write, before, { ...named(name), description });
}

export async function enableProject(write: Write, id: string): Promise<ProjectRow> {
  return save(write, await getProject(write, id), { status: "ENABLED" });
}

export async function disableProject(write: Write, id: string): Promise<ProjectRow> {
  const project = await getProject(write, id);
  refuseDefault(project);
  const isUnfinished = inArray(orders.status, UNFINISHED_ORDER_STATUSES);
  const count = await write.db.$count(
    orders,
    inAccount(orders, write.accountId, eq(orders.projectId, id), isUnfinished),
  );
  if (count > 0) {
    throw conflict("UNFINISHED_ORDERS", `The project has unfinished orders (${count}). Complete or cancel them first.`);
  }
  return save(write, project, { status: "DISABLED" });
}
