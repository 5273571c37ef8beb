// Migration files name the schema "public", and expect pg_trgm on the search path. A database need have neither.
import { sql } from "drizzle-orm";
import type { MigrationMeta } from "drizzle-orm/migrator";
import { only } from "../common/collections.js";
import { driverError } from "../common/failures.js";
import { type Db, rowsOf } from "./database.js";

const PERMISSION_DENIED = "42501";
const NOT_INSTALLED = ["0A000", "58P01"];

/** Names are quoted where SQL needs it. */
interface Layout {
  role: string;
  database: string;
  path: string;
  schema: string | null;
  may_create: boolean | null;
  trigram_schema: string | null;
  may_use_trigrams: boolean | null;
}

const LAYOUT = sql`select quote_ident(current_user) as role, quote_ident(current_database()) as database,
    current_setting('search_path') as path, quote_ident(current_schema()) as schema,
    has_schema_privilege(current_schema(), 'create') as may_create,
    extnamespace::regnamespace::text as trigram_schema, has_schema_privilege(extnamespace, 'usage') as may_use_trigrams
  from (select) as one_row left join pg_extension on extname = 'pg_trgm'`;

function needs({ database }: Layout, problem: string, statement: string): Error {
  return new Error(`${problem} As an administrator, run this in the database ${database}: ${statement};`);
}

function checkRights(layout: Layout): void {
  const { role, schema, path, trigram_schema } = layout;
  if (schema === null) {
    const problem = `The search_path (${path}) names no schema that exists and that the role ${role} may use.`;
    const first = path.split(",")[0]?.replace('"$user"', role).replace('""', "");
    const name = first || role;
    throw needs(
      layout,
      problem,
      `CREATE SCHEMA IF NOT EXISTS ${name}; GRANT USAGE, CREATE ON SCHEMA ${name} TO ${role}`,
    );
  }
  if (!layout.may_create) {
    const problem = `The role ${role} may not create tables in the schema ${schema}.`;
    throw needs(layout, problem, `GRANT CREATE ON SCHEMA ${schema} TO ${role}`);
  }
  if (layout.may_use_trigrams === false) {
    const problem = `The extension pg_trgm is in the schema ${trigram_schema}, which the role ${role} may not use.`;
    throw needs(layout, problem, `GRANT USAGE ON SCHEMA ${trigram_schema} TO ${role}`);
  }
}

function explainExtension(error: unknown, layout: Layout): unknown {
  const { code = "" } = Object(driverError(error)) as { code?: string };
  const create = `CREATE EXTENSION pg_trgm SCHEMA ${layout.schema}`;
  if (code === PERMISSION_DENIED) {
    return needs(layout, `The role ${layout.role} may not create the extension pg_trgm.`, create);
  }
  const missing = "The extension pg_trgm is not available. Install PostgreSQL's contrib package, or allow pg_trgm.";
  return NOT_INSTALLED.includes(code) ? needs(layout, missing, create) : error;
}

/** Runs one migration in the first schema of the search path, and records it as `version`. */
export async function runMigration(tx: Db, file: MigrationMeta, version: number): Promise<void> {
  const layout = only(await rowsOf<Layout>(tx, LAYOUT));
  checkRights(layout);
  await tx.execute(sql`create table if not exists schema_versions
    (version integer primary key, applied_at timestamptz not null default now())`);
  for (const written of file.sql) {
    const statement = written
      .replaceAll('"public".', () => `${layout.schema}.`)
      .replace(/\b(gin|gist)_trgm_ops\b/g, (name) => `${layout.trigram_schema}.${name}`);
    await tx.execute(sql.raw(statement)).catch((error: unknown) => {
      throw statement.includes("CREATE EXTENSION") ? explainExtension(error, layout) : error;
    });
  }
  await tx.execute(sql`insert into schema_versions (version) values (${version})`);
}

/** Release 0.1, in another schema beside a Tenantry in "public", pointed its foreign keys at that one's tables. */
export async function repairForeignKeys(tx: Db, files: MigrationMeta[]): Promise<void> {
  const strays = await rowsOf<{ name: string; repair: string }>(
    tx,
    sql`select conname::text as name, format('alter table %s drop constraint %I, add constraint %I %s',
        conrelid::regclass, conname, conname,
        replace(pg_get_constraintdef(c.oid), 'REFERENCES public.', 'REFERENCES ')) as repair
      from pg_constraint c join pg_class target on target.oid = confrelid join pg_namespace n on n.oid = connamespace
      where nspname = current_schema() and target.relnamespace <> connamespace
      order by c.oid`,
  );
  const migrations = files.flatMap((file) => file.sql).join();
  for (const { name, repair } of strays) {
    if (migrations.includes(`"${name}" FOREIGN KEY`)) await tx.execute(sql.raw(repair));
  }
}
