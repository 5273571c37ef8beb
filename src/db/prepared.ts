import { getTableColumns, type Placeholder, type Query, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { PgDialect, type PgTable } from "drizzle-orm/pg-core";
import { type Db, unwrapRows } from "./database.js";

const dialect = new PgDialect();

/**
 * For a statement that runs often and always wants the same plan. Drizzle builds it once, and PostgreSQL plans it
 * once for each connection where the driver may name it. Unlike Drizzle's own `prepare`, it runs in any transaction.
 */
export function prepared<Values extends object, Row = Record<string, unknown>>(
  build: (slot: (name: keyof Values & string) => Placeholder, db: Db) => SQLWrapper,
): (db: Db, values: Values) => Promise<Row[]> {
  let query: Query | undefined;
  return async (db, values) => {
    query ??= dialect.sqlToQuery(build(sql.placeholder, db).getSQL());
    // Any name will do, since the driver makes its own.
    const statement = db._.session.prepareQuery(query, undefined, "prepared", false);
    return unwrapRows<Row>(await statement.execute(values as Record<string, unknown>));
  };
}

/** Inserts one row, of which every column is given. */
export function preparedInsert<Table extends PgTable>(
  table: Table,
): (db: Db, row: Table["$inferSelect"]) => Promise<unknown> {
  const slots = Object.keys(getTableColumns(table)).map((name) => [name, sql.placeholder(name)]);
  return prepared((_slot, db) => db.insert(table).values(Object.fromEntries(slots)));
}

/** An array, given as an `arrayText`. The sub-query hides its length, or each call would be planned anew. */
export function arraySlot(slot: Placeholder, type: "uuid" | "text" | "int"): SQL {
  return sql`(select ${slot}::${sql.raw(type)}[])`;
}
