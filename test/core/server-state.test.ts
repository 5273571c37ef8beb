import fc from "fast-check";
import { afterAll, beforeAll, expect, it } from "vitest";
import { loadState } from "../../src/core/state/load-state.js";
import { allow, documentOf, newAccount, uniqueName } from "../support/api.js";
import { randomAccount } from "../support/random-account.js";
import { asChange, grantMutations, indirectMutations, moveMutation } from "../support/random-changes.js";
import { startTestServer } from "../support/server.js";
import { contentOf } from "../support/state-content.js";

let server: Awaited<ReturnType<typeof startTestServer>>;
const statements = [];

beforeAll(async () => {
  server = await startTestServer({}, { onStatement: (statement) => statements.push(statement) });
});
afterAll(() => server.close());

it("sends as many SQL statements for a nested query over many rows as over few", async () => {
  const account = await newAccount(server.url);
  const Condition = { StringNotEquals: { "g:ResourceTag/env": ["secret"] } };
  const { client } = await account.userWith([{ ...allow("*"), Condition }]);
  async function addRows(count) {
    for (let added = 0; added < count; added++) {
      const projectId = await account.project();
      await account.userWith([allow("ecs:*:get"), "ECS User"], { projectId });
      await account.resource({ type: "evs:volumes", projectId, attachedToId: await account.resource({ projectId }) });
      await account.owner.call("recordOrder", { input: { number: uniqueName(), projectId, status: "COMPLETED" } });
    }
  }
  const queries = [
    `{ projects(first: 10) { totalCount nodes {
      orders(first: 5) { totalCount nodes { number } }
      resources(first: 5) { totalCount nodes { urn project { name } attachedTo { name } attachments(first: 2) { totalCount nodes { name } } } }
      groups(first: 2) { totalCount nodes { policies { name } group { memberCount members(first: 2) { nodes { groups { name } accessKeys { id } } } } } }
    } } }`,
    "{ users(first: 10) { nodes { groups { grants(first: 3) { totalCount nodes { groupName policyName group { name } policy { name } } } } } } }",
    "{ policies(kind: CUSTOM) { nodes { versions { totalCount nodes { version } } grants { totalCount nodes { group { name } } } } } }",
  ];
  async function countStatements() {
    const counts = [];
    const countOf = async (query) => {
      statements.length = 0;
      await client.data(query);
      return statements.length;
    };
    // The server's jobs add statements whenever their timer says, but not to all three tries.
    for (const query of queries)
      counts.push(Math.min(await countOf(query), await countOf(query), await countOf(query)));
    return counts;
  }

  await addRows(2);
  const few = await countStatements();
  await addRows(4);
  expect(await countStatements()).toEqual(few);
  expect(Math.min(...few)).toBeGreaterThan(3);
});

it("answers for the stamp from just before a change with that stamp's own state, and without a statement", async () => {
  const account = await newAccount(server.url);
  const { states, database, catalog } = server.context;
  const before = await loadState(database.db, catalog, account.id, undefined);
  const groupId = await account.group();
  const after = await loadState(database.db, catalog, account.id, undefined);
  // As when a change commits, but in this tick, so that the old state's moment cannot pass.
  states.remember(before);
  states.remember(after);

  // Not awaited: a state that had to be loaded would come as a promise.
  const [old, current] = [before, after].map(({ stamp }) => states.atLeast(account.id, stamp));
  expect(contentOf(current)).toEqual(contentOf(after));
  expect(current.groups.get(groupId)).toBeDefined();
  expect(old).toMatchObject({ stamp: before.stamp, groups: { size: 0 } });
});

/** Creating, renaming and deleting, as steps that are handed the ids of what earlier ones created. */
function lifeCycles({ groups, world }) {
  const name = () => uniqueName();
  const granted = groups[0].grants[0].policyId;
  return [
    () => ["createUser", { input: { name: name(), groupIds: [groups[0].id] } }],
    () => ["createGroup", { input: { name: name(), description: "New" } }],
    () => ["createPolicy", { input: { name: name(), document: documentOf(allow("ecs:*:*")) } }],
    () => ["createProject", { input: { name: name() } }],
    () => ["createRegion", { input: { name: name() } }],
    () => ["updateGroup", { id: groups[0].id, input: { name: name() } }],
    () => ["updatePolicy", { id: granted, input: { name: name() } }],
    (made) => [
      "addProjectGroups",
      { projectId: world.projectIds[1], groups: [{ groupId: made.createGroup, policyIds: [granted] }] },
    ],
    (made) => ["disableProject", { id: made.createProject }],
    (made) => ["deleteUser", { id: made.createUser }],
    (made) => ["deleteGroup", { id: made.createGroup }],
    (made) => ["deletePolicy", { id: made.createPolicy }],
    (made) => ["deleteRegion", { name: made.createRegion }],
  ];
}

it("keeps a cached state, and catches up an old one, to equal a fresh read after every kind of mutation", async () => {
  const seed = 3;
  const account = await randomAccount(seed, { groupCount: 6, url: server.url });
  const users = await account.members(4);
  const { database, catalog, states } = server.context;
  const load = (known?) => loadState(database.db, catalog, account.id, known);

  const batch = fc.array(fc.oneof(...grantMutations(account, users)).map(asChange), { minLength: 2, maxLength: 3 });
  const kinds = [
    ...grantMutations(account, users),
    ...indirectMutations(account, users),
    moveMutation(account, users),
    ...["applyChanges", "previewChanges"].map((field) => batch.map((changes) => [field, { changes }])),
  ];
  const drawn = fc.sample(fc.tuple(...kinds), { seed, numRuns: 3 }).flat();
  const cycle = lifeCycles(account);
  const steps = drawn.flatMap((mutation, index) => [() => mutation, ...(index % 3 ? [] : cycle.splice(0, 1))]);

  const [made, succeeded, history] = [{}, new Set(), [await load()]];
  for (const step of steps) {
    const [field, args] = step(made);
    const result = await account.owner.call(field, args).catch(() => undefined);
    if (result !== undefined) succeeded.add(field);
    made[field] = result?.id ?? result?.name;

    const fresh = await load();
    const expected = contentOf(fresh);
    expect(contentOf(await states.atLeast(account.id, fresh.stamp)), field).toEqual(expected);
    // As another server would, that last looked a few changes ago.
    expect(contentOf(await load(history.at(-4) ?? history[0])), field).toEqual(expected);
    history.push(fresh);
  }
  expect(contentOf(await load(history[0]))).toEqual(contentOf(history.at(-1)));
  expect([...succeeded].sort()).toEqual(Object.keys(made).sort());
  expect(succeeded).toContain("deleteRegion");
});
