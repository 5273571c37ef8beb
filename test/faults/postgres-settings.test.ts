import { sql } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { migrationFiles, openDatabase } from "../../src/db/migrate.js";
import { column, using } from "../db/places.js";
import { Client } from "../support/client.js";
import { startPgBouncer } from "../support/pgbouncer.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { oddSettings, runStatements, startTestServer } from "../support/server.js";

let cluster: PostgresCluster;
beforeAll(async () => {
  // The log's writer would otherwise flush an asynchronous commit within a moment, and hide its loss.
  cluster = await startPostgresCluster({ wal_writer_delay: "10s" });
  await runStatements(cluster.url, "create role app login");
});
afterAll(() => cluster?.destroy());

let databases = 0;
async function database(statements: (name: string) => string[] = () => []) {
  const name = `db_${++databases}`;
  const url = await cluster.createDatabase(name);
  await runStatements(url, ...statements(name));
  return url;
}

const asApp = (url: string) => url.replace("postgres@", "app@");
const inSchema = (url: string, path: string) => `${url}?options=${encodeURIComponent(`-c search_path=${path}`)}`;
const migrate = async (databaseUrl: string) => (await openDatabase({ databaseUrl, dataDir: null })).close();
const read = (databaseUrl: string, statement: string) =>
  using({ databaseUrl, dataDir: "" }, (db) => column(db, statement));

async function behindPooler(url: string) {
  const pooler = await startPgBouncer(url);
  onTestFinished(() => pooler.stop());
  return pooler.url;
}

async function signUp(databaseUrl: string) {
  const server = await startTestServer({ DATABASE_URL: databaseUrl, TENANTRY_LOG_LEVEL: "silent" });
  onTestFinished(() => server.close());
  const input = { account: "acme", email: "owner@example.com", password: "correct horse battery" };
  return new Client(server.url, (await new Client(server.url).call("signUp", { input }, "{ token }")).token);
}

async function expectValuesUnchanged(owner: Client) {
  const expiresAt = `${new Date().getFullYear() + 1}-03-04T23:30:00.123Z`;
  await owner.call("createAccessKey", { input: { userId: "me", expiresAt } }, "{ secret }");
  expect(await owner.call("viewer", {}, "{ accessKeys { expiresAt } }")).toEqual({ accessKeys: [{ expiresAt }] });
  const { revision } = await owner.call("account", {}, "{ revision }");
  for (let n = 1; n <= 12; n++) await owner.call("createProject", { input: { name: `shop-${n}` } }, "{ id }");
  expect(await owner.call("account", {}, "{ revision }")).toEqual({ revision: revision + 12 });
  const page = await owner.call("projects", { first: 7, search: "shop" }, "{ pageInfo { endCursor } }");
  const rest = await owner.call("projects", { after: page.pageInfo.endCursor, search: "shop" }, "{ nodes { id } }");
  expect(rest.nodes).toHaveLength(5);
}

describe("a database's own settings", () => {
  it("change no value, nor do those in the URL", async () => {
    const url = await database(oddSettings);
    await expectValuesUnchanged(await signUp(`${url}?datestyle=German&client_encoding=LATIN1`));
  });

  it("change no date behind PgBouncer", async () => {
    const url = await database((name) => oddSettings(name).filter((line) => !/float|bytea|array|fuzzy/.test(line)));
    await expectValuesUnchanged(await signUp(await behindPooler(url)));
  });

  it("are named where a pooler keeps them from being set", async () => {
    const url = await behindPooler(await database(oddSettings));
    await expect(migrate(url)).rejects.toThrow("ALTER ROLE CURRENT_USER SET extra_float_digits = '1';");
  });

  it.each([
    ["directly", async (url: string) => url],
    ["behind PgBouncer", behindPooler],
  ])("lose no revocation in a crash with synchronous_commit off, %s", async (_name, route) => {
    const url = await database((name) => [`alter database ${name} set synchronous_commit = off`]);
    const owner = await signUp(await route(url));
    const { accessKey } = await owner.call("createAccessKey", { input: { userId: "me" } }, "{ accessKey { id } }");
    await runStatements(url, "checkpoint");
    await owner.call("deleteAccessKey", { id: accessKey.id });
    await cluster.stop("immediate");
    await cluster.start();
    expect(await read(url, `select id::text as value from credentials where id = '${accessKey.id}'`)).toEqual([]);
  });
});

describe("a schema other than public", () => {
  const STRAY_KEYS = `select conname::text as value from pg_constraint join pg_class t on t.oid = confrelid
    where t.relnamespace <> connamespace`;

  it("serves a role that owns nothing else", async () => {
    const url = await database(() => ["create schema authorization app", "create extension pg_trgm"]);
    await expectValuesUnchanged(await signUp(asApp(url)));
  });

  it("keeps apart from a Tenantry in public", async () => {
    const url = await database(() => ["create schema second"]);
    const [first, second] = [await signUp(url), await signUp(inSchema(url, "second,public"))];
    expect(await read(url, STRAY_KEYS)).toEqual([]);
    expect(await new Client(second.url, first.token).outcome("viewer")).toBe("UNAUTHENTICATED");
  });

  it("gets back the foreign keys that release 0.1 pointed at public", async () => {
    const url = await database(() => ["create schema second"]);
    await migrate(url);
    const second = inSchema(url, "second,public");
    await using({ databaseUrl: second, dataDir: "" }, async (db) => {
      const released = migrationFiles().slice(0, 2);
      for (const statement of released.flatMap((file) => file.sql)) await db.execute(sql.raw(statement));
      await db.execute(sql`create table schema_versions as select generate_series(1, 2) as version`);
    });
    expect(await read(url, STRAY_KEYS)).toContain("grants_group");
    await signUp(second);
    expect(await read(url, STRAY_KEYS)).toEqual([]);
  });
});

describe("a missing right is named with the statement that gives it", () => {
  it.each([
    ["to create tables", ["create extension pg_trgm"], "may not create tables"],
    ["to create pg_trgm", ["create schema authorization app"], "may not create the extension pg_trgm"],
    [
      "to use pg_trgm's schema",
      ["create schema authorization app", "create schema other", "create extension pg_trgm schema other"],
      "pg_trgm is in the schema other",
    ],
    ["to use any schema", ["create extension pg_trgm schema pg_catalog", "drop schema public"], "names no schema"],
  ])("%s", async (_name, statements, problem) => {
    const url = await database(() => statements);
    const { message } = await migrate(asApp(url)).catch((error) => error);
    expect(message).toContain(problem);
    await runStatements(url, message.split(": ").at(-1));
    await migrate(asApp(url));
  });
});
