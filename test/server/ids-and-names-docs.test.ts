import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { newAccount } from "../support/api.js";

test("the examples of docs/ids-and-names.md run in their order", async () => {
  const page = readFileSync(new URL("../../docs/ids-and-names.md", import.meta.url), "utf8");
  const [put = "", check = "", list = ""] = [...page.matchAll(/^```graphql\r?\n(.*?)^```/gms)].map((match) => match[1]);
  const account = await newAccount();
  const { owner } = account;

  expect((await owner.data(put)).putUsers).toEqual([{ name: "li@example.com", groups: [{ name: "web" }] }]);
  await account.grant("name:web", ["ECS User"]);
  expect((await owner.data(check)).check).toEqual({ allowed: true, reason: "ALLOWED" });
  await owner.call("updateResource", { id: "web-1", input: { tags: [{ key: "env", value: "dev" }] } });
  expect((await owner.data(list)).resources.nodes).toEqual([{ id: "web-1" }]);
});
