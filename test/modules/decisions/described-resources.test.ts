import { beforeAll, describe, expect, it } from "vitest";
import { allow, newAccount, type TestAccount } from "../../support/api.js";

const action = "ecs:servers:reboot";
const type = "ecs:servers";
const tagged = (tags: Record<string, string>) => Object.entries(tags).map(([key, value]) => ({ key, value }));

let account: TestAccount;
let shop: string;

beforeAll(async () => {
  account = await newAccount();
  shop = await account.project("shop");
  await account.region("north");
  await account.region("south");
  await account.resource({ id: "stored", projectId: shop, region: "north", tags: tagged({ env: "dev", team: "web" }) });
});

describe("a resource that a check describes", () => {
  it("lies in the default project unless it names another", async () => {
    const { id } = await account.userWith([allow(action)], { projectId: account.defaultProjectId });
    expect(await account.reason(id, action, { resource: { type, id: "new" } })).toBe("ALLOWED");
    expect(await account.reason(id, action, { resource: { type, id: "new", projectId: "name:shop" } })).toBe(
      "NO_MATCH",
    );
    expect(await account.reason(id, action, { resource: { type, id: "stored" } })).toBe("NO_MATCH");
    // The stored one is of another type, so its record does not count.
    expect(await account.reason(id, action, { resource: { type: "evs:volumes", id: "stored" } })).toBe("ALLOWED");
  });

  it("is matched by its id and tags, which are laid over the stored ones", async () => {
    const Condition = { StringEquals: { "g:ResourceTag/env": ["dev"], "g:ResourceTag/team": ["web"] } };
    const { id } = await account.userWith([{ ...allow(action), Resource: ["ecs:*:*:servers:st*"], Condition }]);
    const reason = (resourceId: string, tags: Record<string, string>) =>
      account.reason(id, action, { resource: { type, id: resourceId, tags: tagged(tags) } });
    expect(await reason("stored", {})).toBe("ALLOWED");
    expect(await reason("stored", { ENV: "prod" })).toBe("NO_MATCH");
    expect(await reason("stored", { env: "dev" })).toBe("ALLOWED");
    expect(await reason("st 文档", { env: "dev", team: "web" })).toBe("ALLOWED");
    expect(await reason("other", { env: "dev", team: "web" })).toBe("NO_MATCH");

    const resource = { type, id: "st-2", tags: tagged({ env: "dev", team: "web" }) };
    const { nodes } = await account.owner.call("whoCan", { input: { action, resource } }, "{ nodes { id } }");
    expect(nodes).toContainEqual({ id });
    const explained = await account.owner.call("explain", { input: { userId: id, action, resource } }, "{ summary }");
    expect(explained.summary).toContain("allows this in");
  });

  it.each([
    [{ resource: { type: "ecs:sever", id: "x" } }, 'Did you mean "ecs:servers"?'],
    [{ resource: { type, id: "" } }, "id is empty"],
    [{ resource: { type, id: "stored", projectId: "name:default" } }, "project"],
    [{ resource: { type, id: "stored", region: "south" } }, "region"],
    [{ resource: { type, id: "x", region: "north" }, region: "south" }, "region"],
    [{ resource: { type, id: "x" }, resourceId: "stored" }, "only one of"],
    [{ resource: { type, id: "x", tags: tagged({ a: "1", A: "2" }) } }, "given twice"],
  ])("is refused as %j", async (target, message) => {
    expect(await account.owner.error("check", { input: { userId: "me", action, ...target } })).toMatchObject({
      code: "BAD_USER_INPUT",
      message: expect.stringContaining(message),
    });
  });

  it("is unknown in a project that does not exist", async () => {
    const resource = { type, id: "x", projectId: "name:nowhere" };
    expect(await account.reason("me", action, { resource })).toBe("UNKNOWN_TARGET");
  });
});
