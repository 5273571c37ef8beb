import { beforeAll, expect, it } from "vitest";
import { TANGLED } from "../../engine/analysis/world.js";
import { allow, type Client, deny, documentOf, newAccount, type TestAccount } from "../../support/api.js";

const MFA = { Condition: { Bool: { "g:MFAPresent": ["true"] } } };

let account: TestAccount;
let client: Client;
beforeAll(async () => {
  account = await newAccount();
  ({ client } = await account.user());
});

const documents = (before, after) => ({ before: documentOf(...before), after: documentOf(...after) });

it.each([
  ["EQUIVALENT", [allow("ecs:*:*", "ECS:servers:get")], [allow("ecs:*:*")]],
  ["NARROWER", [allow("ecs:*:*")], [allow("ecs:*:*"), deny("*:*:delete")]],
  ["WIDER", [allow("blog:posts:get")], [allow("blog:posts:get*")]],
  ["INCOMPARABLE", [allow("ecs:*:get")], [allow("ecs:servers:*")]],
])("finds a policy %s, with examples that check confirms", async (relation, before, after) => {
  const result = await client.call("comparePolicies", documents(before, after));
  expect(result).toMatchObject({ relation, exact: true });
  expect(result.gained.example !== null).toBe(["WIDER", "INCOMPARABLE"].includes(relation));
  expect(result.lost.example !== null).toBe(["NARROWER", "INCOMPARABLE"].includes(relation));

  const [old, now] = [await account.userWith([before]), await account.userWith([after])];
  for (const [{ example, known }, holder, other] of [
    [result.gained, now, old],
    [result.lost, old, now],
  ]) {
    for (const action of example ? [example, ...known.slice(0, 2)] : known) {
      expect(await account.reason(holder.id, action)).toBe("ALLOWED");
      expect(await account.reason(other.id, action)).not.toBe("ALLOWED");
    }
  }
});

it("counts a dropped Condition as a gain, and says that it is not exact", async () => {
  const result = await client.call(
    "comparePolicies",
    documents([{ ...allow("ecs:servers:get"), ...MFA }], [allow("ecs:servers:get")]),
  );
  expect(result).toMatchObject({ relation: "WIDER", exact: false, gained: { known: ["ecs:servers:get"] } });
});

it("reads text, and refuses a faulty policy with its diagnostics", async () => {
  const before = documentOf(allow("ecs:*:*"));
  expect((await client.call("comparePolicies", { before, after: JSON.stringify(before) })).relation).toBe("EQUIVALENT");
  const error = await client.error("comparePolicies", { before, after: documentOf(allow("ecs:*")) });
  expect(error).toMatchObject({ code: "BAD_USER_INPUT", diagnostics: [{ path: "Statement[0].Action[0]" }] });
});

it("refuses patterns that outrun its budget", async () => {
  const args = documents([allow("ecs:*:*")], [allow(...TANGLED)]);
  expect(await client.outcome("comparePolicies", args)).toBe("LIMIT_EXCEEDED/ANALYSIS");
});
