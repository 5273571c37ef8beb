import { eq, sql } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { rowsOf } from "../../src/db/database.js";
import { auditEvents } from "../../src/db/tables/audit.js";
import { credentials } from "../../src/db/tables/users.js";
import { sweep } from "../../src/server/jobs.js";
import { createLog } from "../../src/server/log.js";
import { allow, Client, documentOf, newAccount, PASSWORD } from "../support/api.js";
import { type LoggedServer, post, startLoggedServer } from "../support/logged-server.js";
import { operationFor } from "../support/operations.js";
import { outcomeOf, socketOf, TRANSPORTS } from "../support/socket-client.js";

const OPERATOR_TOKEN = "planted-operator-token";
let server: LoggedServer;

beforeAll(async () => {
  server = await startLoggedServer({ TENANTRY_OPERATOR_TOKEN: OPERATOR_TOKEN });
});
afterAll(() => server.close());

const db = () => server.context.database.db;
const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);
async function expireSignIns(accountId: string) {
  await db()
    .update(credentials)
    .set({ expiresAt: daysAgo(1) })
    .where(eq(credentials.accountId, accountId));
  // This write goes around the server, which on the embedded database remembers what it has read.
  server.context.fresh.noteWrite?.(accountId);
}

async function allTables() {
  const tables = await rowsOf<{ name: string }>(
    db(),
    sql`select tablename as name from pg_tables where schemaname = current_schema()`,
  );
  const dump = ({ name }: { name: string }) => rowsOf(db(), sql`select t::text from ${sql.identifier(name)} t`);
  return JSON.stringify(await Promise.all(tables.map(dump)));
}

describe("secrets", () => {
  const [WORD, NUMBER] = ["plantedPassword", 975318642];
  const signIn = (password: string) =>
    `mutation { signIn(input: { account: "a", login: "a", password: ${password} }) { token } }`;

  async function expectNowhere(secrets: unknown[], answers: unknown[]) {
    const places = { answers: JSON.stringify(answers), log: server.lines.join(""), tables: await allTables() };
    for (const [place, text] of Object.entries(places)) {
      for (const secret of secrets) {
        const at = text.toLowerCase().indexOf(String(secret).toLowerCase());
        expect(at < 0 ? "" : text.slice(Math.max(at - 200, 0), at + 100), place).toBe("");
      }
    }
  }

  test.each(TRANSPORTS)("in malformed literals and variables are not repeated over $transport", async ({ over }) => {
    const client = over(new Client(server.url));
    const input = { account: "a", login: "a", password: WORD };
    const literals = [
      WORD,
      NUMBER,
      `${NUMBER}.5`,
      `["${WORD}"]`,
      `{ a: "${WORD}" }`,
      `"a" "${WORD}"`,
      `"a" """${WORD}"""`,
    ];
    const queries = [
      ...[...literals, `"${WORD}`, `"${WORD}\\q"`, `"a" ${NUMBER}`, `"a" b ${WORD}`].map((value) =>
        signIn(String(value)),
      ),
      `mutation { signIn(input: "${WORD}") { token } }`,
      `mutation { signIn(input: { password: "${WORD}" }) { token } }`,
      `mutation { signIn(input: { acount: "a", password: "${WORD}" }) { token } }`,
      `mutation ($p: Int = "${WORD}") { signOut }`,
      ...[WORD, `"${WORD}"`].map((value) => `{ projects(status: ${value}) { totalCount } }`),
      `{ auditEvents(filter: { since: "${WORD}" }) { totalCount } }`,
      `{ previewChanges(changes: { addGroupMembers: "${WORD}" }) { revision } }`,
    ];
    const inputs = [WORD, [input], { password: WORD }, { ...input, extra: 1 }, { ...input, login: null }];
    const passwords = [NUMBER, [WORD], { a: WORD }, [`"; ${WORD}`], [`\n${WORD}`]].map((password) => ({
      ...input,
      password,
    }));
    const answers = await Promise.all([
      ...queries.map((query) => client.send(query)),
      ...[...inputs, ...passwords].map((value) => client.send(operationFor("signIn", ["input"]), { input: value })),
      ...["status", "first"].map((name) => client.send(operationFor("projects", [name]), { [name]: WORD })),
      client.send(operationFor("auditEvents", ["filter"]), { filter: { since: WORD, outcome: [WORD] } }),
    ]);
    for (const answer of answers) expect(outcomeOf(answer)).toMatch(/^BAD_USER_INPUT/);
    await expectNowhere([WORD, NUMBER], answers);
  });

  test("an error without the value still says where and what is wrong", async () => {
    const error = await new Client(server.url).error("signIn", { input: { account: "a", login: "a", password: 1 } });
    expect(error.message).toBe(
      'Variable "$input" got invalid value at "input.password"; String cannot represent a non string value.',
    );
    expect(error.issues[0].path).toBe("input.password");
    const date = await new Client(server.url).send('{ auditEvents(filter: { since: "x" }) { totalCount } }');
    expect(date.errors[0].message).toContain("Write a DateTime like");
  });

  test("in broken bodies, addresses and headers are not repeated", async () => {
    const responses = await Promise.all([
      post(server.url, `{"password": ${WORD}}`),
      post(server.url, `"${WORD}"`),
      post(server.url, JSON.stringify({ query: signIn('"a"'), variables: WORD })),
      post(server.url, `password=${WORD}`, { "content-type": `application/${WORD}` }),
      post(server.url, '{"query": "{ viewer { id } }"}', { authorization: `Basic ${WORD}` }),
      fetch(`${server.url}?query=${encodeURIComponent(signIn(`"${WORD}"`))}&variables=${WORD}`),
      fetch(new URL(`/${WORD}?token=${WORD}`, server.url)),
      fetch(new URL(`/%${WORD}`, server.url)),
    ]);
    await expectNowhere([WORD], await Promise.all(responses.map((response) => response.text())));
  });

  test("that were used, refused or put in the wrong argument are kept nowhere", async () => {
    const account = await newAccount(server.url);
    const { owner, name } = account;
    const user = await account.user();
    const [token, key] = [owner.token as string, user.client.token as string];
    const person = { name: "li", email: "li@example.com", phone: "13800138000", groupIds: [await account.group()] };
    const { id } = await owner.call("createUser", { input: { ...person, password: `${WORD}1` } });
    await owner.call("resetPassword", { userId: id, password: `${WORD}2` });
    await new Client(server.url, OPERATOR_TOKEN).call("signUp", {
      input: { account: `${name}2`, email: "a@example.com", password: WORD },
    });
    const errors = [
      await owner.error("createUser", { input: { ...person, password: `${WORD}3` } }),
      await owner.error("changePassword", { currentPassword: `${WORD}4`, newPassword: `${WORD}5` }),
      await owner.error("deleteAccount", { password: WORD }),
      await owner.error("signIn", { input: { account: name, login: "li", password: `${WORD}6` } }),
      await owner.error("signIn", { input: { account: name, login: PASSWORD, password: name } }),
      await user.client.error("resetPassword", { userId: id, password: `${WORD}7` }),
      await owner.error("deleteAccessKey", { id: key }),
      await owner.error("deleteResources", { ids: [token] }),
      await owner.error("createResources", { inputs: [{ name: "r", type: key }] }),
      await owner.error("createPolicy", { input: { name: "p", document: { ...documentOf(allow(token)), [key]: 1 } } }),
      await owner.error("check", { input: { userId: "me", action: token } }),
      await owner.error("users", { after: key }),
      (await owner.send(`{ ${key.replaceAll("-", "_")} }`)).errors,
    ];
    expect(errors).not.toContain(undefined);
    const events = await owner.call("auditEvents");
    expect(events.totalCount).toBeGreaterThan(12);
    await expectNowhere([WORD, PASSWORD, OPERATOR_TOKEN, token.slice(4, 24), key.slice(4, 24)], [errors, events]);
    expect(await allTables()).toContain("$argon2id$v=19$m=19456,t=2,p=1$");
  });

  test("in a failed statement's parameters are not logged", async () => {
    const lines: string[] = [];
    const log = await createLog("error", { write: (line) => void lines.push(line) });
    await db()
      .execute(sql`select ${WORD} from no_such_table`)
      .catch((err) => log.error({ err }, "Request failed"));
    expect(JSON.parse(lines.join("")).err).toMatchObject({ code: "42P01" });
    expect(lines.join("")).not.toContain(WORD);
  });
});

test("the log, the response and the audit event share one request id", async () => {
  const account = await newAccount(server.url);
  const { client } = await account.user();
  const { requestId, action } = await client.error("createGroup", { input: { name: "g", description: "d" } });
  expect(server.logOf(requestId)).toMatchObject([
    { msg: "Request refused", code: "FORBIDDEN", action },
    { msg: "Request answered", status: 200, ms: expect.any(Number) },
  ]);
  const events = await account.owner.call("auditEvents", { filter: { outcome: "DENIED" } }, "{ nodes { requestId } }");
  expect(events.nodes).toEqual([{ requestId }]);
});

test("metrics count decisions, errors, requests and the cache, and name no tenant", async () => {
  const scrape = async () => (await fetch(new URL("/metrics", server.url))).text();
  const before = await scrape();
  const account = await newAccount(server.url);
  await account.reason("me", "ecs:servers:get");
  await account.owner.send(`query ${account.name.replaceAll("-", "_")} { user(id: "x") { id } }`);
  const after = await scrape();

  const value = (text: string, name: string) => Number(text.split(`\ntenantry_${name} `)[1]?.split("\n")[0] ?? 0);
  const rise = (name: string) => value(after, name) - value(before, name);
  expect(rise('decisions_total{reason="OWNER"}')).toBe(1);
  expect(rise('errors_total{code="NOT_FOUND"}')).toBe(1);
  expect(rise("request_duration_seconds_count")).toBe(4);
  expect(rise('cache_size{unit="accounts"}')).toBe(1);
  expect(after).toMatch(/^tenantry_cache_lookups_total\{/m);
  expect(after).toContain("# TYPE tenantry_database_pool gauge");
  for (const tenant of ["acme", account.id, account.ownerId]) expect(after).not.toContain(tenant);
});

test("a credential's expiry ends its subscription", async () => {
  const account = await newAccount(server.url);
  const results = socketOf(account.owner).iterate({ query: "subscription { revisionChanged }" });
  expect(outcomeOf((await results.next()).value)).toBe("OK");
  await expireSignIns(account.id);
  expect(outcomeOf((await results.next()).value)).toBe("UNAUTHENTICATED");
  expect((await results.next()).done).toBe(true);
});

test("the sweeper deletes expired sign-ins, and leaves live ones and access keys", async () => {
  const [expired, live] = await Promise.all([newAccount(server.url), newAccount(server.url)]);
  await expired.user();
  await expireSignIns(expired.id);
  await sweep(server.context, undefined);
  const kinds = ({ id }: { id: string }) =>
    db().select({ kind: credentials.kind }).from(credentials).where(eq(credentials.accountId, id));
  expect(await kinds(expired)).toEqual([{ kind: "ACCESS_KEY" }]);
  expect(await kinds(live)).toEqual([{ kind: "SESSION" }]);
});

test("audit events are kept for ever, or for the days that are set", async () => {
  const account = await newAccount(server.url);
  await db()
    .update(auditEvents)
    .set({ at: daysAgo(31) })
    .where(eq(auditEvents.accountId, account.id));
  await account.group();
  const keptAfterSweep = async (days: number | undefined) => {
    await sweep(server.context, days);
    return (await account.owner.call("auditEvents", {}, "{ nodes { operation } }")).nodes;
  };
  expect(await keptAfterSweep(undefined)).toHaveLength(2);
  expect(await keptAfterSweep(32)).toHaveLength(2);
  expect(await keptAfterSweep(30)).toEqual([{ operation: "createGroup" }]);
});
