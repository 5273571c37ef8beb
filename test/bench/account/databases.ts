import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import postgres from "postgres";
import { packagePath } from "../../../src/common/package-root.js";
import { progress } from "../report.js";
import type { Account } from "./account.js";
import type { DatasetName } from "./datasets.js";
import { ACTIONS } from "./policies.js";
import { seed } from "./seed.js";

const GENERATOR = ["account.ts", "datasets.ts", "policies.ts", "random.ts", "rows.ts"];

/** Changes with all that decides a seeded database's content. */
function fingerprint(): string {
  const migrations = readdirSync(packagePath("migrations")).filter((file) => file.endsWith(".sql"));
  const digest = createHash("sha256").update(ACTIONS.join());
  for (const file of migrations.sort()) digest.update(readFileSync(join(packagePath("migrations"), file)));
  for (const file of GENERATOR) digest.update(readFileSync(new URL(file, import.meta.url)));
  return digest.digest("hex");
}

async function connected<T>(url: string, use: (sql: postgres.Sql) => Promise<T>): Promise<T> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return await use(sql);
  } finally {
    await sql.end({ timeout: 5 });
  }
}

function urlOf(adminUrl: string, database: string): string {
  return Object.assign(new URL(adminUrl), { pathname: database }).href;
}

export function describePostgres(adminUrl: string): Promise<string> {
  return connected(adminUrl, async (sql) => {
    const settings = await sql`select name || ' ' || current_setting(name) as text
      from unnest(array['server_version', 'shared_buffers', 'fsync', 'synchronous_commit']) as name`;
    return settings
      .map((row) => row.text)
      .join(", ")
      .replace("server_version", "PostgreSQL");
  });
}

/** The address of the dataset's database, which is seeded unless an earlier run left one with the same content. */
export function seededDatabase(
  adminUrl: string,
  name: DatasetName,
  accounts: Account[],
  anew: boolean,
): Promise<string> {
  const database = `tenantry_bench_${name}`;
  return connected(adminUrl, async (sql) => {
    const wanted = fingerprint();
    const [kept] = await sql`select shobj_description(oid, 'pg_database') as fingerprint
      from pg_database where datname = ${database}`;
    if (anew || kept?.fingerprint !== wanted) {
      progress(`Seeding ${database}`);
      await sql.unsafe(`drop database if exists ${database}`);
      await sql.unsafe(`create database ${database} template template0 encoding 'UTF8'`);
      await seed(urlOf(adminUrl, database), accounts);
      await sql.unsafe(`comment on database ${database} is '${wanted}'`);
    }
    return urlOf(adminUrl, database);
  });
}

/** For a measure that makes its data through the API. It replaces the last run's. */
export function emptyDatabase(adminUrl: string, name: string): Promise<string> {
  const database = `tenantry_bench_empty_${name.toLowerCase().replace(/\W/g, "_")}`;
  return connected(adminUrl, async (sql) => {
    await sql.unsafe(`drop database if exists ${database}`);
    await sql.unsafe(`create database ${database} template template0 encoding 'UTF8'`);
    return urlOf(adminUrl, database);
  });
}

/** Spares the wait for autovacuum, before which PostgreSQL keeps the plans that it made for empty tables. */
export async function analyze(url: string): Promise<void> {
  await connected(url, (sql) => sql`analyze`);
}

/** A copy to write to, so that every run starts from the same rows. It replaces the last run's. */
export function scratchCopy(adminUrl: string, name: DatasetName, label = "copy"): Promise<string> {
  const copy = `tenantry_bench_${name}_${label}`;
  return connected(adminUrl, async (sql) => {
    await sql.unsafe(`drop database if exists ${copy}`);
    await sql.unsafe(`create database ${copy} template tenantry_bench_${name} strategy file_copy`);
    return urlOf(adminUrl, copy);
  });
}

/** An embedded database with the rows of a seeded one, by way of a backup. It is kept beside the peers between runs. */
export async function seededFolder(databaseUrl: string, scratch: string): Promise<string> {
  const parent = packagePath("test", "bench", "node_modules", ".cache");
  const [kept, draft, backup] = [join(parent, fingerprint()), join(parent, "draft"), join(scratch, "backup.jsonl.gz")];
  if (existsSync(kept)) return kept;
  progress("Seeding the embedded database");
  rmSync(parent, { recursive: true, force: true });
  mkdirSync(parent);
  const tenantry = (DATABASE_URL: string, ...args: string[]) =>
    promisify(execFile)(process.execPath, [packagePath("dist", "main.js"), ...args], { env: { DATABASE_URL } });
  await tenantry(databaseUrl, "backup", backup);
  await tenantry("", "restore", backup, "--data-dir", draft);
  renameSync(draft, kept);
  return kept;
}
