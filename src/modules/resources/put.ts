import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../common/collections.js";
import { ApiError, badInput } from "../../common/errors.js";
import { parseInput, withoutUnchanged } from "../../common/input.js";
import { aboutItem, namingItem, onceEach } from "../../common/items.js";
import {
  findResources,
  loadResource,
  REGISTER,
  requireInProject,
  requireOnResource,
} from "../../core/authorization/authorize.js";
import { readDraft } from "../../core/authorization/resource-drafts.js";
import type { Caller } from "../../core/identity/caller.js";
import type { Batch, Mutation } from "../../core/operation.js";
import type { ResourceRow } from "../../db/tables/resources.js";
import { mapInSlices } from "../../engine/analysis/work.js";
import { MOVE_IN, MOVE_OUT, type Move, type NewResource, type ResourceChanges, resourceChanges } from "./rules.js";

export interface PutResource extends NewResource {
  id: string;
}

/** The mutations that make the changes, each under its own guard. */
interface Steps {
  createResources: Mutation<{ inputs: NewResource[] }, ResourceRow[]>;
  updateResource: Mutation<{ id: string; input: ResourceChanges }, ResourceRow>;
  moveResources: Mutation<{ input: Move }, ResourceRow[]>;
}

interface Plan {
  index: number;
  input: PutResource;
  isNew: boolean;
  changes?: ResourceChanges | undefined;
  toProjectId?: string | undefined;
}

/** An item that changes nothing is guarded too, since the call returns its resource. */
function planFor(caller: Caller, stored: ResourceRow, input: PutResource): Pick<Plan, "changes" | "toProjectId"> {
  requireOnResource(caller, "{type}:update", stored, REGISTER);
  const toProjectId = input.projectId === stored.projectId ? undefined : (input.projectId ?? undefined);
  if (toProjectId !== undefined) {
    requireInProject(caller, MOVE_IN, toProjectId);
    requireOnResource(caller, MOVE_OUT, stored);
  }
  const draft = readDraft(caller, input, "input");
  for (const field of ["type", "region"] as const) {
    if (draft[field] === null || draft[field] === stored[field]) continue;
    const has = stored[field] === null ? "none" : `"${stored[field]}"`;
    throw badInput(`input.${field}`, `A resource's ${field} never changes, and the one with this id has ${has}.`);
  }

  const { name = stored.name } = parseInput(resourceChanges, withoutUnchanged(input, stored));
  const { attachedToId = stored.attachedToId } = input;
  const tags = input.tags === undefined ? stored.tags : draft.tags;
  const isSame = name === stored.name && attachedToId === stored.attachedToId && isDeepStrictEqual(tags, stored.tags);
  return { changes: isSame ? undefined : { name, attachedToId, tags: [...tags] }, toProjectId };
}

/** Rethrows a step's refusal with the number that its item has in the whole list. */
function naming(plans: readonly Plan[]): (error: unknown) => never {
  return (error) => {
    const item = error instanceof ApiError ? error.details.item : undefined;
    throw aboutItem(error, plans[typeof item === "number" ? item : 0]?.index ?? 0);
  };
}

export async function putResources(batch: Batch, inputs: readonly PutResource[], steps: Steps): Promise<ResourceRow[]> {
  const caller = batch.caller();
  const ids = inputs.map(({ id }) => id);
  const stored = await Promise.all(ids.map((id) => loadResource(caller, id)));
  const claim = onceEach("resource");
  const planOf = namingItem((input: PutResource, index): Plan => {
    claim(input.id, index);
    const row = stored[index];
    return { index, input, isNew: !row, ...(row && planFor(caller, row, input)) };
  });
  const plans = await mapInSlices(inputs, planOf);

  // In this order, a stored resource can be attached to a new one, and can move with what is attached to it.
  const fresh = plans.filter(({ isNew }) => isNew);
  const created =
    fresh.length === 0
      ? []
      : await batch.run(steps.createResources, { inputs: fresh.map(({ input }) => input) }).catch(naming(fresh));
  if (fresh.length === plans.length) return created;
  for (const plan of plans) {
    const { input, changes } = plan;
    if (changes) await batch.run(steps.updateResource, { id: input.id, input: changes }).catch(naming([plan]));
  }
  for (const [toProjectId, moving] of groupBy(plans, (plan) => plan.toProjectId)) {
    if (toProjectId === undefined) continue;
    const input: Move = { resourceIds: moving.map((plan) => plan.input.id), toProjectId, mode: "SINGLE" };
    await batch.run(steps.moveResources, { input }).catch(naming(moving));
  }
  return findResources(batch.effects.length > 0 ? batch.caller() : caller, ids);
}
