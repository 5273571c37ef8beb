import { getOperationAST, type OperationDefinitionNode, parse } from "graphql";
import { beforeAll, expect, test } from "vitest";
import { compiledFor } from "../../../src/api/graphql/compiled.js";
import { allow, Client, newAccount, serverUrl } from "../../support/api.js";
import { schema } from "../../support/operations.js";

const ALL = "{ allowed reason message accountId userId revision __typename }";
const ONE = `query ($input: CheckInput!) { check(input: $input) ${ALL} }`;
const MANY = `query Many($inputs: [CheckInput!]!) { checkMany(inputs: $inputs) ${ALL} }`;
const PARTS = `query ($user: ID!, $region: String, $k: JSON) {
  a: check(input: { userId: $user, action: "ecs:servers:get", region: $region, context: $k }) { ...D }
  b: checkMany(inputs: [{ userId: $user, action: "ecs:*:get" }, { userId: "me", action: "a:b:c" }]) { ...D }
} fragment D on Decision { allowed why: reason message }`;
const INSIDE_JSON =
  'query ($k: JSON) { check(input: { userId: "me", action: "ecs:servers:get", context: { k: [$k] } }) { reason } }';
const DEFAULTED = 'query ($user: ID = "me") { check(input: { userId: $user, action: "a:b:c" }) { allowed } }';
const ODD_NAMES = "query ($toString: CheckInput!) { __proto__: check(input: $toString) { constructor: allowed } }";

const GET = { userId: "me", action: "ecs:servers:get" };
let clients: Client[];
let inputs: unknown[];

beforeAll(async () => {
  const account = await newAccount();
  const user = await account.userWith([{ ...allow("ecs:*:*"), Condition: { StringEqualsIfExists: { k: ["v"] } } }]);
  clients = [account.owner, user.client, new Client(serverUrl())];
  inputs = [
    ...[GET, { ...GET, userId: account.ownerId }, { ...GET, resourceId: await account.resource() }],
    ...[
      { ...GET, resourceId: null, context: { k: "w" } },
      { ...GET, context: { k: {} } },
      { ...GET, action: "*" },
    ],
    ...[{ ...GET, userId: 7 }, { ...GET, extra: 1 }, { userId: "me" }, { ...GET, action: null }, null, [], "text"],
  ];
});

/** An "@" anywhere keeps a document from being compiled, and at the end it moves no location. */
async function expectSameAnswers(query: string, cases: object[]) {
  const answer = async (client: Client, source: string, variables: object) => {
    const { data, errors, status } = await client.send(source, variables);
    const withoutId = (key: string, value: unknown) => (key === "requestId" ? typeof value : value);
    const sorted = errors?.map((error: object) => JSON.stringify(error, withoutId)).sort();
    return { data: JSON.stringify(data), errors: sorted, status };
  };
  for (let run = 0; run < 4; run++) await clients[0]?.send(query, cases[0]);
  for (const variables of cases) {
    for (const client of clients) {
      const [hot, plain] = await Promise.all(
        [query, `${query} # @`].map((source) => answer(client, source, variables)),
      );
      expect(hot, JSON.stringify(variables)).toEqual(plain);
    }
  }
}

test("a hot check is compiled, for faultless variables only", () => {
  const compiledAfterRuns = (source: string, variables: Record<string, unknown>) => {
    const document = parse(source);
    const operation = getOperationAST(document) as OperationDefinitionNode;
    return [1, 2, 3, 4].map(() => compiledFor(schema, document, operation, variables) !== null);
  };
  expect(compiledAfterRuns(ONE, { input: GET })).toEqual([false, false, false, true]);
  expect(compiledAfterRuns(MANY, { inputs: [GET] })).toContain(true);
  expect(compiledAfterRuns(PARTS, { user: "me" })).toContain(true);
  expect(compiledAfterRuns(MANY, { inputs: [GET, {}] })).not.toContain(true);
  expect(compiledAfterRuns(`${ONE} # @`, { input: GET })).not.toContain(true);
});

test("a compiled check answers like a plain one", () =>
  expectSameAnswers(ONE, [...inputs.map((input) => ({ input })), {}]));

test("a compiled checkMany answers like a plain one", () =>
  expectSameAnswers(
    MANY,
    [inputs.slice(0, 6), [], GET, inputs, Array(1001).fill(GET), null].map((list) => ({ inputs: list })),
  ));

test("variables inside literals, aliases and fragments are compiled alike", async () => {
  const user = "me";
  await expectSameAnswers(PARTS, [
    { user, k: { k: "v" } },
    { user, k: { k: "w" } },
    { user },
    { user: "other", region: null, k: null },
  ]);
  await expectSameAnswers(INSIDE_JSON, [{ k: "v" }, { k: "w" }, {}]);
});

test("defaults and the names of Object's members answer alike however often they run", async () => {
  await expectSameAnswers(DEFAULTED, [{}, { user: null }]);
  await expectSameAnswers(ODD_NAMES, [{ toString: GET }, {}]);
});
