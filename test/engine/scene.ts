import fc from "fast-check";
import type { PolicyDocument, Statement } from "../../src/engine/document.js";
import { compilePolicy } from "../../src/engine/evaluate/compile.js";
import { decide } from "../../src/engine/evaluate/decide.js";
import { indexGrants } from "../../src/engine/evaluate/grants.js";
import { type CheckRequest, readRequest } from "../../src/engine/evaluate/request.js";
import { indexRegions } from "../../src/engine/evaluate/target.js";
import type { AccountFacts, Principal, StoredResource, UserFacts } from "../../src/engine/model.js";
import { buildVocabulary } from "../../src/engine/vocabulary.js";
import {
  AWKWARD_VALUES,
  arbitraryAction,
  arbitraryContext,
  arbitraryGrant,
  arbitraryResource,
  WORLD,
} from "../support/policy-arbitraries.js";
import type { ModelGrant } from "../support/reference-model.js";

export const account: AccountFacts = {
  id: WORLD.accountId,
  name: "acme",
  vocabulary: buildVocabulary(
    ["iam", "eps", "bss"],
    [
      { name: "ecs:servers", spellings: ["servers", "instance", "cloudservers"] },
      { name: "evs:volumes", spellings: ["volumes"] },
    ],
  ),
  projectIds: new Set(WORLD.projectIds),
  regions: indexRegions(WORLD.regions),
};

export const user: UserFacts = { id: "li-id", name: "Li", isOwner: false, enabled: true };

export const server: StoredResource = {
  id: "srv-1",
  type: "ecs:servers",
  region: "South",
  projectId: "web",
  tags: [{ key: "Env", value: "prod" }],
};

export const allow = (action: string, rest: Partial<Statement> = {}): Statement => ({
  Effect: "Allow",
  Action: [action],
  ...rest,
});
export const deny = (action: string, rest: Partial<Statement> = {}): Statement => ({
  Effect: "Deny",
  Action: [action],
  ...rest,
});
export const policy = (...Statement: Statement[]): PolicyDocument => ({ Version: "1.1", Statement });

export function grant(statements: Statement | Statement[], scope: Partial<ModelGrant> = {}): ModelGrant {
  return { document: policy(...[statements].flat()), region: null, projectId: null, ...scope };
}

/** A user with one list of grants for each of their groups. */
export function member(...groups: ModelGrant[][]): Principal {
  const compile = ({ document, ...scope }: ModelGrant) => ({ policy: compilePolicy(document), ...scope });
  return { account, user, grantSets: groups.map((grants) => indexGrants(grants.map(compile))) };
}

export type Check = CheckRequest & { resource?: StoredResource };

export function questionOf(request: Check) {
  const question = readRequest(account, request, request.resource, null);
  if ("reason" in question) throw new Error(`${question.reason}: ${question.message}`);
  return [question.action, question.target, question.context] as const;
}

export function check(principal: Principal, request: Check) {
  const question = readRequest(principal.account, request, request.resource, null);
  return "reason" in question ? question : decide(principal, question.action, question.target, question.context);
}

export const RUNS = { seed: 11, numRuns: 400 };

export const arbitraryUser: fc.Arbitrary<UserFacts> = fc
  .tuple(
    fc.constantFrom("Li", "*"),
    fc.option(fc.constantFrom(...AWKWARD_VALUES)),
    fc.option(fc.constantFrom(...AWKWARD_VALUES)),
  )
  .map(([name, externalId, team]) => ({ ...user, name, externalId, tags: team ? [{ key: "TEAM", value: team }] : [] }));

export const arbitraryGroups = fc.array(fc.array(arbitraryGrant(), { maxLength: 4 }), { minLength: 1, maxLength: 3 });

export const arbitraryChecks = fc.array(
  fc.oneof(
    fc.record({ action: arbitraryAction, context: arbitraryContext, resource: arbitraryResource() }),
    fc.record({
      action: arbitraryAction,
      context: arbitraryContext,
      projectId: fc.constantFrom(null, ...WORLD.projectIds),
      region: fc.constantFrom(null, ...WORLD.regions),
    }),
  ),
  { minLength: 8, maxLength: 8 },
) as fc.Arbitrary<(Check & { context: Record<string, unknown> })[]>;
