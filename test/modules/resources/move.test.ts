import { expect, test } from "vitest";
import { allow, newAccount } from "../../support/api.js";

/** A server with a disk and an address, all in the project `from`. */
async function scene() {
  const account = await newAccount();
  const [from, to] = [await account.project("from"), await account.project("to")];
  const server = await account.resource({ projectId: from });
  const attach = (type: string, projectId = from) => account.resource({ type, projectId, attachedToId: server });
  const [disk, address] = [await attach("evs:volumes"), await attach("vpc:publicIps")];
  const move = (resourceIds: string[], mode = "SINGLE", toProjectId = to) => ({
    input: { resourceIds, mode, toProjectId },
  });
  const idsIn = async (projectId: string) =>
    (await account.owner.call("resources", { filter: { projectId } })).nodes.map(({ id }: { id: string }) => id);
  return { account, owner: account.owner, from, to, server, disk, address, attach, move, idsIn };
}

test("a moved server keeps its id, and passes at once from the old project's users to the new one's", async () => {
  const { account, owner, from, to, server, move } = await scene();
  const users = [
    await account.userWith(["ECS Viewer"], { projectId: from }),
    await account.userWith(["ECS Viewer"], { projectId: to }),
  ];
  const access = () =>
    Promise.all(
      users.map(async ({ id, client }) => [
        await account.reason(id, "ecs:servers:get", { resourceId: server }),
        (await client.call("resources", { filter: { type: "ecs:servers" } })).totalCount,
      ]),
    );
  expect(await access()).toEqual([
    ["ALLOWED", 1],
    ["NO_MATCH", 0],
  ]);
  const { urn } = await owner.call("resource", { id: server });
  expect(await owner.call("moveResources", move([server]))).toMatchObject([{ id: server, urn, projectId: to }]);
  expect(await access()).toEqual([
    ["NO_MATCH", 0],
    ["ALLOWED", 1],
  ]);
});

test.each(["SINGLE", "WITH_ATTACHED"])("a %s move that is sent twice has one effect", async (mode) => {
  const { account, from, to, server, move } = await scene();
  const { client, groupId } = await account.userWith([allow("eps:resources:remove")], { projectId: from });
  await account.grant(groupId, [allow("eps:resources:add", "eps:resources:list")], { projectId: to });
  const revision = await account.revision();
  const first = await client.call("moveResources", move([server, server], mode));
  expect(await client.call("moveResources", move([server], mode))).toEqual(first);
  expect(await account.revision()).toBe(revision + 1);
});

test("SINGLE moves only what is named, and an attachment only to where its server ends up", async () => {
  const { account, owner, from, to, server, disk, address, move, idsIn } = await scene();
  const image = await account.resource({ type: "ims:images", projectId: from });
  expect(await owner.outcome("moveResources", move([image, disk]))).toBe("CONFLICT/ATTACHED_ELSEWHERE");
  expect(await idsIn(to)).toEqual([]);

  await owner.call("moveResources", move([disk, server]));
  expect(await idsIn(to)).toEqual([server, disk]);
  expect(await owner.outcome("moveResources", move([address], "SINGLE", account.defaultProjectId))).toBe(
    "CONFLICT/ATTACHED_ELSEWHERE",
  );
  expect(await owner.call("moveResources", move([address]))).toMatchObject([{ projectId: to, attachedToId: server }]);
});

test("WITH_ATTACHED takes only servers, and gathers their attachments from any project", async () => {
  const { account, owner, to, server, disk, address, attach, move, idsIn } = await scene();
  const stray = await attach("evs:volumes", account.defaultProjectId);
  expect(await owner.outcome("moveResources", move([server, disk], "WITH_ATTACHED"))).toBe("BAD_USER_INPUT");
  const all = [server, disk, address, stray];
  expect(await owner.call("moveResources", move([server], "WITH_ATTACHED"), "{ id }")).toEqual(
    all.map((id) => ({ id })),
  );
  expect(await idsIn(to)).toEqual(all);
});

test("a move needs the right to add at the destination, and to remove wherever a carried resource is", async () => {
  const { account, from, to, server, attach, move, idsIn } = await scene();
  await attach("evs:volumes", account.defaultProjectId);
  const { client, groupId } = await account.userWith([allow("eps:resources:remove")], { projectId: from });
  const attempt = () => client.error("moveResources", move([server], "WITH_ATTACHED"));

  expect(await attempt()).toMatchObject({ code: "FORBIDDEN", action: "eps:resources:add" });
  await account.grant(groupId, [allow("eps:resources:add")], { projectId: to });
  expect(await attempt()).toMatchObject({ code: "FORBIDDEN", action: "eps:resources:remove" });
  expect(await idsIn(to)).toEqual([]);
  await account.grant(groupId, [allow("eps:resources:remove")], { projectId: account.defaultProjectId });
  expect(await attempt()).toBeUndefined();
  expect(await idsIn(to)).toHaveLength(4);
});
