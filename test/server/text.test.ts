import { beforeAll, describe, expect, test } from "vitest";
import { allow, documentOf, newAccount, type TestAccount, uniqueName } from "../support/api.js";

let account: TestAccount;
beforeAll(async () => {
  account = await newAccount();
});

const KINDS = [
  { field: "createUser", list: "users", rest: {} },
  { field: "createGroup", list: "groups", rest: { description: "d" } },
  { field: "createPolicy", list: "policies", rest: { document: documentOf(allow("a:b:c")) } },
  { field: "createRegion", list: null, rest: {} },
];

describe.each(KINDS)("the name given to $field", ({ field, rest }) => {
  const args = (name: string) => ({ input: { name, ...rest } });

  test("is trimmed, normalised and unique in any letter case", async () => {
    const created = await account.owner.call(field, args("\u3000Équipe 运维\t".normalize("NFD")), "{ name }");
    expect(created).toEqual({ name: "Équipe 运维" });
    expect(await account.owner.outcome(field, args("éQUIPE 运维"))).toBe("CONFLICT/NAME_TAKEN");
  });

  test("has 1 to 64 code points, none of them a control character or a lone surrogate", async () => {
    expect(await account.owner.outcome(field, args("𠮷".repeat(64)))).toBe("OK");
    for (const name of ["", "  ", "a".repeat(65), "a\nb", "a\u0085b", "a\0b", "a\ud800b"]) {
      expect(await account.owner.error(field, args(name))).toMatchObject({
        code: "BAD_USER_INPUT",
        issues: [{ path: "input.name" }],
      });
    }
  });
});

test.each(KINDS.slice(1))("the description given to $field has at most 255 code points", async ({ field, rest }) => {
  const create = (description: string) =>
    account.owner.outcome(field, { input: { name: uniqueName(), ...rest, description } });
  expect(await create(`two\nlines${"😀".repeat(246)}`)).toBe("OK");
  for (const description of ["a".repeat(256), "a\0", "\udc00"])
    expect(await create(description)).toBe("BAD_USER_INPUT");
});

test.each(KINDS.slice(0, 3))("a search of $list takes %, _ and \\ as they are", async ({ field, list, rest }) => {
  for (const name of ["100%", "a_b", "c\\d", "1000", "axb"])
    await account.owner.call(field, { input: { name, ...rest } });
  for (const [search, name] of Object.entries({ "0%": "100%", A_B: "a_b", "\\": "c\\d" })) {
    expect(await account.owner.call(String(list), { search }, "{ nodes { name } }")).toEqual({ nodes: [{ name }] });
  }
  for (const search of ["\0", "\ud800"])
    expect(await account.owner.outcome(String(list), { search })).toBe("BAD_USER_INPUT");
});

test("a NUL or a lone surrogate in any other text is bad input", async () => {
  const projectId = account.defaultProjectId;
  const id = await account.policy(allow("a:b:c"));
  for (const text of ["a\0b", "a\ud800b"]) {
    const conditioned = documentOf({ ...allow("a:b:c"), Condition: { StringEquals: { key: [text] } } });
    const calls = [
      ["updateUser", { id: "me", input: { externalId: text } }],
      ["createAccessKey", { input: { userId: "me", description: text } }],
      ["changePassword", { currentPassword: text, newPassword: "long enough" }],
      ["signIn", { input: { account: account.name, login: text, password: "p" } }],
      ["updatePolicy", { id, input: { document: conditioned } }],
      ["updatePolicy", { id, input: { document: documentOf({ ...allow("a:b:c"), Sid: text }) } }],
      ["recordOrder", { input: { number: text, projectId, status: "COMPLETED" } }],
      ["createResources", { inputs: [{ name: "n", type: "ecs:servers", tags: [{ key: "k", value: text }] }] }],
      ["resources", { filter: { search: text } }],
      ["auditEvents", { filter: { operation: text } }],
    ] as const;
    for (const [field, args] of calls)
      expect((await account.owner.error(field, args))?.code, field).toBe("BAD_USER_INPUT");
  }
});
