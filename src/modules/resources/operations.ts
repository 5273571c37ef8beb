import { byId, distinct, pick } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import { parseInput, withoutUnchanged } from "../../common/input.js";
import { mapItems, namingItem } from "../../common/items.js";
import type { PageArgs } from "../../common/pages.js";
import {
  findResources,
  LIST_ANY,
  loadResource,
  REGISTER,
  requireOnResource,
} from "../../core/authorization/authorize.js";
import { allPolicies, eachRow, PART_OF_PARENT, policy, SIGNED_IN } from "../../core/authorization/guards.js";
import { mayGetResource } from "../../core/authorization/hidden-results.js";
import { readTags } from "../../core/authorization/resource-drafts.js";
import type { OfParent } from "../../core/operation.js";
import { defineBatch, defineMutation, defineQuery } from "../../core/operation.js";
import { named } from "../../db/conditions.js";
import type { ResourceRow } from "../../db/tables/resources.js";
import { mapInSlices } from "../../engine/analysis/work.js";
import { formatUrn } from "../../engine/evaluate/target.js";
import { requireEnabled } from "../projects/rules.js";
import { getProject } from "../projects/store.js";
import * as lists from "./lists.js";
import * as put from "./put.js";
import type { Move, NewResource, ResourceChanges } from "./rules.js";
import {
  carriedBy,
  draftRow,
  MOVE_IN,
  MOVE_OUT,
  requireHostsAlong,
  requireLink,
  resourceChanges,
  tagColumns,
} from "./rules.js";
import * as store from "./store.js";

const audited = (row: ResourceRow) => pick(row, "id", "name", "type", "region", "projectId", "attachedToId", "tags");

export const getResource = defineQuery({
  name: "getResource",
  idOf: "resource",
  guard: policy("{type}:get", { resources: "id", fallback: LIST_ANY }),
  run: (caller, { id }: { id: string }) => loadResource(caller, id),
});

export const getHost = defineQuery({
  name: "getHost",
  guard: policy("{type}:get", { resources: "parent.attachedToId", fallback: LIST_ANY }),
  run: (caller, { parent: { attachedToId } }: OfParent<{ attachedToId: string | null }>) =>
    attachedToId === null ? null : loadResource(caller, attachedToId),
});

export const getProduct = defineQuery({
  name: "getProduct",
  guard: PART_OF_PARENT,
  run: (caller, { parent: { type } }: OfParent<{ type: string }>) =>
    caller.server.catalog.resourceTypes.get(type)?.product ?? type,
});

export const getUrn = defineQuery({
  name: "getUrn",
  guard: PART_OF_PARENT,
  run: (caller, { parent }: OfParent<Pick<ResourceRow, "id" | "type" | "region">>) =>
    formatUrn(caller.accountId, parent),
});

const LISTABLE = eachRow("{type}:list", LIST_ANY);

export const listResources = defineQuery({
  name: "listResources",
  guard: LISTABLE,
  run: (caller, args: lists.ResourcesArgs) => lists.listResources(caller, args),
});

export const listProjectResources = defineQuery({
  name: "listProjectResources",
  guard: LISTABLE,
  run: (caller, { parent, ...args }: OfParent & lists.ResourcesArgs) =>
    lists.listResources(caller, args, { of: "projectId", id: parent.id }),
});

export const listAttachments = defineQuery({
  name: "listAttachments",
  guard: LISTABLE,
  run: (caller, { parent, ...args }: OfParent & PageArgs) =>
    lists.listResources(caller, args, { of: "attachedToId", id: parent.id }),
});

export const createResources = defineMutation({
  name: "createResources",
  guard: policy("{type}:create", { newResources: "inputs", fallback: REGISTER }),
  async run(write, { inputs }: { inputs: NewResource[] }) {
    const drafts = await mapInSlices(
      inputs,
      namingItem((input) => draftRow(write, input, "input")),
    );
    const projectIds = distinct(drafts.map((draft) => draft.projectId));
    const projects = byId(await Promise.all(projectIds.map((id) => getProject(write, id))));

    // A host may be among the new resources, where the caller chose its id.
    const newById = byId(drafts);
    const storedHostIds = drafts.flatMap(({ attachedToId: id }) => (id === null || newById.has(id) ? [] : id));
    const storedHosts = await Promise.all(storedHostIds.map((id) => loadResource(write, id)));
    const hosts = byId([...storedHosts.filter((host) => host !== null), ...drafts]);
    mapItems(drafts, (draft) => {
      requireEnabled(found(projects.get(draft.projectId), "project"));
      if (draft.attachedToId === null) return;
      requireLink(write, "attach", draft, found(hosts.get(draft.attachedToId), "resource"), "input.attachedToId");
    });

    const rows = await store.insertResources(write.tx, drafts);
    write.audit({ targetIds: rows.map((row) => row.id), after: { resources: rows.map(audited) } });
    return rows;
  },
});

export const updateResource = defineMutation({
  name: "updateResource",
  idOf: "resource",
  guard: policy("{type}:update", { resources: "id", fallback: REGISTER }),
  async run(write, { id, input }: { id: string; input: ResourceChanges }) {
    const before = found(await loadResource(write, id), "resource");
    const { name = before.name } = parseInput(resourceChanges, withoutUnchanged(input, before));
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

    const after = await store.updateResource(write.tx, before, { attachedToId, ...named(name), ...tagColumns(tags) });
    write.audit({ targetIds: [id], before: audited(before), after: audited(after) });
    return after;
  },
});

export const deleteResources = defineMutation({
  name: "deleteResources",
  idOf: "resource",
  guard: policy("{type}:delete", { resources: "ids", fallback: REGISTER }),
  async run(write, input: { ids: string[] }) {
    const ids = distinct(input.ids);
    const rows = await findResources(write, ids);
    const detachedIds = await store.deleteResources(write.tx, ids);
    write.audit({ targetIds: [...ids, ...detachedIds], before: { resources: rows.map(audited) } });
    return ids;
  },
});

export const moveResources = defineMutation({
  name: "moveResources",
  guard: allPolicies(
    policy(MOVE_IN, { project: "input.toProjectId" }),
    policy(MOVE_OUT, { resources: "input.resourceIds", exceptIn: "input.toProjectId" }),
  ),
  async run(write, { input: { resourceIds, toProjectId, mode } }: { input: Move }) {
    const given = await findResources(write, distinct(resourceIds));
    const carried = mode === "WITH_ATTACHED" ? await carriedBy(write, given) : [];
    const isElsewhere = (row: ResourceRow) => row.projectId !== toProjectId;
    for (const row of carried.filter(isElsewhere)) requireOnResource(write, MOVE_OUT, row);

    const all = [...given, ...carried];
    const moving = all.filter(isElsewhere);
    if (moving.length > 0) requireEnabled(await getProject(write, toProjectId));
    await requireHostsAlong(write, moving, toProjectId);

    const moved = await store.moveResources(write.tx, moving, toProjectId);
    const now = (row: ResourceRow) => moved.get(row.id) ?? row;
    const places = (rows: ResourceRow[]) => ({ resources: rows.map((row) => pick(row, "id", "projectId")) });
    const targetIds = [...all.map((row) => row.id), toProjectId, ...moving.map((row) => row.projectId)];
    write.audit({ targetIds, before: places(all), after: places(all.map(now)) });
    // A carried resource that was there already is neither named nor changed, so it takes the right to read it.
    const shown = carried.filter((row) => isElsewhere(row) || mayGetResource(write, row));
    return [...given, ...shown].map(now);
  },
});

export const putResources = defineBatch({
  name: "putResources",
  idOf: "resource",
  guard: SIGNED_IN,
  run: (batch, { inputs }: { inputs: put.PutResource[] }) =>
    put.putResources(batch, inputs, { createResources, updateResource, moveResources }),
});
