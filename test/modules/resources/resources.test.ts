import { describe, expect, test } from "vitest";
import { allow, deny, newAccount } from "../../support/api.js";

const PRODUCTS = {
  "ecs:servers": "ECS",
  "as:groups": "AS",
  "evs:volumes": "EVS",
  "vpc:publicIps": "EIP",
  "vpc:vpcs": "VPC",
  "vpc:securityGroups": "VPC",
  "vpc:bandwidths": "Bandwidth",
  "ims:images": "IMS",
};

const one = (input: object = {}) => ({ inputs: [{ name: "r", type: "ecs:servers", ...input }] });
const tagsOf = (count: number) => Array.from({ length: count }, (_, index) => ({ key: `k${9 - index}`, value: "" }));

describe("recording resources", () => {
  test("takes all eight types, under one name, into default", async () => {
    const account = await newAccount();
    const region = await account.region("guizhou");
    const inputs = Object.keys(PRODUCTS).map((type) => ({ name: "same", type, region }));
    const created = await account.owner.call("createResources", { inputs });
    expect(created).toMatchObject(
      Object.entries(PRODUCTS).map(([type, product]) => ({
        type,
        product,
        region,
        projectId: account.defaultProjectId,
      })),
    );
    expect(created[0].urn).toBe(`ecs:guizhou:${account.id}:servers:${created[0].id}`);
    expect(await account.owner.outcome("createResources", one({ type: "ecs:things", region }))).toBe("BAD_USER_INPUT");
  });

  test("needs a region once the account has one", async () => {
    const account = await newAccount();
    const id = await account.resource();
    await account.region("North");
    expect(await account.owner.error("createResources", one())).toMatchObject({
      issues: [{ path: "inputs[0].region" }],
    });
    expect(await account.owner.outcome("createResources", one({ region: "south" }))).toBe("NOT_FOUND");
    expect(await account.owner.call("createResources", one({ region: "north" }))).toMatchObject([{ region: "North" }]);
    expect(await account.owner.call("updateResource", { id, input: { name: "older" } })).toMatchObject({
      region: null,
    });
  });

  test("keeps at most 10 tags in their order, which an update replaces, keeps or clears", async () => {
    const account = await newAccount();
    const { owner } = account;
    const id = await account.resource({ tags: tagsOf(10) });
    const tagsAfter = async (input: object) => (await owner.call("updateResource", { id, input })).tags;
    expect(await tagsAfter({ name: "renamed" })).toEqual(tagsOf(10));
    expect(await tagsAfter({ tags: [{ key: " env ", value: " prod " }] })).toEqual([{ key: "env", value: "prod" }]);
    expect(await tagsAfter({ tags: null })).toEqual([]);

    expect(await owner.outcome("createResources", one({ tags: tagsOf(11) }))).toBe("LIMIT_EXCEEDED/TAGS");
    expect(await owner.outcome("updateResource", { id, input: { tags: tagsOf(11) } })).toBe("LIMIT_EXCEEDED/TAGS");
    const twice = [
      { key: "env", value: "a" },
      { key: "ENV", value: "b" },
    ];
    expect(await owner.outcome("updateResource", { id, input: { tags: twice } })).toBe("BAD_USER_INPUT");
  });

  test("leaves the revision alone, as do renaming and deleting", async () => {
    const account = await newAccount();
    const revision = await account.revision();
    const id = await account.resource({ tags: tagsOf(2) });
    await account.owner.call("updateResource", { id, input: { name: "renamed", tags: tagsOf(2) } });
    expect(await account.owner.call("deleteResources", { ids: [id, id] })).toEqual([id]);
    expect(await account.revision()).toBe(revision);
    expect(await account.reason("me", "ecs:servers:get", { resourceId: id })).toBe("UNKNOWN_TARGET");
  });
});

describe("ids of one's own", () => {
  test("keep their case, and a taken one fails the whole call", async () => {
    const account = await newAccount();
    const { owner } = account;
    const create = (...ids: string[]) =>
      owner.outcome("createResources", { inputs: ids.flatMap((id) => one({ id }).inputs) });
    expect(await create("i-A/b:c_1.x", "i-a/b:c_1.x", "x".repeat(255))).toBe("OK");
    expect([await create("new", "i-A/b:c_1.x"), await create("new", "new")]).toEqual(
      Array(2).fill("CONFLICT/ID_TAKEN"),
    );
    for (const id of ["", "a b", "a*", "é", "a\n", "x".repeat(256)])
      expect(await create("new", id)).toBe("BAD_USER_INPUT");
    expect((await owner.call("resources")).totalCount).toBe(3);
    expect(await account.reason("me", "ecs:servers:get", { urn: `ecs::${account.id}:instance:i-A/b:c_1.x` })).toBe(
      "OWNER",
    );
  });

  test("are chosen only by a registrar, who needs no other action but obeys a Deny", async () => {
    const account = await newAccount();
    const admin = await account.userWith(["ECS Admin"]);
    expect(await admin.client.outcome("createResources", one())).toBe("OK");
    expect(await admin.client.error("createResources", one({ id: "i-1" }))).toMatchObject({
      action: "iam:resources:register",
    });

    const { client } = await account.userWith([allow("iam:resources:register"), deny("ecs:servers:delete")]);
    const inputs = [{ id: "d-1", name: "d", type: "evs:volumes", attachedToId: "i-1" }, ...one({ id: "i-1" }).inputs];
    expect(await client.call("createResources", { inputs })).toMatchObject([{ attachedToId: "i-1" }, { id: "i-1" }]);
    expect(await client.outcome("updateResource", { id: "d-1", input: { attachedToId: null } })).toBe("OK");
    expect(await client.outcome("deleteResources", { ids: ["d-1", "i-1"] })).toBe("FORBIDDEN");
    expect(await client.outcome("deleteResources", { ids: ["d-1"] })).toBe("OK");
  });

  test("may be the same in two accounts, which a check tells apart", async () => {
    const [ours, theirs] = await Promise.all([newAccount(), newAccount()]);
    for (const account of [ours, theirs]) await account.resource({ id: "i-1" });
    const reason = (target: object) => ours.reason("me", "ecs:servers:get", target);
    expect(await reason({ resourceId: "i-1", accountId: ours.id })).toBe("OWNER");
    expect(await reason({ resourceId: "i-1", accountId: theirs.id })).toBe("UNKNOWN_TARGET");
    expect(await reason({ urn: `ecs::${theirs.id}:servers:i-1` })).toBe("UNKNOWN_TARGET");
    await ours.owner.call("deleteResources", { ids: ["i-1"] });
    expect(await theirs.owner.outcome("resource", { id: "i-1" })).toBe("OK");
  });
});

describe("attachments", () => {
  test("join only a disk or an address to a server of the same region", async () => {
    const account = await newAccount();
    const [region, far] = [await account.region("north"), await account.region("north-lab", "north")];
    const [server, network] = [
      await account.resource({ region }),
      await account.resource({ region, type: "vpc:vpcs" }),
    ];
    const create = (input: object) =>
      account.owner.outcome("createResources", one({ region, attachedToId: server, ...input }));
    for (const type of Object.keys(PRODUCTS)) {
      expect(await create({ type }), type).toBe(
        type === "evs:volumes" || type === "vpc:publicIps" ? "OK" : "BAD_USER_INPUT",
      );
    }
    expect(await create({ type: "evs:volumes", region: far })).toBe("BAD_USER_INPUT");
    expect(await create({ type: "evs:volumes", attachedToId: network })).toBe("BAD_USER_INPUT");
  });

  test("need the catalog's actions at both ends, of the old server and of the new", async () => {
    const account = await newAccount();
    const [from, to] = [await account.resource(), await account.resource()];
    const id = await account.resource({ type: "evs:volumes", attachedToId: from });
    const needed = [
      "evs:volumes:detach",
      "ecs:cloudServers:detachVolume",
      "evs:volumes:attach",
      "ecs:cloudServers:attach",
    ];
    const { client, groupId } = await account.userWith([]);
    const args = { id, input: { attachedToId: to } };
    for (const action of needed) {
      await account.grant(groupId, [allow("evs:volumes:update", ...needed.filter((other) => other !== action))]);
      expect(await client.error("updateResource", args)).toMatchObject({ code: "FORBIDDEN", action });
    }
    await account.grant(groupId, [allow("evs:volumes:update", ...needed)]);
    expect(await client.call("updateResource", args)).toMatchObject({ attachedToId: to });
  });

  test("survive a rename, and end when the server is deleted", async () => {
    const account = await newAccount();
    const { owner } = account;
    const server = await account.resource();
    const id = await account.resource({ type: "evs:volumes", attachedToId: server });
    expect(
      await owner.call(
        "updateResource",
        { id, input: { name: "d" } },
        "{ attachedTo { id attachments { nodes { id } } } }",
      ),
    ).toEqual({
      attachedTo: { id: server, attachments: { nodes: [{ id }] } },
    });
    await owner.call("deleteResources", { ids: [server] });
    expect(await owner.call("resource", { id }, "{ attachedToId attachedTo { id } }")).toEqual({
      attachedToId: null,
      attachedTo: null,
    });
  });
});
