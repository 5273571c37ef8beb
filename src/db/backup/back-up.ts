import { sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { type Db, inSnapshot, rowsOf } from "../database.js";
import { latestSchemaVersion, schemaVersion } from "../migrate.js";
import { encodeBackup, type Part } from "./format.js";
import { findTables, namesOf, type OnProgress, pinSettings, type Table } from "./tables.js";

const SLICE_ROWS = 1000;
/** A longer row is fetched alone, which bounds a slice's size. */
const SMALL_ROW_BYTES = 8192;

async function* slicesOf(snapshot: Db, table: Table): AsyncGenerator<string[]> {
  const values = table.columns.map(({ name }) => sql`${sql.identifier(name)}::text`);
  const line = sql`to_json(array[${sql.join(values, sql`, `)}])::text`;
  const from = sql.identifier(table.name);
  // "offset 0" keeps the planner from building each line twice.
  await snapshot.execute(sql`declare slices no scroll cursor for
    select place, case when octet_length(line) <= ${sql.raw(String(SMALL_ROW_BYTES))} then line end as line
    from (select ctid::text as place, ${line} as line from ${from} offset 0) as lines`);
  for (let more = true; more; ) {
    const fetch = sql.raw(`fetch ${SLICE_ROWS} from slices`);
    const slice = await rowsOf<{ place: string; line: string | null }>(snapshot, fetch);
    const small = slice.flatMap((row) => row.line ?? []);
    if (small.length > 0) yield small;
    for (const { place } of slice.filter((row) => row.line === null)) {
      const large = sql`select ${line} as line from ${from} where ctid = ${place}::text::tid`;
      yield [only(await rowsOf<{ line: string }>(snapshot, large)).line];
    }
    more = slice.length === SLICE_ROWS;
  }
  await snapshot.execute(sql`close slices`);
}

/** Hands `write` the text of a backup of one moment, and changes nothing. `leftOut` names tables that are not ours. */
export async function backUp(
  db: Db,
  write: (text: AsyncIterable<string>) => Promise<void>,
  onProgress: OnProgress,
): Promise<{ rows: number; leftOut: string[]; hasSecrets: boolean }> {
  const version = await schemaVersion(db);
  if (version > latestSchemaVersion()) {
    throw new Error(`The database is at schema version ${version}, newer than this release. Upgrade Tenantry.`);
  }
  const { ours, others } = await findTables(db, version);
  if (ours.length === 0) throw new Error("The database holds no Tenantry data. Check DATABASE_URL or --data-dir.");

  let rows = 0;
  let hasSecrets = false;
  async function* partsOf(snapshot: Db): AsyncGenerator<Part> {
    for (const table of ours) {
      yield { table: table.name, columns: table.columns.map(({ name }) => name) };
      for await (const slice of slicesOf(snapshot, table)) {
        yield { rows: slice };
        rows += slice.length;
        hasSecrets ||= table.columns.some(({ name }) => name.startsWith("encrypted_"));
        onProgress(`reading ${table.name}`, rows);
      }
    }
  }
  await inSnapshot(db, async (snapshot) => {
    await pinSettings(snapshot);
    // Before the first read: a table that a migration rewrites looks empty to an older snapshot.
    await snapshot.execute(sql`lock table ${namesOf(ours)} in access share mode`);
    if ((await schemaVersion(snapshot)) !== version) throw new Error("The database was just migrated. Try again.");
    await write(encodeBackup({ schemaVersion: version, parts: partsOf(snapshot) }));
  });
  return { rows, leftOut: others, hasSecrets };
}
