import { z } from "zod";
import { byId, distinct } from "../../common/collections.js";
import { badInput, conflict } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { nameText, parseInput } from "../../common/input.js";
import { findResources, REGISTER, requireOnResource } from "../../core/authorization/authorize.js";
import type { DraftInput } from "../../core/authorization/resource-drafts.js";
import { readDraft } from "../../core/authorization/resource-drafts.js";
import type { Write } from "../../core/write/transaction.js";
import { named } from "../../db/conditions.js";
import type { ResourceRow } from "../../db/tables/resources.js";
import type { StoredResource, Tag } from "../../engine/model.js";
import { foldCase } from "../../engine/text.js";
import type { NewRow } from "./store.js";
import { attachedTo } from "./store.js";

export interface NewResource extends DraftInput {
  name: string;
  attachedToId?: string | null;
}

export interface ResourceChanges {
  name?: string | null;
  attachedToId?: string | null;
  tags?: Tag[] | null;
}

export interface Move {
  resourceIds: string[];
  toProjectId: string;
  mode: "SINGLE" | "WITH_ATTACHED";
}

export const MOVE_IN = "eps:resources:add";
export const MOVE_OUT = "eps:resources:remove";

const resourceName = nameText(255);
export const resourceChanges = z.object({ name: resourceName.optional() });

export function tagColumns(tags: readonly Tag[]): Pick<ResourceRow, "tags" | "tagValues"> {
  return { tags: [...tags], tagValues: Object.fromEntries(tags.map((tag) => [foldCase(tag.key), tag.value])) };
}

export function draftRow(write: Write, input: NewResource, path: string): NewRow {
  const draft = readDraft(write, input, path);
  // Only the system that runs resources may choose ids, or a user could claim a real resource as their own.
  if (typeof input.id === "string") requireOnResource(write, REGISTER, draft);
  const isGlobal = write.server.catalog.vocabulary.globalServices.has(draft.type.split(":")[0] ?? "");
  if (draft.region === null && !isGlobal && write.state.regionCount > 0) {
    throw badInput(`${path}.region`, "Name one of the account's regions.");
  }
  return {
    ...draft,
    ...named(parseInput(resourceName, input.name, `${path}.name`)),
    ...tagColumns(draft.tags),
    accountId: write.accountId,
    id: input.id ?? newId(),
    attachedToId: input.attachedToId ?? null,
  };
}

/** Throws unless the two fit together, and the caller may do what the catalog names for both ends. */
export function requireLink(
  write: Write,
  step: "attach" | "detach",
  resource: StoredResource,
  host: StoredResource,
  path: string,
): void {
  const attachment = write.server.catalog.resourceTypes.get(resource.type)?.attachment;
  if (!attachment) {
    // The catalog may have dropped the attachment since it was made; it must still be possible to undo.
    if (step === "detach") return;
    throw badInput(path, `A resource of type ${resource.type} cannot be attached to anything.`);
  }
  if (step === "attach" && host.type !== attachment.to)
    throw badInput(path, `Name a resource of type ${attachment.to}.`);
  requireOnResource(write, attachment[step].own, resource, REGISTER);
  requireOnResource(write, attachment[step].host, host, REGISTER);
  if (host.region !== resource.region) throw badInput(path, "Name a resource in the same region.");
}

export async function carriedBy(write: Write, hosts: ResourceRow[]): Promise<ResourceRow[]> {
  const types = [...write.server.catalog.resourceTypes.values()];
  const hostTypes = distinct(types.flatMap((type) => type.attachment?.to ?? []));
  if (hosts.some((host) => !hostTypes.includes(host.type))) {
    throw badInput(
      "input.resourceIds",
      `WITH_ATTACHED takes only ${hostTypes.join(", ")}. Move the others with SINGLE.`,
    );
  }
  const attached = await attachedTo(
    write,
    hosts.map((host) => host.id),
  );
  // Read again, with the caller's shares of them.
  return findResources(
    write,
    attached.map((row) => row.id),
  );
}

export async function requireHostsAlong(write: Write, moving: ResourceRow[], toProjectId: string): Promise<void> {
  const movingById = byId(moving);
  const hosts = await findResources(write, distinct(moving.flatMap((row) => row.attachedToId ?? [])));
  const left = hosts.find((host) => host.projectId !== toProjectId && !movingById.has(host.id));
  if (!left) return;
  const advice = "Move that along, or detach first.";
  throw conflict("ATTACHED_ELSEWHERE", `A resource is attached to ${left.id}, which is in another project. ${advice}`);
}
