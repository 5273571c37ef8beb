import { parseAction } from "../action.js";
import { ADDRESS_KEY } from "../keys.js";
import type { AccountFacts, Action, Context, StoredResource, Target, Urn, Verdict, Vocabulary } from "../model.js";
import { foldCase } from "../text.js";
import { splitUrn } from "../urn.js";
import { readContext, textProblem } from "./context.js";
import { type DescribedResource, descriptionProblem, findType, withTags } from "./described-resource.js";
import { findRegion, placeTarget, resourceTarget } from "./target.js";
import { invalidInput, quote, unknownTarget } from "./verdict.js";

export interface CheckRequest {
  accountId?: string | null;
  action: string;
  resourceId?: string | null;
  resource?: DescribedResource | null;
  projectId?: string | null;
  region?: string | null;
  urn?: string | null;
  context?: unknown;
}

/** A request that can be decided. */
export interface Question {
  action: Action;
  target: Target;
  context: Context;
}

const NO_CONTEXT: Context = new Map();
let latest = { sourceIp: "", context: NO_CONTEXT };

/** The context of a request that brings none of its own. */
export function addressContext(sourceIp: string | null): Context {
  if (!sourceIp) return NO_CONTEXT;
  // The checks of one batch, and those of one local user, all come from the same address.
  if (latest.sourceIp !== sourceIp) latest = { sourceIp, context: new Map([[ADDRESS_KEY, sourceIp]]) };
  return latest.context;
}

/** The id of the resource to fetch for `readRequest`. Null too for one that no resource could have. */
export function storedResourceId(vocabulary: Vocabulary, request: Omit<CheckRequest, "action">): string | null {
  if (request.resourceId != null) return textProblem(request.resourceId) ? null : request.resourceId;
  if (request.resource) return textProblem(request.resource.id) ? null : request.resource.id;
  if (request.urn == null) return null;
  const urn = readUrn(request.urn);
  return "reason" in urn || !isStored(vocabulary, urn) ? null : urn.path;
}

/** The stored resource that the request is about. A described one is stored only if both its type and its id are. */
export function storedResourceOf<Stored extends StoredResource>(
  vocabulary: Vocabulary,
  request: Omit<CheckRequest, "action">,
  fetched: ReadonlyMap<string, Stored>,
): Stored | undefined {
  const id = storedResourceId(vocabulary, request);
  const stored = id === null ? undefined : fetched.get(id);
  if (!stored || !request.resource) return stored;
  return findType(vocabulary, stored.type) === findType(vocabulary, request.resource.type) ? stored : undefined;
}

/**
 * Checks a request against the account, or says why it cannot be decided. `resource` is the one that
 * `storedResourceOf` gives; given with a request that names none, it is the target.
 */
export function readRequest(
  account: AccountFacts,
  request: CheckRequest,
  resource: StoredResource | undefined,
  sourceIp: string | null,
): Question | Verdict {
  const action = parseAction(request.action);
  if (!action) {
    return invalidInput(
      `${quote(request.action)} is not an action. Name one, without wildcards, as service:resourceType:operation.`,
    );
  }
  const context = request.context == null ? addressContext(sourceIp) : readContext(request.context, sourceIp);
  if ("reason" in context) return context;
  const target = readTarget(account, request, resource);
  return "reason" in target ? target : { action, target, context };
}

function readTarget(account: AccountFacts, request: CheckRequest, resource?: StoredResource): Target | Verdict {
  const urn = request.urn == null ? null : readUrn(request.urn);
  if (urn && "reason" in urn) return urn;
  if (request.accountId != null && String(request.accountId).toLowerCase() !== account.id.toLowerCase())
    return otherAccount("accountId");
  if (urn && urn.accountId !== account.id.toLowerCase()) return otherAccount("URN");

  const place = readPlace(account, request.projectId ?? null, request.region ?? null);
  if ("reason" in place) return place;
  if (request.resource) {
    if (urn || request.resourceId != null) return invalidInput("Give only one of resource, resourceId and urn.");
    return readDescribed(account, request.resource, place, resource);
  }
  if (resource || request.resourceId != null || (urn && isStored(account.vocabulary, urn))) {
    const stored = readStored(account, request, urn, resource);
    return "reason" in stored ? stored : (contradiction(place, stored) ?? stored);
  }
  if (!urn) return place;

  const region = urn.region === "" ? place.region : findRegion(account, urn.region);
  if (region === undefined) return unknownTarget("region", urn.region);
  const named = { ...place, region, urn };
  return contradiction(place, named) ?? named;
}

function readPlace(account: AccountFacts, given: string | null, regionName: string | null): Target | Verdict {
  // A UUID counts in any letter case, in the local SDK too.
  const projectId = given === null || account.projectIds.has(given) ? given : String(given).toLowerCase();
  if (projectId !== null && !account.projectIds.has(projectId)) return unknownTarget("project", given ?? "");
  if (regionName === null) return placeTarget(projectId, null);
  const region = findRegion(account, regionName);
  return region === undefined ? unknownTarget("region", regionName) : placeTarget(projectId, region);
}

/** `place` is what the request states beside the resource. */
function readDescribed(
  account: AccountFacts,
  given: DescribedResource,
  place: Target,
  stored?: StoredResource,
): Target | Verdict {
  const type = findType(account.vocabulary, given.type);
  if (!type) return invalidInput(`The catalog has no resource type ${quote(given.type)}.`);
  const own = descriptionProblem(given) ?? readPlace(account, given.projectId ?? null, given.region ?? null);
  if ("reason" in own) return own;
  const resource = stored
    ? withTags(stored, given.tags)
    : {
        id: given.id,
        type,
        projectId: own.projectId ?? place.projectId ?? account.defaultProjectId ?? "",
        region: own.region ?? place.region,
        tags: given.tags ?? [],
      };
  if (resource.projectId === "") return invalidInput("Give the resource's projectId.");
  const target = resourceTarget(account, resource);
  return contradiction(own, target) ?? contradiction(place, target) ?? target;
}

function readStored(
  account: AccountFacts,
  request: CheckRequest,
  urn: Urn | null,
  resource?: StoredResource,
): Target | Verdict {
  if (!resource || resource.id !== (request.resourceId ?? resource.id)) {
    return unknownTarget("resource", request.resourceId ?? request.urn ?? "");
  }
  // A local caller supplies the resource itself, which may lie where its permissions have never heard of.
  const place = readPlace(account, resource.projectId, resource.region);
  if ("reason" in place) return place;
  const target = resourceTarget(
    account,
    place.region === resource.region ? resource : { ...resource, region: place.region },
  );
  if (!urn || isSameUrn(urn, target.urn)) return target;
  return request.resourceId == null
    ? unknownTarget("resource", request.urn ?? "")
    : invalidInput("The urn and the resourceId name different resources. Give only one of them.");
}

function readUrn(text: string): Urn | Verdict {
  const problem = textProblem(text);
  if (problem) return invalidInput(`The URN ${problem}.`);
  const parts = splitUrn(text);
  if (!parts?.service || !parts.type || !parts.path) {
    return invalidInput(`${quote(text)} is not a URN. Write it as service:region:accountId:type:path.`);
  }
  const { service, region, accountId, type, path } = parts;
  if (/[*\s]/.test(service + type) || (region + accountId).includes("*")) {
    return invalidInput(`${quote(text)} is not a URN of one resource. Write it without wildcards or stray spaces.`);
  }
  return {
    service: foldCase(service),
    region: foldCase(region.trim()),
    accountId: foldCase(accountId),
    types: [foldCase(type)],
    path,
  };
}

function isStored(vocabulary: Vocabulary, urn: Urn): boolean {
  return vocabulary.resourceTypes.has(`${urn.service}:${urn.types[0]}`);
}

function isSameUrn(given: Urn, stored: Urn | null): boolean {
  return (
    given.path === stored?.path &&
    given.service === stored.service &&
    given.region === stored.region &&
    given.types.every((type) => stored.types.includes(type))
  );
}

function contradiction(stated: Target, actual: Target): Verdict | null {
  if (stated.projectId !== null && stated.projectId !== actual.projectId) {
    return invalidInput("The resource is not in the given project. Leave projectId out: the resource supplies it.");
  }
  if (stated.region !== null && stated.region !== actual.region) {
    return invalidInput("The resource is not in the given region. Leave region out: the resource supplies it.");
  }
  return null;
}

function otherAccount(field: string): Verdict {
  return { allowed: false, reason: "UNKNOWN_TARGET", message: `The ${field} does not name this account.` };
}
