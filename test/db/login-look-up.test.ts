import { sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, it } from "vitest";
import { rowsOf } from "../../src/db/database.js";
import { findLogin } from "../../src/modules/accounts/store.js";
import { newAccount } from "../support/api.js";
import { startTestServer } from "../support/server.js";

let server: Awaited<ReturnType<typeof startTestServer>>;
let accountName: string;

beforeAll(async () => {
  server = await startTestServer();
  const { owner, name } = await newAccount(server.url);
  accountName = name;
  for (const batch of ["a", "b", "c"]) {
    const inputs = Array.from({ length: 1000 }, (_, n) => ({ name: batch + n, email: `${batch}${n}@example.com` }));
    await owner.call("putUsers", { inputs }, "{ id }");
  }
  await server.context.database.db.execute(sql`analyze`);
}, 120_000);
afterAll(() => server.close());

async function usersRead(db) {
  const [{ count }] = await rowsOf(
    db,
    sql`select (seq_tup_read + idx_tup_fetch)::int as count from pg_stat_xact_user_tables where relid = 'users'::regclass`,
  );
  return count;
}

// Anyone may ask for this look-up, and it shares its connections with every check.
it.each([
  ["b7", "b7"],
  ["C999@example.com", "c999"],
  ["nobody", undefined],
])("looks for the login %s without reading the account's other users", async (login, name) => {
  await server.context.database.db.transaction(async (db) => {
    const before = await usersRead(db);
    expect((await findLogin(db, accountName, login)).user?.name).toBe(name);
    expect((await usersRead(db)) - before).toBeLessThan(10);
  });
});
