import { expect, test } from "vitest";
import { newAccount } from "../../support/api.js";

test("sub-projects go one level deep, and every user can list them", async () => {
  const account = await newAccount();
  await account.region("Guizhou");
  await account.region("贵州_lab", " guizhou ");
  const create = (input: object) => account.owner.outcome("createRegion", { input });
  expect(await create({ name: "deeper", parent: "贵州_lab" })).toBe("BAD_USER_INPUT");
  expect(await create({ name: "orphan", parent: "missing" })).toBe("NOT_FOUND");
  expect(await (await account.user()).client.call("regions")).toEqual([
    { name: "Guizhou", description: "", parent: null },
    { name: "贵州_lab", description: "", parent: "Guizhou" },
  ]);
});

test("a name has none of the characters that mean something in a URN", async () => {
  const { owner } = await newAccount();
  for (const name of ["a:b", "a*"])
    expect(await owner.outcome("createRegion", { input: { name } })).toBe("BAD_USER_INPUT");
});

test("grants reach neither down to a sub-project nor up from one", async () => {
  const account = await newAccount();
  const regions = [await account.region("north"), await account.region("north-lab", "north")];
  for (const granted of regions) {
    const { id } = await account.userWith(["ECS Viewer"], { region: granted });
    for (const region of regions) {
      expect(await account.reason(id, "ecs:servers:get", { region })).toBe(region === granted ? "ALLOWED" : "NO_MATCH");
    }
  }
});

test("a region is deleted only when it has no resources, grants or sub-projects", async () => {
  const account = await newAccount();
  const { owner } = account;
  const [region, groupId] = [await account.region("north"), await account.group()];
  const expectInUse = async (what: string) =>
    expect(await owner.error("deleteRegion", { name: region })).toMatchObject({
      code: "CONFLICT",
      reason: "REGION_IN_USE",
      message: expect.stringContaining(what),
    });

  const resourceId = await account.resource({ region });
  await expectInUse("resources");
  await owner.call("deleteResources", { ids: [resourceId] });
  await account.grant(groupId, ["ECS Viewer"], { region });
  await expectInUse("grants");
  await account.grant(groupId, [], { region });
  await account.region("lab", region);
  await expectInUse("sub-projects");
  await owner.call("deleteRegion", { name: "lab" });

  expect(await owner.call("deleteRegion", { name: "NORTH" })).toBe("north");
  expect(await account.reason("me", "ecs:servers:get", { region })).toBe("UNKNOWN_TARGET");
  expect(await owner.outcome("deleteRegion", { name: region })).toBe("NOT_FOUND");
});
