import { type Column, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { groupBy } from "../common/collections.js";
import { isUuid } from "../common/ids.js";
import { badCursor, type ListOrder, type PageWindow, type Placed, type Position } from "../common/pages.js";
import { arrayOf } from "./conditions.js";
import { type Reader, rowReader, rowsOf } from "./database.js";

const MOST_ROWS_FROM_PARTS = 5000;

type SqlType = "timestamptz" | "text" | "integer" | "uuid";

export interface SortOrder {
  /** Tells this order's cursors from those of others. */
  name: string;
  key: SQLWrapper;
  keyType: SqlType;
  /** Breaks ties. */
  id: Column;
  descending: boolean;
}

/** One list for each of several parents, such as the members of each group on a page. */
export interface ListQuery<Table extends PgTable> {
  table: Table;
  order: SortOrder;
  /** `parent` stands for the parent's id. A list at the root ignores it. */
  where(parent: SQL): SQL | Promise<SQL>;
  parentType?: "uuid" | "text";
  /** A column of JSON so large that a page of it must be weighed before it is read. */
  bulk?: Column;
  /** For a list at the root: a few parts that hold all its rows, each of which an index gives in order. */
  parts?: { ids: readonly string[]; where(part: SQL): SQL } | undefined;
}

export function byAge(table: { createdAt: Column; id: Column }, descending = false): SortOrder {
  const name = `CREATED_AT ${descending ? "DESC" : "ASC"}`;
  return { name, key: table.createdAt, keyType: "timestamptz", id: table.id, descending };
}

export function byAgeOrName(
  table: { createdAt: Column; id: Column; nameKey: SQLWrapper },
  order: ListOrder | null | undefined,
): SortOrder {
  const descending = order?.direction === "DESC";
  if (order?.field !== "NAME") return byAge(table, descending);
  return { name: `NAME ${order.direction}`, key: table.nameKey, keyType: "text", id: table.id, descending };
}

const IS_VALID: Record<SqlType, (text: string) => boolean> = {
  timestamptz: (text) => /^[1-9]\d{3}-/.test(text) && new Date(text).toJSON() === text,
  integer: (text) => /^\d{1,9}$/.test(text),
  uuid: isUuid,
  text: () => true,
};

function typed(value: string, type: SqlType): SQL {
  if (!IS_VALID[type](value)) throw badCursor();
  return sql`${value}::${sql.raw(type)}`;
}

/** The condition for the rows that come after a cursor. Throws for a cursor that cannot be this order's. */
export function pastCursor(order: SortOrder, after: Position | null): SQL {
  if (after === null) return sql`true`;
  const id = typed(after[1], order.id.getSQLType() === "uuid" ? "uuid" : "text");
  const comparison = sql.raw(order.descending ? "<" : ">");
  return sql`(${order.key}, ${order.id}) ${comparison} (${typed(after[0], order.keyType)}, ${id})`;
}

/** Runs `select` once for each parent, in one statement. A lone parent is a constant, which plans better. */
async function forEachParent<Row>(
  db: Reader,
  query: ListQuery<PgTable>,
  parents: readonly string[],
  select: (where: SQL) => SQL,
  orderBy: SQL = sql``,
): Promise<Row[][]> {
  const type = query.parentType ?? "uuid";
  if (parents.length === 1) {
    return [await rowsOf<Row>(db, select(await query.where(sql`${parents[0]}::text::${sql.raw(type)}`)))];
  }
  const rows = await rowsOf<Row & { parent_id: string }>(
    db,
    sql`select parent.id as parent_id, child.* from unnest(${arrayOf(parents, type)}) as parent(id)
      cross join lateral (${select(await query.where(sql`parent.id`))}) as child ${orderBy}`,
  );
  const byParent = groupBy(rows, (row) => row.parent_id);
  return parents.map((parent) => byParent.get(parent) ?? []);
}

export async function fetchLists<Table extends PgTable>(
  db: Reader,
  query: ListQuery<Table>,
  parents: readonly string[],
  window: PageWindow,
): Promise<Placed<Table["$inferSelect"]>[][]> {
  const { table, order, parts } = query;
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const orderBy = sql`order by sort_key ${direction}, sort_id ${direction}`;
  const range = sql`limit ${window.first + 1} offset ${window.offset}`;
  const rows = (where: SQL) => sql`select ${table}.*, ${order.key} as sort_key, ${order.id} as sort_id from ${table}
    where ${where} and ${pastCursor(order, window.after)} ${orderBy}`;
  const select = (where: SQL) => {
    const fromEach = window.offset + window.first + 1;
    if (!parts || parts.ids.length * fromEach > MOST_ROWS_FROM_PARTS) return sql`${rows(where)} ${range}`;
    // Left to itself, the planner would walk all the account's rows in search of these few. The `case` hides the
    // filter from its estimates, so that it keeps to each part's index.
    const inPart = sql`${parts.where(sql`part.id`)} and case when ${where} then true else false end`;
    return sql`select piece.* from unnest(${arrayOf(parts.ids, "uuid")}) as part(id)
      cross join lateral (${rows(inPart)} limit ${fromEach}) as piece ${orderBy} ${range}`;
  };
  const lists = await forEachParent<Record<string, unknown>>(db, query, parents, select, orderBy);

  const readRow = rowReader(table);
  const place = (raw: Record<string, unknown>): Placed<Table["$inferSelect"]> => {
    const key = String(raw.sort_key);
    return {
      node: readRow(raw),
      position: [order.keyType === "timestamptz" ? new Date(key).toISOString() : key, String(raw.sort_id)],
    };
  };
  return lists.map((rows) => rows.map(place));
}

/** The bytes that the same windows hold in the list's `bulk` column. */
export async function weighLists(
  db: Reader,
  query: ListQuery<PgTable>,
  parents: readonly string[],
  window: PageWindow,
): Promise<number> {
  const { table, order, bulk } = query;
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const select = (where: SQL) => sql`select sum(octet_length(bulk::text))::float8 as bytes from (
    select ${bulk} as bulk from ${table} where ${where} and ${pastCursor(order, window.after)}
    order by ${order.key} ${direction}, ${order.id} ${direction} limit ${window.first + 1} offset ${window.offset}
  ) as page`;
  const lists = await forEachParent<{ bytes: number | null }>(db, query, parents, select);
  return lists.reduce((total, [row]) => total + (row?.bytes ?? 0), 0);
}

export async function countLists(db: Reader, query: ListQuery<PgTable>, parents: readonly string[]): Promise<number[]> {
  const select = (where: SQL) => sql`select count(*)::int as total from ${query.table} where ${where}`;
  const lists = await forEachParent<{ total: number }>(db, query, parents, select);
  return lists.map(([row]) => row?.total ?? 0);
}
