import { expect, it } from "vitest";
import { newAccount } from "../../support/api.js";

it("knows when a user last signed in", async () => {
  const account = await newAccount();
  const { id } = await account.owner.call("createUser", { input: { name: "never" } }, "{ id }");
  const lastOf = async (id) => (await account.owner.call("user", { id }, "{ lastSignInAt }")).lastSignInAt;
  expect(await lastOf(id)).toBeNull();
  expect(Date.now() - Date.parse(await lastOf("me"))).toBeLessThan(60_000);
});

it("lists the enabled and the disabled users apart", async () => {
  const { owner } = await newAccount();
  const { id } = await owner.call("createUser", { input: { name: "gone" } }, "{ id }");
  await owner.call("updateUser", { id, input: { enabled: false } }, "{ id }");
  const listed = async (enabled) => (await owner.call("users", { enabled }, "{ nodes { enabled } }")).nodes;
  expect(await listed(false)).toEqual([{ enabled: false }]);
  expect(await listed(true)).toEqual([{ enabled: true }]);
  expect(await listed(null)).toHaveLength(2);
});

it("finds users by a part of their name or address", async () => {
  const { owner } = await newAccount();
  for (const input of [{ name: "Li", email: "web@shop.test" }, { name: "shopper" }, { name: "other" }]) {
    await owner.call("createUser", { input }, "{ id }");
  }
  const { nodes } = await owner.call("users", { search: "SHOP" }, "{ nodes { name } }");
  expect(nodes).toEqual([{ name: "Li" }, { name: "shopper" }]);
});
