import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client, newAccount, PASSWORD, type TestAccount } from "../support/api.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { aliased, largePolicy, times } from "../support/large-requests.js";
import { type ServerProcess, startServerProcess } from "../support/server-process.js";
import { outcomeOf, TRANSPORTS } from "../support/socket-client.js";

const CHECK = { userId: "me", action: "ecs:servers:get" };
const TOO_LARGE = "LIMIT_EXCEEDED/RESPONSE_SIZE";

let folder: string;
let server: ServerProcess;
let account: TestAccount;
let policyId: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "tenantry-limits-"));
  server = await startServerProcess(
    { TENANTRY_DATA_DIR: await withEmptyCluster(folder) },
    { nodeFlags: ["--max-old-space-size=512"] },
  );
  account = await newAccount(server.url);
  const { owner } = account;
  await owner.call("createResources", { inputs: times(1000, () => ({ name: "r", type: "ecs:servers" })) }, "{ id }");
  for (let index = 0; index < 100; index++) {
    const input = { name: `large-${index}`, document: largePolicy(index) };
    policyId = (await owner.call("createPolicy", { input }, "{ id }")).id;
    await owner.call("updatePolicy", { id: policyId, input: { document: largePolicy(index + 1) } }, "{ id }");
  }
});

afterAll(async () => {
  await server.stop();
  await rm(folder, { recursive: true });
});

async function expectStillServing() {
  expect(await account.reason("me", CHECK.action)).toBe("OWNER");
  expect(server.output()).not.toMatch(/INTERNAL_SERVER_ERROR|heap/);
}

const pagesOfIds = `{ ${aliased(50, "resources(first: 1000) { nodes { id name type createdAt } }")} }`;
const differentPages = (count: number, field: (first: number) => string) =>
  times(count, (i) => `a${i}: ${field(1000 - i)}`).join(" ");
const longAliases = times(300, (i) => `${`a${i}`.padEnd(128, "x")}: id`).join(" ");

describe.each(TRANSPORTS)("under a 512 MB heap, over $transport", ({ over }) => {
  test.each<[string, string, string, object?]>([
    [
      "50,000 rows",
      "OK",
      `{ ${differentPages(50, (n) => `resources(first: ${n}) { nodes { id name type createdAt } }`)} }`,
    ],
    ["a million values", "OK", `{ resources(first: 1000) { nodes { ${aliased(995, "type")} } } }`],
    ["100,000 resolvers", "OK", `{ resources(first: 1000) { nodes { ${aliased(99, "urn")} } } }`],
    ["30 MB of policies", "OK", `{ policies(first: 200) { nodes { ${aliased(4, "document")} } } }`],
    [
      "50,000 checks",
      "OK",
      `query ($i: [CheckInput!]!) { ${aliased(50, "checkMany(inputs: $i) { allowed }")} }`,
      { i: times(1000, () => CHECK) },
    ],
    ["2 MiB of comments", "OK", `${"#\n".repeat(690_000)}{ __typename }`],
    ["nine million values", TOO_LARGE, `{ resources(first: 1000) { nodes { ${aliased(9000, "id")} } } }`],
    ["long aliases in every row", TOO_LARGE, `{ resources(first: 1000) { nodes { ${longAliases} } } }`],
    ["2 GB of policies", TOO_LARGE, `{ policies(first: 200) { nodes { ${aliased(300, "document")} } } }`],
    [
      "600 MB of audit details",
      TOO_LARGE,
      `{ ${differentPages(40, (n) => `auditEvents(first: ${n}) { nodes { id } }`)} }`,
    ],
    [
      "300 MB of versions",
      TOO_LARGE,
      `{ policies(first: 100, kind: CUSTOM) { nodes { ${times(25, (i) => `a${i}: versions(first: ${i + 2}) { nodes { version } }`).join(" ")} } } }`,
    ],
    [
      "millions of ids",
      TOO_LARGE,
      `{ auditEvents(first: 1, filter: { operation: "createResources" }) { nodes { ${aliased(9000, "targetIds")} } } }`,
    ],
    [
      "the schema thousands of times",
      TOO_LARGE,
      `{ __schema { types { ${aliased(3000, "fields { name description }")} } } }`,
    ],
    [
      "600,000 faulty items",
      "BAD_USER_INPUT",
      "query ($i: [CheckInput!]!) { checkMany(inputs: $i) { allowed } }",
      { i: times(600_000, () => ({})) },
    ],
    [
      "100,000 unknown keys",
      "BAD_USER_INPUT",
      "query ($i: CheckInput!) { check(input: $i) { allowed } }",
      { i: Object.fromEntries(times(100_000, (i) => [`k${i}`, 1])) },
    ],
    [
      "thousands of errors after a million lines",
      "NOT_FOUND",
      `${"\n".repeat(900_000)}{ ${aliased(4000, 'group(id: "x") { id }')} }`,
    ],
  ])("%s: %s", async (_what, outcome, query, variables) => {
    const answer = await over(account.owner).send(query, variables);
    expect(outcomeOf(answer)).toBe(outcome);
    await expectStillServing();
  });

  test("tens of thousands of refused fields give a bounded list of errors", async () => {
    const flood = await over(account.owner).send(
      `{ resources(first: 1000) { nodes { ${aliased(45, "attachments(first: -1) { totalCount }")} } } }`,
    );
    expect(outcomeOf(flood)).toBe(`BAD_USER_INPUT ${TOO_LARGE}`);
    expect(flood.errors.length).toBeLessThan(20_000);
    expect(flood.data.resources.nodes).toHaveLength(1000);
    await expectStillServing();
  });

  test("mutations that each return a large policy stop returning it", async () => {
    const update = `updatePolicy(id: "${policyId}", input: {}) { ${aliased(30, "document")} }`;
    expect(outcomeOf(await over(account.owner).send(`mutation { ${aliased(100, update)} }`))).toBe(TOO_LARGE);
    await expectStillServing();
  });

  test("ten of the largest queries at once are all answered", async () => {
    const queries = [pagesOfIds, `{ resources(first: 1000) { nodes { ${aliased(99, "urn")} } } }`];
    const answers = times(10, async (i) => outcomeOf(await over(account.owner).send(queries[i % 2] as string)));
    expect(await Promise.all(answers)).toEqual(times(10, () => "OK"));
    await expectStillServing();
  });
});

test("checks are answered while one request lints many large policies", async () => {
  const query = `query ($d: PolicyDocument!) { ${aliased(30, "validatePolicy(document: $d) { valid }")} }`;
  let outcome: string | undefined;
  const linting = account.owner.send(query, { d: largePolicy() }).then((answer) => {
    outcome = outcomeOf(answer);
  });
  let checks = 0;
  for (; outcome === undefined; checks++) await account.reason("me", CHECK.action);
  await linting;
  expect(outcome).toBe("OK");
  expect(checks).toBeGreaterThan(4);
});

test("checks are answered all through a burst of sign-ins", async () => {
  const { name } = await newAccount(server.url);
  const input = { account: name, login: name, password: PASSWORD };
  const outcomes: string[] = [];
  const burst = times(200, async () => outcomes.push(await new Client(server.url).outcome("signIn", { input })));
  await Promise.race(burst);

  // Were checks queued behind the hashes, the first would be answered after the last sign-in.
  const signInsBeforeCheck: number[] = [];
  while (outcomes.length < burst.length) {
    expect(await account.reason("me", CHECK.action)).toBe("OWNER");
    signInsBeforeCheck.push(outcomes.length);
  }
  expect(new Set(outcomes)).toEqual(new Set(["OK"]));
  expect(signInsBeforeCheck[0]).toBeLessThan(100);
  expect(signInsBeforeCheck.length).toBeGreaterThan(20);
});
