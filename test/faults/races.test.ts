import { afterAll, beforeAll, expect, test } from "vitest";
import { allow, Client, newAccount, PASSWORD, uniqueName } from "../support/api.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { startServerProcess } from "../support/server-process.js";
import { closeGate, on, type Pair, pairForTest, REBOOT, sqlForTest } from "./support.js";

const ROUNDS = 6;
const QUOTAS = { USERS: 20, GROUPS: 20, CUSTOM_POLICIES: 30, PROJECTS: 20, REGIONS: 3 };

let cluster: PostgresCluster;
let pair: Pair;
beforeAll(async () => {
  cluster = await startPostgresCluster({ fsync: "off" });
  const quotas = Object.entries(QUOTAS).map(([kind, limit]) => [`TENANTRY_QUOTA_${kind}`, String(limit)]);
  const env = { DATABASE_URL: cluster.url, ...Object.fromEntries(quotas) };
  pair = await Promise.all([startServerProcess(env), startServerProcess(env)]);
});
afterAll(async () => {
  await Promise.all(pair.map((server) => server.kill()));
  await cluster.destroy();
});

type Call = [field: string, args: object];

/** Sends one call to each server, and holds both back until each has passed all that comes before the lock. */
function racing(caller: Client, servers = pair, databaseUrl = cluster.url) {
  const sql = sqlForTest(databaseUrl);
  let swapped = false;
  return async (one: Call, other: Call) => {
    const gate = await closeGate(sql);
    swapped = !swapped;
    const first = on(servers[0], caller).outcome(...(swapped ? other : one));
    await gate.reachedBy(1);
    const second = on(servers[1], caller).outcome(...(swapped ? one : other));
    await gate.reachedBy(2);
    await gate.open();
    return Promise.all(swapped ? [second, first] : [first, second]);
  };
}

async function newScene() {
  const account = await newAccount(pair[0].url);
  return { account, owner: account.owner, race: racing(account.owner) };
}

const CREATIONS: Record<keyof typeof QUOTAS, (name: string) => Call> = {
  USERS: (name) => ["createUser", { input: { name } }],
  GROUPS: (name) => ["createGroup", { input: { name, description: "Racing" } }],
  CUSTOM_POLICIES: (name) => [
    "createPolicy",
    { input: { name, document: { Version: "1.1", Statement: [allow(REBOOT)] } } },
  ],
  PROJECTS: (name) => ["createProject", { input: { name } }],
  REGIONS: (name) => ["createRegion", { input: { name } }],
};

test.for(Object.entries(CREATIONS))("%s: one of two gets a name, and one the last place", async ([kind, create]) => {
  const { owner, race } = await newScene();
  expect((await race(create("twin"), create("TWIN"))).sort()).toEqual(["CONFLICT/NAME_TAKEN", "OK"]);

  const quota = async () => {
    const { quotas } = await owner.call("account", {}, "{ quotas { kind used limit } }");
    return quotas.find((entry: { kind: string }) => entry.kind === kind);
  };
  const { used, limit } = await quota();
  for (let n = used; n < limit - 1; n++) await owner.call(...create(uniqueName()));
  expect((await race(create("one"), create("other"))).sort()).toEqual([`LIMIT_EXCEEDED/${kind}`, "OK"]);
  expect((await quota()).used).toBe(limit);
});

test("one of two sign-ups gets an account's name", async () => {
  const signUp: Call = ["signUp", { input: { account: uniqueName(), email: "a@example.com", password: PASSWORD } }];
  expect((await racing(new Client(""))(signUp, signUp)).sort()).toEqual(["CONFLICT/NAME_TAKEN", "OK"]);
});

test("one of two first sign-ups is the first", async () => {
  const DATABASE_URL = await cluster.createDatabase();
  const race = racing(new Client(""), await pairForTest({ DATABASE_URL, TENANTRY_SIGNUP: "first" }), DATABASE_URL);
  const signUp = (account: string): Call => [
    "signUp",
    { input: { account, email: "a@example.com", password: PASSWORD } },
  ];
  expect((await race(signUp("one"), signUp("other"))).sort()).toEqual(["FORBIDDEN/SIGNUP_CLOSED", "OK"]);
  expect(await sqlForTest(DATABASE_URL)`select from accounts`).toHaveLength(1);
});

test("a group never gets a 26th policy in a project", async () => {
  const { account, owner, race } = await newScene();
  const policyIds: string[] = [];
  while (policyIds.length < 26) policyIds.push(await account.policy(allow(REBOOT)));
  const groupId = await account.group();
  for (let round = 0; round < ROUNDS; round++) {
    const projectId = await account.project();
    const add = (from: number, to: number): Call => [
      "addProjectGroups",
      { projectId, groups: [{ groupId, policyIds: policyIds.slice(from, to) }] },
    ];
    await owner.call(...add(0, 24));
    expect((await race(add(24, 25), add(25, 26))).sort()).toEqual([expect.stringMatching(/^LIMIT_EXCEEDED/), "OK"]);
    const { group } = await owner.call(
      "project",
      { id: projectId },
      `{ group(groupId: "${groupId}") { policies { id } } }`,
    );
    expect(group.policies).toHaveLength(25);
  }
});

test("a group is either deleted or joined", async () => {
  const { account, owner, race } = await newScene();
  for (let round = 0; round < ROUNDS; round++) {
    const [groupId, { id }] = [await account.group(), await account.user()];
    const outcomes = await race(["deleteGroup", { id: groupId }], ["addGroupMembers", { groupId, userIds: [id] }]);
    const { groups } = await owner.call("user", { id }, "{ groups { id } }");
    expect([...outcomes, groups.length]).toBeOneOf([
      ["OK", "NOT_FOUND", 0],
      ["CONFLICT/GROUP_NOT_EMPTY", "OK", 1],
    ]);
  }
});

test("a policy is either deleted or granted", async () => {
  const { account, race } = await newScene();
  for (let round = 0; round < ROUNDS; round++) {
    const [{ id: userId, groupId }, id] = [await account.userWith([]), await account.policy(allow(REBOOT))];
    const outcomes = await race(["deletePolicy", { id }], ["setAccountGroupPolicies", { groupId, policyIds: [id] }]);
    expect([...outcomes, await account.reason(userId, REBOOT)]).toBeOneOf([
      ["OK", "NOT_FOUND", "NO_MATCH"],
      ["CONFLICT/POLICY_IN_USE", "OK", "ALLOWED"],
    ]);
  }
});

test("a project is either disabled or given an unfinished order", async () => {
  const { account, owner, race } = await newScene();
  for (let round = 0; round < ROUNDS; round++) {
    const id = await account.project();
    const input = { number: uniqueName(), projectId: id, status: "PROCESSING" };
    const outcomes = await race(["disableProject", { id }], ["recordOrder", { input }]);
    const { status, orders } = await owner.call("project", { id }, "{ status orders { totalCount } }");
    expect([...outcomes, status, orders.totalCount]).toBeOneOf([
      ["OK", "CONFLICT/PROJECT_DISABLED", "DISABLED", 0],
      ["CONFLICT/UNFINISHED_ORDERS", "OK", "ENABLED", 1],
    ]);
  }
});

test("a resource enters a project before it is disabled, or not at all", async () => {
  const { account, owner, race } = await newScene();
  const sql = sqlForTest(cluster.url);
  for (let round = 0; round < ROUNDS; round++) {
    const [id, resourceId] = [await account.project(), await account.resource()];
    const input = { resourceIds: [resourceId], toProjectId: id };
    const outcomes = await race(["disableProject", { id }], ["moveResources", { input }]);
    const { projectId } = await owner.call("resource", { id: resourceId });
    // Transactions get their numbers in the order in which they get the account's lock.
    const [rows] = await sql`select age(r.xmin) > age(p.xmin) as resource_is_older
      from resources r, projects p where r.id = ${resourceId} and p.id = ${id}`;
    expect([...outcomes, projectId, rows?.resource_is_older]).toBeOneOf([
      ["OK", "CONFLICT/PROJECT_DISABLED", account.defaultProjectId, true],
      ["OK", "OK", id, true],
    ]);
  }
});

test("opposed changes from both servers at full speed meet no deadlock", async () => {
  const { account, owner } = await newScene();
  const [{ id: userId, groupId }, projectId] = [await account.userWith([]), await account.project()];
  const [policyId, resourceIds] = [
    await account.policy(allow(REBOOT)),
    [await account.resource(), await account.resource()],
  ];
  const calls: Call[] = [
    ["addGroupMembers", { groupId, userIds: [userId] }],
    ["removeGroupMembers", { groupId, userIds: [userId] }],
    ["addProjectGroups", { projectId, groups: [{ groupId, policyIds: [policyId] }] }],
    ["removeProjectGroups", { projectId, groupIds: [groupId] }],
    ["disableProject", { id: projectId }],
    ["enableProject", { id: projectId }],
    ["moveResources", { input: { resourceIds, toProjectId: projectId } }],
    ["moveResources", { input: { resourceIds: resourceIds.toReversed(), toProjectId: account.defaultProjectId } }],
    ["deleteUser", { id: account.ownerId }],
  ];
  const outcomes = new Set<string>();
  const repeat = async (client: Client, call: Call) => {
    for (let n = 0; n < 10; n++) outcomes.add(await client.outcome(...call));
  };
  await Promise.all(pair.flatMap((server) => calls.map((call) => repeat(on(server, owner), call))));
  outcomes.delete("CONFLICT/PROJECT_DISABLED");
  expect([...outcomes].sort()).toEqual(["CONFLICT/OWNER", "OK"]);
  expect(pair.map((server) => server.output()).join()).not.toMatch(/deadlock/i);
});

test("a password's reset meets no deadlock with a failed sign-in", async () => {
  const { account, owner } = await newScene();
  const details = { name: "li", password: PASSWORD, email: "li@example.com", phone: "13800138000" };
  const { id: userId } = await account.user({ ...details, groupIds: [await account.group()] });
  const input = { account: account.name, login: "li", password: "a wrong password" };
  const failSignIn = () => new Client(pair[0].url).outcome("signIn", { input });
  // Leaves the rows of failures, which both will want after the user's row.
  await failSignIn();

  const gate = await closeGate(sqlForTest(cluster.url), `select from users where id = '${userId}' for no key update`);
  const failing = failSignIn();
  await gate.reachedBy(1);
  const resetting = on(pair[1], owner).outcome("resetPassword", { userId, password: `new ${PASSWORD}` });
  await gate.reachedBy(2);
  await gate.open();
  expect([await failing, await resetting]).toEqual(["UNAUTHENTICATED", "OK"]);
});

test("a key that expires while its write waits for the lock changes nothing", async () => {
  const { account, owner } = await newScene();
  const expiresAt = new Date(Date.now() + 4000);
  const { secret } = await owner.call(
    "createAccessKey",
    { input: { userId: account.ownerId, expiresAt } },
    "{ secret }",
  );
  const gate = await closeGate(sqlForTest(cluster.url));
  const writing = new Client(owner.url, secret).outcome("createProject", { input: { name: "late" } });
  await gate.reachedBy(1);
  await expect.poll(Date.now).toBeGreaterThan(expiresAt.getTime());
  await gate.open();
  expect(await writing).toBe("UNAUTHENTICATED");
  expect((await owner.call("projects", { name: "late" })).totalCount).toBe(0);
});
