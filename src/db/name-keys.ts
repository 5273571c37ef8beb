import { sql } from "drizzle-orm";
import { nameKey } from "../common/names.js";
import { type Db, rowsOf } from "./database.js";

const ROWS_AT_ONCE = 5000;

interface KeyedColumn {
  table: string;
  text: "name" | "email";
  /** Where the key is unique, if it is. */
  uniqueIn: "account" | "server" | null;
}

const COLUMNS: KeyedColumn[] = [
  { table: "accounts", text: "name", uniqueIn: "server" },
  { table: "users", text: "email", uniqueIn: "account" },
  ...["users", "groups", "policies", "projects", "regions"].map(
    (table): KeyedColumn => ({ table, text: "name", uniqueIn: "account" }),
  ),
  { table: "resources", text: "name", uniqueIn: null },
];

interface Row {
  place: string;
  scope: string;
  text: string;
  key: string;
}

async function rekey(tx: Db, column: KeyedColumn): Promise<void> {
  const [table, text, key] = [column.table, column.text, `${column.text}_key`].map((name) => sql.identifier(name));
  const scope = column.uniqueIn === "account" ? sql`account_id` : sql`''`;
  const sameScope = column.uniqueIn === "account" ? sql`holder.account_id = own.account_id` : sql`true`;
  const isFree = column.uniqueIn
    ? sql`not exists (select from ${table} holder where ${sameScope} and holder.${key} = given.key)`
    : sql`true`;

  // Plain ASCII has the same key under both rules.
  await tx.execute(sql`declare odd_names no scroll cursor for
    select ctid::text as place, ${scope}::text as scope, ${text} as text, ${key} as key from ${table}
    where ${key} ~ '[^ -~]|  ' ${column.uniqueIn ? sql`order by created_at` : sql``}`);
  for (;;) {
    const rows = await rowsOf<Row>(tx, sql.raw(`fetch ${ROWS_AT_ONCE} from odd_names`));
    if (rows.length === 0) break;
    const changes = new Map<string, { place: string; key: string }>();
    for (const row of rows) {
      const change = { place: row.place, key: nameKey(row.text) };
      const claim = column.uniqueIn ? `${row.scope} ${change.key}` : row.place;
      if (change.key !== row.key && !changes.has(claim)) changes.set(claim, change);
    }
    if (changes.size === 0) continue;
    await tx.execute(sql`update ${table} own set ${key} = given.key
      from jsonb_to_recordset(${JSON.stringify([...changes.values()])}::text::jsonb) as given(place tid, key text)
      where own.ctid = given.place and ${isFree}`);
  }
  await tx.execute(sql`close odd_names`);
}

/**
 * Gives names and addresses that were keyed by letter case alone the keys of `nameKey`. Where two then count as equal,
 * the plainly spelt or else the older one gets the key, and its twin keeps the old one, by which it is still found.
 */
export async function rekeyNames(tx: Db): Promise<void> {
  for (const column of COLUMNS) await rekey(tx, column);
}
