import { buildClientSchema, getIntrospectionQuery } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { allow, Client, documentOf, newAccount, serverUrl, type TestAccount, uniqueName } from "../../support/api.js";
import { aliased, largePolicy, times } from "../../support/large-requests.js";
import { codesOf, outcomeOf, TRANSPORTS } from "../../support/socket-client.js";

const CHECK = { userId: "me", action: "ecs:servers:get" };
const CHECK_MANY = "checkMany(inputs: $inputs) { allowed }";

let account: TestAccount;
let largeId: string;
let groupIds: string[];
let policyIds: string[];

async function createAll(count: number, field: (index: number) => string): Promise<string[]> {
  const made = await account.owner.data(`mutation { ${times(count, (i) => `a${i}: ${field(i)} { id }`).join(" ")} }`);
  return Object.values<{ id: string }>(made).map(({ id }) => id);
}

beforeAll(async () => {
  account = await newAccount();
  const { owner } = account;
  largeId = (await owner.call("createPolicy", { input: { name: "large", document: largePolicy() } }, "{ id }")).id;
  groupIds = await createAll(101, (i) => `createGroup(input: { name: "g${i}", description: "d" })`);
  policyIds = await createAll(26, (i) => `createPolicy(input: { name: "p${i}", templateId: "${largeId}" })`);
  await owner.call("createResources", { inputs: times(1000, () => ({ name: "r", type: "ecs:servers" })) }, "{ id }");
  await account.user({ groupIds: groupIds.slice(0, 100) });
});

/** `resource`, then `attachedTo` down to a last field at this depth. */
const nested = (depth: number) => `${"attachedTo { ".repeat(depth - 2)}id${" }".repeat(depth - 2)}`;

describe.each(TRANSPORTS)("over $transport", ({ over }) => {
  const send = (query: string, variables = {}) => over(account.owner).send(query, variables);
  const outcome = async (query: string, variables = {}) => outcomeOf(await send(query, variables));
  const call = (field: string, args: object, selection = "{ id }") =>
    over(account.owner).outcome(field, args, selection);

  test("a request nests 12 fields deep and no more, through fragments too", async () => {
    const id = await account.resource();
    const direct = (depth: number) => `{ resource(id: "${id}") { ${nested(depth)} } }`;
    const spread = (depth: number) =>
      `{ resource(id: "${id}") { attachedTo { ... { ...F } } } } fragment F on Resource { ${nested(depth - 1)} }`;
    for (const query of [direct, spread]) {
      expect(await outcome(query(12))).toBe("OK");
      expect(await outcome(query(13))).toBe("LIMIT_EXCEEDED/DEPTH");
    }
  });

  test("a page holds 1,000 rows and a call 1,000 items", async () => {
    expect(await call("resources", { first: 1000 }, "{ nodes { id } }")).toBe("OK");
    expect(await call("resources", { first: 1001 }, "{ nodes { id } }")).toBe("LIMIT_EXCEEDED/PAGE_SIZE");
    expect(await call("checkMany", { inputs: times(1000, () => CHECK) }, "{ allowed }")).toBe("OK");
    expect(await call("checkMany", { inputs: times(1001, () => CHECK) }, "{ allowed }")).toBe("LIMIT_EXCEEDED/ITEMS");
    const input = { resourceIds: times(60_000, String), toProjectId: account.defaultProjectId };
    expect(await call("moveResources", { input })).toBe("LIMIT_EXCEEDED/ITEMS");
  });

  test("a request could return 50,000 rows and no more", async () => {
    const page = "regionless: projects(first: 1) { nodes { id } }";
    const pages = aliased(50, 'groups(first: 1000, search: "none") { nodes { id } }');
    expect(await outcome(`{ ${pages} }`)).toBe("OK");
    expect(await outcome(`{ ${pages} ${page} }`)).toBe("LIMIT_EXCEEDED/ROWS");
  });

  test.each([
    ["nesting", "{ groups(first: 1000) { nodes { members { nodes { id } } } } }", {}],
    ["a variable", "query ($n: Int) { groups(first: $n) { nodes { members { nodes { id } } } } }", { n: 1000 }],
    [
      "a variable's default",
      "query ($n: Int = 1000) { groups(first: $n) { edges { node { grants { nodes { id } } } } } }",
      {},
    ],
    [
      "a fragment",
      `{ ${aliased(51, "users(first: 1000) { ...P }")} } fragment P on UserConnection { nodes { id } }`,
      {},
    ],
    ["aliases of one page's rows", `{ users(first: 1000) { ${aliased(51, "nodes { id }")} } }`, {}],
    ["pages read only for a cursor", `{ ${aliased(51, "users(first: 1000) { pageInfo { endCursor } }")} }`, {}],
    [
      "aliases of a batch",
      `query ($inputs: [CheckInput!]!) { ${aliased(51, CHECK_MANY)} }`,
      { inputs: times(1000, () => CHECK) },
    ],
    ["aliases of a slow field", `{ ${aliased(101, 'validatePolicy(document: "{}") { valid }')} }`, {}],
  ])("rows are counted through %s, before anything runs", async (_way, query, variables) => {
    const answer = await send(query, variables);
    expect(codesOf(answer)).toEqual(["LIMIT_EXCEEDED/ROWS"]);
    expect(answer.errors[0].message).toContain("50000 rows");
    expect(answer.data).toBeUndefined();
  });

  test("a relation that is longer than assumed is counted as it runs", async () => {
    const query = "{ users(first: 2) { nodes { groups { members(first: 600) { nodes { id } } } } } }";
    expect(await outcome(query)).toBe("LIMIT_EXCEEDED/ROWS");
  });

  test("a mutation whose result could be too large does not run", async () => {
    const name = uniqueName();
    const selection = `{ ${aliased(51, "members(first: 1000) { nodes { id } }")} }`;
    expect(await call("createGroup", { input: { name, description: "d" } }, selection)).toBe("LIMIT_EXCEEDED/ROWS");
    expect(await account.owner.call("groups", { name }, "{ totalCount }")).toEqual({ totalCount: 0 });
  });

  test.each([
    ["aliases of a plain field in every row", `{ resources(first: 1000) { nodes { ${aliased(1001, "id")} } } }`],
    [
      "aliases of a list of texts",
      `{ ${aliased(3, "catalog { ...S }")} } fragment S on Service { ${aliased(2000, "actions")} }`,
    ],
    ["aliases of a large policy", `{ policies(kind: CUSTOM) { nodes { ${aliased(25, "document")} } } }`],
    ["aliases in introspection", `{ __schema { types { fields { ${aliased(1000, "description")} } } } }`],
  ])("a response made large by %s is refused", async (_way, query) => {
    expect(await outcome(query)).toBe("LIMIT_EXCEEDED/RESPONSE_SIZE");
  });

  test("a mutation whose result turns out too large says that the change was made", async () => {
    const description = uniqueName();
    const args = { id: largeId, input: { description } };
    const error = await over(account.owner).error("updatePolicy", args, `{ ${aliased(600, "document")} }`);
    expect(error).toMatchObject({ reason: "RESPONSE_SIZE", message: expect.stringContaining("The change was made") });
    expect(await account.owner.call("policy", { id: largeId }, "{ description }")).toEqual({ description });
  });

  const doubling = times(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`).join(" ");
  test.each([
    ["fragments that double 40 times", `{ ...F0 } ${doubling} fragment F40 on Query { __typename }`, {}],
    ["one field 2,000 times", `{ ${"__typename ".repeat(2000)} }`, {}],
    ["10,001 aliases", `{ ${aliased(10_001, "__typename")} }`, {}],
    ["an alias of 129 characters", `{ ${"a".repeat(129)}: __typename }`, {}],
    ["201 counts", `{ ${aliased(201, "users { totalCount }")} }`, {}],
    ["too many tokens", `{ user(id: [${"1 ".repeat(200_000)}]) { id } }`, {}],
    ["brackets 50,000 deep", `{ user(id: ${"[".repeat(50_000)}`, {}],
    [
      "a long variable in many aliases",
      `query ($id: ID!) { ${aliased(100, "user(id: $id) { id }")} }`,
      { id: "x".repeat(100_000) },
    ],
    [
      "a long argument in every row",
      `{ groups { nodes { members(search: "${"x".repeat(200_000)}") { totalCount } } } }`,
      {},
    ],
  ])("a request with %s is refused", async (_what, query, variables) => {
    expect(await outcome(query, variables)).toBe("LIMIT_EXCEEDED/REQUEST_SIZE");
  });

  test("a request takes 2 MiB and no more", async () => {
    expect(await outcome(`{ __typename }${" ".repeat(2 ** 21 - 200)}`)).toBe("OK");
    const { status } = await send(`{ __typename }${" ".repeat(2 ** 21)}`);
    expect(status).toBe(over(account.owner) === account.owner ? 413 : 1009);
  });

  test("the fullest introspection query fits, without a token", async () => {
    const everything = { specifiedByUrl: true, directiveIsRepeatable: true, schemaDescription: true, oneOf: true };
    const query = getIntrospectionQuery({ ...everything, inputValueDeprecation: true, typeDepth: 100 });
    const schema = buildClientSchema(await over(new Client(serverUrl())).data(query));
    expect(schema.getQueryType()?.getFields()).toHaveProperty("check");
  });

  test.each([
    "{ projects { nodes { name groups { nodes { group { name memberCount } policies { id name kind } } } resources { totalCount } } } }",
    "{ projects { nodes { resources { nodes { name urn product tags { key value } project { name } attachments { totalCount } } } } } }",
    "{ groups { nodes { members { nodes { name groups { name } } } grants { nodes { scope { kind } policy { name } } } } } }",
    "{ users { edges { cursor node { name groups { name grants { nodes { policyName } } } accessKeys { id } } } } }",
    "{ policies { nodes { document diagnostics { code } versions { nodes { version } } grants { nodes { groupName } } } } }",
    "{ viewer { name } account { quotas { used } } regions { name } catalog { actions } auditEvents { nodes { details } } }",
  ])("a console's query fits at the default page sizes: %s", async (query) => {
    expect(await outcome(query)).toBe("OK");
  });

  test.each([
    ["more than 64 KiB", documentOf(allow(...times(900, (i) => `own:things:n${i}`.padEnd(80, "x"))))],
    ["101 statements", documentOf(...times(101, (i) => allow(`own:things:n${i}`)))],
    ["1,001 actions", documentOf(allow(...times(1001, (i) => `own:things:n${i}`)))],
    ["an action of 129 characters", documentOf(allow("own:things:".padEnd(129, "x")))],
    ["9 wildcards in an action", documentOf(allow(`own:things:${"a*".repeat(9)}`))],
  ])("a policy with %s is refused", async (_what, document) => {
    expect(await call("createPolicy", { input: { name: "over", document } })).toBe("LIMIT_EXCEEDED/POLICY_SIZE");
  });

  test("a user has at most 100 groups and 10 keys", async () => {
    expect(await call("createUser", { input: { name: "over", groupIds } })).toBe("LIMIT_EXCEEDED/GROUPS_OF_USER");
    const { id } = await account.user({ groupIds: groupIds.slice(0, 100) });
    expect(await call("addGroupMembers", { groupId: groupIds[100], userIds: [id] })).toBe(
      "LIMIT_EXCEEDED/GROUPS_OF_USER",
    );
    const keys = await send(`mutation { ${aliased(10, `createAccessKey(input: { userId: "${id}" }) { secret }`)} }`);
    expect(codesOf(keys)).toEqual(["LIMIT_EXCEEDED/ACCESS_KEYS"]);
    expect(keys.errors[0].path).toEqual(["a9"]);
  });

  test("a project takes 10 groups at once, and 25 policies for each", async () => {
    const projectId = await account.project();
    const add = (groups: object[]) => call("addProjectGroups", { projectId, groups });
    const eleven = groupIds.slice(0, 11).map((groupId) => ({ groupId, policyIds: [largeId] }));
    expect(await add(eleven)).toBe("LIMIT_EXCEEDED/GROUPS_AT_ONCE");
    expect(await add([{ groupId: groupIds[100], policyIds }])).toBe("LIMIT_EXCEEDED/POLICIES_IN_PROJECT");
  });
});

test("an error in a long document has its path, but no line", async () => {
  const short = await account.owner.send('{\n  user(id: "x") { id } }');
  const long = await account.owner.send(`{${"\n".repeat(600)}user(id: "x") { id } }`);
  expect(short.errors[0]).toMatchObject({ path: ["user"], locations: [{ line: 2, column: 3 }] });
  expect(long.errors[0].path).toEqual(["user"]);
  expect(long.errors[0].locations).toBeUndefined();
});
