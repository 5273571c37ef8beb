import { parseAction } from "../../src/engine/action.js";
import { decide } from "../../src/engine/evaluate/decide.js";
import { importPermissions } from "../../src/engine/evaluate/permissions.js";
import { PlaceTable } from "../../src/engine/evaluate/place-table.js";
import { readRequest, storedResourceId } from "../../src/engine/evaluate/request.js";
import { withSecondFactor } from "../../src/engine/evaluate/second-factor.js";
import { badInput } from "./errors.js";
import type { Permissions, Resource, Tag } from "./generated/types.js";
import type { ActionName, CheckContext } from "./policy.js";

/** Where an action is to be done. With nothing given, that is the account itself. */
export interface AccessTarget {
  projectId?: string | null | undefined;
  region?: string | null | undefined;
  /** A stored resource, as the client returns it. It supplies its own project, region, URN and tags. */
  resource?: (Pick<Resource, "id" | "type" | "region" | "projectId"> & { tags: readonly Tag[] }) | null | undefined;
  /** Names something that Tenantry does not store. For a stored resource, give `resource`. */
  urn?: string | null | undefined;
  /** The account that the target is known to belong to. Any but the user's own is denied. */
  accountId?: string | null | undefined;
  context?: CheckContext | null | undefined;
}

/** One user's permissions, decided in this process. */
export interface Access {
  /** Answers as `check` did at `revision`, but without shares. A malformed question throws `BAD_USER_INPUT`. */
  can: (action: ActionName, target?: AccessTarget) => boolean;
  /** The account's revision when the permissions were read. */
  readonly revision: number;
}

type Imported = ReturnType<typeof importPermissions>;

const ACCOUNT: AccessTarget = {};

/** A misspelt key would turn the question into one about the whole account, past any Deny in a project. */
function checkTarget(target: AccessTarget): void {
  if (typeof target !== "object" || target === null) throw badInput("The target must be an object: { projectId }.");
  for (const key in target) {
    if (key === "projectId" || key === "region" || key === "resource") continue;
    if (key === "context" || key === "urn" || key === "accountId") continue;
    throw badInput(`"${key}" is not part of a target. Give projectId, region, resource, urn, accountId or context.`);
  }
  const { resource, region, urn } = target;
  if (typeof (region ?? "") !== "string" || typeof (urn ?? "") !== "string") {
    throw badInput("A target's region and urn must be strings.");
  }
  if (resource && !isWhole(resource)) {
    throw badInput("A resource needs its id, type, projectId, region (or null) and tags { key value }.");
  }
}

const isTag = (tag: Tag) => typeof tag?.key === "string" && typeof tag.value === "string";

function isWhole({ id, type, projectId, region, tags }: NonNullable<AccessTarget["resource"]>): boolean {
  const hasPlace = typeof projectId === "string" && (region === null || typeof region === "string");
  return typeof id === "string" && typeof type === "string" && hasPlace && Array.isArray(tags) && tags.every(isTag);
}

/** Answers where the place alone decides, as it does unless a Resource or Condition bears on the action. Otherwise null. */
function decidePlace(table: PlaceTable | null, action: string, target: AccessTarget): boolean | null {
  if (!table || target.urn != null || target.context != null || target.accountId != null) return null;
  const { resource } = target;
  // A place beside a resource may contradict it.
  if (resource && (target.projectId != null || target.region != null)) return null;
  const { projectId, region } = resource || target;
  if (typeof (projectId ?? "") !== "string") return null;
  const parsed = parseAction(action);
  return parsed && table.allows(parsed, projectId ?? null, region ?? null);
}

function decideRequest({ principal, sourceIp, mfaAt }: Imported, action: string, target: AccessTarget): boolean {
  const { accountId, projectId, region, urn, context, resource } = target;
  const request = { action, accountId, projectId, region, urn, context };
  const question = readRequest(principal.account, request, resource ?? undefined, sourceIp);
  if (!("reason" in question))
    return decide(principal, question.action, question.target, withSecondFactor(question.context, mfaAt)).allowed;
  if (question.reason === "INVALID_INPUT") throw badInput(question.message ?? "This question is invalid.");
  if (!resource && storedResourceId(principal.account.vocabulary, request) !== null) {
    throw badInput("This URN names a stored resource, whose project and tags are not known here. Give { resource }.");
  }
  return false;
}

function readPermissions(permissions: Pick<Permissions, "data">): Imported {
  if (!permissions?.data) throw badInput("createAccess takes the result of `await iam.permissions({ userId })`.");
  try {
    return importPermissions(permissions.data);
  } catch (error) {
    throw badInput((error as Error).message);
  }
}

function placeTableOf({ principal: { account, user, grantSets } }: Imported): PlaceTable | null {
  return user.enabled && !user.isOwner ? new PlaceTable(account, grantSets[0]) : null;
}

/** Decides with the server's own evaluator and no further request. It does not see later changes: see `watchAccess`. */
export function createAccess(permissions: Pick<Permissions, "data" | "revision">): Access {
  let imported = readPermissions(permissions);
  let table = placeTableOf(imported);
  // A copy, since it is read again at the end of each membership.
  const data: unknown = imported.validUntil < Infinity ? JSON.parse(JSON.stringify(permissions.data)) : null;
  return {
    revision: permissions.revision,
    can(action, target = ACCOUNT) {
      checkTarget(target);
      if (data !== null && Date.now() >= imported.validUntil) {
        imported = importPermissions(data);
        table = placeTableOf(imported);
      }
      return decidePlace(table, action, target) ?? decideRequest(imported, action, target);
    },
  };
}
