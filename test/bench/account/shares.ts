import postgres from "postgres";
import type { Account } from "./account.js";

/** What every share gives. The benchmark's checks do not ask for it, so their right answers stay as they are. */
export const SHARED_ACTION = "docs:documents:read";

/** Users who hold nothing else. Each gets the given part of all shares, so that they have ten times as many at 10×. */
export const SHARE_READERS = [
  { name: "reader-few", title: "1 in 10,000 shares", every: 10_000, holds: "user" },
  { name: "reader-many", title: "1 in 100 shares", every: 100, holds: "user" },
  { name: "reader-group", title: "a group with 1 in 20 shares", every: 20, holds: "group" },
] as const;

/** Adds the shares, spread evenly over the account's resources and users. Returns each reader's first page. */
export async function seedShares(
  databaseUrl: string,
  account: Account,
  count: number,
  page: number,
): Promise<string[][]> {
  const sql = postgres(databaseUrl, { max: 1, onnotice: () => {}, connection: { work_mem: "256MB" } });
  const [policyId, accountId] = [crypto.randomUUID(), account.id];
  const document = sql.json({ Version: "1.1", Statement: [{ Effect: "Allow", Action: [SHARED_ACTION] }] });

  const insertShares = (select: postgres.PendingQuery<postgres.Row[]>) => sql`insert into shares
    (account_id, id, policy_id, custom_policy_id, resource_id, resource_created_at, user_id, group_id)
    select ${accountId}, gen_random_uuid(), ${policyId}, ${policyId}, chosen.* from (${select}) chosen`;
  try {
    // The rows are right by construction, and checking their foreign keys would take most of the time.
    await sql`set session_replication_role = replica`;
    await sql`insert into policies (account_id, id, name, name_key, document)
      values (${accountId}, ${policyId}, 'shared', 'shared', ${document})`;
    await sql`create temporary table numbered as
      select id, created_at, row_number() over (order by md5(id))::int - 1 as n from resources`;
    await sql`create temporary table people as
      select id, row_number() over (order by id)::int - 1 as n from users where not is_owner`;

    let remaining = count;
    const pages: string[][] = [];
    for (const { name, every, holds } of SHARE_READERS) {
      const [userId, groupId] = [crypto.randomUUID(), holds === "group" ? crypto.randomUUID() : null];
      await sql`insert into users (account_id, id, name, name_key) values (${accountId}, ${userId}, ${name}, ${name})`;
      if (groupId) {
        await sql`insert into groups (account_id, id, name, name_key, description)
          values (${accountId}, ${groupId}, ${name}, ${name}, '')`;
        await sql`insert into memberships (account_id, user_id, group_id) values (${accountId}, ${userId}, ${groupId})`;
      }
      const own = sql`numbered where n < ${count / every}`;
      await insertShares(sql`select id, created_at, ${groupId ? null : userId}::uuid, ${groupId}::uuid from ${own}`);
      remaining -= count / every;
      pages.push((await sql`select id from ${own} order by created_at, id limit ${page}`).map((row) => row.id));
    }
    await insertShares(sql`select numbered.id, created_at, people.id, null::uuid
      from generate_series(0, ${remaining - 1}::int) as i
      join numbered on numbered.n = i % ${account.resourceCount}
      join people on people.n = (i + i / ${account.resourceCount} * 997) % (select count(*) from people)`);
    const [seeded] = await sql`select count(*)::int from shares`;
    if (seeded?.count !== count) throw new Error(`${seeded?.count} shares were seeded, and not ${count}.`);
    await sql`vacuum (freeze, analyze)`;
    await sql`checkpoint`;
    return pages;
  } finally {
    await sql.end({ timeout: 5 });
  }
}
