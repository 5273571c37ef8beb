import { type Column, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { groupBy } from "../common/collections.js";
import { isUuid } from "../common/ids.js";
import { badCursor, type ListOrder, type PageWindow, type Placed, type Position } from "../common/pages.js";
import { arrayOf } from "./conditions.js";
import { type Reader, rowReader, rowsOf } from "./database.js";

const MOST_ROWS_FROM_PARTS = 5000;

type SqlType = "timestamptz" | "text" | "integer" | "uuid";

type SortColumns = Record<"key" | "id", SQLWrapper>;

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
  /** For a list at the root. */
  parts?(): Promise<ListParts | null>;
}

/** A few parts that hold all the rows of a list, and may overlap. An index gives each of them in order. */
export interface ListParts {
  kinds: PartKind[];
  /** A condition for the rows of all parts, where the list's own gives the planner nothing to go by. */
  within?: SQL;
}

/** Parts that the same statement reads. */
export interface PartKind {
  count: number;
  /** A relation named `part`, with a row for each. */
  parts: SQL;
  /** Includes the list's table, under its own name. */
  from: SQL;
  where: SQL;
  /** The columns of the index, where they are copies of the list's own. */
  order?: SortColumns;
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
export function pastCursor(order: SortOrder, after: Position | null, columns: SortColumns = order): SQL {
  if (after === null) return sql`true`;
  const id = typed(after[1], order.id.getSQLType() === "uuid" ? "uuid" : "text");
  const comparison = sql.raw(order.descending ? "<" : ">");
  return sql`(${columns.key}, ${columns.id}) ${comparison} (${typed(after[0], order.keyType)}, ${id})`;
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
  const { table, order } = query;
  const { kinds = [], within = sql`true` } = (await query.parts?.()) ?? {};
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const orderBy = sql`order by sort_key ${direction}, sort_id ${direction}`;
  const range = sql`limit ${window.first + 1} offset ${window.offset}`;
  const rows = (where: SQL, from: SQLWrapper = table, columns: SortColumns = order) =>
    sql`select ${table}.*, ${columns.key} as sort_key, ${columns.id} as sort_id from ${from}
      where ${where} and ${pastCursor(order, window.after, columns)} ${orderBy}`;
  const select = (where: SQL) => {
    const fromEach = window.offset + window.first + 1;
    const partCount = kinds.reduce((sum, kind) => sum + kind.count, 0);
    if (kinds.length === 0 || partCount * fromEach > MOST_ROWS_FROM_PARTS) {
      return sql`${rows(sql`${where} and ${within}`)} ${range}`;
    }
    // Left to itself, the planner would walk all the account's rows in search of these few. The `case` hides the
    // filter from its estimates, so that it keeps to each part's index.
    const pieces = kinds.map((kind) => {
      const inPart = rows(sql`${kind.where} and case when ${where} then true else false end`, kind.from, kind.order);
      return sql`select piece.* from ${kind.parts} cross join lateral (${inPart} limit ${fromEach}) as piece`;
    });
    return sql`select distinct on (sort_key, sort_id) * from (${sql.join(pieces, sql` union all `)}) as pieces
      ${orderBy} ${range}`;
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
  const { within = sql`true` } = (await query.parts?.()) ?? {};
  const select = (where: SQL) => sql`select count(*)::int as total from ${query.table} where ${where} and ${within}`;
  const lists = await forEachParent<{ total: number }>(db, query, parents, select);
  return lists.map(([row]) => row?.total ?? 0);
}
