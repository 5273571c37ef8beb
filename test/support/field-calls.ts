// Works out from the schema alone how to call any field, so that tests built on it cover fields yet to be written.
import {
  getDirectiveValues,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import { allow, deny, documentOf, newAccount, PASSWORD, type TestAccount, uniqueName } from "./api.js";
import { plainSelection, schema } from "./operations.js";
import { SAMPLE_METADATA } from "./saml-keys.js";

const objectTypes = Object.values(schema.getTypeMap()).filter(isObjectType);
const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];

export const FIELDS = objectTypes
  .filter((type) => !type.name.startsWith("__"))
  .flatMap((type) =>
    Object.values(type.getFields()).map((field) => {
      const directives = field.astNode?.directives ?? [];
      const rules = directives.flatMap(
        (directive) => getDirectiveValues(schema.getDirective("policy"), { directives: [directive] }) ?? [],
      );
      const [id, guard] = [`${type.name}.${field.name}`, directives[0]?.name.value];
      return { ...field, id, parent: type.name, isRoot: roots.includes(type), guard, rules };
    }),
  );

export type Field = (typeof FIELDS)[number];

/** The shortest way from a root to the field that needs none of the field's own actions, nor starts at oneself. */
export function routeTo(target: Field) {
  if (target.isRoot) return [target];
  const own = target.rules.map((rule) => rule.action);
  const steps = FIELDS.filter((field) => field.name !== "viewer" && !field.rules.some((r) => own.includes(r.action)));
  const routes = steps.filter((field) => field.parent === "Query").map((field) => [field]);
  const reached = new Set();
  for (const route of routes) {
    const { name } = getNamedType(route[route.length - 1].type);
    if (name === target.parent) return [...route, target];
    if (!reached.has(name)) routes.push(...steps.filter((field) => field.parent === name).map((f) => [...route, f]));
    reached.add(name);
  }
  throw new Error(`No query reaches ${target.id}.`);
}

/** Things in the account that grant nothing, each made when it is first needed. */
export function thingsOf(account: TestAccount) {
  const made = new Map<string, Promise<string>>();
  const create = async (field, input) => (await account.owner.call(field, { input }, "{ id }")).id;
  const makers = {
    account: async () => account.id,
    user: () => create("createUser", { name: uniqueName() }),
    group: () => account.group(),
    // Those that one change deletes, while others still need theirs.
    spareUser: () => makers.user(),
    spareGroup: () => makers.group(),
    policy: () => account.policy(deny("ecs:servers:delete")),
    project: () => account.project(),
    disabledProject: async () => (await account.owner.call("disableProject", { id: await account.project() })).id,
    region: () => account.region(uniqueName()),
    host: async () => account.resource({ region: await get("region") }),
    resource: async () => account.resource({ type: "evs:volumes", region: await get("region") }),
    stranger: async () => (await newAccount(account.owner.url)).id,
    agency: async () => create("createAgency", { name: uniqueName(), trustedAccount: await get("stranger") }),
    role: async () => ({ account: await get("managedAccount"), agency: "manager" }),
    managedAccount: () => create("createManagedAccount", { name: uniqueName() }),
    provider: () => create("createIdentityProvider", { name: uniqueName(), saml: { metadata: SAMPLE_METADATA } }),
    // A share of it gives nothing, so any sharer holds all that it gives.
    shareable: () => account.policy(allow("iam:none:none")),
    async share() {
      const input = { resourceId: await get("resource"), userId: await get("user"), policyId: await get("shareable") };
      return create("shareResource", input);
    },
    async accessKey() {
      const input = { userId: await get("user") };
      return (await account.owner.call("createAccessKey", { input }, "{ accessKey { id } }")).accessKey.id;
    },
  };
  function get(kind: string) {
    if (!made.has(kind)) made.set(kind, makers[kind]());
    return made.get(kind);
  }
  /** A call that names both a group and a project may need the one to be in the other. */
  async function link() {
    if (!made.has("group") || !made.has("project")) return;
    await account.grant(await get("group"), [], { projectId: await get("project") });
  }
  return { get, link, set: (kind: string, id: string) => made.set(kind, Promise.resolve(id)) };
}

export type Things = ReturnType<typeof thingsOf>;

const KINDS = /accessKey|managedAccount|agency|account|user|group|policy|project|resource|region|provider/i;
const ROLES = { templateId: "policy", attachedToId: "host", actorId: "user", targetId: "group" };

/** What an input refers to, going by its name or else by that of the field or input that holds it. */
function kindOf(input, holder: string) {
  const isId = getNamedType(input.type).name === "ID";
  if (!isId) return input.name === "region" || (holder === "deleteRegion" && input.name === "name") ? "region" : null;
  if (/^unshareResource/i.test(holder)) return "share";
  if (holder === "ShareResourceInput" && input.name === "policyId") return "shareable";
  if (/^spare(User|Group)$/.test(holder)) return holder;
  if (holder === "node") return "user";
  if (holder === "deleteProject") return "disabledProject";
  // These name a resource that need not exist.
  if (input.name === "id" && ["ResourceInput", "PutResourceInput"].includes(holder)) return null;
  const kind = ROLES[input.name] ?? (KINDS.exec(input.name) ?? KINDS.exec(holder))?.[0];
  if (!kind) throw new Error(`Say in ROLES what ${holder}.${input.name} refers to.`);
  return kind[0].toLowerCase() + kind.slice(1);
}

/** `Deletion` serves several changes, so there the change's own name says what is deleted. */
function holderName(input): string {
  const { name } = getNamedType(input.type);
  return name === "Deletion" ? input.name.replace("delete", "spare") : name;
}

/** Every place in a field's arguments that refers to something. */
export function idPositions(inputs, holder: string): { path: string[]; kind: string }[] {
  return inputs.flatMap((input) => {
    const type = getNamedType(input.type);
    const kind = kindOf(input, holder);
    if (!isInputObjectType(type)) return kind ? [{ path: [input.name], kind }] : [];
    const inner = idPositions(Object.values(type.getFields()), holderName(input));
    return inner.map(({ path, kind }) => ({ path: [input.name, ...path], kind }));
  });
}

const TEXTS = {
  metadata: SAMPLE_METADATA,
  action: "ecs:servers:delete",
  type: "evs:volumes",
  password: PASSWORD,
  newPassword: PASSWORD,
};
const SCALARS = { Int: 1, Boolean: true, PolicyDocument: documentOf(deny("ecs:servers:stop")) };

function isNeeded(input, holder: string, path: string[]) {
  if (holder === "CreatePolicyInput" && input.name === "document") return path[0] !== "templateId";
  if (holder === "ShareResourceInput" && input.name === "userId") return path[0] !== "groupId";
  if (holder === "CreateGroupInput" && input.name === "description") return true;
  if (holder === "ResourceFilter" && input.name === "action") return path[0] === "userId";
  if (/^(Create|Put)ResourceInput$/.test(holder) && input.name === "region") return true;
  if (holder === "CreateIdentityProviderInput" && input.name === "saml") return true;
  return isNonNullType(input.type) && input.defaultValue === undefined;
}

/** Valid values for the needed inputs and those on `path`, at whose end `id` goes: in a list, after a valid one. */
export async function sampleInputs(inputs, holder: string, things: Things, path: string[] = [], id?: string) {
  const values = {};
  for (const input of inputs) {
    const isOnPath = input.name === path[0];
    if (!isOnPath && !isNeeded(input, holder, path)) continue;
    const [type, kind] = [getNamedType(input.type), kindOf(input, holder)];
    const items = [];
    if (input.name === "trustedAccount") items.push(await things.get("stranger"));
    else if (input.name === "file") items.push(/import/i.test(holder) ? btoa("name\n") : "version: 1");
    else if (holder === "SwitchRoleInput") items.push((await things.get("role"))[input.name]);
    else if (kind) items.push(await things.get(kind), ...(isOnPath && id ? [id] : []));
    else if (isEnumType(type)) items.push(type.getValues()[0].name);
    else if (!isInputObjectType(type)) items.push(SCALARS[type.name] ?? TEXTS[input.name] ?? uniqueName());
    else if (isOnPath || !type.isOneOf) {
      const fields = Object.values(type.getFields());
      items.push(await sampleInputs(fields, holderName(input), things, isOnPath ? path.slice(1) : [], id));
    }
    values[input.name] = isListType(getNullableType(input.type)) ? items : items.at(-1);
  }
  return values;
}

/** An operation along the route, as `[query, variables]`. `path` and `id` are for the arguments of its last field. */
export async function operationAlong(route: Field[], things: Things, path: string[] = [], id?: string) {
  const [variables, declared] = [{}, []];
  let selection = plainSelection(route[route.length - 1].type);
  for (const [depth, field] of route.toReversed().entries()) {
    const values = await sampleInputs(field.args, field.name, things, depth === 0 ? path : [], id);
    const args = field.args.filter(({ name }) => name in values);
    for (const { name, type } of args) {
      variables[name + depth] = values[name];
      declared.push(`$${name}${depth}: ${type}`);
    }
    const given = args.map(({ name }) => `${name}: $${name}${depth}`);
    selection = `{ ${field.name}${given.length > 0 ? `(${given})` : ""} ${selection} }`;
  }
  const query = `${route[0].parent.toLowerCase()} ${declared.length > 0 ? `(${declared})` : ""} ${selection}`;
  return [query, variables] as const;
}

/** The values of the route's last field in a response, through lists. */
export function valuesAlong(route: Field[], data) {
  return route.reduce(
    (parents, { name }) => parents.flat().flatMap((parent) => (parent ? [parent[name]] : [])),
    [data],
  );
}
