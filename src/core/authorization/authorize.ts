import { forbidden, found } from "../../common/errors.js";
import type { ResourceRow } from "../../db/tables/resources.js";
import { type ShareRow, shares } from "../../db/tables/shares.js";
import { parseAction } from "../../engine/action.js";
import { decide } from "../../engine/evaluate/decide.js";
import { ACCOUNT_TARGET, projectTarget, resourceTarget } from "../../engine/evaluate/target.js";
import type { Action, StoredResource, Target, Verdict } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import { loadResource } from "../state/load-resource.js";
import { rowLoader } from "../state/loaders.js";
import { projectIdIn } from "../state/lookups.js";
import { withShares } from "../state/resource-shares.js";

export { LIST_ANY, REGISTER } from "../../catalog/fallbacks.js";

export { loadResource };

const loadShare = rowLoader("share", shares);

/** For an action that the code or the catalog names, with `{type}` filled in. */
export function knownAction(name: string, type = ""): Action {
  const action = parseAction(name.replace("{type}", type));
  if (!action) throw new Error(`${name} is not an action.`);
  return action;
}

export function verdictOn(caller: Caller, action: string, target: Target = ACCOUNT_TARGET): Verdict {
  const { principal, context, state, server } = caller;
  const question = { action: knownAction(action), target, context };
  const byGrants = decide(principal, question.action, target, context);
  return withShares({ state, catalog: server.catalog }, principal.user, question, byGrants);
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

/**
 * Whether the action is allowed, or else a fallback is: an action, or null for one that needs no Allow. It counts only
 * where nothing speaks of the action itself, so that a Deny still holds, and only if the analysis of changes knows it.
 */
export function passes(caller: Caller, action: string, target: Target, fallback?: string | null): boolean {
  const { allowed, reason } = verdictOn(caller, action, target);
  if (reason !== "NO_MATCH" || fallback === undefined) return allowed;
  const name = action.toLowerCase();
  const { fallbacks = [] } = caller.server.catalog.vocabulary;
  if (!fallbacks.some(({ needs, actions }) => needs === fallback && actions.includes(name))) {
    throw new Error(`The catalog's fallbacks lack the one that a guard of ${action} uses.`);
  }
  return fallback === null || verdictOn(caller, fallback, target).allowed;
}

export function requireOnResource(caller: Caller, action: string, resource: StoredResource, fallback?: string): void {
  const name = action.replace("{type}", resource.type);
  const target = resourceTarget(caller.state.account, resource);
  if (!passes(caller, name, target, fallback)) throw forbidden(name, "on this resource");
}

/** The resources in the order of their ids, or NOT_FOUND. */
export async function findResources(caller: Caller, ids: readonly string[]): Promise<ResourceRow[]> {
  const rows = await Promise.all(ids.map((id) => loadResource(caller, id)));
  return rows.map((row) => found(row, "resource"));
}

/** For an operation that needs either action, as the data decides. Who has neither learns nothing of the data. */
export function requireEither(caller: Caller, action: string, other: string): void {
  if (!verdictOn(caller, other).allowed) requireAction(caller, action);
}

/** A share that has not ended, or NOT_FOUND. */
export async function findShare(caller: Caller, id: string): Promise<ShareRow> {
  const share = await loadShare(caller, id);
  return found((share?.expiresAt?.getTime() ?? Infinity) > Date.now() ? share : null, "share");
}
