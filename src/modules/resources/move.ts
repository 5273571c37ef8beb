import { sql } from "drizzle-orm";
import { findResources, requireOnResource } from "../../core/authorization/authorize.js";
import type { Write } from "../../core/write/write.js";
import { byId, distinct, pick } from "../../common/collections.js";
import { badInput, conflict } from "../../common/errors.js";
import { amongTexts, inAccount } from "../../db/conditions.js";
import { type ResourceRow, resources } from "../../db/tables/resources.js";
import { getProject, requireEnabled } from "../projects/operations.js";

export const MOVE_OUT = "eps:resources:remove";

interface Move {
  resourceIds: string[];
  toProjectId: string;
  mode: "SINGLE" | "WITH_ATTACHED";
}

async function carriedBy(write: Write, hosts: ResourceRow[]): Promise<ResourceRow[]> {
  const types = [...write.services.catalog.resourceTypes.values()];
  const hostTypes = distinct(types.flatMap((type) => type.attachment?.to ?? []));
  if (hosts.some((host) => !hostTypes.includes(host.type))) {
    throw badInput(
      "input.resourceIds",
      `WITH_ATTACHED takes only ${hostTypes.join(", ")}. Move the others with SINGLE.`,
    );
  }
  const hostIds = hosts.map((host) => host.id);
  return write.db
    .select()
    .from(resources)
    .where(inAccount(resources, write.accountId, amongTexts(resources.attachedToId, hostIds)))
    .orderBy(resources.createdAt, resources.id);
}

async function requireHostsAlong(write: Write, moving: ResourceRow[], toProjectId: string): Promise<void> {
  const movingById = byId(moving);
  const hosts = await findResources(write, distinct(moving.flatMap((row) => row.attachedToId ?? [])));
  const left = hosts.find((host) => host.projectId !== toProjectId && !movingById.has(host.id));
  if (!left) return;
  const advice = "Move that along, or detach first.";
  throw conflict("ATTACHED_ELSEWHERE", `A resource is attached to ${left.id}, which is in another project. ${advice}`);
}

export async function moveResources(write: Write, { resourceIds, toProjectId, mode }: Move): Promise<ResourceRow[]> {
  const named = await findResources(write, distinct(resourceIds));
  const carried = mode === "WITH_ATTACHED" ? await carriedBy(write, named) : [];
  const isElsewhere = (row: ResourceRow) => row.projectId !== toProjectId;
  for (const row of carried.filter(isElsewhere)) requireOnResource(write, MOVE_OUT, row);

  const all = [...named, ...carried];
  const moving = all.filter(isElsewhere);
  if (moving.length > 0) requireEnabled(await getProject(write, toProjectId));
  await requireHostsAlong(write, moving, toProjectId);

  const movingIds = moving.map((row) => row.id);
  const moved = byId(
    await write.db
      .update(resources)
      .set({ projectId: toProjectId, updatedAt: sql`now()` })
      .where(inAccount(resources, write.accountId, amongTexts(resources.id, movingIds)))
      .returning(),
  );
  const now = (row: ResourceRow) => moved.get(row.id) ?? row;
  const places = (rows: ResourceRow[]) => ({ resources: rows.map((row) => pick(row, "id", "projectId")) });
  write.effects.moved.push(...moving.map((before) => ({ before, after: now(before) })));
  const targetIds = [...all.map((row) => row.id), toProjectId, ...moving.map((row) => row.projectId)];
  write.audit({ targetIds, before: places(all), after: places(all.map(now)) });
  return all.map(now);
}
