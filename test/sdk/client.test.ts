import { readFileSync } from "node:fs";
import { buildSchema, parse, print } from "graphql";
import { describe, expect, it } from "vitest";
import { createClient, paginate } from "../../sdk/src/index.js";
import { collect, company, connect, failureOf, outcomeOf, signUp, tap } from "./support.js";

const namesOf = (rows: { name: string }[]) => rows.map((row) => row.name);

describe("methods", () => {
  it("exist for every root field of the schema", () => {
    const schema = buildSchema(readFileSync("schema.graphql", "utf8"));
    const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
    const fields = roots.flatMap((root) => Object.keys(root?.getFields() ?? {}));
    expect(Object.keys(connect(null))).toEqual(expect.arrayContaining(fields));
  });

  it("take the arguments with input spread in, and work unbound", async () => {
    const { createGroup, updateGroup, deleteGroup } = (await signUp()).iam;
    const { id } = await createGroup({ name: "ops", description: "On call" });
    expect(await updateGroup({ id, name: "sre" })).toMatchObject({ id, name: "sre", description: "On call" });
    expect(await deleteGroup({ id })).toBe(id);
  });

  it("leave an undefined field alone, clear a null one, and send a Date", async () => {
    const { iam } = await signUp();
    const { id } = await iam.createUser({ name: "li", email: "li@example.com", externalId: "7" });
    const user = await iam.updateUser({ id, email: undefined, externalId: null });
    expect(user).toMatchObject({ email: "li@example.com", externalId: null });
    const expiresAt = new Date("2999-01-01T00:00:00Z");
    expect((await iam.createAccessKey({ userId: id, expiresAt })).accessKey.expiresAt).toBe(expiresAt.toISOString());
  });

  it("refuse an invalid Date, which would make a key that never expires", async () => {
    const { iam } = await signUp();
    expect(await outcomeOf(iam.createAccessKey({ userId: "me", expiresAt: new Date("soon") }))).toBe("BAD_USER_INPUT");
    expect(await iam.viewerAccessKeys()).toEqual([]);
  });

  it("refuse an unknown argument, which the server would ignore", async () => {
    const { iam } = await signUp();
    expect((await failureOf(iam.resources({ projectId: "x" } as never))).message).toMatch(/"projectId".*filter/);
    expect((await failureOf(iam.user("me" as never))).message).toBe("user takes one object with id.");
  });

  it("need no permission beyond their own field's", async () => {
    const { iam, group, key, project, server, user, policy } = await company();
    const Action = ["iam:users:listUsers", "iam:groups:getGroup", "iam:roles:getRole"];
    const document = { Version: "1.1", Statement: [{ Effect: "Allow", Action }] } as const;
    const narrow = await iam.createPolicy({ name: "Narrow", document });
    await iam.setAccountGroupPolicies({ groupId: group.id, policyIds: [narrow.id] });
    const li = connect(key.secret);
    expect((await li.users()).nodes).toContainEqual(user);
    expect(await li.group({ id: group.id })).toMatchObject({ name: "ops", memberCount: 1 });
    expect(await li.policy({ id: policy.id })).toEqual(policy);
    expect(await li.project({ id: project.id })).toMatchObject({ name: "web" });
    expect(await li.resource({ id: server.id })).toEqual(server);
    expect((await li.account()).settings.minPasswordLength).toBe(8);
    const { statements } = await li.explain({ userId: "me", action: "ecs:servers:stop", resourceId: server.id });
    expect(statements).toMatchObject([{ grant: { policyName: "Operate" } }]);
  });
});

describe("relations", () => {
  it("are reached by their parent's id", async () => {
    const { iam, group, user, key, project, policy, server, membership } = await company();
    const ids = { projectId: project.id, groupId: group.id };
    expect((await iam.groupMembers({ groupId: group.id })).nodes).toEqual([user]);
    expect(await iam.userAccessKeys({ userId: user.id })).toEqual([key.accessKey]);
    expect((await iam.projectGroups({ projectId: project.id })).nodes).toMatchObject([{ group: { name: "ops" } }]);
    expect(await iam.projectGroupPolicies(ids)).toEqual([policy]);
    expect(await iam.resourceProject({ resourceId: server.id })).toMatchObject({ id: project.id });
    const changes = [{ removeGroupMembers: membership }];
    expect((await iam.previewChanges({ changes })).changes.nodes).toMatchObject([{ user: { name: "li" } }]);
    expect(await collect(paginate(iam.impactChanges, { changes }))).toMatchObject([{ user: { name: "li" } }]);
  });

  it("give null for nothing at the other end, and NOT_FOUND for a missing parent", async () => {
    const { iam, server, project } = await company();
    expect(await iam.resourceAttachedTo({ resourceId: server.id })).toBeNull();
    expect(await outcomeOf(iam.resourceAttachedTo({ resourceId: "none" }))).toBe("NOT_FOUND");
    expect(await outcomeOf(iam.projectGroupPolicies({ projectId: project.id, groupId: "none" }))).toBe("NOT_FOUND");
  });

  it("need the parent's permission too", async () => {
    const { group, key } = await company();
    const error = await failureOf(connect(key.secret).groupMembers({ groupId: group.id }));
    expect(error).toMatchObject({ code: "FORBIDDEN", action: "iam:groups:getGroup" });
  });
});

describe("paginate", () => {
  async function fiveMembers() {
    const { iam, token } = await signUp();
    const { id: groupId } = await iam.createGroup({ name: "all", description: "Everyone" });
    for (const name of ["u1", "u2", "u3", "u4", "u5"]) await iam.createUser({ name, groupIds: [groupId] });
    return { iam, token, groupId, orderBy: { field: "NAME" } as const };
  }

  it("walks a root list and a relation, from an offset too", async () => {
    const { iam, groupId, orderBy } = await fiveMembers();
    const users = await collect(paginate(iam.users, { search: "u", first: 2, orderBy }));
    expect(namesOf(users)).toEqual(["u1", "u2", "u3", "u4", "u5"]);
    const members = await collect(paginate(iam.groupMembers, { groupId, first: 2, offset: 1, orderBy }));
    expect(namesOf(members)).toEqual(["u2", "u3", "u4", "u5"]);
    expect(await collect(paginate(iam.resources))).toEqual([]);
  });

  it("fetches no page that is not read, and stops at an abort", async () => {
    const { token } = await fiveMembers();
    const { fetch, bodies } = tap();
    const controller = new AbortController();
    const rows = paginate(connect(token, { fetch }).users, { first: 1 }, { signal: controller.signal });
    await rows.next();
    controller.abort(new Error("enough"));
    await expect(rows.next()).rejects.toThrow("enough");
    expect(bodies).toHaveLength(1);
  });

  it("refuses pages of no rows", async () => {
    expect(await outcomeOf(collect(paginate(connect(null).users, { first: 0 })))).toBe("BAD_USER_INPUT");
  });
});

describe("request", () => {
  it("takes a string or a parsed document", async () => {
    const { iam, account } = await signUp();
    const text = "query ($id: ID!) { user(id: $id) { name } }";
    const { id } = await iam.viewer();
    expect(await iam.request(text, { id })).toEqual({ user: { name: account } });
    expect(await iam.request(parse(text), { id })).toEqual({ user: { name: account } });
  });

  it("sends a parsed document as graphql-js would print it, with each fragment once", async () => {
    const fragment = "fragment F on User @a { id }";
    const text = `query Q($a: [ID!]! = ["x\\n\\"y"], $b: In = { c: 1, d: -1.5e3, e: null, f: ON } @a) @a(b: $b) {
      alias: user(id: $a, flag: false, list: [], text: "") @include(if: true) { ...F @a ... on User { id } ... @a { id } }
    } ${fragment}`;
    const { fetch, bodies } = tap(Response.json({ data: {} }));
    await connect(null, { fetch }).request(parse(text + fragment, { noLocation: true }));
    expect(print(parse(JSON.parse(bodies[0] ?? "").query))).toBe(print(parse(text)));
  });

  it("throws a typed code with the partial data when a request partly fails", async () => {
    const { key } = await company();
    const error = await failureOf(connect(key.secret).request("{ viewer { name } users { totalCount } }"));
    expect(error).toMatchObject({ code: "FORBIDDEN", action: "iam:users:listUsers", requestId: expect.any(String) });
    expect(error.data).toEqual({ viewer: { name: "li" }, users: null });
    expect(error.errors).toMatchObject([{ path: ["users"] }]);
  });

  it("refuses what is not a document", async () => {
    expect(await outcomeOf(connect(null).request(undefined as never))).toBe("BAD_USER_INPUT");
    expect(await outcomeOf(connect(null).request(parse("type A { b: Int }")))).toBe("BAD_USER_INPUT");
  });
});

describe("revisionChanged", () => {
  it("yields the revision now and after a change", async () => {
    const { iam, membership } = await company();
    const seen: number[] = [];
    for await (const revision of iam.revisionChanged()) {
      if (seen.push(revision) === 2) break;
      await iam.removeGroupMembers(membership);
    }
    expect(seen[1]).toBeGreaterThan(seen[0] ?? Number.NaN);
  });

  it("throws when the credential ends, and without one", async () => {
    const { iam } = await signUp();
    const events = iam.revisionChanged()[Symbol.asyncIterator]();
    await events.next();
    await iam.signOut();
    expect(await outcomeOf(events.next())).toBe("UNAUTHENTICATED");
    expect(await outcomeOf(collect(connect(null).revisionChanged()))).toBe("UNAUTHENTICATED");
  });

  it("throws the signal's reason while it waits", async () => {
    const controller = new AbortController();
    const events = (await signUp()).iam.revisionChanged({}, { signal: controller.signal })[Symbol.asyncIterator]();
    await events.next();
    const waiting = events.next();
    controller.abort(new Error("enough"));
    await expect(waiting).rejects.toThrow("enough");
  });
});

describe("createClient", () => {
  it.each([
    [{ url: "" }, /^url/],
    [{ url: "localhost:4000" }, /^url/],
    [{ url: "http://li:hunter2@127.0.0.1/graphql" }, /^url(?!.*hunter2)/],
    [{ timeout: 0 }, /^timeout/],
    [{ timeout: Number.POSITIVE_INFINITY }, /^timeout/],
    [{ retries: -1 }, /^retries/],
  ])("refuses %o", (options, message) => {
    expect(() => createClient({ url: "http://127.0.0.1/graphql", ...options })).toThrow(message);
  });

  it("asks a token function at every call", async () => {
    const accounts = [await signUp(), await signUp()];
    const tokens = accounts.map(({ token }) => token);
    const iam = connect(async () => tokens.shift());
    expect(namesOf([await iam.account(), await iam.account()])).toEqual(accounts.map(({ account }) => account));
    expect(await outcomeOf(iam.account())).toBe("UNAUTHENTICATED");
  });
});
