import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { agencyFor, byHeader, byToken, handedOverAccount, managedAccount } from "../support/agencies.js";
import { allow, type Client, deny, documentOf, newAccount, type TestAccount, uniqueName } from "../support/api.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { startServerProcess } from "../support/server-process.js";
import { buildMutant } from "./mutant.js";
import { closeGate, on, type Pair, pairForTest, sqlForTest, watchRevision } from "./support.js";

let cluster: PostgresCluster;
let pair: Pair;
beforeAll(async () => {
  cluster = await startPostgresCluster({ fsync: "off" });
  const env = { DATABASE_URL: cluster.url };
  pair = await Promise.all([startServerProcess(env), startServerProcess(env)]);
});
afterAll(async () => {
  await Promise.all(pair.map((server) => server.kill()));
  await cluster.destroy();
});

/** A user of `home` with an agency in `host`. A third account manages both, so that either can be suspended. */
async function newScene({ url }: { url: string }) {
  const manager = await newAccount(url);
  const [home, host] = await Promise.all([handedOverAccount(manager), handedOverAccount(manager)]);
  const actor = await home.userWith([allow("iam:agencies:assume")]);
  const agency = await agencyFor(host, home, [allow("iam:groups:*")]);
  const [key] = (await actor.client.call("viewer", {}, "{ accessKeys { id } }")).accessKeys;
  return { manager: manager.owner, home, host, actor, agency, keyId: key.id as string };
}

type Scene = Awaited<ReturnType<typeof newScene>>;

interface Ending {
  side: "home" | "host";
  end(scene: Scene): Promise<unknown>;
  /** By header, and by token. */
  refusals: string[];
  /** The agency lives on with less, so a subscription gets a new revision. */
  staysOpen?: boolean;
}

const NARROWED = { side: "host" as const, refusals: ["FORBIDDEN", "FORBIDDEN"], staysOpen: true };
const ROLE_GONE = ["FORBIDDEN", "UNAUTHENTICATED"];
const ACTOR_GONE = ["UNAUTHENTICATED", "UNAUTHENTICATED"];
const SUSPENDED = ["FORBIDDEN/SUSPENDED", "FORBIDDEN/SUSPENDED"];

const denyAll = ({ owner }: TestAccount, [id]: string[]) =>
  owner.call("updatePolicy", { id, input: { document: documentOf(deny("iam:*:*")) } });
const leave = ({ owner }: TestAccount, { groupId, id }: { groupId: string; id: string }) =>
  owner.call("removeGroupMembers", { groupId, userIds: [id] });
const revoke = ({ owner }: TestAccount, { groupId }: { groupId: string }) =>
  owner.call("setAccountGroupPolicies", { groupId, policyIds: [] });
const suspend = (side: Ending["side"]): Ending => ({
  side,
  refusals: SUSPENDED,
  end: (s) => s.manager.call("updateManagedAccount", { id: s[side].id, input: { suspended: true } }),
});
const remove = (side: Ending["side"], refusals: string[]): Ending => ({
  side,
  refusals,
  end: (s) => s.manager.call("deleteManagedAccount", { id: s[side].id }),
});

const ENDINGS: Record<string, Ending> = {
  "agency deleted": {
    side: "host",
    refusals: ROLE_GONE,
    end: (s) => s.host.owner.call("deleteAgency", { id: s.agency.id }),
  },
  "agency out of its group": { ...NARROWED, end: (s) => leave(s.host, s.agency) },
  "agency's grant revoked": { ...NARROWED, end: (s) => revoke(s.host, s.agency) },
  "agency's policy changed": { ...NARROWED, end: (s) => denyAll(s.host, s.agency.policyIds) },
  "agency's account suspended": suspend("host"),
  "agency's account deleted": remove("host", ROLE_GONE),
  "actor disabled": {
    side: "home",
    refusals: ACTOR_GONE,
    end: (s) => s.home.owner.call("updateUser", { id: s.actor.id, input: { enabled: false } }),
  },
  "actor deleted": {
    side: "home",
    refusals: ACTOR_GONE,
    end: (s) => s.home.owner.call("deleteUser", { id: s.actor.id }),
  },
  "actor's key deleted": {
    side: "home",
    refusals: ACTOR_GONE,
    end: (s) => s.home.owner.call("deleteAccessKey", { id: s.keyId }),
  },
  "actor out of their group": { side: "home", refusals: ROLE_GONE, end: (s) => leave(s.home, s.actor) },
  "actor's grant revoked": { side: "home", refusals: ROLE_GONE, end: (s) => revoke(s.home, s.actor) },
  "actor's policy changed": { side: "home", refusals: ROLE_GONE, end: (s) => denyAll(s.home, s.actor.policyIds) },
  "actor's account suspended": suspend("home"),
  "actor's account deleted": remove("home", ACTOR_GONE),
};

/** Each sets an end, which then comes without any change. */
const BY_THE_CLOCK: Record<string, (scene: Scene, expiresAt: Date) => Promise<unknown>> = {
  "agency expired": (s, expiresAt) => s.host.owner.call("updateAgency", { id: s.agency.id, input: { expiresAt } }),
  "actor's membership ended": (s, expiresAt) =>
    s.home.owner.call("addGroupMembers", { groupId: s.actor.groupId, userIds: [s.actor.id], expiresAt }),
};

async function visitorsOf({ actor, agency }: Scene, server: { url: string }) {
  const clients = [await byHeader(actor.client, agency.role), await byToken(actor.client, agency.role)];
  return clients.map((client) => on(server, client));
}

const read = (client: Client) => client.outcome("groups", {}, "{ totalCount }");
const write = (client: Client, name = uniqueName()) =>
  client.outcome("createGroup", { input: { name, description: "From another account" } }, "{ id }");

/** Ends the access on one server, and asks the other at once, while both are kept busy with the same question. */
async function askAfter([first, second]: Pair, end: Ending["end"]) {
  const scene = await newScene(first);
  const visitors = await visitorsOf(scene, second);
  expect(await Promise.all(visitors.map(read))).toEqual(["OK", "OK"]);
  const subscriptions = await Promise.all(visitors.map(watchRevision));

  let phase: "before" | "after" | "done" = "before";
  const stale: string[] = [];
  const keepAsking = async (client: Client) => {
    while (phase !== "done") {
      const askedAfter = phase === "after";
      if ((await read(client)) === "OK" && askedAfter) stale.push(client.url);
    }
  };
  const running = Promise.all([...visitors, ...visitors.map((client) => on(first, client))].map(keepAsking));
  try {
    await end(scene);
    phase = "after";
    const answers = await Promise.all(visitors.map(read));
    return { answers, stale, subscriptions };
  } finally {
    phase = "done";
    await running;
  }
}

/** The outcome of a write that has passed all that comes before the lock when its access ends. */
async function writeWaitingFor(servers: Pair, databaseUrl: string, { side, end }: Ending, way: number) {
  const scene = await newScene(servers[0]);
  const visitor = (await visitorsOf(scene, servers[1]))[way] as Client;
  expect(await write(visitor)).toBe("OK");
  const sql = sqlForTest(databaseUrl);
  const gate = await closeGate(sql, `select from accounts where id = '${scene.host.id}' for no key update`);
  // A change in the agency's account needs the same lock, so it queues first.
  const ending = side === "host" ? end(scene) : null;
  if (ending) await gate.reachedBy(1);
  const writing = write(visitor, "late");
  await gate.reachedBy(ending ? 2 : 1);
  if (!ending) await end(scene);
  await gate.open();
  const [outcome] = await Promise.all([writing, ending]);
  const written = await sql`select from groups where account_id = ${scene.host.id} and name = 'late'`;
  await sql.end();
  expect(written.length).toBe(outcome === "OK" ? 1 : 0);
  return outcome;
}

async function expectClosed(subscriptions: unknown[][], refusals: string[]) {
  const closed = refusals.map((refusal) => [refusal.split("/")[0], "complete"]);
  await expect.poll(() => subscriptions.map((events) => events.slice(-2))).toEqual(closed);
}

describe.each(Object.entries(ENDINGS))("%s", (_, ending) => {
  const { end, refusals, staysOpen } = ending;

  test("the other server knows at once, by header, by token and on a subscription", async () => {
    const { answers, stale, subscriptions } = await askAfter(pair, end);
    expect({ answers, stale }).toEqual({ answers: refusals, stale: [] });
    if (!staysOpen) return expectClosed(subscriptions, refusals);
    await expect.poll(() => subscriptions.map(([first, next]) => Number(next) - Number(first))).toEqual([1, 1]);
  });

  test("a write that waits for the lock meanwhile is refused", async () => {
    for (const way of [0, 1]) expect(await writeWaitingFor(pair, cluster.url, ending, way)).toBe(refusals[way]);
  });
});

describe.each(Object.entries(BY_THE_CLOCK))("%s", (_, setEnd) => {
  const passed = (time: Date) => sleep(time.getTime() - Date.now() + 5);

  test("the other server knows at once, by header, by token and on a subscription", async () => {
    const { answers, stale, subscriptions } = await askAfter(pair, async (scene) => {
      const expiresAt = new Date(Date.now() + 2000);
      await setEnd(scene, expiresAt);
      await passed(expiresAt);
    });
    expect({ answers, stale }).toEqual({ answers: ROLE_GONE, stale: [] });
    await expectClosed(subscriptions, ROLE_GONE);
  });

  test("a write that waits for the lock meanwhile is refused", async () => {
    const scene = await newScene(pair[0]);
    const [header, token] = (await visitorsOf(scene, pair[1])) as [Client, Client];
    const expiresAt = new Date(Date.now() + 3000);
    await setEnd(scene, expiresAt);
    const lock = `select from accounts where id = '${scene.host.id}' for no key update`;
    const gate = await closeGate(sqlForTest(cluster.url), lock);
    const writing = Promise.all([write(header), write(on(pair[0], token))]);
    await gate.reachedBy(2);
    await passed(expiresAt);
    await gate.open();
    expect(await writing).toEqual(ROLE_GONE);
  });
});

test("a server that does not confirm the actor's side fails these tests", async () => {
  const read = "await states.atLeast(credential.accountId, credential.actorStamp)";
  const main = await buildMutant("identity/roles.ts", {
    [read]: `(globalThis[credential.accountId] ??= ${read})`,
    "if (!role) return caller;": "return caller;",
  });
  const DATABASE_URL = await cluster.createDatabase();
  const mutants = await pairForTest({ DATABASE_URL }, { main });
  for (const name of ["actor disabled", "actor's policy changed", "actor's account suspended"]) {
    expect((await askAfter(mutants, ENDINGS[name]?.end as Ending["end"])).answers, name).toEqual(["OK", "OK"]);
  }
  expect(await writeWaitingFor(mutants, DATABASE_URL, ENDINGS["actor's key deleted"] as Ending, 0)).toBe("OK");
});

test("changes to others in the actor's account do not fail a write that waits", async () => {
  const end = async ({ home, actor }: Scene) => {
    await home.user();
    await home.owner.call("updateUser", { id: actor.id, input: { name: "renamed" } });
  };
  expect(await writeWaitingFor(pair, cluster.url, { side: "home", end, refusals: [] }, 0)).toBe("OK");
});

test("two accounts that act in each other at the same moment do not deadlock", async () => {
  const one = await newAccount(pair[0].url);
  const other = await handedOverAccount(one);
  const [inOne, inOther] = [(await agencyFor(one, other)).role, (await agencyFor(other, one)).role];
  const [first, second] = [one.owner, on(pair[1], other.owner)];
  const sql = sqlForTest(cluster.url);
  const fromOne = [
    () => write(first.as(inOther.account, inOther.agency)),
    () => first.outcome("switchRole", { input: inOther }),
    () => first.outcome("updateManagedAccount", { id: other.id, input: { suspended: false } }),
    () => write(first),
  ];
  const fromOther = [
    () => write(second.as(inOne.account, inOne.agency)),
    () => second.outcome("switchRole", { input: inOne }),
    () => write(second),
  ];

  // Each pair is let go together. A deadlock would end one of the two as UNAVAILABLE.
  for (const [left, right] of fromOne.flatMap((left) => fromOther.map((right) => [left, right] as const))) {
    const gate = await closeGate(sql);
    const outcomes = Promise.all([left(), right()]);
    await gate.reachedBy(2);
    await gate.open();
    expect(await outcomes).toEqual(["OK", "OK"]);
  }
  const often = async (call: () => Promise<string>) => {
    for (let round = 0; round < 30; round++) expect(await call()).toBe("OK");
  };
  await Promise.all([...fromOne, ...fromOther].map(often));
});

test("of two creations of one name on two servers, both get the same account", async () => {
  const manager = await newAccount(pair[0].url);
  const gate = await closeGate(sqlForTest(cluster.url));
  const input = { name: uniqueName() };
  const made = Promise.all(
    pair.map((server) => managedAccount({ ...manager, owner: on(server, manager.owner) }, input)),
  );
  await gate.reachedBy(2);
  await gate.open();
  const [one, other] = await made;
  expect(one).toEqual(other);
});
