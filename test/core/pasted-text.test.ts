import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { afterAll, describe, expect, it } from "vitest";
import { hashNewPassword } from "../../src/core/identity/passwords.js";
import type { Db } from "../../src/db/database.js";
import { migrateTo } from "../../src/db/migrate.js";
import { foldCase } from "../../src/engine/text.js";
import { createPlaces, serving, using } from "../db/places.js";
import { allow, Client, documentOf, newAccount, PASSWORD, serverUrl, uniqueName } from "../support/api.js";

const document = documentOf(allow("ecs:servers:get"));

async function signIn(url: string, account: string, login: string) {
  const input = { account, login, password: PASSWORD };
  const { token, user } = await new Client(url).call("signIn", { input }, "{ token user { name } }");
  return { client: new Client(url, token), name: user.name };
}

describe("pasted text", () => {
  it("signs up without its invisible ends, and signs in with or without them", async () => {
    const name = uniqueName();
    const input = { account: `${name}\u200b`, email: "\u202aowner＠example.com\u200b", password: PASSWORD };
    const { user } = await new Client(serverUrl()).call("signUp", { input }, "{ user { name email } }");
    expect(user).toEqual({ name, email: "owner@example.com" });
    expect((await signIn(serverUrl(), name, "owner@example.com")).name).toBe(name);
    expect((await signIn(serverUrl(), input.account, input.email)).name).toBe(name);
    expect(await new Client(serverUrl()).outcome("signUp", { input })).toBe("CONFLICT/NAME_TAKEN");
  });

  it("makes no twin of a user, group, policy or region", async () => {
    const { owner } = await newAccount();
    const creations = {
      createUser: {},
      createGroup: { description: "d" },
      createPolicy: { document },
      createRegion: {},
    };
    for (const [field, rest] of Object.entries(creations)) {
      const create = (name: string) => owner.outcome(field, { input: { name, ...rest } });
      expect(await create("web admin")).toBe("OK");
      for (const twin of ["web admin\u200b", "web\u00a0admin", "web ad\u00admin", "ｗｅｂ　ａｄｍｉｎ"]) {
        expect(await create(twin), `${field} ${twin}`).toBe("CONFLICT/NAME_TAKEN");
      }
      expect(await create("\u200b\u3164")).toBe("BAD_USER_INPUT");
    }
    const input = { name: "Full\u200b Access", document };
    expect(await owner.outcome("createPolicy", { input })).toBe("CONFLICT/NAME_TAKEN");
  });

  it("is an address only with nothing around it, and is found by a search", async () => {
    const { owner } = await newAccount();
    const create = (email: string) => owner.outcome("createUser", { input: { name: uniqueName(), email } });
    const bad = ["c@example.com,", "<a@example.com>", "a@example.com；", "a@example.com。", "mailto:a@example.com"];
    for (const email of [...bad, "'a@example.com'", "a@example.com.", "a,b@example.com", "(a@example.com)"]) {
      expect(await create(email), email).toBe("BAD_USER_INPUT");
    }
    for (const email of ["li@example.com", "o'neil+x@mail.example.ie", "李@例子.中国"])
      expect(await create(email)).toBe("OK");
    expect(await create("l\u200bi@example.com")).toBe("CONFLICT/NAME_TAKEN");
    const { nodes } = await owner.call("users", { search: "LI@example.com\u200b" }, "{ nodes { email } }");
    expect(nodes).toEqual([{ email: "li@example.com" }]);
  });
});

describe("a database from when only letter case was ignored", () => {
  const places = createPlaces();
  afterAll(() => places.remove());

  const TWINS = ["admin\u200b", "admin", "ａｄｍｉｎ"];

  async function fill(db: Db) {
    await migrateTo(db, 2);
    const password_hash = await hashNewPassword(PASSWORD, 8, "");
    const insert = async (table: string, row: Record<string, unknown>) => {
      const values = { id: randomUUID(), name_key: foldCase(row.name as string), ...row };
      const columns = sql.raw(Object.keys(values).join());
      await db.execute(sql`insert into ${sql.raw(table)} (${columns})
        select ${columns} from jsonb_populate_record(null::${sql.raw(table)}, ${JSON.stringify(values)}::text::jsonb)`);
      return values.id;
    };
    for (const [index, account] of ["acme", "acme\u200b", "lone\u200b"].entries()) {
      const account_id = await insert("accounts", { name: account, stamp: randomUUID() });
      const addUser = (name: string, email: string, is_owner = false) =>
        insert("users", { account_id, name, email, email_key: foldCase(email), is_owner, password_hash });
      await addUser(`owner ${index}`, "owner@example.com\u200b", true);
      const project_id = await insert("projects", { account_id, name: "default", is_default: true });
      await insert("resources", { account_id, project_id, name: "服务器（一）", type: "ecs:servers" });
      await insert("policies", { account_id, name: "Full Access\u200b", document });
      for (const name of TWINS) {
        await addUser(name, `<${name}@example.com>`);
        await insert("groups", { account_id, name, description: "d" });
      }
    }
  }

  it("opens whole, and each twin is still found, signs in and can be edited", async () => {
    const place = await places.empty();
    await using(place, (db) => db.transaction(fill));
    await serving(place, async (url) => {
      const owners = ["acme", "acme\u200b", "lone"].map((account) => signIn(url, account, "owner@example.com"));
      expect((await Promise.all(owners)).map(({ name }) => name)).toEqual(["owner 0", "owner 1", "owner 2"]);
      const { client } = await owners[0];
      const names = async (list: string, args: object) =>
        (await client.call(list, args, "{ nodes { name } }")).nodes.map(({ name }) => name);

      for (const name of TWINS) {
        const [id, email] = [`name:${name}`, `<${name}@example.com>`];
        for (const login of [name, email]) expect((await signIn(url, "acme", login)).name).toBe(name);
        expect([await names("users", { name }), await names("groups", { name })]).toEqual([[name], [name]]);
        const input = { name, email, phone: "12345" };
        expect(await client.call("updateUser", { id, input }, "{ name email phone }")).toEqual(input);
        expect(await client.call("putUsers", { inputs: [{ name }] }, "{ name }")).toEqual([{ name }]);
        expect(await client.call("updateGroup", { id, input: { name, description: "e" } }, "{ name }")).toEqual({
          name,
        });
      }
      for (const name of ["Full Access", "Full Access\u200b"]) {
        expect(await names("policies", { name })).toEqual([name]);
        expect(await client.call("policy", { id: `name:${name}` }, "{ name }")).toEqual({ name });
      }
      const edit = { id: "name:Full Access\u200b", input: { description: "ours" } };
      expect(await client.outcome("updatePolicy", edit, "{ id }")).toBe("OK");
      for (const search of ["(一)", "（一）"]) expect(await names("resources", { filter: { search } })).toHaveLength(1);

      await client.call("deleteUser", { id: "name:admin" });
      expect(await client.outcome("createUser", { input: { name: "admin" } })).toBe("CONFLICT/NAME_TAKEN");
    });
  });
});
