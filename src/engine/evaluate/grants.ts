import type { Action, Grant, GrantSet, Scopes, Vocabulary } from "../model.js";

const IAM_SCOPES: Scopes = { region: false, project: false };
const GLOBAL_SCOPES: Scopes = { region: false, project: true };
const REGIONAL_SCOPES: Scopes = { region: true, project: true };
const NO_GRANTS: ReadonlyMap<string, never> = new Map<string, never>();

export function scopesOf(service: string, vocabulary: Vocabulary): Scopes {
  if (service === "iam") return IAM_SCOPES;
  return vocabulary.globalServices.has(service) ? GLOBAL_SCOPES : REGIONAL_SCOPES;
}

/** `scopesOf`, remembered on the action. */
export function scopesFor(action: Action, vocabulary: Vocabulary): Scopes {
  if (action.scoped?.vocabulary !== vocabulary)
    action.scoped = { vocabulary, scopes: scopesOf(action.service, vocabulary) };
  return action.scoped.scopes;
}

export function indexGrants<G extends Grant>(grants: readonly G[]): GrantSet<G> {
  return {
    all: grants,
    account: grants.filter((grant) => grant.region === null && grant.projectId === null),
    byRegion: groupBy(grants, "region"),
    byProject: groupBy(grants, "projectId"),
  };
}

function groupBy<G extends Grant>(grants: readonly G[], scope: "region" | "projectId"): ReadonlyMap<string, G[]> {
  const groups = new Map<string, G[]>();
  for (const grant of grants) {
    const place = grant[scope];
    if (place === null) continue;
    const group = groups.get(place);
    if (group) group.push(grant);
    else groups.set(place, [grant]);
  }
  return groups.size === 0 ? NO_GRANTS : groups;
}
