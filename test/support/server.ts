import { randomUUID } from "node:crypto";
import postgres from "postgres";
import { type ServerOptions, startServer } from "../../src/server/server.js";
import { readSettings } from "../../src/server/settings.js";

/** As far from the defaults as a database may be: for times, numbers, commits, its schema and its extensions. */
export const oddSettings = (database: string) => [
  `create schema "Own schema"`,
  "create schema extensions",
  "create extension pg_trgm schema extensions",
  ...[
    `search_path = "Own schema"`,
    "datestyle = 'SQL, DMY'",
    "timezone = 'Pacific/Chatham'",
    "intervalstyle = sql_standard",
    "extra_float_digits = -15",
    "bytea_output = escape",
    "array_nulls = off",
    "standard_conforming_strings = off",
    "gin_fuzzy_search_limit = 1",
    "synchronous_commit = off",
  ].map((setting) => `alter database ${database} set ${setting}`),
];

export async function runStatements(url: string, ...statements: string[]) {
  const admin = postgres(url, { max: 1, onnotice: () => {} });
  try {
    for (const statement of statements) await admin.unsafe(statement);
  } finally {
    await admin.end();
  }
}

/** A new, empty database beside the one at TEST_DATABASE_URL, or undefined when that is not set. */
export async function createTestDatabase(adminUrl = process.env.TEST_DATABASE_URL) {
  if (!adminUrl) return undefined;
  const name = `tenantry_test_${randomUUID().replaceAll("-", "")}`;
  const run = (statement: string) => runStatements(adminUrl, statement);
  await run(`create database ${name} template template0 encoding 'UTF8'`);
  const url = new URL(adminUrl);
  url.pathname = name;
  if (process.env.TEST_DATABASE_ODD) await runStatements(url.href, ...oddSettings(name));
  return { url: url.href, drop: () => run(`drop database ${name} with (force)`) };
}

const TEST_ENV = {
  PORT: "0",
  TENANTRY_SIGNUP: "open",
  TENANTRY_SIGNIN_RATE: "1000000",
  TENANTRY_TRUST_PROXY: "loopback",
  TENANTRY_LOG_LEVEL: "error",
  TENANTRY_SECRET_KEY: "a-key-that-only-the-tests-ever-use",
  TENANTRY_IDP_HOSTS: "127.0.0.1",
};

/**
 * A server in this process. Unless `env` names a database or a folder, it gets one of its own: on PostgreSQL when
 * TEST_DATABASE_URL is set, and otherwise embedded, in memory.
 */
export async function startTestServer(env: Record<string, string> = {}, options: ServerOptions = {}) {
  const database = env.DATABASE_URL || env.TENANTRY_DATA_DIR ? undefined : await createTestDatabase();
  const settings = readSettings({}, { ...TEST_ENV, DATABASE_URL: database?.url, ...env });
  const server = await startServer({ ...settings, dataDir: env.TENANTRY_DATA_DIR ?? null }, options).catch(
    async (error) => {
      await database?.drop();
      throw error;
    },
  );
  return { ...server, close: () => server.close().then(() => database?.drop()) };
}
