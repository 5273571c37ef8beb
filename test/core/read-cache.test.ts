// The embedded database, whatever TEST_DATABASE_URL says: only there are the reads that begin a request remembered.
import { setImmediate } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { hashSecret } from "../../src/core/identity/secrets.js";
import { type Credential, createFreshReads, type FreshReads } from "../../src/core/state/fresh-reads.js";
import { ReadCache } from "../../src/core/state/read-cache.js";
import { rowsOf } from "../../src/db/database.js";
import { sweepEndedAccess } from "../../src/server/jobs.js";
import { startServer } from "../../src/server/server.js";
import { readSettings } from "../../src/server/settings.js";
import { agencyFor, byToken, inMinutes, WAYS } from "../support/agencies.js";
import { newAccount, PASSWORD, type TestAccount } from "../support/api.js";
import { FIELDS } from "../support/field-calls.js";
import { ARGUMENTS } from "../support/mutation-samples.js";

const GET = "ecs:servers:get";
const statements: string[] = [];
let server: Awaited<ReturnType<typeof startServer>>;
let visitor: TestAccount;

beforeAll(async () => {
  const env = { PORT: "0", TENANTRY_SIGNUP: "open", TENANTRY_SIGNIN_RATE: "1000000", TENANTRY_LOG_LEVEL: "error" };
  const onStatement = (statement: string) => void statements.push(statement);
  server = await startServer({ ...readSettings({}, env), dataDir: null }, { onStatement });
  visitor = await newAccount(server.url);
}, 120_000);
afterAll(() => server.close());

function pass(minutes: number) {
  vi.useFakeTimers({ toFake: ["Date"], now: inMinutes(minutes) });
  onTestFinished(() => void vi.useRealTimers());
}

async function sharedResource(account: TestAccount, terms = {}) {
  const [user, other, resourceId] = [await account.user(), await account.user(), await account.resource()];
  const input = { resourceId, userId: user.id, policyId: await account.policy("ECS Viewer"), ...terms };
  await account.owner.call("shareResource", { input }, "{ id }");
  return { userId: user.id, otherId: other.id, resourceId };
}

describe("a check that was asked before needs no query", () => {
  const OWN = { way: "account's own token", enter: null };
  it.each([OWN, ...WAYS])("by place, by resource and with shares, with the $way", async ({ enter }) => {
    const account = await newAccount(server.url);
    const { userId, otherId, resourceId } = await sharedResource(account);
    const client = enter ? await enter(visitor.owner, (await agencyFor(account, visitor)).role) : account.owner;
    const inputs = [
      { userId, action: GET, resourceId },
      { userId: otherId, action: GET, resourceId },
      { userId, action: GET, projectId: account.defaultProjectId },
      { userId, action: GET, resource: { type: "ecs:servers", id: "not-stored" } },
    ];
    const ask = async () => [
      ...(await client.call("checkMany", { inputs: Array(30).fill(inputs[1]) }, "{ allowed }")).slice(0, 1),
      ...(await Promise.all(inputs.map((input) => client.call("check", { input }, "{ allowed }")))),
    ];
    const expected = [false, true, false, false, false].map((allowed) => ({ allowed }));
    expect(await ask()).toEqual(expected);
    await visitor.owner.outcome("previewChanges", { changes: [{ createUser: { name: "tried" } }] }, "{ revision }");

    statements.length = 0;
    expect(await ask()).toEqual(expected);
    // The background jobs may run meanwhile.
    expect(statements.filter((text) => /stamp/.test(text))).toEqual([]);
  });
});

/** Every read that could begin a request in the account, or of its users elsewhere. */
async function everyRead(accountId: string) {
  const column = async (select) =>
    (await rowsOf<{ value: string }>(server.context.database.db, select)).map((row) => row.value);
  const hashes = await column(sql`select secret_hash as value from credentials where account_id = ${accountId}`);
  const roleHashes = await column(sql`select secret_hash as value from role_sessions
    where ${accountId} in (account_id, actor_account_id)`);
  const resourceIds = await column(sql`select id as value from resources where account_id = ${accountId}`);
  const agencies = await rowsOf<{ account: string; agency: string; secretHash: string }>(
    server.context.database.db,
    sql`select g.account_id as account, g.id as agency, c.secret_hash as "secretHash" from agencies g
      join credentials c on c.account_id = g.trusted_account_id where ${accountId} in (g.account_id, g.trusted_account_id)`,
  );
  const ids = [...resourceIds, "absent"];
  return (reads: FreshReads) =>
    Promise.all([
      ...hashes.map(async (secretHash) => contentOf(await reads.credential({ secretHash, resourceIds: ids }))),
      ...roleHashes.map(async (secretHash) =>
        contentOf(await reads.role({ secretHash, name: null, resourceIds: ids })),
      ),
      ...agencies.map(async ({ secretHash, ...name }) =>
        contentOf(await reads.role({ secretHash, name, resourceIds: ids })),
      ),
      reads.resources({ accountId, ids }).then(contentOf),
    ]);
}

function contentOf(read) {
  if (!read) return read;
  const { asker, found, askedIds, resources, ...rest } = read;
  const rows = [...resources.values()].map(({ accountId, stamp, ...row }) => row);
  return { ...rest, resources: rows.sort((a, b) => (a.id < b.id ? -1 : 1)) };
}

/** Fills the cache, makes the change, and holds the cache to the database. */
async function expectCurrentAfter(account: TestAccount, change: () => Promise<unknown>) {
  const { fresh, database } = server.context;
  const read = await everyRead(account.id);
  await read(fresh);
  await change();
  expect(await read(fresh)).toEqual(await read(createFreshReads(database.db)));
}

describe("what is remembered equals the database after", () => {
  const names = FIELDS.filter(({ parent, name }) => parent === "Mutation" && !name.startsWith("signUp")).map(
    ({ name }) => name,
  );

  it.each(names)("%s", async (name) => {
    const account = await newAccount(server.url);
    const args = name === "deleteAccount" ? { password: PASSWORD } : await ARGUMENTS[name](account);
    await byToken(visitor.owner, (await agencyFor(account, visitor, [])).role);
    await expectCurrentAfter(account, () => account.owner.call(name, args));
  });

  it("a change in the account of an agency's holder", async () => {
    const [account, holder] = [await newAccount(server.url), await newAccount(server.url)];
    const client = await byToken(holder.owner, (await agencyFor(account, holder)).role);
    await expectCurrentAfter(account, () => holder.owner.call("signOut"));
    expect(await client.outcome("account")).toBe("UNAUTHENTICATED");
  });

  it("a preview, and a batch that is rolled back", async () => {
    const account = await newAccount(server.url);
    const { userId, resourceId } = await sharedResource(account);
    const changes = [{ deleteUser: { id: userId } }];
    await expectCurrentAfter(account, async () => {
      const asking = account.reason(userId, GET, { resourceId });
      await account.owner.call("previewChanges", { changes }, "{ revision }");
      expect(await account.owner.outcome("applyChanges", { changes: [...changes, ...changes] })).toBe("NOT_FOUND");
      expect(await asking).toBe("ALLOWED");
    });
    expect(await account.reason(userId, GET, { resourceId })).toBe("ALLOWED");
  });

  it("the end of a share and of a role's token, and the job that removes the share", async () => {
    const account = await newAccount(server.url);
    const { userId, resourceId } = await sharedResource(account, { expiresAt: inMinutes(5) });
    const { role } = await agencyFor(account, visitor, ["Full Access"], { maxSessionMinutes: 15 });
    const client = await byToken(visitor.owner, role);
    const answers = async () => [await account.reason(userId, GET, { resourceId }), await client.outcome("account")];
    expect(await answers()).toEqual(["ALLOWED", "OK"]);
    pass(16);
    expect(await answers()).toEqual(["NO_MATCH", "UNAUTHENTICATED"]);
    await expectCurrentAfter(account, () => sweepEndedAccess(server.context));
  });
});

it("a read that a write overtook is not used again", async () => {
  const account = await newAccount(server.url);
  const source = createFreshReads(server.context.database.db);
  const wanted = { secretHash: hashSecret(account.owner.token ?? ""), resourceIds: [] };
  const overtaken = async (): Promise<Credential | undefined> => {
    const credential = await source.credential(wanted);
    if (!credential) return undefined;
    await account.owner.call("signOut");
    cache.noteWrite(account.id);
    await setImmediate();
    return credential;
  };
  const cache = new ReadCache({ ...source, credential: overtaken }, 1000);
  expect(await cache.credential(wanted)).toBeDefined();
  expect(await cache.credential(wanted)).toBeUndefined();
});

it("keeps no more resources than fit", async () => {
  const cache = new ReadCache(createFreshReads(server.context.database.db), 2000);
  const queriesFor = async (id: string) => {
    statements.length = 0;
    await cache.resources({ accountId: visitor.id, ids: [id] });
    return statements.filter((text) => /stamp/.test(text)).length;
  };
  for (let n = 0; n < 20; n++) await queriesFor(`id-${n}`);
  expect([await queriesFor("id-19"), await queriesFor("id-0")]).toEqual([0, 1]);
});
