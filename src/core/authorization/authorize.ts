import { forbidden, found } from "../../common/errors.js";
import { type ResourceRow, resources } from "../../db/tables/resources.js";
import { parseAction } from "../../engine/action.js";
import { decide } from "../../engine/evaluate/decide.js";
import { ACCOUNT_TARGET, projectTarget, resourceTarget } from "../../engine/evaluate/target.js";
import type { Action, StoredResource, Target, Verdict } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import { rowLoader } from "../state/loaders.js";
import { projectIdIn } from "../state/lookups.js";

/** Stands in for the actions that create, update, attach and delete resources. */
export const REGISTER = "iam:resources:register";
/** Stands in for the actions that list and get resources. */
export const LIST_ANY = "eps:resources:list";

export const loadResource = rowLoader("resource", resources);

/** For an action that the code or the catalog names, with `{type}` filled in. */
export function knownAction(name: string, type = ""): Action {
  const action = parseAction(name.replace("{type}", type));
  if (!action) throw new Error(`${name} is not an action.`);
  return action;
}

export function verdictOn(caller: Caller, action: string, target: Target = ACCOUNT_TARGET): Verdict {
  return decide(caller.principal, knownAction(action), target, caller.context);
}

export function requireAction(caller: Caller, action: string): void {
  if (!verdictOn(caller, action).allowed) throw forbidden(action);
}

export function requireInProject(caller: Caller, action: string, projectId: string): void {
  // Whether a name found a project is told only to those who could act in any.
  if (projectId.startsWith("name:") && !verdictOn(caller, action).allowed) throw forbidden(action, "in this project");
  const target = projectTarget(projectIdIn(caller, projectId));
  if (!verdictOn(caller, action, target).allowed) throw forbidden(action, "in this project");
}

/** `fallback` counts only where nothing speaks of the action itself, so that a Deny of it still holds. */
export function requireOnResource(caller: Caller, action: string, resource: StoredResource, fallback?: string): void {
  const name = action.replace("{type}", resource.type);
  const target = resourceTarget(caller.state.account, resource);
  const { allowed, reason } = verdictOn(caller, name, target);
  if (allowed || (reason === "NO_MATCH" && fallback && verdictOn(caller, fallback, target).allowed)) return;
  throw forbidden(name, "on this resource");
}

/** The resources in the order of their ids, or NOT_FOUND. */
export async function findResources(caller: Caller, ids: readonly string[]): Promise<ResourceRow[]> {
  const rows = await Promise.all(ids.map((id) => loadResource(caller, id)));
  return rows.map((row) => found(row, "resource"));
}
