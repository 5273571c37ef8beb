// Random policies and grants over a few names, so that patterns, scopes and conditions often meet.
import fc from "fast-check";
import type { PolicyDocument, Statement } from "../../src/engine/document.js";
import type { StoredResource } from "../../src/engine/model.js";
import type { ModelGrant, ModelRequest } from "./reference-model.js";

/** The names that random policies may mention. A test of the API passes the ones that it has created. */
export interface World {
  accountId: string;
  projectIds: string[];
  regions: string[];
  resourceIds: string[];
  userNames: string[];
}

export const WORLD: World = {
  accountId: "acme-id",
  projectIds: ["web", "data"],
  regions: ["north", "South"],
  resourceIds: ["srv-1", "Srv-2", "rack/a:3"],
  userNames: ["Li", "wang"],
};

export const ACTIONS = [
  "ecs:servers:get",
  "ecs:servers:getTags",
  "ecs:servers:list",
  "ECS:Servers:Delete",
  "evs:volumes:get",
  "evs:volumes:list",
  "eps:resources:list",
  "iam:users:getUser",
  "blog:posts:get",
];

const WILDCARDS = ["*", "*:*:*", "ecs:*:*", "e*s:*:*", "*:*:get*", "*:*:*t", "ecs:*:get", "evs:VOL*:*", "iam:*:*"];
const TAG_VALUES = ["prod", "Prod", "dev", "", "Li", "*", "srv_4"];
/** What users may have as an external id or a tag. Put in for a variable, each must stay plain text. */
export const AWKWARD_VALUES = ["prod", "srv-1", "*", "srv_4", "?ev", "srv%", "${g:UserName}", "dev", "srv*"];
const VARIABLES = [
  "${g:UserName}",
  "${ G:USEREXTERNALID }",
  "${g:PrincipalTag/team}",
  "${g:PrincipalTag/team}*",
  "${g:PrincipalTag/team, 'prod'}",
  "${g:PrincipalTag/none, 'srv-1'}",
  "${app:team}",
  "${app:team, 'dev'}",
  "${g:ResourceTag/team}",
  "*${g:ResourceTag/size, '1'}",
  "${*}",
  "${$}{g:UserName}",
  "${g:UserName",
];
const TEXT_TESTS = ["Equals", "Match", "EqualsIgnoreCase", "StartWith", "EndWith", "Like"];
const ORDERINGS = ["LessThan", "LessThanEquals", "GreaterThan", "GreaterThanEquals"];
// Far from today, so that `g:CurrentTime` compares the same way whenever a test runs.
const INSTANTS = ["2001-01-01T00:00:00Z", "2001-01-01T08:00:00+08:00", "2999-06-01T12:00:00Z"];

const pick = <T>(choices: readonly T[]) => fc.constantFrom(...choices);
const someOf = <T>(item: fc.Arbitrary<T>, maxLength = 2) => fc.uniqueArray(item, { minLength: 1, maxLength });
const joined = (...parts: string[][]) => fc.tuple(...parts.map(pick)).map((chosen) => chosen.join(""));
const sometimes = <T>(item: fc.Arbitrary<T>) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: item });

export const arbitraryAction = pick(ACTIONS);

function arbitraryResourcePattern({ accountId, regions, resourceIds }: World) {
  const often = (...others: string[]) => ["*", "*", ...others].map((part) => `${part}:`);
  const types = often("servers", "INSTANCE", "vol*");
  const paths = ["*", "*", "srv*", "*3", ...resourceIds];
  return fc.oneof(
    { weight: 1, arbitrary: fc.constant("*") },
    { weight: 8, arbitrary: joined(often("ecs", "EVS"), often(...regions), often(accountId), types, paths) },
    { weight: 3, arbitrary: joined(often("ecs"), ["*:*:*:"], VARIABLES) },
  );
}

/** An operator, a key, and values that suit the operator. */
export function arbitraryClause(world: World = WORLD) {
  const clause = (name: string[][], keys: string[], values: string[]) =>
    fc.tuple(
      joined(["", "", "", "ForAnyValue:", "ForAllValues:"], ...name, ["", "", "IfExists"]),
      pick(keys),
      someOf(pick(values)),
    );
  const text = (keys: string[], values: string[]) =>
    clause([["String"], ["", "Not"], TEXT_TESTS, ["", "", "AnyOf"]], keys, values);
  const presenceKey = pick(["g:ResourceTag/env", "g:ProjectName", "app:team"]);
  return fc.oneof(
    text(["g:ResourceTag/env", "G:resourcetag/ENV", "app:team"], ["prod", "PR", "od", "p*", "?ev", "dev"]),
    text(["g:ResourceTag/env", "g:ResourceTag/team"], ["prod", "dev"]),
    text(["g:ProjectName", "g:EnterpriseProjectId"], ["*th", ...world.regions, ...world.projectIds]),
    text(["g:UserName", "g:ServiceName", "g:DomainName", "g:UserId"], ["ecs", "*", ...world.userNames]),
    text(["g:ResourceTag/env", "g:UserName", "g:PrincipalTag/team", "app:team"], VARIABLES),
    text(["g:PrincipalTag/Team", "g:UserExternalId", "g:DomainId"], ["prod", "srv*", "*", world.accountId]),
    clause([["Number"], ["Equals", "NotEquals", "EqualsAnyOf", ...ORDERINGS]], ["app:size"], ["1", "2", "2.5"]),
    clause([["Date"], ORDERINGS], ["app:due", "g:CurrentTime"], INSTANTS),
    clause([["Bool"]], ["g:MFAPresent", "app:team"], ["true", "false"]),
    clause([["", "Not"], ["IpAddress"]], ["g:SourceIp"], ["10.0.0.0/8", "127.0.0.1", "2001:db8::/32"]),
    fc.tuple(fc.constant("Null"), presenceKey, someOf(pick(["true", "false"]), 1)),
    fc.tuple(pick(["IsNull", "IsNotNull", "IsNullOrEmpty"]), presenceKey, fc.constant<string[]>([])),
  );
}

interface Options {
  effect?: Statement["Effect"];
  /** Without Resource and Condition. */
  plain?: boolean;
}

function arbitraryStatement(world: World = WORLD, { effect, plain }: Options = {}): fc.Arbitrary<Statement> {
  return fc
    .tuple(
      pick<Statement["Effect"]>(effect ? [effect] : ["Allow", "Allow", "Allow", "Deny"]),
      someOf(pick([...ACTIONS, ...WILDCARDS]), 3),
      sometimes(someOf(arbitraryResourcePattern(world))),
      fc.array(arbitraryClause(world), { maxLength: 2 }),
    )
    .map(([Effect, Action, Resource, clauses]) => {
      if (plain) return { Effect, Action };
      const Condition = Object.fromEntries(clauses.map(([name, key, values]) => [name, { [key]: [...values] }]));
      return { Effect, Action, ...(Resource && { Resource }), ...(clauses.length > 0 && { Condition }) };
    });
}

export function arbitraryDocument(world: World = WORLD, options: Options = {}): fc.Arbitrary<PolicyDocument> {
  return fc
    .array(arbitraryStatement(world, options), { minLength: 1, maxLength: 3 })
    .map((Statement) => ({ Version: "1.1", Statement }));
}

/** The API refuses a policy of only global actions in a region, which this may produce. */
export function arbitraryGrant(world: World = WORLD, options: Options = {}): fc.Arbitrary<ModelGrant> {
  const scope = fc.oneof(
    fc.constant({ region: null, projectId: null }),
    pick(world.regions).map((region) => ({ region, projectId: null })),
    pick(world.projectIds).map((projectId) => ({ region: null, projectId })),
  );
  return fc.tuple(arbitraryDocument(world, options), scope).map(([document, where]) => ({ document, ...where }));
}

export function arbitraryResource(world: World = WORLD): fc.Arbitrary<StoredResource> {
  const tag = fc.record({ key: pick(["env", "Env", "team"]), value: pick(TAG_VALUES) });
  return fc.record({
    id: pick(world.resourceIds),
    type: pick(["ecs:servers", "evs:volumes"]),
    region: pick(world.regions),
    projectId: pick(world.projectIds),
    tags: fc.uniqueArray(tag, { maxLength: 2, selector: ({ key }) => key.toLowerCase() }),
  });
}

/** Some of its values are of the wrong type for the clauses that read them. */
export const arbitraryContext: fc.Arbitrary<Record<string, unknown>> = fc.record(
  {
    "App:Team": pick(["prod", "dev", "", true, 7, null, [], ["prod", "dev"], ["prod", 7]]),
    "g:PrincipalTag/team": pick([null, null, "dev", "*", ["prod"]]),
    "g:UserExternalId": pick([null, null, "prod", 7]),
    "app:size": pick([1, 2, "2", 3, "big", [1, 2], []]),
    "app:due": pick([...INSTANTS, "soon", 5]),
    "g:MFAPresent": pick([true, false, "TRUE", "yes"]),
    "g:SourceIp": pick(["10.1.2.3", "::ffff:10.1.2.3", "192.0.2.1", "2001:db8::1", "nowhere"]),
  },
  { requiredKeys: [] },
);

/** A stored resource, as the reference model takes a target. */
export function modelTarget(accountId: string, resource: StoredResource): Omit<ModelRequest, "action"> {
  const { id, region, projectId, tags } = resource;
  const [service, type] = resource.type.split(":");
  const spellings = resource.type === "ecs:servers" ? [type, "instance", "cloudServers"] : [type];
  const urns = spellings.map((spelling) => `${service}:${region ?? ""}:${accountId}:${spelling}:${id}`);
  return { projectId, region, tags, urns };
}
