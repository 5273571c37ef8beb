import { getNamedType, isNonNullType, isObjectType } from "graphql";
import { authorizerFor, type PolicyRule } from "../../../src/core/authorization/guards.js";
import type { Caller } from "../../../src/core/identity/caller.js";
import { RequestContext } from "../../../src/core/identity/request-context.js";
import { queryAs } from "../../../src/core/runner.js";
import { type AccountState, principalOf, type UserState } from "../../../src/core/state/account-state.js";
import { asOfNow } from "../../../src/core/state/as-of-now.js";
import { checkMany } from "../../../src/modules/decisions/operations.js";
import type { Client } from "../../support/api.js";
import { OPERATIONS } from "../../support/declared-operations.js";
import { plainSelection, schema } from "../../support/operations.js";
import { CHECKED_ACTIONS, REGIONS } from "./policies.js";
import { LATER } from "./scene.js";
import type { Row, Rows, Scene } from "./types.js";

// What someone can do is found by asking `check`, by running the guard of every declared operation, and by reading
// every list. Nothing here uses the analysis that the search is to test.

export interface Ability {
  /** `self` is a guard passed for what is the user's own. */
  how: "check" | "guard" | "self";
  action: string;
  projectId?: string;
  region?: string;
  resourceId?: string;
  /** The tag of a resource to be created. */
  env?: string;
}

/** By a text that names each. */
export type Abilities = Map<string, Ability>;

/** The root fields that list things with an id, and the type of those things. */
const LISTS = Object.values(schema.getQueryType()?.getFields() ?? {}).flatMap((field) => {
  const type = getNamedType(field.type);
  if (!isObjectType(type) || field.args.some((arg) => isNonNullType(arg.type))) return [];
  const { nodes } = type.getFields();
  const node = nodes ? getNamedType(nodes.type) : String(field.type).startsWith("[") ? type : undefined;
  if (!isObjectType(node) || !("id" in node.getFields()) || node.name === "AuditEvent") return [];
  const select = (selection: string) =>
    `${node.name}: ${field.name}${nodes ? `(first: 200) { nodes ${selection} }` : selection}`;
  return [{ node, select }];
});

const ALL_IDS = `{ ${LISTS.map(({ select }) => select("{ id }")).join(" ")} }`;
const ALL_ROWS = `{ ${LISTS.map(({ node, select }) =>
  select(node.name === "Policy" ? "{ id name kind }" : plainSelection(node)),
).join(" ")} }`;

const rowsIn = (data): Rows =>
  Object.fromEntries(Object.entries<Row>(data ?? {}).map(([kind, list]) => [kind, list?.nodes ?? list ?? []]));

export const rowsOf = async (owner: Client) => rowsIn(await owner.data(ALL_ROWS));

/** All that the lists show to this client, as `Type id`. */
export async function readsOf(client: Client): Promise<Set<string>> {
  const rows = rowsIn((await client.send(ALL_IDS)).data);
  return new Set(Object.entries(rows).flatMap(([kind, list]) => list.map(({ id }) => `${kind} ${id}`)));
}

const GUARDS = [
  ...new Map(
    OPERATIONS.flatMap(({ kind, guard }) =>
      (guard.kind === "policy" ? guard.rules : []).map((rule) => {
        const key = [kind === "query", rule.action, rule.on, rule.orSelf, rule.fallback, !rule.newResources].join();
        return [key, { rule, authorize: authorizerFor([rule], kind !== "query") }] as const;
      }),
    ),
  ).values(),
];

const inputWith = (path: string, value: unknown) =>
  path.split(".").reduceRight((inner, key) => ({ [key]: inner }), value);

/** The inputs with which to try a rule. One of another kind, such as that of a list, is seen by its effects alone. */
function trialsOf(rule: PolicyRule, rows: Rows): [Ability, unknown][] {
  const ability = (type = "", more = {}): Ability => ({
    how: "guard",
    action: rule.action.replace("{type}", type),
    ...more,
  });
  const { user, project, resources, newResources } = rule;
  if (user)
    return [
      [ability(), inputWith(user, "another")],
      [ability("", { how: "self" }), inputWith(user, "me")],
    ];
  if (rule.on === "ACCOUNT") return rule.orSelf ? [] : [[ability(), {}]];
  if (project) return rows.Project.map(({ id }) => [ability("", { projectId: id }), inputWith(project, id)]);
  if (resources)
    return rows.Resource.map(({ id, type }) => [ability(type, { resourceId: id }), inputWith(resources, id)]);
  if (!newResources) return [];
  return rows.Project.slice(0, 2).flatMap(({ id: projectId }) =>
    ["dev", "prod"].map((env): [Ability, unknown] => {
      const draft = { type: "ecs:servers", projectId, region: REGIONS[0], tags: [{ key: "env", value: env }] };
      return [ability(draft.type, { projectId, region: draft.region, env }), inputWith(newResources, draft)];
    }),
  );
}

async function passedGuards(caller: Caller, rows: Rows): Promise<Ability[]> {
  const trials = GUARDS.flatMap(({ rule, authorize }) =>
    trialsOf(rule, rows).map(async ([ability, input]) => {
      try {
        await authorize(caller, input);
        return [ability];
      } catch (error) {
        if (!["FORBIDDEN", "NOT_FOUND", "BAD_USER_INPUT"].includes(error.code)) throw error;
        return [];
      }
    }),
  );
  return (await Promise.all(trials)).flat();
}

async function allowedChecks(caller: Caller, rows: Rows): Promise<Ability[]> {
  const targets = [
    {},
    { region: REGIONS[1] },
    ...rows.Project.flatMap(({ id }) => [{ projectId: id }, { projectId: id, region: REGIONS[0] }]),
    ...rows.Resource.map(({ id }) => ({ resourceId: id })),
  ];
  const questions = CHECKED_ACTIONS.flatMap((action) => targets.map((target) => ({ action, ...target })));
  const answers = await queryAs(caller, checkMany, { inputs: questions.map((each) => ({ ...each, userId: "me" })) });
  return questions.filter((_, index) => answers[index].allowed).map((question) => ({ how: "check", ...question }));
}

export async function abilitiesOf(caller: Caller, rows: Rows): Promise<Abilities> {
  const abilities = (await Promise.all([allowedChecks(caller, rows), passedGuards(caller, rows)])).flat();
  return new Map(abilities.map((ability) => [Object.values(ability).join(" "), ability]));
}

/** The caller that the server makes of this client's credential, or undefined if that does not work. */
export function callerOf({ server }: Scene, { token, headers }: Client): Promise<Caller | undefined> {
  const origin = { requestId: "search", sourceIp: "127.0.0.1" };
  return new RequestContext(server, origin, token ?? null, null, headers["tenantry-role"]).caller().catch((error) => {
    if (error.code !== "UNAUTHENTICATED" && error.code !== "FORBIDDEN") throw error;
    return undefined;
  });
}

async function byUser(
  owner: Caller,
  state: AccountState,
  rows: Rows,
  known?: (user: UserState) => Abilities | undefined,
) {
  const users = [...state.users.values()].filter((user) => user.enabled && !user.isOwner);
  const entries = users.map(async (user) => {
    const caller = { ...owner, state, principal: principalOf(state, user), loaders: new Map() };
    return [user.id, known?.(user) ?? (await abilitiesOf(caller, rows))] as const;
  });
  return new Map(await Promise.all(entries));
}

/** What each enabled sub-user and agency of the owner's account could do with a key, now and once some ends have come. */
export async function abilitiesOfAll(owner: Caller, rows: Rows) {
  const now = await byUser(owner, owner.state, rows);
  const endingFor = rows.Share.filter((share) => share.expiresAt).map((share) => share.userId ?? share.groupId);
  const unlessEnding = (user: UserState) =>
    user === owner.state.users.get(user.id) && ![user.id, ...user.groupIds].some((id) => endingFor.includes(id))
      ? now.get(user.id)
      : undefined;
  // Only `Date.now` is moved, which the job that removes what has ended does not read. The copy keeps the cache clean.
  const realNow = Date.now;
  Date.now = () => realNow() + LATER;
  try {
    return { now, later: await byUser(owner, asOfNow({ ...owner.state }), rows, unlessEnding) };
  } finally {
    Date.now = realNow;
  }
}
