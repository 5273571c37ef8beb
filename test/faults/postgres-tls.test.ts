// Connects with psql and with Tenantry by the same URL and variables, and compares what each did.
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { describeFailure } from "../../src/cli/describe-failure.js";
import { column, using } from "../db/places.js";
import { makeCertificate } from "../support/certificate.js";
import {
  type PostgresCluster,
  postgresProgram,
  postgresUser,
  startPostgresCluster,
} from "../support/postgres-cluster.js";
import { runStatements } from "../support/server.js";

const folder = mkdtempSync(join(tmpdir(), "tenantry-tls-"));
const server = makeCertificate(folder, "server");
const stranger = makeCertificate(folder, "stranger");
const client = makeCertificate(folder, "certified");
const homeWithRoot = join(folder, "home");

const HBA = `hostssl all tls_only 127.0.0.1/32 trust
hostnossl all plain_only 127.0.0.1/32 trust
hostssl all certified 127.0.0.1/32 cert
host all postgres 127.0.0.1/32 trust
local all postgres trust
`;
const HOW = "select case when ssl then 'TLS' else 'plain' end as value from pg_stat_ssl where pid = pg_backend_pid()";

let withTls: PostgresCluster;
let withoutTls: PostgresCluster;

beforeAll(async () => {
  mkdirSync(join(homeWithRoot, ".postgresql"), { recursive: true });
  cpSync(stranger.cert, join(homeWithRoot, ".postgresql/root.crt"));
  writeFileSync(join(folder, "hba"), HBA);
  chmodSync(folder, 0o755);
  const user = postgresUser();
  if (user) for (const path of [folder, server.key]) chownSync(path, user.uid, user.gid);
  withoutTls = await startPostgresCluster();
  withTls = await startPostgresCluster({
    ssl: "on",
    ssl_cert_file: server.cert,
    ssl_key_file: server.key,
    ssl_ca_file: client.cert,
    ssl_max_protocol_version: "TLSv1.2",
    hba_file: join(folder, "hba"),
    unix_socket_directories: folder,
  });
  await runStatements(
    withTls.url,
    ...["tls_only", "plain_only", "certified"].map((role) => `create role ${role} login`),
  );
});
afterEach(() => vi.unstubAllEnvs());
afterAll(async () => {
  await Promise.all([withTls?.destroy(), withoutTls?.destroy()]);
  rmSync(folder, { recursive: true });
});

type Variables = Record<string, string>;

function byTenantry(databaseUrl: string, variables: Variables = {}, query = HOW): Promise<string[]> {
  for (const [name, value] of Object.entries({ HOME: folder, ...variables })) vi.stubEnv(name, value);
  return using({ databaseUrl, dataDir: "" }, (db) => column(db, query));
}

async function expectBoth(url: string, variables: Variables, expected: string) {
  const env = { PATH: process.env.PATH, HOME: folder, ...variables };
  const psql = spawnSync(postgresProgram("psql"), ["-XAtwc", HOW, url], { env, encoding: "utf8" });
  const [tenantry] = await byTenantry(url, variables).catch(() => ["refused"]);
  expect({ psql: psql.stdout.trim() || "refused", tenantry }).toEqual({ psql: expected, tenantry: expected });
}

// The certificate is for 127.0.0.1, and not for localhost.
it.each<[string, string, Variables, string]>([
  ["postgres@127.0.0.1", "", {}, "TLS"],
  ["postgres@127.0.0.1", "sslmode=disable", { PGSSLMODE: "require" }, "plain"],
  ["postgres@127.0.0.1", "", { PGSSLMODE: "disable" }, "plain"],
  ["postgres@127.0.0.1", "sslmode=allow", {}, "plain"],
  ["tls_only@127.0.0.1", "sslmode=allow", {}, "TLS"],
  ["plain_only@127.0.0.1", "", {}, "plain"],
  ["plain_only@127.0.0.1", "sslmode=require", {}, "refused"],
  ["postgres@127.0.0.1", "sslmode=require", {}, "TLS"],
  ["postgres@127.0.0.1", "sslmode=require", { PGSSLROOTCERT: stranger.cert }, "refused"],
  ["postgres@127.0.0.1", "sslmode=require", { HOME: homeWithRoot }, "refused"],
  ["postgres@127.0.0.1", "", { PGSSLROOTCERT: stranger.cert }, "plain"],
  ["postgres@127.0.0.1", "sslmode=verify-full", {}, "refused"],
  ["postgres@127.0.0.1", "sslmode=verify-full", { PGSSLROOTCERT: server.cert }, "TLS"],
  ["postgres@localhost", "sslmode=verify-full", { PGSSLROOTCERT: server.cert }, "refused"],
  ["postgres@localhost", "sslmode=verify-ca&sslrootcert=SERVER", { PGSSLROOTCERT: stranger.cert }, "TLS"],
  ["postgres@127.0.0.1", "sslmode=verify-ca", { PGSSLROOTCERT: stranger.cert }, "refused"],
  ["certified@127.0.0.1", "sslmode=require", {}, "refused"],
  ["certified@127.0.0.1", "", { PGSSLCERT: client.cert, PGSSLKEY: client.key }, "TLS"],
  ["postgres@127.0.0.1", "sslmode=require&ssl_min_protocol_version=TLSv1.3", {}, "refused"],
  ["postgres@127.0.0.1", "keepalives=1&keepalives_idle=30&keepalives_count=3&gssencmode=disable", {}, "TLS"],
  ["postgres@127.0.0.1", "sslmode=requir", {}, "refused"],
  ["postgres@", "host=FOLDER&sslmode=require", {}, "plain"],
])("%s with '%s' connects as psql does (%#)", async (who, query, variables, expected) => {
  const parameters = query.replace("SERVER", server.cert).replace("FOLDER", folder);
  await expectBoth(`${withTls.url.replace("postgres@127.0.0.1", who)}?${parameters}`, variables, expected);
});

it.each<[string, Variables, string]>([
  ["", {}, "plain"],
  ["", { PGSSLROOTCERT: server.cert }, "plain"],
  ["sslmode=require", {}, "refused"],
])("a server without TLS answers '%s' as it does psql (%#)", (query, variables, expected) =>
  expectBoth(`${withoutTls.url}?${query}`, variables, expected),
);

it("follows PGOPTIONS, and sends other parameters as settings", async () => {
  const query = "select current_setting('search_path') || current_setting('work_mem') as value";
  const found = await byTenantry(`${withTls.url}?work_mem=7MB`, { PGOPTIONS: "-c search_path=iam" }, query);
  expect(found).toEqual(["iam7MB"]);
});

it.each([
  ["schema=iam", "schema in DATABASE_URL is not supported. Write options=-csearch_path%3DNAME"],
  ["gssencmode=require", "gssencmode in DATABASE_URL must be one of disable, prefer."],
  ["keepalives=yes", "keepalives in DATABASE_URL must be a whole number."],
  ["sslrootcert=/no/such/file", "sslrootcert in DATABASE_URL names /no/such/file, which cannot be read"],
  ["sslmode=verify-full", "Check sslmode and sslrootcert"],
  ["connection_limit=5", 'a parameter that PostgreSQL does not know: unrecognized configuration parameter "connection'],
])("%s is refused by name", async (query, message) => {
  expect(await byTenantry(`${withTls.url}?${query}`).catch(describeFailure)).toContain(message);
});
