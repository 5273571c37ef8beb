import DataLoader from "dataloader";
import { and, type Column, eq, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { groupBy } from "../../common/collections.js";
import { responseTooLarge } from "../../common/errors.js";
import { isResourceId, isUuid } from "../../common/ids.js";
import { LIMITS } from "../../common/limits.js";
import { type Page, type PageArgs, type PageWindow, readWindow, toPage } from "../../common/pages.js";
import { rowReader } from "../../db/database.js";
import { countLists, fetchLists, type ListQuery, pastCursor, weighLists } from "../../db/list-query.js";
import { arraySlot, prepared } from "../../db/prepared.js";
import { MOST_LIGHT_ITEMS } from "../heavy-work.js";
import type { Caller, Origin } from "../identity/caller.js";

type EntityTable = PgTable & { accountId: Column; id: Column };

/** Makes a value once for this caller. */
export function once<T>(caller: Caller, name: string, make: () => T): T {
  if (!caller.loaders.has(name)) caller.loaders.set(name, make());
  return caller.loaders.get(name) as T;
}

/** Loads one key, together with all others that are asked of the same `name` in this tick. */
export function load<V>(
  caller: Caller,
  name: string,
  key: string,
  batch: (keys: readonly string[]) => Promise<V[]>,
): Promise<V> {
  return once(caller, name, () => new DataLoader(batch)).load(key);
}

/** Loads the rows that belong to one parent, for a relation too short to need pages. */
export function loadChildren<Row>(
  caller: Caller,
  name: string,
  parentId: string,
  fetch: (parentIds: readonly string[]) => Promise<{ parentId: string; row: Row }[]>,
): Promise<Row[]> {
  return load(caller, name, parentId, async (parentIds) => {
    const byParent = groupBy(await fetch(parentIds), (child) => child.parentId);
    return parentIds.map((id) => byParent.get(id)?.map((child) => child.row) ?? []);
  });
}

/** A function that loads one row of the caller's account by id, and gives null for a missing or malformed one. */
export function rowLoader<Table extends EntityTable>(
  name: string,
  table: Table,
): (caller: Caller, id: string) => Promise<Table["$inferSelect"] | null> {
  const type = table.id.getSQLType() === "uuid" ? "uuid" : "text";
  const readRow = rowReader(table);
  const select = prepared<{ accountId: string; ids: string[] }>((slot, db) => {
    const isWanted = sql`${table.id} = any(${arraySlot(slot("ids"), type)})`;
    return db
      .select()
      .from<PgTable>(table)
      .where(and(eq(table.accountId, slot("accountId")), isWanted));
  });
  return (caller, id) =>
    load(caller, name, id, async (ids) => {
      const wellFormed = ids.filter(type === "uuid" ? isUuid : isResourceId);
      const rows = await select(caller.db, { accountId: caller.accountId, ids: wellFormed });
      const found = new Map(rows.map((raw) => [raw.id, readRow(raw)]));
      return ids.map((wanted) => found.get(wanted) ?? null);
    });
}

export interface List<Table extends PgTable> extends ListQuery<Table> {
  /** With `args`, tells which lists differ by their parent alone and can share a statement. */
  name: string;
  args: PageArgs;
  parentId?: string;
}

/** Room for the lists of several large requests. */
const LONGEST_QUEUE_OF_LISTS = 1000;

/** By origin, which lasts for the whole request, while each mutation makes a new caller. */
const bulkRead = new WeakMap<Origin, number>();

async function fetchWeighed<Table extends PgTable>(
  { db, origin }: Caller,
  list: List<Table>,
  parents: readonly string[],
  window: PageWindow,
) {
  if (list.bulk) {
    const bytes = (await weighLists(db, list, parents, window)) + (bulkRead.get(origin) ?? 0);
    if (bytes > LIMITS.responseBytes) throw responseTooLarge();
    bulkRead.set(origin, bytes);
  }
  return fetchLists(db, list, parents, window);
}

function isSearch(
  args: PageArgs & { search?: unknown; filter?: { search?: unknown; tags?: unknown } | null },
): boolean {
  return Boolean(args.search || args.filter?.search || args.filter?.tags);
}

/** Inside a write it does not wait, since it would hold the account's lock meanwhile. */
function asHeavyRead<T>({ server, accountId, db }: Caller, read: () => Promise<T>): Promise<T> {
  return db === server.database.db
    ? server.heavyWork.run(accountId, "lists", read, { longestQueue: LONGEST_QUEUE_OF_LISTS })
    : read();
}

export function loadPage<Table extends PgTable>(caller: Caller, list: List<Table>): Page<Table["$inferSelect"]> {
  const window = readWindow(list.args, list.order.name);
  // A bad cursor is refused here, so that the error is the list's and not that of each field under it.
  pastCursor(list.order, window.after);
  const key = `${list.name} ${JSON.stringify(list.args)}`;
  const parentId = list.parentId ?? caller.accountId;
  const isHeavy = window.first > MOST_LIGHT_ITEMS || isSearch(list.args);
  const fetch = (parents: readonly string[]) => {
    const read = () => fetchWeighed(caller, list, parents, window);
    return isHeavy ? asHeavyRead(caller, read) : read();
  };
  const count = (parents: readonly string[]) => asHeavyRead(caller, () => countLists(caller.db, list, parents));
  return toPage(
    window,
    () => load(caller, `rows of ${key}`, parentId, fetch),
    () => load(caller, `count of ${key}`, parentId, count),
  );
}
