import fc from "fast-check";
import { parseAction } from "../../../src/engine/action.js";
import type { AccessDelta, Holder } from "../../../src/engine/analysis/access-delta.js";
import type { PolicyDocument, Statement } from "../../../src/engine/document.js";
import { compilePolicy } from "../../../src/engine/evaluate/compile.js";
import { decide } from "../../../src/engine/evaluate/decide.js";
import { indexGrants } from "../../../src/engine/evaluate/grants.js";
import { indexRegions, placeTarget, resourceTarget } from "../../../src/engine/evaluate/target.js";
import type { AccountFacts, Context, GrantSet, StoredResource, Target, UserFacts } from "../../../src/engine/model.js";
import { buildVocabulary } from "../../../src/engine/vocabulary.js";

const PROJECTS = ["p1", "p2"];
const REGIONS = ["north", "south"];

export const account: AccountFacts = {
  id: "acc",
  name: "acme",
  vocabulary: buildVocabulary(["iam", "eps"], [{ name: "ecs:servers", spellings: ["servers"] }]),
  projectIds: new Set([...PROJECTS, "p3"]),
  regions: indexRegions([...REGIONS, "west"]),
};

export const join = (...parts: string[][]) =>
  parts.reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => `${head}:${tail}`)));

/** Holds a member of every set that the random patterns below can describe. */
export const ACTIONS = join(["iam", "eps", "ecs", "evs", "obs"], ["disks", "keys"], ["get", "getAll", "put"]);

export const user = (name: string, id = name): UserFacts => ({ id, name, isOwner: false, enabled: true });
export const allow = (actions: string | string[], rest: Partial<Statement> = {}): Statement => ({
  Effect: "Allow",
  Action: [actions].flat(),
  ...rest,
});
export const deny = (actions: string | string[], rest: Partial<Statement> = {}) =>
  allow(actions, { ...rest, Effect: "Deny" });
export const when = (operator: string, key: string, ...values: string[]) => ({
  Condition: { [operator]: { [key]: values } },
});
export const documentOf = (...statements: Statement[]): PolicyDocument => ({ Version: "1.1", Statement: statements });

export const group = (statements: Statement[], scope: { projectId?: string; region?: string } = {}) =>
  indexGrants([{ policy: compilePolicy(documentOf(...statements)), projectId: null, region: null, ...scope }]);

export const regroup = (before: GrantSet[], after: GrantSet[], who: UserFacts | null = user("ann")): AccessDelta => ({
  before: { user: who, grantSets: before },
  after: { user: who, grantSets: after },
});

export const server = (changes: Partial<StoredResource> = {}): StoredResource => ({
  id: "web",
  type: "ecs:servers",
  region: "north",
  projectId: "p1",
  tags: [],
  ...changes,
});

export interface Request {
  target: Target;
  context: Context;
}

/** A would-be member is tried as someone whom the random conditions name. */
export function isAllowed(holder: Holder, name: string, { target, context }: Request) {
  const action = parseAction(name);
  if (!action) throw new Error(`${name} is not an action`);
  const principal = { account, user: holder.user ?? user("ann"), grantSets: holder.grantSets };
  return decide(principal, action, target, context).allowed;
}

/** The last one makes a numeric condition fail. */
export const CONTEXTS: Context[] = [
  new Map(),
  new Map<string, unknown>([
    ["g:mfapresent", true],
    ["size", 1],
  ]),
  new Map([["size", "large"]]),
];

export const PLACES = [null, ...PROJECTS].flatMap((projectId) =>
  [null, ...REGIONS].map((region) => ({ projectId, region })),
);

type Place = (typeof PLACES)[number];

export const plainRequest = ({ projectId, region }: Place): Request => ({
  target: placeTarget(projectId, region),
  context: new Map(),
});

export function requestsAt({ projectId, region }: Place): Request[] {
  const stored = [server({ region }), server({ region, id: "db", tags: [{ key: "env", value: "dev" }] })];
  const targets = [placeTarget(projectId, region), ...stored.map((each) => resourceTarget(account, each))];
  return targets.flatMap((target) => CONTEXTS.map((context) => ({ target: { ...target, projectId }, context })));
}

/** Each `*a*b*` pattern doubles the number of sets that have to be told apart. */
export const TANGLED = [..."abcdefghijklmnopqrstuvwxyz"].map(
  (letter, index) => `ecs:*:*${letter}*${index % 10}*${letter}*`,
);

const pattern = fc
  .tuple(
    fc.constantFrom("*", "iam", "eps", "ecs", "e*"),
    fc.constantFrom("*", "*", "disks"),
    fc.constantFrom("*", "get", "get*"),
  )
  .map((parts) => parts.join(":"));

const MFA = when("Bool", "g:MFAPresent", "true");
const DEV = when("StringEquals", "g:ResourceTag/env", "dev");
const ANN = when("StringEquals", "g:UserName", "ann");

const guard = fc.constantFrom<Partial<Statement>>(
  MFA,
  DEV,
  DEV,
  ANN,
  { Condition: { ...MFA.Condition, ...DEV.Condition } },
  { Condition: { StringEquals: { "g:UserName": ["ann"], "g:ResourceTag/env": ["dev"] } } },
  when("StringNotEquals", "g:UserName", "ann"),
  when("StringNotEquals", "g:ResourceTag/env", "dev"),
  when("NumberLessThan", "size", "5"),
  when("NumberLessThan", "g:ResourceTag/env", "5"),
  when("NumberEquals", "g:UserName", "5"),
  when("StringEquals", "g:EnterpriseProjectId", "p1"),
  when("StringEquals", "g:ProjectName", "north"),
  when("StringEquals", "g:DomainName", "acme"),
  when("StringEquals", "g:ResourceTag/env", "${g:UserName}"),
  when("StringNotEquals", "g:ResourceTag/env", "${g:PrincipalTag/team}"),
  when("StringEquals", "g:PrincipalTag/team", "${g:ResourceTag/env}"),
  when("StringEquals", "g:PrincipalTag/team", "dev"),
  when("StringMatch", "g:ResourceTag/env", "${size}", "${g:UserExternalId, 'dev'}"),
  { Resource: ["ecs:*:*:servers:${g:UserExternalId}"] },
  { Resource: ["ecs:*:*:servers:web", "ecs:*:*:servers:${size}"] },
  { Resource: ["ecs:*:*:servers:web"] },
  { Resource: ["ecs:*:*:servers:web", "ecs:*:*:servers:db"] },
  { Resource: ["ecs:*:*:servers:db"], ...DEV },
);

export const statements = (guarded: boolean) =>
  fc.array(
    fc
      .tuple(
        fc.constantFrom(allow, allow, deny),
        fc.array(pattern, { minLength: 1, maxLength: 2 }),
        guarded ? fc.oneof(fc.constant({}), guard) : fc.constant({}),
      )
      .map(([make, actions, rest]) => make(actions, rest)),
    { minLength: 1, maxLength: 3 },
  );

const scope = fc.constantFrom(
  {},
  {},
  ...PROJECTS.map((projectId) => ({ projectId })),
  ...REGIONS.map((region) => ({ region })),
);

export const storedResource = fc
  .record({
    id: fc.constantFrom("web", "db"),
    projectId: fc.constantFrom(...PROJECTS, "p3"),
    region: fc.constantFrom(...REGIONS),
    tags: fc.constantFrom([], [{ key: "Env", value: "dev" }], [{ key: "env", value: "3" }]),
  })
  .map(server);

const few = <T>(items: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(items, { minLength, maxLength });
const pick = fc.nat(3);
const at = <T>(items: T[], index: number) => items[index] as T;

/** Four groups that share four policies, of which one may be edited; two users who change; and a caller. */
export const scenario = (guarded: boolean) =>
  fc
    .record({
      policies: few(statements(guarded), 4, 4),
      edit: fc.option(fc.record({ dropped: fc.nat(2), added: statements(guarded) }), { freq: 2 }),
      groups: few(few(fc.tuple(pick, scope), 1, 3), 4, 4),
      members: few(
        fc.record({
          groups: fc.uniqueArray(pick, { maxLength: 3 }),
          toggled: fc.uniqueArray(pick, { maxLength: 1 }),
          identity: fc.constantFrom<[UserFacts | null, UserFacts | null]>(
            [user("ann"), user("ann")],
            [user("bob"), user("bob")],
            [null, null],
            [user("bob"), user("ann", "bob")],
            [user("ann"), user("bob", "ann")],
            [user("ann"), user("dev", "ann")],
            [user("bob"), { ...user("bob"), externalId: "web", tags: [{ key: "Team", value: "dev" }] }],
            [{ ...user("bob"), externalId: "db", tags: [{ key: "team", value: "3" }] }, user("bob")],
            [
              { ...user("bob"), externalId: "*" },
              { ...user("bob"), externalId: "web" },
            ],
            [{ ...user("ann"), enabled: false }, user("ann")],
          ),
        }),
        1,
        2,
      ),
      callerName: fc.constantFrom("ann", "cy", "dev"),
      callerGroups: fc.uniqueArray(pick, { minLength: 1 }),
    })
    .map(({ policies, edit, groups, members, callerName, callerGroups }) => {
      const compiled = policies.map((each) => compilePolicy(documentOf(...each)));
      const edited = edit && compilePolicy(documentOf(...at(policies, 0).slice(edit.dropped), ...edit.added));
      const before = groups.map((grants) =>
        indexGrants(
          grants.map(([index, where]) => ({ policy: at(compiled, index), projectId: null, region: null, ...where })),
        ),
      );
      const after = before.map((grantSet) =>
        edited && grantSet.all.some((grant) => grant.policy === compiled[0])
          ? indexGrants(grantSet.all.map((each) => (each.policy === compiled[0] ? { ...each, policy: edited } : each)))
          : grantSet,
      );
      const deltas = members.map(({ groups, toggled, identity }): AccessDelta => {
        const next = [0, 1, 2, 3].filter((index) => groups.includes(index) !== toggled.includes(index));
        return {
          before: { user: identity[0], grantSets: groups.map((index) => at(before, index)) },
          after: { user: identity[1], grantSets: next.map((index) => at(after, index)) },
        };
      });
      const caller = { account, user: user(callerName), grantSets: callerGroups.map((index) => at(before, index)) };
      return { deltas, caller };
    });

/** The actions that a delta really gains, between two requests that differ at most in the resource. */
export const reallyGained = ({ before, after }: AccessDelta, was: Request, is = was) =>
  ACTIONS.filter((action) => isAllowed(after, action, is) && !isAllowed(before, action, was));

export const reallyLost = ({ before, after }: AccessDelta, was: Request, is = was) =>
  reallyGained({ before: after, after: before }, is, was);

export const requestOn = (resource: StoredResource, context: Context): Request => ({
  target: resourceTarget(account, resource),
  context,
});
