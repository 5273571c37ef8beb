import { randomUUID } from "node:crypto";
import postgres from "postgres";
import { type ServerOptions, startServer } from "../../src/server/server.js";
import { readSettings } from "../../src/server/settings.js";

/** A new, empty database beside the one at TEST_DATABASE_URL, or undefined when that is not set. */
export async function createTestDatabase(adminUrl = process.env.TEST_DATABASE_URL) {
  if (!adminUrl) return undefined;
  const name = `tenantry_test_${randomUUID().replaceAll("-", "")}`;
  const run = async (statement: string) => {
    const admin = postgres(adminUrl, { max: 1, onnotice: () => {} });
    await admin.unsafe(statement).finally(() => admin.end());
  };
  await run(`create database ${name} template template0 encoding 'UTF8'`);
  const url = new URL(adminUrl);
  url.pathname = name;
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
