import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { amongTexts } from "../../db/conditions.js";

/** A test of a row, or its answer where that is the same for all rows. It is never SQL's null. */
export type RowTest = SQL | boolean;

function combine(tests: RowTest[], operator: "and" | "or"): RowTest {
  const decisive = operator === "or";
  if (tests.includes(decisive)) return decisive;
  const open = tests.filter((test) => typeof test !== "boolean");
  return open.length === 0 ? !decisive : sql`(${sql.join(open, sql.raw(` ${operator} `))})`;
}

export function allOf(...tests: RowTest[]): RowTest {
  return combine(tests, "and");
}

export function anyOf(...tests: RowTest[]): RowTest {
  return combine(tests, "or");
}

export function noneOf(...tests: RowTest[]): RowTest {
  const any = anyOf(...tests);
  return typeof any === "boolean" ? !any : sql`(not ${any})`;
}

/** Whether a text column holds one of the values, of which null may be one. */
export function isAmong(column: SQLWrapper, values: readonly (string | null)[]): RowTest {
  const texts = values.filter((value) => value !== null);
  return anyOf(
    texts.length < values.length && sql`${column} is null`,
    texts.length > 0 && sql`(${column} is not null and ${amongTexts(column, texts)})`,
  );
}

export function toSql(test: RowTest): SQL {
  return typeof test === "boolean" ? sql.raw(String(test)) : test;
}
