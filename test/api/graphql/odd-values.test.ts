import fc from "fast-check";
import {
  type GraphQLField,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import { expect, test } from "vitest";
import { allow, type Client, deny, documentOf, newAccount, PASSWORD } from "../../support/api.js";
import { thingsOf } from "../../support/field-calls.js";
import { operationFor, plainSelection, schema } from "../../support/operations.js";

const RUNS = Number(process.env.ODD_VALUE_RUNS ?? 12);
const cursor = (...parts: string[]) => Buffer.from(parts.join("\0")).toString("base64url");
const NIL = "00000000-0000-0000-0000-000000000000";

const TEXTS = [
  ...[
    "",
    " ",
    "\0",
    "a\0b",
    "\ud800",
    "\udc00x",
    "%",
    "_",
    "\\",
    "'",
    '"',
    "{}",
    "{a,b}",
    "$1",
    "*",
    ":",
    "*:*:*",
    "a\nb",
  ],
  ...["__proto__", "constructor", "null", "NULL", "-1", "İ", "ß", "ﷺ".repeat(64), "😀".repeat(64), "e\u0301", "\u202e"],
  ...["x".repeat(255), "x".repeat(5000), "default", NIL, `{${NIL}}`, "::::", "ecs:::servers:\0", "a@b"],
  cursor("CREATED_AT ASC", "2026-02-30T00:00:00.000Z", NIL),
  cursor("CREATED_AT ASC", "2026-01-01T00:00:00.000Z", "x"),
  cursor("CREATED_AT DESC", "9999-12-31T23:59:59.999Z", NIL),
  cursor("NAME ASC", "\\", NIL),
];
const nestedLists = JSON.parse(`${"[".repeat(500)}${"]".repeat(500)}`);
const conditional = (Condition: unknown) => documentOf({ ...allow("ecs:*:*"), Condition });
const JSONS = [
  ...[
    0,
    true,
    [],
    {},
    [null],
    nestedLists,
    { a: nestedLists },
    { "\0": "\ud800" },
    { k: 1e308 },
    { toString: 1 },
    ...TEXTS,
  ],
  JSON.parse('{"__proto__": {"a": 1}}'),
  { "g:SourceIp": ["::", 1] },
  { Version: "1.1", Statement: [null] },
  documentOf({ ...allow("ecs:*:*"), Sid: "\0", Resource: ["*:*:*:*:\ud800"] }),
  conditional({ StringEquals: { "\0": ["\0"] } }),
  conditional({ constructor: { toString: [] } }),
  conditional({ NumberEquals: { n: [1e308] }, DateLessThan: { "g:CurrentTime": ["0000-01-01T00:00:00Z"] } }),
  conditional({ StringMatch: { "g:ResourceTag/'": ["%\\"] } }),
];
const ODD: Record<string, unknown[]> = {
  Int: [0, -1, 1000, 1001, 2 ** 31 - 1, -(2 ** 31)],
  Revision: [0, 2 ** 31, Number.MAX_SAFE_INTEGER],
  Boolean: [true, false],
  DateTime: ["1000-01-01T00:00:00Z", "9999-12-31T23:59:59.999Z", "2026-02-30T00:00:00Z", "2030-01-01T00:00:00+23:59"],
  JSON: JSONS,
  PolicyDocument: JSONS,
};

async function scene() {
  const account = await newAccount();
  const region = await account.region("north");
  const projectId = await account.project();
  const member = await account.userWith([[allow("*:*:*"), deny("iam:*:escalate", "eps:*:escalate", "evs:*:delete")]]);
  const groupId = await account.group();
  const [policyId] = await account.grant(groupId, [allow("ecs:*:*")], { projectId });
  const user = await account.user({ groupIds: [groupId] });
  const resourceId = await account.resource({ region });
  const key = await account.owner.call("createAccessKey", { input: { userId: user.id } }, "{ accessKey { id } }");
  const ids = { user: user.id, group: groupId, project: projectId, policy: policyId, resource: resourceId };
  const things = thingsOf(account);
  const usual: Record<string, unknown> = {
    agencyId: await things.get("agency"),
    trustedAccount: await things.get("stranger"),
    managedaccountId: await things.get("managedAccount"),
    providerId: await things.get("provider"),
    ...Object.fromEntries(
      Object.entries(ids).flatMap(([kind, id]) => [
        [`${kind}Id`, id],
        [`${kind}Ids`, id],
      ]),
    ),
    ...{ accesskeyId: key.accessKey.id, toProjectId: projectId, ids: resourceId, accountId: account.id, region },
    ...{ actorId: "me", action: "ecs:servers:get", type: "ecs:servers", phone: "13800138000", login: "nobody" },
    ...{ password: `${PASSWORD}!`, minPasswordLength: 8, expiresAt: "2099-01-01T00:00:00Z", context: { k: "v" } },
  };
  return { clients: [account.owner, member.client], usual };
}

/** Mostly values that get past look-ups and checks, so that the odd ones among them are reached. */
function argumentsFor(field: GraphQLField<unknown, unknown>, usual: Record<string, unknown>) {
  const subject = /user|group|project|policy|resource|accesskey|agency|managedaccount|provider/.exec(
    field.name.toLowerCase(),
  )?.[0];

  function usualValue(name: string, type: string): fc.Arbitrary<unknown> {
    const known = usual[name === "id" ? `${subject}Id` : name];
    if (known !== undefined) return fc.constant(known);
    if (type === "PolicyDocument") return fc.constant(documentOf(allow("ecs:*:get*")));
    if (type === "Boolean") return fc.boolean();
    if (type === "Int" || type === "Revision") return fc.constant(1);
    return fc.uuid().map((id) => (name === "email" ? `${id}@example.com` : id));
  }

  function valueFor(name: string, declared: GraphQLInputType): fc.Arbitrary<unknown> {
    const type = getNullableType(declared);
    if (isListType(type)) return fc.array(valueFor(name, type.ofType), { maxLength: 2 });
    if (isEnumType(type)) return fc.constantFrom(...type.getValues().map((value) => value.name));
    if (!isInputObjectType(type)) {
      const odd = fc.constantFrom(...(ODD[type.name] ?? [...TEXTS, ...Object.values(usual).map(String)]));
      return fc.oneof({ weight: 2, arbitrary: usualValue(name, type.name) }, odd);
    }
    const fields = Object.values(type.getFields());
    if (!type.isOneOf) return recordOf(fields);
    return fc.oneof(...fields.map((one) => fc.record({ [one.name]: valueFor(one.name, one.type) })));
  }

  function recordOf(fields: readonly { name: string; type: GraphQLInputType }[]) {
    const entries = fields.map(({ name, type }) => {
      const absent = fc.constantFrom(undefined, undefined, null);
      return [name, isNonNullType(type) ? valueFor(name, type) : fc.oneof(valueFor(name, type), absent)];
    });
    return fc.record(Object.fromEntries(entries) as Record<string, fc.Arbitrary<unknown>>);
  }
  return recordOf(field.args);
}

/** The callers themselves are left alone, since later calls need them. */
async function outcomesOf(field: GraphQLField<unknown, unknown>, clients: Client[], usual: Record<string, unknown>) {
  const outcomes: { code: string; call: string }[] = [];
  const samples = fc.sample(argumentsFor(field, usual), { seed: 7, numRuns: RUNS });
  for (const [index, args] of samples.entries()) {
    if (args.userId === "me" && field.name === "resetPassword") continue;
    if (args.id === "me" && field.name.endsWith("User")) continue;
    const query = operationFor(field.name, Object.keys(args));
    const { errors } = await (clients[index % 2] as Client).send(query, args);
    for (const { extensions } of errors ?? [{ extensions: { code: "OK" } }]) {
      outcomes.push({ code: extensions.code, call: `${field.name} ${JSON.stringify(args).slice(0, 500)}` });
    }
  }
  return outcomes;
}

const withArguments = (type: unknown) =>
  isObjectType(type) ? Object.values(type.getFields()).filter((field) => field.args.length > 0) : [];

test("no root field answers odd values with an internal error", { timeout: 300_000 }, async () => {
  const { clients, usual } = await scene();
  const removesLast = (field: { name: string }) => Number(/^(delete|remove|disable)/.test(field.name));
  const fields = [schema.getQueryType(), schema.getMutationType()].flatMap(withArguments);
  const outcomes = [];
  for (const field of fields.toSorted((a, b) => removesLast(a) - removesLast(b))) {
    outcomes.push(...(await outcomesOf(field, clients, usual)));
  }
  expect(outcomes.filter(({ code }) => /INTERNAL|UNAVAILABLE/.test(code))).toEqual([]);
  const succeeded = new Set(outcomes.filter(({ code }) => code === "OK").map(({ call }) => call.split(" ")[0]));
  expect(succeeded.size).toBeGreaterThan(0.7 * fields.length);
});

test("no relation answers odd values with an internal error", { timeout: 300_000 }, async () => {
  const { clients, usual } = await scene();
  const failures = [];
  for (const parent of ["Group", "Project", "Policy", "Resource"]) {
    const root = parent.toLowerCase();
    for (const field of withArguments(schema.getType(parent))) {
      const variables = field.args.map(({ name, type }) => `$${name}: ${type}`);
      const given = field.args.map(({ name }) => `${name}: $${name}`);
      const selection = plainSelection(getNamedType(field.type));
      const query = `query (${variables}) { ${root}(id: "${usual[`${root}Id`]}") { ${field.name}(${given}) ${selection} } }`;
      for (const [index, args] of fc.sample(argumentsFor(field, usual), { seed: 7, numRuns: RUNS }).entries()) {
        const { errors = [] } = await (clients[index % 2] as Client).send(query, args);
        const isWrong = ({ extensions }: { extensions: object }) =>
          /INTERNAL|UNAV|GRAPHQL_/.test(JSON.stringify(extensions));
        if (errors.some(isWrong)) failures.push({ query, args, errors });
      }
    }
  }
  expect(failures).toEqual([]);
});

test("a variable nested too deep for the stack is the request's fault", async () => {
  const { owner } = await newAccount();
  const deep = `${"[".repeat(100_000)}${"]".repeat(100_000)}`;
  for (const field of [
    'query ($v: JSON) { check(input: { userId: "me", action: "a:b:c", context: $v }) { allowed } }',
    'query ($v: JSON) { whoCan(input: { action: "a:b:c", context: { k: $v } }) { totalCount } }',
    "query ($v: PolicyDocument!) { comparePolicies(before: $v, after: $v) { exact } }",
    'mutation ($v: PolicyDocument) { createPolicy(input: { name: "p", document: $v }) { id } }',
    "query ($v: [CheckInput!]!) { checkMany(inputs: $v) { allowed } }",
  ]) {
    const headers = { "content-type": "application/json", authorization: `Bearer ${owner.token}` };
    const body = `{"query": ${JSON.stringify(field)}, "variables": {"v": ${deep}}}`;
    const { errors } = await (await fetch(owner.url, { method: "POST", headers, body })).json();
    expect(errors[0].extensions.code, field).toMatch(/^(BAD_USER_INPUT|LIMIT_EXCEEDED)$/);
  }
});
