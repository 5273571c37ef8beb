const ROWS_AT_ONCE = 125;

/** Drizzle takes long to build a statement of many rows, and no other request is answered meanwhile. */
export async function insertInSlices<Value, Row>(
  values: readonly Value[],
  insert: (slice: Value[]) => PromiseLike<Row[]>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (let start = 0; start < values.length; start += ROWS_AT_ONCE) {
    rows.push(...(await insert(values.slice(start, start + ROWS_AT_ONCE))));
  }
  return rows;
}
