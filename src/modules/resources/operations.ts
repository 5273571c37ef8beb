import { z } from "zod";
import { findResources, loadResource, REGISTER, requireOnResource } from "../../core/authorization/authorize.js";
import { type DraftInput, readDraft, readTags } from "../../core/authorization/resource-drafts.js";
import type { Write } from "../../core/write/write.js";
import { byId, distinct, pick } from "../../common/collections.js";
import { badInput, found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { label, parseInput } from "../../common/input.js";
import { named } from "../../db/conditions.js";
import type { ResourceRow } from "../../db/tables/resources.js";
import type { Tag } from "../../engine/model.js";
import { foldCase } from "../../engine/text.js";
import { getProject, requireEnabled } from "../projects/operations.js";
import { requireLink } from "./rules.js";
import { deleteRows, insertRows, updateRow } from "./store.js";

interface NewResource extends DraftInput {
  name: string;
  attachedToId?: string | null;
}

const resourceName = label(1, 255);
const resourceChanges = z.object({ name: resourceName.optional() });

const audited = (row: ResourceRow) => pick(row, "id", "name", "type", "region", "projectId", "attachedToId", "tags");

function tagColumns(tags: readonly Tag[]): Pick<ResourceRow, "tags" | "tagValues"> {
  return { tags: [...tags], tagValues: Object.fromEntries(tags.map((tag) => [foldCase(tag.key), tag.value])) };
}

function draftRow(write: Write, input: NewResource, path: string) {
  const draft = readDraft(write, input, path);
  // Only the system that runs resources may choose ids, or a user could claim a real resource as their own.
  if (typeof input.id === "string") requireOnResource(write, REGISTER, draft);
  const isGlobal = write.services.catalog.vocabulary.globalServices.has(draft.type.split(":")[0] ?? "");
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

export async function createResources(write: Write, inputs: NewResource[]): Promise<ResourceRow[]> {
  const drafts = inputs.map((input, index) => draftRow(write, input, `inputs[${index}]`));
  const projectIds = distinct(drafts.map((draft) => draft.projectId));
  for (const project of await Promise.all(projectIds.map((id) => getProject(write, id)))) requireEnabled(project);

  // A host may be among the new resources, where the caller chose its id.
  const newById = byId(drafts);
  const storedHostIds = drafts.flatMap(({ attachedToId: id }) => (id === null || newById.has(id) ? [] : id));
  const hosts = byId([...(await findResources(write, storedHostIds)), ...drafts]);
  for (const [index, draft] of drafts.entries()) {
    const host = draft.attachedToId === null ? undefined : hosts.get(draft.attachedToId);
    if (host) requireLink(write, "attach", draft, host, `inputs[${index}].attachedToId`);
  }

  const rows = await insertRows(write.db, drafts);
  write.audit({ targetIds: rows.map((row) => row.id), after: { resources: rows.map(audited) } });
  return rows;
}

export async function updateResource(
  write: Write,
  id: string,
  input: { name?: string | null; attachedToId?: string | null; tags?: Tag[] | null },
): Promise<ResourceRow> {
  const before = found(await loadResource(write, id), "resource");
  const { name = before.name } = parseInput(resourceChanges, input);
  const tags = input.tags === undefined ? before.tags : readTags(input.tags, "input.tags");
  const { attachedToId = before.attachedToId } = input;
  if (attachedToId !== before.attachedToId) {
    for (const [step, hostId] of [
      ["detach", before.attachedToId],
      ["attach", attachedToId],
    ] as const) {
      const host = hostId === null ? null : found(await loadResource(write, hostId), "resource");
      if (host) requireLink(write, step, before, host, "input.attachedToId");
    }
  }

  const after = await updateRow(write.db, {
    accountId: write.accountId,
    id,
    attachedToId,
    ...named(name),
    ...tagColumns(tags),
  });
  // Both come from the database, which writes equal values in the same way.
  if (JSON.stringify(after.tagValues) !== JSON.stringify(before.tagValues))
    write.effects.retagged.push({ before, after });
  write.audit({ targetIds: [id], before: audited(before), after: audited(after) });
  return after;
}

export async function deleteResources(write: Write, given: string[]): Promise<string[]> {
  const ids = distinct(given);
  const rows = await findResources(write, ids);
  const detachedIds = await deleteRows(write.db, write.accountId, ids);
  write.audit({ targetIds: [...ids, ...detachedIds], before: { resources: rows.map(audited) } });
  return ids;
}
