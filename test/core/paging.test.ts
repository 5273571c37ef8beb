import { beforeAll, describe, expect, it } from "vitest";
import { allow, newAccount, type TestAccount } from "../support/api.js";
import { schema } from "../support/operations.js";
import { allPages, idsOf } from "../support/paging.js";

const NAMES = ["delta", "Bravo", "echo", "alpha", "Charlie"];

let account: TestAccount;
let parents: Record<string, string>;

beforeAll(async () => {
  account = await newAccount();
  const { owner } = account;
  const [groupIds, projectIds, policyIds] = [[], [], []];
  for (const name of NAMES) {
    groupIds.push(await account.group(name));
    projectIds.push(await account.project(name));
    const input = { name, description: name.length % 2 ? "odd" : "even", templateId: await account.policy("ECS User") };
    policyIds.push((await owner.call("createPolicy", { input }, "{ id }")).id);
  }
  const [[groupId], [projectId], [policyId]] = [groupIds, projectIds, policyIds];
  const serverId = await account.resource({ name: "host", projectId });
  const inputs = [...NAMES, "alpha"].map((name) => ({ name, type: "evs:volumes", projectId, attachedToId: serverId }));
  await owner.call("createResources", { inputs }, "{ id }");
  await account.grant(groupId, policyIds);
  await owner.call("addProjectGroups", {
    projectId,
    groups: groupIds.map((id) => ({ groupId: id, policyIds: [policyId] })),
  });
  const trustedAccount = (await newAccount()).id;
  for (const name of NAMES) {
    const { id: userId } = await owner.call("createUser", { input: { name, groupIds: [groupId] } }, "{ id }");
    await owner.call(
      "shareResource",
      { input: { resourceId: serverId, userId, policyId: "name:ECS Viewer" } },
      "{ id }",
    );
    await owner.call("createAgency", { input: { name, trustedAccount } }, "{ id }");
    await owner.call("createManagedAccount", { input: { name } }, "{ id }");
    await owner.call("recordOrder", { input: { number: name, projectId, status: "COMPLETED" } });
    const document = { Version: "1.1", Statement: [allow(`ecs:servers:${name}`)] };
    await owner.call("updatePolicy", { id: policyId, input: { document } }, "{ id }");
  }
  parents = { Group: groupId, Project: projectId, Policy: policyId, Resource: serverId };
});

const LISTS = ["Query", "Group", "Project", "Policy", "Resource"].flatMap((parent) =>
  Object.values(schema.getType(parent).getFields())
    .filter((field) => field.args.some((arg) => arg.name === "first"))
    .map((field) => {
      const args = Object.fromEntries(field.args.map((arg) => [arg.name, arg.type]));
      const sortKeys = args.orderBy?.getFields().field.type.ofType.getValues() ?? [];
      const orders = sortKeys.flatMap(({ name }) => ["ASC", "DESC"].map((direction) => ({ field: name, direction })));
      return { id: `${parent}.${field.name}`, parent, name: field.name, args, orders };
    }),
);

const KEYS = { versions: "id: version", assumableAgencies: "id: agencyId" };

async function send(list, values, row = KEYS[list.name] ?? "id") {
  const given = { ...values, ...(list.name === "whoCan" && { input: { action: "ecs:servers:get" } }) };
  const names = Object.keys(given).filter((name) => given[name] !== undefined);
  const page = `page: ${list.name}(${names.map((name) => `${name}: $${name}`)}) {
    totalCount nodes { ${row} } edges { cursor node { ${row} } }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }`;
  const body =
    list.parent === "Query" ? page : `of: ${list.parent.toLowerCase()}(id: "${parents[list.parent]}") { ${page} }`;
  const query = `query (${names.map((name) => `$${name}: ${list.args[name]}`)}) { ${body} }`;
  const { data, errors } = await account.owner.send(query, given);
  return errors ? { refused: errors.map((error) => error.extensions.code).join() } : (data.of ?? data).page;
}

describe.each(LISTS)("$id", (list) => {
  it("gives the same rows by cursor, by offset and at once, in every order", async () => {
    for (const orderBy of [undefined, ...list.orders]) {
      const whole = await send(list, { first: 1000, orderBy });
      expect(new Set(idsOf(whole)).size).toBe(whole.totalCount);
      expect(whole.totalCount).toBeGreaterThan(4);
      expect(whole.edges.map((edge) => edge.node)).toEqual(whole.nodes);
      expect(whole.pageInfo.startCursor).toBe(whole.edges[0].cursor);

      const first = Math.ceil(whole.totalCount / 3);
      const pages = await allPages((after) => send(list, { first, after, orderBy }));
      expect(idsOf(...pages)).toEqual(idsOf(whole));
      expect(pages.map((page) => page.pageInfo.hasPreviousPage)).toEqual(pages.map((_, index) => index > 0));
      if (list.args.offset) expect(await send(list, { first, offset: first, orderBy })).toEqual(pages[1]);
    }
  });

  it("refuses bad sizes and cursors, and takes an empty page", async () => {
    const { pageInfo, totalCount } = await send(list, { first: 1 });
    const cut = Buffer.from(pageInfo.endCursor, "base64url").toString().split("\0").slice(0, 2).join("\0");
    const bad = [
      { first: -1 },
      { after: "" },
      { after: "nonsense" },
      { after: Buffer.from(cut).toString("base64url") },
    ];
    if (list.args.offset) bad.push({ offset: -1 }, { offset: 1, after: pageInfo.endCursor });
    if (list.args.orderBy) bad.push({ after: pageInfo.endCursor, orderBy: { field: "NAME" } });
    for (const values of bad) expect(await send(list, values)).toEqual({ refused: "BAD_USER_INPUT" });
    expect(await send(list, { first: 1001 })).toEqual({ refused: "LIMIT_EXCEEDED" });
    expect(await send(list, { first: 0 })).toMatchObject({ nodes: [], totalCount, pageInfo: { hasNextPage: true } });
    if (list.args.offset) expect(await send(list, { offset: 2 ** 31 - 1 })).toMatchObject({ nodes: [], totalCount });
  });
});

it.each(LISTS.filter((list) => list.args.orderBy))(
  "$id sorts by age, and by name in any case, both ways",
  async (list) => {
    const row = list.id === "Project.groups" ? "id group { name }" : "id name";
    const namesIn = async (field, direction) => {
      const { nodes } = await send(list, { orderBy: { field, direction } }, row);
      return nodes.map((node) => (node.group ?? node).name).filter((name) => NAMES.includes(name));
    };
    const byName = await namesIn("NAME", "ASC");
    expect([...new Set(byName)]).toEqual(["alpha", "Bravo", "Charlie", "delta", "echo"]);
    expect(await namesIn("NAME", "DESC")).toEqual(byName.toReversed());
    expect((await namesIn("CREATED_AT", "ASC")).slice(0, NAMES.length)).toEqual(NAMES);
    expect((await namesIn("CREATED_AT", "DESC")).slice(-NAMES.length)).toEqual(NAMES.toReversed());
  },
);

it("brings each of 5,000 resources that stay exactly once, while others come and go", async () => {
  const { owner, userWith } = await newAccount();
  const { client } = await userWith(["ECS Viewer"]);
  const create = async (count) => {
    const inputs = Array.from({ length: count }, (_, index) => ({ name: `n${index % 7}`, type: "ecs:servers" }));
    return (await owner.call("createResources", { inputs }, "{ id }")).map(({ id }) => id);
  };
  const staying = [];
  for (let round = 0; round < 5; round++) staying.push(...(await create(1000)));
  let passing = await create(50);

  const pages = await allPages(async (after) => {
    const args = { first: 1000, after, orderBy: { field: "NAME" } };
    const page = await client.call("resources", args, "{ nodes { id } pageInfo { hasNextPage endCursor } }");
    await owner.call("deleteResources", { ids: passing });
    passing = await create(20);
    return page;
  });
  const isStaying = new Set(staying);
  expect(
    idsOf(...pages)
      .filter((id) => isStaying.has(id))
      .sort(),
  ).toEqual(staying.sort());
});
