import type { AccountFacts, StoredResource, Tag, Target } from "../model.js";
import { foldCase } from "../text.js";

const NO_TAGS: readonly Tag[] = Object.freeze([]);

export const ACCOUNT_TARGET: Target = Object.freeze(placeTarget(null, null));

/** A place with no particular resource in it. */
export function placeTarget(projectId: string | null, region: string | null): Target {
  return { projectId, region, urn: null, tags: NO_TAGS, packedShares: undefined };
}

export function projectTarget(projectId: string): Target {
  return placeTarget(projectId, null);
}

export function resourceTarget(account: AccountFacts, resource: StoredResource): Target {
  const typeName = resource.type.toLowerCase();
  const colon = typeName.indexOf(":");
  const urn = {
    service: colon < 0 ? typeName : typeName.slice(0, colon),
    region: resource.region === null ? "" : foldCase(resource.region),
    accountId: account.id.toLowerCase(),
    types: account.vocabulary.resourceTypes.get(typeName)?.spellings ?? [typeName.split(":")[1] ?? ""],
    path: resource.id,
  };
  return {
    projectId: resource.projectId,
    region: resource.region,
    urn,
    tags: resource.tags,
    packedShares: resource.packedShares,
  };
}

export function formatUrn(accountId: string, resource: Pick<StoredResource, "id" | "type" | "region">): string {
  const [service, type] = resource.type.split(":");
  return `${service}:${resource.region ?? ""}:${accountId}:${type}:${resource.id}`;
}

/** The region's name as written, given that name in any letter case. */
export function findRegion(account: AccountFacts, name: string): string | undefined {
  return account.regions.get(name) ?? account.regions.get(foldCase(name.trim()));
}

/** Builds `AccountFacts.regions`. */
export function indexRegions(names: Iterable<string>): ReadonlyMap<string, string> {
  const regions = new Map<string, string>();
  for (const name of names) regions.set(foldCase(name), name).set(name, name);
  return regions;
}
