import { and, type Column, eq, or, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { isUuid } from "../common/ids.js";
import { filterText } from "../common/input.js";
import { keysOfName, nameKey } from "../common/names.js";
import { escapeLike } from "../engine/glob.js";

export type Condition = SQL | undefined;

export function arrayText(values: Iterable<string>): string {
  return `{${Array.from(values, (value) => `"${value.replace(/["\\]/g, "\\$&")}"`).join(",")}}`;
}

/**
 * The list as one parameter, so that a statement's text does not grow with it. Never cast it by way of `text`:
 * PostgreSQL would then parse it again for every row.
 */
export function arrayOf(values: Iterable<string>, type: "uuid" | "text"): SQL {
  return sql`${arrayText(values)}::${sql.raw(type)}[]`;
}

/** A malformed id matches nothing, like a missing one. */
export function amongIds(column: SQLWrapper, ids: Iterable<string>): SQL {
  return sql`${column} = any(${arrayOf([...ids].filter(isUuid), "uuid")})`;
}

export function amongTexts(column: SQLWrapper, texts: Iterable<string>): SQL {
  return sql`${column} = any(${arrayOf(texts, "text")})`;
}

export function hasId(column: Column, id: string): SQL {
  return isUuid(id) ? eq(column, id) : sql`false`;
}

/** The account's rows that meet every condition. */
export function inAccount(table: { accountId: Column }, accountId: string, ...conditions: Condition[]): SQL {
  return and(eq(table.accountId, accountId), ...conditions) ?? sql`false`;
}

/** A condition for a filter that may be left out. */
export function ifGiven<T>(value: T | null | undefined, condition: (value: T) => Condition): Condition {
  return value === null || value === undefined ? undefined : condition(value);
}

export interface NameFilter {
  search?: string | null | undefined;
  name?: string | null | undefined;
}

/** Where a twin is spelt just as the name is given, it is the only match. */
function hasName(key: Column, name: string): SQL {
  const [spelt, usual] = keysOfName(name);
  if (usual === undefined) return eq(key, spelt);
  const hasTwin = sql`exists (select from ${key.table} twin
    where twin.account_id = ${key.table}.account_id and twin.name_key = ${spelt})`;
  return sql`(${key} = ${spelt} or (${key} = ${usual} and not ${hasTwin}))`;
}

/** `search` also looks in `otherKeys`. */
export function matchesName(key: Column, { search, name }: NameFilter, ...otherKeys: Column[]): Condition {
  const holds = (part: string) => [key, ...otherKeys].map((column) => sql`${column} like ${`%${escapeLike(part)}%`}`);
  return and(
    ifGiven(filterText(search, "search"), (part) => or(...keysOfName(part).flatMap(holds))),
    ifGiven(filterText(name, "name"), (whole) => hasName(key, whole)),
  );
}

/** The two columns that hold a name. */
export function named(name: string): { name: string; nameKey: string } {
  return { name, nameKey: nameKey(name) };
}

/** The same for an update. A name that stays keeps its key, or an old twin could no longer be edited. */
export function renamed(before: { name: string }, name: string): { name?: string; nameKey?: string } {
  return name === before.name ? {} : named(name);
}

/** A time as JavaScript counts it. */
export function millisecondsOf(time: SQLWrapper): SQL<number | null> {
  return sql`round(extract(epoch from ${time}) * 1000)::float8`;
}

/** For rows with an optional end. The clock is this server's, as it is for what the server has cached. */
export function notEnded(expiresAt: SQLWrapper): SQL {
  return sql`(${expiresAt} is null or ${expiresAt} > ${new Date().toISOString()}::timestamptz)`;
}
