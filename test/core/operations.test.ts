// Calls the operations themselves, as every protocol does, with no GraphQL in between.
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createSchema } from "../../src/api/graphql/schema.js";
import { RequestContext } from "../../src/core/identity/request-context.js";
import { runOperation } from "../../src/core/runner.js";
import { loadState } from "../../src/core/state/load-state.js";
import { newAccount, type TestAccount } from "../support/api.js";
import { OPERATIONS } from "../support/declared-operations.js";
import { FIELDS, sampleInputs, thingsOf } from "../support/field-calls.js";
import { ARGUMENTS } from "../support/mutation-samples.js";
import { startTestServer } from "../support/server.js";
import { contentOf } from "../support/state-content.js";

/** What a user without grants may run, and why that is safe. One name a line, in alphabetical order. */
const OPEN_ON_PURPOSE = {
  public: [
    // They are how one gets a token.
    "finishProviderSignIn",
    "getSamlMetadata",
    "isSignUpOpen",
    "listSignInOptions",
    "signIn",
    "signInWithIdToken",
    "signUp",
    "startProviderSignIn",
    "takeProviderAnswer",
  ],
  signedIn: [
    // They concern the caller alone, show only what the caller may see, or guard each of their steps.
    "applyChanges",
    "beginTotp",
    "changePassword",
    "comparePolicies",
    "confirmTotp",
    "deleteAccount",
    "exportAccount",
    "findProject",
    "getAccount",
    "getActor",
    "getNode",
    "getProject",
    "getRevision",
    "getViewer",
    "listAccessChanges",
    "listAssumableAgencies",
    "listProjects",
    "listRegions",
    "listServices",
    "putResources",
    "putUsers",
    "setUserGroups",
    "signOut",
    "validatePolicy",
  ],
  parent: [
    // Plain values of a row that a guarded operation has returned.
    "countMembers",
    "getGroupName",
    "getPolicyName",
    "getProduct",
    "getScope",
    "getUrn",
    "listDiagnostics",
  ],
};

let server: Awaited<ReturnType<typeof startTestServer>>;
let schema: ReturnType<typeof createSchema>;
let account: TestAccount;
let token: string;

beforeAll(async () => {
  server = await startTestServer();
  schema = createSchema(server.context.catalog);
  account = await newAccount(server.url);
  token = (await account.user()).client.token;
});
afterAll(() => server.close());

const run = (operation, input, bearer: string | null = token) =>
  runOperation(new RequestContext(server.context, { requestId: "test", sourceIp: null }, bearer), operation, input);

const guardedBy = (...kinds: string[]) => OPERATIONS.filter((operation) => kinds.includes(operation.guard.kind));
const named = (operations) => operations.map((operation) => [operation.name, operation]);
const isList = ({ guard }) => guard.rules.every((rule) => rule.on === "EACH_ROW");

/** An input about someone else's things, made from the arguments of a field that runs the operation. */
async function inputFor(operation) {
  const fields = FIELDS.filter(
    ({ parent, name }) => schema.getType(parent).getFields()[name].extensions.operation === operation,
  );
  const field = fields.find((one) => one.isRoot) ?? fields[0];
  if (!field) return {};
  const things = thingsOf(account);
  const input = await sampleInputs(field.args, field.name, things);
  if (field.isRoot) return input;
  const kind = { User: "user", Project: "project", Resource: "host" }[field.parent] ?? "group";
  return { ...input, parent: { id: await things.get(kind), attachedToId: await things.get("host") } };
}

describe("without GraphQL", () => {
  it("a module's public file holds nothing but operations, each with a name of its own", () => {
    for (const operation of OPERATIONS) expect(operation).toHaveProperty("guard.kind");
    expect(new Set(OPERATIONS.map(({ name }) => name)).size).toBe(OPERATIONS.length);
  });

  it.each(Object.entries(OPEN_ON_PURPOSE))("only the operations that are meant to be are %s", (kind, names) => {
    expect(
      guardedBy(kind)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(names.toSorted());
  });

  it.each(named(guardedBy("policy").filter((one) => !isList(one))))(
    "%s refuses a user with no grants",
    async (_, operation) => {
      const actions = operation.guard.rules.map((rule) => expect.stringMatching(rule.action.replace("{type}", ".*")));
      const refusal = await run(operation, await inputFor(operation)).catch((error) => error);
      expect(refusal.code).toBe("FORBIDDEN");
      expect(actions).toContainEqual(refusal.details.action);
    },
  );

  it.each(named(guardedBy("policy").filter(isList)))("%s shows a user with no grants no row", async (_, operation) => {
    const page = await run(operation, await inputFor(operation));
    expect([await page.nodes(), await page.totalCount()]).toEqual([[], 0]);
  });

  it.each(named(guardedBy("policy", "signedIn", "parent")))("%s needs a token", async (_, operation) => {
    await expect(run(operation, await inputFor(operation), null)).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
  });

  it.each(named(guardedBy("system")))("%s refuses even the owner", async (_, operation) => {
    await expect(run(operation, {}, account.owner.token)).rejects.toMatchObject({ code: "FORBIDDEN" });
  });

  it("a batch guards each of its steps", async () => {
    const applyChanges = OPERATIONS.find(({ name }) => name === "applyChanges");
    await expect(run(applyChanges, await ARGUMENTS.applyChanges(account))).rejects.toMatchObject({ code: "FORBIDDEN" });
  });
});

describe("the cached state equals a fresh load after", () => {
  const mutations = FIELDS.filter(
    ({ parent, name }) => parent === "Mutation" && !/^(signUp|deleteAccount$)/.test(name),
  );

  it.each(mutations.map(({ name }) => name))("%s", async (name) => {
    const { database, catalog, states } = server.context;
    const own = await newAccount(server.url);
    const args = await ARGUMENTS[name](own);
    const load = (known?) => loadState(database.db, catalog, own.id, known);
    const before = await load();
    // So that the server has a state to go stale.
    await own.revision();
    await own.owner.call(name, args);

    const fresh = await load();
    expect(contentOf(await states.atLeast(own.id, fresh.stamp))).toEqual(contentOf(fresh));
    // As another server would, from the log of revisions.
    expect(contentOf(await load(before))).toEqual(contentOf(fresh));
  });
});
