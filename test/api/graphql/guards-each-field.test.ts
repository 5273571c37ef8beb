import { createClient } from "graphql-ws";
import { beforeAll, describe, expect, it } from "vitest";
import WebSocket from "ws";
import { allow, Client, deny, documentOf, newAccount, serverUrl, type TestAccount } from "../../support/api.js";
import { FIELDS, operationAlong, routeTo, type Things, thingsOf, valuesAlong } from "../../support/field-calls.js";

const overHttp = FIELDS.filter((field) => field.guard && field.parent !== "Subscription");
const withPolicy = overHttp.filter((field) => field.guard === "policy");
const named = (fields) => fields.map((field) => [field.id, field]);

const spelledOut = (action) => [...new Set(["ecs:servers", "evs:volumes"].map((t) => action.replace("{type}", t)))];
const actionsOf = (fields) => fields.flatMap((field) => field.rules).flatMap((rule) => spelledOut(rule.action));

let account: TestAccount;
let actor: Awaited<ReturnType<TestAccount["userWith"]>>;
let nobody: { client: Client };
let furnished: Things;

beforeAll(async () => {
  account = await newAccount();
  actor = await account.userWith([allow("none:none:none")]);
  nobody = await account.user();

  // For reading: every relation has a row.
  furnished = thingsOf(account);
  const [groupId, projectId, region] = await Promise.all(["group", "project", "region"].map(furnished.get));
  await account.grant(groupId, [await furnished.get("policy")], { projectId });
  await account.owner.call("addGroupMembers", { groupId, userIds: [await furnished.get("user")] });
  const serverId = await account.resource({ region, projectId });
  await account.resource({ type: "evs:volumes", region, projectId, attachedToId: serverId });
  furnished.set("resource", serverId);
  await furnished.get("share");
});

async function prepare(field) {
  const route = routeTo(field);
  const things = field.parent === "Mutation" ? thingsOf(account) : furnished;
  const operation = await operationAlong(route, things);
  await things.link();
  const callAs = async (client) => {
    const { data, errors = [] } = await client.send(...operation);
    const own = errors.map(({ path, message, extensions }) => ({ field: path?.at(-1), message, ...extensions }));
    return { errors: own, values: valuesAlong(route, data) };
  };
  return { route, callAs };
}

async function holding(actions, denied = []) {
  const statements = [allow("none:none:none", ...new Set(actions)), ...denied.map((action) => deny(action))];
  const input = { document: documentOf(...statements) };
  await account.owner.call("updatePolicy", { id: actor.policyIds[0], input }, "{ id }");
  return actor.client;
}

function expectRefused({ errors, values }, field, rules) {
  if (rules.every((rule) => rule.on === "EACH_ROW")) {
    expect(errors).toEqual([]);
    expect(values).toMatchObject([{ nodes: [], totalCount: 0 }]);
    return;
  }
  expect(errors[0]).toMatchObject({ field: field.name, code: "FORBIDDEN" });
  expect(actionsOf([{ rules }])).toContain(errors[0].action);
  expect(values.filter((value) => value !== null)).toEqual([]);
}

function expectServed({ errors, values }, field) {
  expect(errors).toEqual([]);
  expect(values.filter((value) => value !== null)).not.toEqual([]);
  if (field.rules.some((rule) => rule.on === "EACH_ROW")) expect(values[0].totalCount).toBeGreaterThan(0);
}

it("leaves only signing up and signing in open to all", () => {
  const open = FIELDS.filter((field) => field.guard === "public").map((field) => field.id);
  expect(open.sort()).toEqual([
    "Mutation.signIn",
    "Mutation.signInWithCookie",
    "Mutation.signInWithIdToken",
    "Mutation.signUp",
    "Mutation.signUpWithCookie",
    "Query.signInOptions",
    "Query.signUpOpen",
  ]);
});

describe("a field under @policy serves its declared actions, and nothing less", () => {
  it.each(named(withPolicy))("%s", async (_id, field) => {
    const { route, callAs } = await prepare(field);
    const onTheWay = actionsOf(route.slice(0, -1));
    expect((await callAs(new Client(serverUrl()))).errors).toMatchObject([{ code: "UNAUTHENTICATED" }]);
    expectRefused(await callAs(field.isRoot ? nobody.client : await holding(onTheWay)), field, field.rules);

    for (const rule of field.rules.length > 1 ? field.rules : []) {
      const others = actionsOf([{ rules: field.rules.filter((other) => other !== rule) }]);
      expectRefused(await callAs(await holding([...onTheWay, ...others])), field, [rule]);
    }
    expectServed(await callAs(await holding(actionsOf(route))), field);
  });
});

describe("a fallback action serves, unless the action itself is denied", () => {
  it.each(named(withPolicy.filter((field) => field.rules[0].fallback)))("%s", async (_id, field) => {
    const { route, callAs } = await prepare(field);
    const held = [...actionsOf(route.slice(0, -1)), field.rules[0].fallback];
    expectRefused(await callAs(await holding(held, actionsOf([field]))), field, field.rules);
    expectServed(await callAs(await holding(held)), field);
  });
});

describe("a field under @signedIn needs a token, and no action", () => {
  // These are refused for other causes: the caller has a key and no password, and is not the owner.
  const OTHER_CAUSES = {
    "Mutation.beginTotp": [{ reason: "WRONG_PASSWORD" }],
    "Mutation.confirmTotp": [{ reason: "NO_ENROLMENT" }],
    "Mutation.changePassword": [{ reason: "WRONG_PASSWORD" }],
    "Mutation.deleteAccount": [{ code: "FORBIDDEN" }],
    "Mutation.signOut": [{ reason: "NOT_A_SESSION" }],
    // These are guarded by what they turn out to do.
    "Mutation.putResources": [{ action: "evs:volumes:create" }],
    "Mutation.putUsers": [{ action: "iam:users:createUser" }],
    "Mutation.setUserGroups": [{ action: "iam:permissions:addUserToGroup" }],
    // It is guarded as the field that gets a user is.
    "Query.node": [{ action: "iam:users:getUser" }],
  };

  it.each(named(overHttp.filter((field) => field.guard === "signedIn")))("%s", async (id, field) => {
    const { route, callAs } = await prepare(field);
    for (const token of [undefined, `tnk_${"a".repeat(43)}`]) {
      expect((await callAs(new Client(serverUrl(), token))).errors).toMatchObject([{ code: "UNAUTHENTICATED" }]);
    }
    const { errors } = await callAs(await holding(actionsOf(route)));
    expect(errors).toMatchObject(OTHER_CAUSES[id] ?? []);
  });

  it.each(named(FIELDS.filter((field) => field.parent === "Subscription")))("%s", async (_id, field) => {
    const [query, variables] = await operationAlong([field], furnished);
    async function firstEvent(connectionParams) {
      const url = serverUrl().replace("http", "ws");
      const client = createClient({ url, webSocketImpl: WebSocket, connectionParams, retryAttempts: 0 });
      const events = client.iterate({ query, variables });
      const event = await events.next().catch((refusal) => ({ value: { refusal } }));
      await client.dispose();
      return event.value;
    }
    expect((await firstEvent({})).data?.[field.name] ?? null).toBeNull();
    const served = await firstEvent({ authorization: `Bearer ${nobody.client.token}` });
    expect(served).toEqual({ data: { [field.name]: expect.anything() } });
  });
});
