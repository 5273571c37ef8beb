import { resourceTarget } from "../evaluate/target.js";
import type { AccountFacts, CompiledPolicy, StoredResource } from "../model.js";
import type { ResourceShift } from "./access-delta.js";
import type { Budget } from "./budget.js";
import { remember } from "./memo.js";
import { type Facts, guardOf, guardSteps, readsTarget } from "./residual-condition.js";
import type { Work } from "./work.js";

/** Stands for all the resources that no Resource or Condition in play tells apart. */
interface Look {
  id: number;
  /** Those of one such resource, with the user unknown. */
  facts: Facts;
}

/** A null project or region is any that has no place of its own, or none. */
export interface Place {
  projectId: string | null;
  region: string | null;
}

export interface Spot extends Place {
  look: Look;
}

/** Resources that change alike, and so are worked out once. */
export interface Passage {
  before: Spot;
  after: Spot;
  resourceIds: string[];
}

export function* groupResources(
  account: AccountFacts,
  resources: readonly ResourceShift[],
  policies: Iterable<CompiledPolicy>,
  budget: Budget,
): Work<Passage[]> {
  if (resources.length === 0) return [];
  const readers = [...policies].flatMap((policy) =>
    policy.statements.filter(readsTarget).map((statement) => ({ policy, statement })),
  );
  const steps = readers.reduce((sum, { statement }) => sum + guardSteps(statement), 1);
  const looks = new Map<string, Look>();
  const spotOf = (resource: StoredResource): Spot => {
    budget.spend(steps);
    const facts = { account, user: null, target: resourceTarget(account, resource) };
    const outcomes = readers.map(({ policy, statement }) => (guardOf(policy, statement, facts) ? 1 : 0)).join("");
    const look = remember(looks, outcomes, () => ({ id: looks.size, facts }));
    return { projectId: facts.target.projectId, region: facts.target.region, look };
  };
  const passages = new Map<string, Passage>();
  for (const resource of resources) {
    const before = spotOf(resource.before);
    const after = spotOf(resource.after);
    const key = JSON.stringify([before, after].map(({ projectId, region, look }) => [projectId, region, look.id]));
    remember(passages, key, () => ({ before, after, resourceIds: [] })).resourceIds.push(resource.after.id);
    yield;
  }
  return [...passages.values()];
}
