import { expect, it } from "vitest";
import { Client, newAccount, PASSWORD, serverUrl } from "../../support/api.js";

it("keeps up to 20 tags of a user until they are replaced or cleared", async () => {
  const { owner, user } = await newAccount();
  const tags = Array.from({ length: 21 }, (_, index) => ({ key: `k${index}`, value: "v" }));
  const { id } = await user({ tags: tags.slice(1) });
  const update = async (input: object) =>
    (await owner.call("updateUser", { id, input }, "{ tags { key value } }")).tags;

  expect(await update({ name: "li" })).toEqual(tags.slice(1));
  expect(await owner.outcome("updateUser", { id, input: { tags } })).toBe("LIMIT_EXCEEDED/TAGS");
  expect(await owner.outcome("updateUser", { id, input: { tags: [tags[0], tags[0]] } })).toBe("BAD_USER_INPUT");
  expect(await update({ tags: [{ key: " team ", value: "web" }] })).toEqual([{ key: "team", value: "web" }]);
  expect(await update({ tags: null })).toEqual([]);
});

it("lets a name hold an @ unless it is another user's address, and the other way round", async () => {
  const account = await newAccount();
  const create = (input: object) => account.owner.outcome("createUser", { input });
  const details = { email: "li@example.com", phone: "12345", password: PASSWORD, groupIds: [await account.group()] };
  expect(await create({ name: "li@corp.example", ...details })).toBe("OK");
  expect(await create({ name: "kim@example.com", email: "Kim@example.com" })).toBe("OK");

  expect(await create({ name: "LI@example.com" })).toBe("CONFLICT/NAME_TAKEN");
  expect(await create({ name: "other", email: "LI@corp.example" })).toBe("CONFLICT/NAME_TAKEN");
  const rename = { id: "name:kim@example.com", input: { name: "owner@example.com" } };
  expect(await account.owner.outcome("updateUser", rename)).toBe("CONFLICT/NAME_TAKEN");

  const input = { account: account.name, login: "li@corp.example", password: PASSWORD };
  const session = await new Client(serverUrl()).call("signIn", { input }, "{ user { email } }");
  expect(session.user.email).toBe("li@example.com");
});
