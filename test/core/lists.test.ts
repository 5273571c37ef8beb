import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allow, deny, newAccount } from "../support/api.js";
import { allPages, idsOf, PAGE } from "../support/paging.js";
import { combinations, randomAccount, reasonsOf } from "../support/random-account.js";

const ROWS = "{ totalCount nodes { id } }";
const FILTER_ACTIONS = ["ecs:servers:delete", "iam:users:getUser", "eps:resources:list"];
const listOf = (rows) => ({ totalCount: rows.length, nodes: rows.map(({ id }) => ({ id })) });
const byId = (a, b) => (a.id < b.id ? -1 : 1);
const sorted = (list) => ({ ...list, nodes: list.nodes.toSorted(byId) });

/** What single checks say that this user may list, fetch and do. */
async function expectations(account, user, action) {
  const resources = account.resources.toSorted(byId);
  const reasonsFor = (name) => {
    const inputs = resources.map(({ id, type }) => ({ action: name.replace("{type}", type), resourceId: id }));
    return reasonsOf(user.client, combinations(inputs, [{ userId: "me" }]));
  };
  const [list, get, any, filtered] = await Promise.all(
    ["{type}:list", "{type}:get", "eps:resources:list", action].map(reasonsFor),
  );
  const passing = (own) =>
    resources.filter((_, i) => own[i] === "ALLOWED" || (own[i] === "NO_MATCH" && any[i] === "ALLOWED"));
  const listed = passing(list);

  const { projectIds } = account.world;
  const inputs = projectIds.map((projectId) => ({ userId: "me", action: "eps:enterpriseProjects:list", projectId }));
  const onProjects = await reasonsOf(user.client, inputs);
  const opensAll = ({ region, projectId, document }) =>
    !region && !projectId && document.Statement.some(({ Effect }) => Effect === "Allow");
  const visible = projectIds.filter(
    (id, index) =>
      user.grants.some((grant) => grant.projectId === id || opensAll(grant)) &&
      ["ALLOWED", "NO_MATCH"].includes(onProjects[index]),
  );
  const actionable = listed.filter((resource) => filtered[resources.indexOf(resource)] === "ALLOWED");
  return { listed, fetched: passing(get), actionable, visible, reasons: list };
}

async function expectLists({ client }, action, { listed, actionable, visible }) {
  const data = await client.data(
    `query ($action: String) {
      resources { totalCount nodes { id project { id } attachments ${ROWS} } }
      actionable: resources(filter: { action: $action }) ${ROWS}
      projects { totalCount nodes { id resources ${ROWS} } }
    }`,
    { action },
  );
  expect(sorted(data.resources)).toMatchObject(listOf(listed));
  expect(sorted(data.actionable)).toEqual(listOf(actionable));
  expect([data.projects.totalCount, ...idsOf(data.projects)]).toEqual([visible.length, ...visible]);
  for (const { id, resources } of data.projects.nodes) {
    expect(sorted(resources)).toEqual(listOf(listed.filter((row) => row.projectId === id)));
  }
  for (const { id, project, attachments } of data.resources.nodes) {
    expect(sorted(attachments)).toEqual(listOf(listed.filter((row) => row.attachedToId === id)));
    expect(project !== null).toBe(visible.includes(listed.find((row) => row.id === id).projectId));
  }

  for (const field of ["resources", "projects"]) {
    const pages = await allPages((after) => client.call(field, { first: 2, after }, PAGE));
    expect(idsOf(...pages)).toEqual(idsOf(data[field]));
    expect(pages).toHaveLength(Math.max(1, Math.ceil(data[field].totalCount / 2)));
    for (const page of pages) expect(page.totalCount).toBe(data[field].totalCount);
  }
}

async function expectFetches({ resources, world }, { client }, { fetched, visible }) {
  const fetchEach = async (field, ids) => {
    const { data } = await client.send(`{ ${ids.map((id, index) => `a${index}: ${field}(id: "${id}") { id }`)} }`);
    return Object.values(data).flatMap((row) => row?.id ?? []);
  };
  const resourceIds = resources.toSorted(byId).map(({ id }) => id);
  expect(await fetchEach("resource", resourceIds)).toEqual(fetched.map(({ id }) => id));
  expect(await fetchEach("project", world.projectIds)).toEqual(visible);
}

it.each([1, 2])("lists, counts and fetches just what single checks allow, in random account %i", async (seed) => {
  const account = await randomAccount(seed);
  const met = { partialLists: 0, reasons: new Set() };
  const property = fc.asyncProperty(account.someGroups, fc.constantFrom(...FILTER_ACTIONS), async (groups, action) => {
    const user = await account.member(groups);
    const expected = await expectations(account, user, action);
    await Promise.all([expectLists(user, action, expected), expectFetches(account, user, expected)]);
    met.partialLists += Number(expected.listed.length > 0 && expected.listed.length < account.resources.length);
    for (const reason of expected.reasons) met.reasons.add(reason);
  });
  await fc.assert(property, { seed, numRuns: 12 });
  expect(met.partialLists).toBeGreaterThan(3);
  expect([...met.reasons].sort()).toEqual(["ALLOWED", "ERROR", "EXPLICIT_DENY", "NO_MATCH"]);
});

describe("a list of resources", () => {
  it("has one row for a resource that two groups and two scopes reach", async () => {
    const account = await newAccount();
    const [region, projectId] = [await account.region("north"), await account.project()];
    const id = await account.resource({ region, projectId });
    const { client, groupId } = await account.userWith(["ECS Viewer", "ECS User"], { projectId });
    const second = await account.group();
    await account.grant(second, ["ECS Viewer"], { region });
    await account.grant(second, ["EPS Viewer"], { projectId });
    await account.grant(groupId, ["ECS Admin"]);
    await account.owner.call("addGroupMembers", { groupId: second, userIds: [(await client.call("viewer")).id] });

    expect(await client.call("resources", {}, ROWS)).toEqual(listOf([{ id }]));
    expect(await client.call("projects", { search: "project" }, ROWS)).toEqual(listOf([{ id: projectId }]));
  });

  it("omits what another group denies in one project, whatever else would show it", async () => {
    const account = await newAccount();
    const projectId = await account.project();
    const [open, hidden] = [await account.resource(), await account.resource({ projectId })];
    const user = await account.userWith([allow("ecs:*:*", "eps:resources:list")]);
    const groupId = await account.group();
    await account.grant(groupId, [deny("ecs:servers:list")], { projectId });
    await account.owner.call("addGroupMembers", { groupId, userIds: [user.id] });

    expect(await user.client.call("resources", {}, ROWS)).toEqual(listOf([{ id: open }]));
    expect(await user.client.call("resources", { filter: { projectId } }, ROWS)).toEqual(listOf([]));
    expect(await account.reason(user.id, "ecs:servers:list", { resourceId: hidden })).toBe("EXPLICIT_DENY");
  });

  it("takes _ and % in a denied URN as themselves, and its path with case", async () => {
    const account = await newAccount();
    for (const id of ["a_1", "ab1", "A_1", "c-1"]) await account.resource({ id });
    const Resource = ["ECS:*:*:instance:a_*", "ecs:*:*:servers:c%"];
    const { client } = await account.userWith(["ECS Viewer", { ...deny("ecs:*:list"), Resource }]);
    expect(await client.call("resources", {}, ROWS)).toEqual(listOf(["ab1", "A_1", "c-1"].map((id) => ({ id }))));
  });
});

describe("the list of projects", () => {
  it("finds the only visible one among eleven on the first page of ten", async () => {
    const account = await newAccount();
    for (let count = 1; count < 10; count++) await account.project();
    const projectId = await account.project();
    const { client } = await account.userWith([], { projectId });
    expect(await client.call("projects", { first: 10 }, PAGE)).toMatchObject({
      ...listOf([{ id: projectId }]),
      pageInfo: { hasNextPage: false },
    });
  });

  it("is whole for the owner and with an account-wide Allow, and empty like the resources without one", async () => {
    const account = await newAccount();
    const [region, projectId] = [await account.region("north"), await account.project()];
    await account.resource({ region, projectId });
    const counts = async ({ client }) => {
      const { projects, resources } = await client.data(`{ projects ${ROWS} resources ${ROWS} }`);
      return [projects, resources].map((list) => `${list.nodes.length} of ${list.totalCount}`);
    };
    expect(await counts({ client: account.owner })).toEqual(["2 of 2", "1 of 1"]);
    expect(await counts(await account.userWith(["IMS Viewer"]))).toEqual(["2 of 2", "0 of 0"]);
    expect(await counts(await account.userWith(["IMS Viewer"], { region }))).toEqual(["0 of 0", "0 of 0"]);
    expect(await counts(await account.userWith([deny("ims:*:*")]))).toEqual(["0 of 0", "0 of 0"]);
    expect(await counts(await account.user())).toEqual(["0 of 0", "0 of 0"]);
  });
});
