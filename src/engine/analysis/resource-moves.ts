import { resourceTarget } from "../evaluate/target.js";
import type { AccountFacts, CompiledPolicy, StoredResource } from "../model.js";
import type { ResourceChange } from "./access-delta.js";
import type { Budget } from "./budget.js";
import { blockersOf } from "./fallbacks.js";
import { remember } from "./memo.js";
import { type Facts, readsTarget, residualOf, residualSteps } from "./residual-condition.js";
import type { Work } from "./work.js";

/** Stands for all the resources that no Resource or Condition in play tells apart. */
interface ResourceClass {
  id: number;
  /** Those of one such resource, with the user unknown. */
  facts: Facts;
}

/** A null project or region is any that has no place of its own, or none. */
export interface Place {
  projectId: string | null;
  region: string | null;
}

export interface ResourcePosition extends Place {
  resourceClass: ResourceClass;
}

/** Resources that change alike, and so are worked out once. */
export interface ResourceMove {
  before: ResourcePosition;
  after: ResourcePosition;
  resourceIds: string[];
}

export function* groupResources(
  account: AccountFacts,
  resources: readonly ResourceChange[],
  policies: Iterable<CompiledPolicy>,
  budget: Budget,
): Work<ResourceMove[]> {
  if (resources.length === 0) return [];
  const readers = [...policies].flatMap((policy) =>
    [...policy.statements, ...blockersOf(policy).statements]
      .filter(readsTarget)
      .map((statement) => ({ policy, statement })),
  );
  const steps = readers.reduce((sum, { statement }) => sum + residualSteps(statement), 1);
  const classes = new Map<string, ResourceClass>();
  const positionOf = (resource: StoredResource): ResourcePosition => {
    budget.spend(steps);
    const facts = { account, user: null, target: resourceTarget(account, resource) };
    const outcomes = readers
      .map(({ statement }) => {
        const residual = residualOf(statement, facts);
        // Only with variables can it leave different things open for different resources.
        return residual ? `1${statement.variables ? residual.key : ""}` : "0";
      })
      .join("");
    const resourceClass = remember(classes, outcomes, () => ({ id: classes.size, facts }));
    return { projectId: facts.target.projectId, region: facts.target.region, resourceClass };
  };
  const resourceMoves = new Map<string, ResourceMove>();
  for (const resource of resources) {
    const before = positionOf(resource.before);
    const after = positionOf(resource.after);
    const key = JSON.stringify(
      [before, after].map(({ projectId, region, resourceClass }) => [projectId, region, resourceClass.id]),
    );
    remember(resourceMoves, key, () => ({ before, after, resourceIds: [] })).resourceIds.push(resource.after.id);
    yield;
  }
  return [...resourceMoves.values()];
}
