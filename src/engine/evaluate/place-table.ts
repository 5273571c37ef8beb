import { refreshAction } from "../action.js";
import type { AccountFacts, Action, CompiledPolicy, Grant, GrantSet } from "../model.js";
import { CachedEffect, cachedEffectOn } from "./cached-effect.js";
import { mergePolicies } from "./compile.js";
import { scopesFor } from "./grants.js";

/** From a project's id, or a region's name as written, to its number. Number 0 is the account itself. */
interface PlaceNumbers {
  projects: ReadonlyMap<string, number>;
  regions: ReadonlyMap<string, number>;
}

/** Null leaves it to `decide`: the place is not known by that spelling, or a Resource or Condition may matter. */
export type PlaceTable = (action: Action, projectId: string | null, region: string | null) => boolean | null;

const NO_POLICY = mergePolicies([]);
const numbersOfAccount = new WeakMap<AccountFacts, PlaceNumbers>();

function numberPlaces(account: AccountFacts): PlaceNumbers {
  const numbered = (places: ReadonlySet<string>, first: number) =>
    new Map([...places].map((place, index) => [place, first + index]));
  const numbers = numbersOfAccount.get(account) ?? {
    projects: numbered(account.projectIds, 1),
    regions: numbered(new Set(account.regions.values()), 1 + account.projectIds.size),
  };
  numbersOfAccount.set(account, numbers);
  return numbers;
}

function policyOf(grants: readonly Grant[] | undefined): CompiledPolicy {
  return grants?.length ? mergePolicies(grants.map((grant) => grant.policy)) : NO_POLICY;
}

/**
 * One enabled sub-user's grants as a single policy for each place. It avoids the branch mispredictions of `decide`'s
 * loops, which take half of its time, and is worth its memory only for a user who is asked about often.
 */
export function createPlaceTable(account: AccountFacts, grants: GrantSet): PlaceTable {
  const { projects, regions } = numberPlaces(account);
  const { vocabulary } = account;
  const policies = [
    policyOf(grants.account),
    ...Array.from(projects.keys(), (id) => policyOf(grants.byProject.get(id))),
    ...Array.from(regions.keys(), (name) => policyOf(grants.byRegion.get(name))),
  ];
  return (parsed, projectId, region) => {
    const projectNumber = projectId === null ? 0 : projects.get(projectId);
    const regionNumber = region === null ? 0 : regions.get(region);
    if (projectNumber === undefined || regionNumber === undefined) return null;
    const action = refreshAction(parsed);
    const scopes = scopesFor(action, vocabulary);
    const effects =
      cachedEffectOn(policies[0] as CompiledPolicy, action) |
      cachedEffectOn(policies[scopes.project ? projectNumber : 0] as CompiledPolicy, action) |
      cachedEffectOn(policies[scopes.region ? regionNumber : 0] as CompiledPolicy, action);
    return effects & CachedEffect.depends
      ? null
      : (effects & (CachedEffect.allows | CachedEffect.denies)) === CachedEffect.allows;
  };
}
