import { pick } from "../../common/collections.js";
import { conflict, found } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { parseInput, withoutUnchanged } from "../../common/input.js";
import { policy, SIGNED_IN } from "../../core/authorization/guards.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/transaction.js";
import type { ProjectRow } from "../../db/tables/projects.js";
import { NEW_PROJECT, type newProject, refuseDefault, requireEnabled } from "./rules.js";

import * as store from "./store.js";

const audited = (project: ProjectRow) => pick(project, "name", "description", "status");

export const getProject = defineQuery({
  name: "getProject",
  idOf: "project",
  guard: SIGNED_IN,
  run: async (caller, { id }: { id: string }) => found(await store.visibleProject(caller, id), "project"),
});

/** Null for a project that the caller cannot see. */
export const findProject = defineQuery({
  name: "findProject",
  guard: SIGNED_IN,
  run: (caller, { id }: { id: string }) => store.visibleProject(caller, id),
});

export const listProjects = defineQuery({ name: "listProjects", guard: SIGNED_IN, run: store.listProjects });

export const createProject = defineMutation({
  name: "createProject",
  guard: policy("eps:enterpriseProjects:create"),
  async run(write, { input }: { input: Given<typeof newProject> }) {
    const details = parseInput(NEW_PROJECT[write.server.catalog.profile], input);
    requireQuota(write, "PROJECTS");
    const project = await store.insertProject(write.tx, details);
    write.audit({ targetIds: [project.id], after: audited(project) });
    return project;
  },
});

async function save(write: Write, before: ProjectRow, changes: store.ProjectChanges): Promise<ProjectRow> {
  const after = await store.updateProject(write.tx, before, changes);
  write.audit({ targetIds: [before.id], before: audited(before), after: audited(after) });
  return after;
}

export const updateProject = defineMutation({
  name: "updateProject",
  idOf: "project",
  guard: policy("eps:enterpriseProjects:update", { project: "id" }),
  async run(write, { id, input }: { id: string; input: Given<typeof newProject> }) {
    const before = await store.getProject(write, id);
    refuseDefault(before);
    requireEnabled(before);
    const changes = parseInput(NEW_PROJECT[write.server.catalog.profile].partial(), withoutUnchanged(input, before));
    const { name = before.name, description = before.description } = changes;
    return save(write, before, { name, description });
  },
});

export const enableProject = defineMutation({
  name: "enableProject",
  idOf: "project",
  guard: policy("eps:enterpriseProjects:enable", { project: "id" }),
  run: async (write, { id }: { id: string }) => save(write, await store.getProject(write, id), { status: "ENABLED" }),
});

async function refuseUnfinishedOrders(write: Write, id: string): Promise<void> {
  const unfinished = await store.countUnfinishedOrders(write, id);
  if (unfinished === 0) return;
  const message = `The project has unfinished orders (${unfinished}). Complete or cancel them first.`;
  throw conflict("UNFINISHED_ORDERS", message);
}

export const disableProject = defineMutation({
  name: "disableProject",
  idOf: "project",
  guard: policy("eps:enterpriseProjects:disable", { project: "id" }),
  async run(write, { id }: { id: string }) {
    const project = await store.getProject(write, id);
    refuseDefault(project);
    await refuseUnfinishedOrders(write, id);
    return save(write, project, { status: "DISABLED" });
  },
});

export const deleteProject = defineMutation({
  name: "deleteProject",
  idOf: "project",
  guard: policy("eps:enterpriseProjects:delete", { project: "id" }),
  async run(write, { id }: { id: string }) {
    const project = await store.getProject(write, id);
    refuseDefault(project);
    if (project.status !== "DISABLED") throw conflict("PROJECT_ENABLED", "The project is enabled. Disable it first.");
    const uses = await store.usesOf(write, id);
    if (uses.length > 0) {
      throw conflict("PROJECT_IN_USE", `The project still has ${uses.join(" and ")}. Move or remove them first.`);
    }
    await refuseUnfinishedOrders(write, id);
    await store.deleteProject(write.tx, id);
    write.audit({ targetIds: [id], before: audited(project) });
    return id;
  },
});
