// An application's own table, on PostgreSQL when the tests have one and otherwise on the embedded database.
import { PGlite } from "@electric-sql/pglite";
import { sql } from "drizzle-orm";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { drizzle as overPglite } from "drizzle-orm/pglite";
import { drizzle as overPostgres } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { planToDrizzle } from "../../sdk/src/drizzle.js";
import { planToSql } from "../../sdk/src/index.js";
import { createTestDatabase } from "./server.js";

const NAMES = ["id", "projectId", "region", "env", "team", "size"] as const;

export type Row = Record<(typeof NAMES)[number], string | null>;

const table = pgTable("things", {
  n: integer("n"),
  ...(Object.fromEntries(NAMES.map((name) => [name, text(name)])) as Record<keyof Row, ReturnType<typeof text>>),
});

function columnsOf<Column>(column: (name: keyof Row) => Column) {
  const tags = { Env: column("env"), team: column("team"), size: column("size") };
  return { id: column("id"), projectId: column("projectId"), region: column("region"), tags };
}

/** The row as a check describes it. */
export function describeRow(type: string, { id, projectId, region, ...tags }: Row) {
  const given = Object.entries(tags).flatMap(([key, value]) => (value === null ? [] : { key, value }));
  return { type, id, projectId, region, tags: given };
}

async function connect() {
  const database = await createTestDatabase();
  if (!database) {
    const client = new PGlite();
    const query = async (statement, values) => (await client.query(statement, values)).rows;
    return { db: overPglite(client), query, close: () => client.close() };
  }
  const client = postgres(database.url, { max: 1 });
  const query = (statement, values) => client.unsafe(statement, values);
  return { db: overPostgres(client), query, close: () => client.end().then(database.drop) };
}

export async function planTable() {
  const { db, query, close } = await connect();
  await db.execute(sql.raw(`create table things (n int, ${NAMES.map((name) => `"${name}" text`)})`));
  return {
    close,
    async fill(rows: Row[]) {
      await db.delete(table);
      await db.insert(table).values(rows.map((row, n) => ({ ...row, n })));
    },
    /** The indexes of the rows that the plan takes in. */
    async bySql(plan) {
      const { text: where, values } = planToSql(
        plan,
        columnsOf((name) => `"${name}"`),
        { firstParameter: 2 },
      );
      const rows = await query(`select n from things where n >= $1::int and ${where} order by n`, [0, ...values]);
      return rows.map((row) => row.n);
    },
    async byDrizzle(plan) {
      const where = planToDrizzle(
        plan,
        columnsOf((name) => table[name]),
      );
      return (await db.select({ n: table.n }).from(table).where(where).orderBy(table.n)).map((row) => row.n);
    },
  };
}
