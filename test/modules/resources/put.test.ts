import { describe, expect, it } from "vitest";
import { allow, deny, newAccount, type TestAccount } from "../../support/api.js";
import { snapshotOf } from "../../support/snapshot.js";

const REGISTER = "iam:resources:register";
const REBOOT = "ecs:servers:reboot";
const FIELDS = "{ id name projectId attachedToId updatedAt tags { key value } }";

const env = (value: string) => [{ key: "env", value }];
const server = (id: string, rest: object = {}) => ({ id, name: id, type: "ecs:servers", ...rest });
const disk = (id: string, rest: object = {}) => server(id, { type: "evs:volumes", ...rest });
const put = ({ owner }: TestAccount, ...inputs: object[]) => owner.call("putResources", { inputs }, FIELDS);

describe("putResources", () => {
  it("creates, updates and moves by id in one revision, and leaves omitted fields alone", async () => {
    const account = await newAccount();
    const [shop, lab] = [await account.project("shop"), await account.project("lab")];
    await put(account, server("a", { projectId: shop, tags: env("dev") }), disk("d", { projectId: shop }), server("b"));

    const revision = await account.revision();
    const inputs = [
      server("a", { name: "renamed" }),
      disk("d", { attachedToId: "c", projectId: "name:lab" }),
      server("c", { projectId: lab }),
      server("b", { tags: env("prod") }),
    ];
    const after = await put(account, ...inputs);
    expect(after).toMatchObject([
      { id: "a", name: "renamed", projectId: shop, tags: env("dev") },
      { id: "d", attachedToId: "c", projectId: lab },
      { id: "c", projectId: lab },
      { id: "b", projectId: account.defaultProjectId, tags: env("prod") },
    ]);
    expect(await put(account, ...inputs)).toEqual(after);
    expect(await account.revision()).toBe(revision + 1);
  });

  it("names a bad item, and changes nothing", async () => {
    const account = await newAccount();
    const closed = await account.project("closed");
    await account.owner.call("disableProject", { id: closed });
    await put(account, server("a"), server("b"));
    const before = await snapshotOf(account);
    for (const [bad, code, message] of [
      [disk("b"), "BAD_USER_INPUT", "inputs[2].type: A resource's type never changes"],
      [server("b", { name: "" }), "BAD_USER_INPUT", "inputs[2].name: "],
      [server("b", { attachedToId: "a" }), "BAD_USER_INPUT", "inputs[2].attachedToId: "],
      [server("b", { projectId: closed }), "CONFLICT", "inputs[2]: The project is disabled"],
      [server("new"), "BAD_USER_INPUT", "inputs[2]: Item 1 is about the same resource"],
      [server("bad id"), "BAD_USER_INPUT", "inputs[2].id: "],
      [server("c", { projectId: "shop" }), "NOT_FOUND", "inputs[2]: This account has no such project"],
      [
        server("c", { projectId: "name:none" }),
        "NOT_FOUND",
        'inputs[2].projectId: This account has no project "name:none"',
      ],
      [disk("c", { attachedToId: "none" }), "NOT_FOUND", "inputs[2]: This account has no such resource"],
    ] as const) {
      const error = await account.owner.error("putResources", {
        inputs: [server("a", { name: "x" }), server("new"), bad],
      });
      expect(error).toMatchObject({ code, item: 2, message: expect.stringContaining(message) });
    }
    expect(await snapshotOf(account)).toEqual(before);
  });

  it("guards each item by what it does, a move as a move", async () => {
    const account = await newAccount();
    const shop = await account.project("shop");
    await put(account, server("a"));
    const missing = async (held: object[], input: object) => {
      const { client } = await account.userWith([held]);
      return (await client.error("putResources", { inputs: [input] }))?.action;
    };
    const moved = server("a", { projectId: shop });
    expect(await missing([allow("ecs:servers:create")], server("new"))).toBe(REGISTER);
    expect(await missing([allow(REGISTER), deny("ecs:servers:create")], server("new"))).toBe("ecs:servers:create");
    expect(await missing([allow("ecs:servers:create")], server("a"))).toBe("ecs:servers:update");
    expect(await missing([allow(REGISTER)], moved)).toBe("eps:resources:add");
    expect(await missing([allow(REGISTER, "eps:resources:add")], moved)).toBe("eps:resources:remove");
    expect(await missing([allow(REGISTER, "eps:resources:*")], moved)).toBeUndefined();
  });

  it("does not retag a resource into the caller's reach", async () => {
    const account = await newAccount();
    await put(account, server("a", { tags: env("prod") }));
    const onDev = { ...allow(REBOOT), Condition: { StringEquals: { "g:ResourceTag/env": ["dev"] } } };
    const { client } = await account.userWith([[allow(REGISTER), onDev]]);
    const error = await client.error("putResources", { inputs: [server("a", { tags: env("dev") })] });
    expect(error).toMatchObject({ reason: "ESCALATION", item: 0 });
  });
});

describe("the filter of resources", () => {
  it("lists what another user may do, within what the caller sees, and by tags", async () => {
    const account = await newAccount();
    const shop = await account.project("shop");
    await put(
      account,
      server("a", { projectId: shop, tags: env("dev") }),
      server("b", { tags: env("dev") }),
      server("c"),
    );
    const onDev = { ...allow(REBOOT), Condition: { StringEquals: { "g:ResourceTag/env": ["dev"] } } };
    const li = await account.userWith([onDev]);
    const ids = async (client, filter: object) =>
      (await client.call("resources", { filter }, "{ nodes { id } }")).nodes.map(({ id }) => id);

    const ofLi = { userId: li.id, action: REBOOT };
    expect(await ids(account.owner, ofLi)).toEqual(["a", "b"]);
    expect(await ids(account.owner, { tags: [{ key: "ENV", value: "dev" }], projectId: shop })).toEqual(["a"]);
    expect(await ids(account.owner, { tags: env("Dev") })).toEqual([]);
    expect(await account.owner.outcome("resources", { filter: { userId: li.id } })).toBe("BAD_USER_INPUT");

    const viewer = await account.userWith(["ECS Viewer"], { projectId: shop });
    for (const userId of [li.id, "name:absent"]) {
      expect(await viewer.client.outcome("resources", { filter: { ...ofLi, userId } })).toBe("FORBIDDEN");
    }
    expect(await ids(viewer.client, { userId: "me", action: "ecs:servers:get" })).toEqual(["a"]);
    await account.grant(viewer.groupId, [allow("iam:permissions:check")]);
    expect(await ids(viewer.client, ofLi)).toEqual(["a"]);

    await account.owner.call("updateUser", { id: li.id, input: { enabled: false } });
    expect(await ids(account.owner, ofLi)).toEqual([]);
  });
});
