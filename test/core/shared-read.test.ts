import { expect, it } from "vitest";
import { newAccount } from "../support/api.js";

it("keeps the resources of accounts apart when their checks share one read", async () => {
  const accounts = [await newAccount(), await newAccount(), await newAccount()];
  // All have a resource "twin", each in its own project, and one that only they have.
  for (const [index, account] of accounts.entries()) {
    await account.resource({ id: "twin" });
    await account.resource({ id: `only-${index}` });
  }
  const ask = (index: number, resourceId: string) => {
    const { ownerId, defaultProjectId: projectId, reason } = accounts[index];
    return reason(ownerId, "ecs:servers:get", { resourceId, projectId });
  };

  const askers = Array.from({ length: 60 }, (_, n) => n % accounts.length);
  const reasons = await Promise.all(
    askers.map((index) => Promise.all(["twin", "only-0", "only-1", "only-2"].map((id) => ask(index, id)))),
  );
  const expected = (index: number) => [
    "OWNER",
    ...accounts.map((_, other) => (other === index ? "OWNER" : "UNKNOWN_TARGET")),
  ];
  expect(reasons).toEqual(askers.map(expected));
});
