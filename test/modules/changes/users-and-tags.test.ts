import { expect, it } from "vitest";
import { allow, newAccount } from "../../support/api.js";

const IMPACT = "{ changes { nodes { user { name } resourceId gained { known } lost { known } } } }";
const STOP = { known: ["ecs:servers:stop"] };
const NOTHING = { known: [] };

async function impactOf(account, ...changes) {
  return (await account.owner.call("previewChanges", { changes }, IMPACT)).changes.nodes;
}

async function withOperator(statement = allow("ecs:servers:stop")) {
  const account = await newAccount();
  const { id } = await account.userWith([statement]);
  const { name, groups } = await account.owner.call("user", { id }, "{ name groups { id } }");
  return { account, id, name, groupIds: groups.map((group) => group.id) };
}

it("shows what a user who is yet to be created would gain, and creates none", async () => {
  const { account, groupIds } = await withOperator();
  expect(await impactOf(account, { createUser: { name: "newcomer", groupIds } })).toEqual([
    { user: { name: "newcomer" }, resourceId: null, gained: STOP, lost: NOTHING },
  ]);
  expect(await account.owner.call("users", { name: "newcomer" }, "{ totalCount }")).toEqual({ totalCount: 0 });
});

it("shows what a disabled or deleted user would lose", async () => {
  const { account, id, name } = await withOperator();
  for (const change of [{ updateUser: { id, input: { enabled: false } } }, { deleteUser: { id } }]) {
    expect(await impactOf(account, change)).toEqual([
      { user: { name }, resourceId: null, gained: NOTHING, lost: STOP },
    ]);
  }
});

it("shows who gains by a resource's new tag", async () => {
  const Condition = { StringEquals: { "g:ResourceTag/env": ["test"] } };
  const { account, name } = await withOperator({ ...allow("ecs:servers:stop"), Condition });
  await account.owner.call("createRegion", { input: { name: "far" } }, "{ name }");
  const inputs = [{ id: "web", name: "web", type: "ecs:servers", region: "far" }];
  await account.owner.call("createResources", { inputs }, "{ id }");
  const tagged = (value) => ({ updateResource: { id: "web", input: { tags: [{ key: "env", value }] } } });
  expect(await impactOf(account, tagged("test"))).toEqual([
    { user: { name }, resourceId: "web", gained: STOP, lost: NOTHING },
  ]);
  expect(await impactOf(account, tagged("production"))).toEqual([]);
});

it("hashes at most one password in a call", async () => {
  const { owner } = await newAccount();
  const changes = ["a", "b"].map((name) => ({ createUser: { name, password: "long enough" } }));
  expect(await owner.error("applyChanges", { changes })).toMatchObject({ issues: [{ path: "changes" }] });
});
