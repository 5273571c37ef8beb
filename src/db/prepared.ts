import { getTableColumns, Param, type Placeholder, type Query, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { PgDialect, type PgTable } from "drizzle-orm/pg-core";
import { arrayText } from "./conditions.js";
import { type Db, type Reader, unwrapRows } from "./database.js";

/** A kept plan may be from when its table was tiny, and scan it for each item. Longer lists are worth a new plan. */
const LONGEST_LIST_OF_KEPT_PLAN = 32;

const dialect = new PgDialect();
const asArrayText = { mapToDriverValue: (values: unknown) => arrayText(values as string[]) };

function isLongList(value: unknown): boolean {
  return Array.isArray(value) && value.length > LONGEST_LIST_OF_KEPT_PLAN;
}

/**
 * For a statement that runs often and always wants the same plan. Drizzle builds it once, and PostgreSQL plans it
 * once for each connection where the driver may name it. Unlike Drizzle's own `prepare`, it runs in any transaction.
 */
export function prepared<Values extends object, Row = Record<string, unknown>>(
  build: (slot: (name: keyof Values & string) => Placeholder, db: Db) => SQLWrapper,
): (db: Reader, values: Values) => Promise<Row[]> {
  let query: Query | undefined;
  return async (db, values) => {
    query ??= dialect.sqlToQuery(build(sql.placeholder, db as Db).getSQL());
    // Any name will do, since the driver makes its own.
    const name = Object.values(values).some(isLongList) ? undefined : "prepared";
    const statement = db._.session.prepareQuery(query, undefined, name, false);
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

/** For a value that is an array of strings. */
export function arraySlot(slot: Placeholder, type: "uuid" | "text" | "int"): SQL {
  return sql`${new Param<unknown, string>(slot, asArrayText)}::${sql.raw(type)}[]`;
}

/** The same with its length hidden from the planner, which would otherwise plan each call anew. */
export function opaqueArraySlot(slot: Placeholder, type: "uuid" | "text" | "int"): SQL {
  return sql`(select ${arraySlot(slot, type)})`;
}
