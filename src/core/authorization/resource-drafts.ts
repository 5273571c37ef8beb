import { NIL } from "uuid";
import { z } from "zod";
import { badInput, limitExceeded } from "../../common/errors.js";
import { isResourceId } from "../../common/ids.js";
import { label, parseInput } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import type { StoredResource, Tag } from "../../engine/model.js";
import { foldCase } from "../../engine/text.js";
import type { Caller } from "../identity/caller.js";
import { projectIdIn, regionNamed } from "../state/lookups.js";

export interface DraftInput {
  id?: string | null;
  type: string;
  region?: string | null;
  projectId?: string | null;
  tags?: Tag[] | null;
}

const tagList = z
  .array(z.object({ key: label(1, 128), value: label(0, 255) }))
  .refine((tags) => new Set(tags.map((tag) => foldCase(tag.key))).size === tags.length, "Use each key once.");

export function readTags(
  tags: readonly Tag[] | null | undefined,
  path: string,
  of: "resource" | "user" = "resource",
): Tag[] {
  if (!tags) return [];
  const most = of === "user" ? LIMITS.tagsOfUser : LIMITS.tagsOfResource;
  if (tags.length > most) throw limitExceeded("TAGS", `${path}: A ${of} has at most ${most} tags.`);
  return parseInput(tagList, tags, path);
}

/**
 * The resource that an input would create. The guard and the change both read it here, so that what is authorized
 * is what gets stored. An id that the server has yet to make is the nil UUID.
 */
export function readDraft(caller: Caller, input: DraftInput, path: string): StoredResource {
  const { catalog } = caller.server;
  const type = catalog.vocabulary.resourceTypes.get(input.type.trim().toLowerCase())?.name;
  if (!type) throw badInput(`${path}.type`, `Use one of ${[...catalog.resourceTypes.keys()].join(", ")}.`);

  const id = input.id ?? NIL;
  if (!isResourceId(id)) throw badInput(`${path}.id`, "Use 1 to 255 ASCII letters, digits and . _ : / -");
  const projectId = projectIdIn(caller, input.projectId ?? caller.state.defaultProjectId);
  const region = typeof input.region === "string" ? regionNamed(caller, input.region) : null;
  return { id, type, region, projectId, tags: readTags(input.tags, `${path}.tags`) };
}
