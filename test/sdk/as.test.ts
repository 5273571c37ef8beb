import { expect, it, onTestFinished } from "vitest";
import { watchAccess } from "../../sdk/src/local.js";
import { uniqueName } from "../support/api.js";
import { outcomeOf, signUp } from "./support.js";

it("calls of one tick for different accounts each reach their own", async () => {
  const { iam } = await signUp();
  const accounts = [await iam.createManagedAccount({ name: `客户 / ${uniqueName()}` })];
  accounts.push(await iam.createManagedAccount({ name: uniqueName() }));
  const clients = [...accounts.map(({ name }) => iam.as({ account: name, agency: "manager" })), iam];
  await clients[0].createResources({ inputs: [{ id: "web-1", name: "web-1", type: "ecs:servers" }] });
  const question = { userId: "me", action: "ecs:servers:stop", resourceId: "web-1" } as const;
  expect(await Promise.all(clients.map(({ can }) => can(question)))).toEqual([true, false, false]);
});

it("watchAccess follows an agency, and denies once the actor's credential ends", async () => {
  const { iam } = await signUp();
  const { id } = await iam.createManagedAccount({ name: uniqueName() });
  const customer = iam.as({ account: id, agency: "manager" });
  const access = await watchAccess(customer, { userId: "me" });
  onTestFinished(access.close);
  const { id: projectId } = await customer.createProject({ name: "shop" });
  await expect.poll(() => access.can("ecs:servers:stop", { projectId })).toBe(true);
  await iam.signOut();
  await expect.poll(() => access.isCurrent).toBe(false);
  expect(await outcomeOf(customer.viewer())).toBe("UNAUTHENTICATED");
});

it("a missing part and a second switch are refused before anything is sent", async () => {
  const { iam } = await signUp();
  for (const role of [
    undefined,
    {},
    { account: "a" },
    { account: " ", agency: "m" },
    { account: "\ud800", agency: "m" },
  ]) {
    expect(() => iam.as(role)).toThrow(/needs an account and an agency/);
  }
  const role = { account: "a", agency: "m" };
  expect(() => iam.as(role).as(role)).toThrow(/already/);
});
