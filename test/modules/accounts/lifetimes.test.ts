import { sql } from "drizzle-orm";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { rowsOf } from "../../../src/db/database.js";
import { agencyFor, byToken } from "../../support/agencies.js";
import { allow, Client, newAccount, PASSWORD } from "../../support/api.js";
import { addRareRows } from "../../support/rare-rows.js";
import { startTestServer } from "../../support/server.js";
import { signInDesk, userWithPassword } from "../../support/sign-in.js";

// The server runs in this process, so that the tests can turn its clock and read its tables.
let server: Awaited<ReturnType<typeof startTestServer>>;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());
afterEach(() => void vi.useRealTimers());

const minutesPass = (minutes: number) => vi.setSystemTime(Date.now() + minutes * 60_000);

describe("as time passes", () => {
  test("a lockout ends after 15 minutes, however often the user tries meanwhile", async () => {
    const account = await newAccount(server.url);
    const desk = signInDesk(account, account.name);
    await desk.fail(5);
    minutesPass(14);
    await desk.fail(1);
    expect(await desk.outcome()).toBe("UNAUTHENTICATED");
    minutesPass(2);
    expect(await desk.outcome()).toBe("OK");
  });

  test("only the failures within the window count", async () => {
    const account = await newAccount(server.url);
    await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 3, lockoutMinutes: 10 } });
    const desk = signInDesk(account, account.name);
    for (let failure = 0; failure < 3; failure++) {
      minutesPass(6);
      await desk.fail(1);
    }
    expect(await desk.outcome()).toBe("OK");
  });

  test("a token and an expiring key end when they said they would", async () => {
    const account = await newAccount(server.url);
    const input = { userId: "me", expiresAt: new Date(Date.now() + 60 * 60_000).toISOString() };
    const key = new Client(server.url, (await account.owner.call("createAccessKey", { input })).secret);
    const lasting = await account.user();
    const outcomes = () => Promise.all([key, account.owner, lasting.client].map((one) => one.outcome("viewer")));
    minutesPass(59);
    expect(await outcomes()).toEqual(["OK", "OK", "OK"]);
    minutesPass(660);
    expect(await outcomes()).toEqual(["UNAUTHENTICATED", "OK", "OK"]);
    minutesPass(2);
    expect(await outcomes()).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED", "OK"]);
  });
});

/** The account's rows as text, in every table that the database has. */
async function rowsByTable(accountId: string) {
  const { db } = server.context.database;
  const tables = await rowsOf<{ name: string }>(
    db,
    sql`select table_name::text as name from information_schema.columns
      where table_schema = current_schema() and column_name = 'account_id'`,
  );
  const rows: Record<string, string[]> = {};
  for (const name of ["accounts", ...tables.map((table) => table.name)]) {
    const column = sql.identifier(name === "accounts" ? "id" : "account_id");
    const select = sql`select t::text as row from ${sql.identifier(name)} t where ${column} = ${accountId} order by 1`;
    rows[name] = (await rowsOf<{ row: string }>(db, select)).map(({ row }) => row);
  }
  return rows;
}

async function accountThatUsesEveryTable() {
  const account = await newAccount(server.url);
  const user = await userWithPassword(account);
  await user.desk.fail(1);
  const region = await account.region("north");
  await account.region("north-lab", region);
  const [projectId, groupId] = [await account.project(), await account.group()];
  for (const scope of [{}, { region }, { projectId }])
    await account.grant(groupId, [allow("ecs:*:*"), "EVS Admin"], scope);
  const attachedToId = await account.resource({ region, projectId });
  await account.resource({ type: "evs:volumes", region, attachedToId });
  await account.owner.call("recordOrder", { input: { number: "1", projectId, status: "PROCESSING" } });
  await addRareRows(account.owner, account.name);
  const partner = await newAccount(server.url);
  await byToken(partner.owner, (await agencyFor(account, partner)).role);
  return { account, user };
}

describe("deleting an account", () => {
  test("empties every table of it, ends its credentials, frees its name and spares its neighbour", async () => {
    const [{ account, user }, neighbour] = await Promise.all([
      accountThatUsesEveryTable(),
      accountThatUsesEveryTable(),
    ]);
    const tables = Object.entries(await rowsByTable(account.id));
    expect(tables.filter(([, rows]) => rows.length === 0)).toEqual([]);
    const spared = await rowsByTable(neighbour.account.id);

    expect(await account.owner.call("deleteAccount", { password: PASSWORD })).toBe(account.id);
    expect(Object.values(await rowsByTable(account.id)).flat()).toEqual([]);
    expect(await rowsByTable(neighbour.account.id)).toEqual(spared);
    for (const client of [account.owner, user.client]) expect(await client.outcome("viewer")).toBe("UNAUTHENTICATED");
    const input = { account: account.name, email: "new@example.com", password: PASSWORD };
    expect(await new Client(server.url).outcome("signUp", { input })).toBe("OK");
  });

  test("takes the owner, and the owner's password", async () => {
    const account = await newAccount(server.url);
    const { client } = await account.userWith(["Full Access"]);
    expect(await client.outcome("deleteAccount", { password: PASSWORD })).toBe("FORBIDDEN/OWNER");
    expect(await account.owner.outcome("deleteAccount", { password: "wrong" })).toBe("BAD_USER_INPUT/WRONG_PASSWORD");
    expect(await account.owner.outcome("viewer")).toBe("OK");
  });
});

test("the database holds passwords, tokens and keys only as hashes", async () => {
  const { account, user } = await accountThatUsesEveryTable();
  const rows = await rowsByTable(account.id);
  // The owner and the two users who have a password.
  expect(rows.users.filter((row) => row.includes("$argon2id$"))).toHaveLength(3);
  for (const secret of [PASSWORD, account.owner.token, user.client.token]) {
    expect(JSON.stringify(rows)).not.toContain(secret?.slice(-16));
  }
});
