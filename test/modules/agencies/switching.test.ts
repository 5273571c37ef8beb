import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, it } from "vitest";
import { agencyFor, byToken, inMinutes, managedAccount, WAYS } from "../../support/agencies.js";
import { allow, Client, deny, newAccount, PASSWORD, type TestAccount, uniqueName } from "../../support/api.js";
import { TRANSPORTS } from "../../support/socket-client.js";
import { enrol } from "../../support/totp.js";

const ASSUME = "iam:agencies:assume";

let customer: TestAccount;
let partner: TestAccount;
let stranger: TestAccount;

beforeAll(async () => {
  [customer, partner, stranger] = await Promise.all([newAccount(), newAccount(), newAccount()]);
});

describe.each(WAYS)("by $way", ({ enter }) => {
  it.each(TRANSPORTS)("the caller is the agency and the actor is the person, over $transport", async ({ over }) => {
    const agency = await agencyFor(customer, partner, [allow("iam:groups:listGroups")]);
    const visitor = over(await enter(partner.owner, agency.role));
    expect(
      await visitor.data(`{ account { id } viewer { id kind isOwner } actor { accountId accountName userId userName }
        check(input: { userId: "me", action: "iam:groups:listGroups" }) { allowed userId accountId } }`),
    ).toEqual({
      account: { id: customer.id },
      viewer: { id: agency.id, kind: "AGENCY", isOwner: false },
      actor: { accountId: partner.id, accountName: partner.name, userId: partner.ownerId, userName: partner.name },
      check: { allowed: true, userId: agency.id, accountId: customer.id },
    });
    // Being an owner at home counts for nothing here.
    expect(await visitor.outcome("users")).toBe("FORBIDDEN");
  });

  it("resources are those of the agency's account", async () => {
    const id = uniqueName();
    await partner.resource({ id });
    const visitor = await enter(partner.owner, (await agencyFor(customer, partner)).role);
    const reason = async () =>
      (await visitor.call("check", { input: { userId: "me", action: "ecs:servers:get", resourceId: id } })).reason;
    expect(await reason()).toBe("UNKNOWN_TARGET");
    await customer.resource({ id });
    expect(await reason()).toBe("ALLOWED");
  });

  it("nothing chains", async () => {
    const onward = await agencyFor(stranger, customer);
    const own = await managedAccount(customer);
    const visitor = await enter(partner.owner, (await agencyFor(customer, partner)).role);
    expect(await visitor.outcome("switchRole", { input: onward.role })).toBe("FORBIDDEN/AGENCY");
    expect(await visitor.as(stranger.id, onward.id).outcome("viewer")).toMatch(/^FORBIDDEN/);
    expect(await visitor.call("assumableAgencies", {}, "{ totalCount }")).toEqual({ totalCount: 0 });
    for (const [field, args] of Object.entries({
      createManagedAccount: { input: { name: uniqueName() } },
      updateManagedAccount: { id: own.id, input: { ownerPassword: PASSWORD } },
      deleteManagedAccount: { id: own.id },
    })) {
      expect(await visitor.outcome(field, args), field).toBe("FORBIDDEN/AGENCY");
    }
  });

  it("the second factor and the address carry over", async () => {
    const home = await newAccount();
    const Condition = { Bool: { "g:MFAPresent": ["true"] }, IpAddress: { "g:SourceIp": ["192.0.2.0/24"] } };
    const { role } = await agencyFor(customer, home, [{ ...allow("iam:users:listUsers"), Condition }]);
    const outcome = async (client: Client, address: string) =>
      (await enter(client, role)).from(address).outcome("users");
    expect(await outcome(home.owner, "192.0.2.1")).toBe("FORBIDDEN");
    const { nextCode: code } = await enrol(home.owner);
    const input = { account: home.name, login: home.name, password: PASSWORD, code };
    const withFactor = new Client(home.owner.url, (await home.owner.call("signIn", { input })).token);
    expect([await outcome(withFactor, "192.0.2.1"), await outcome(withFactor, "198.51.100.1")]).toEqual([
      "OK",
      "FORBIDDEN",
    ]);
  });
});

it("a sub-user needs the right to assume, on that agency and in their own account", async () => {
  const home = await newAccount();
  const [one, other] = [await agencyFor(customer, home), await agencyFor(stranger, home)];
  const on = (id: string) => ({ Resource: [`iam::${home.id}:agency:${id}`] });
  for (const [policies, expected] of [
    [[allow("iam:users:*")], []],
    [["Agent Operator"], [one, other]],
    [[{ ...allow(ASSUME), ...on(one.id) }], [one]],
    [["Agent Operator", { ...deny(ASSUME), ...on(one.id) }], [other]],
  ] as const) {
    const { client } = await home.userWith([...policies]);
    const { nodes } = await client.call("assumableAgencies", {}, "{ nodes { agencyId } }");
    expect(nodes.map((node) => node.agencyId).sort()).toEqual(expected.map(({ id }) => id));
    for (const agency of [one, other]) {
      const outcome = expected.some(({ id }) => id === agency.id) ? "OK" : "FORBIDDEN";
      expect(await client.outcome("switchRole", { input: agency.role })).toBe(outcome);
      expect(await client.as(agency.role.account, agency.id).outcome("viewer")).toBe(outcome);
    }
  }
  const found = await home.owner.call("assumableAgencies", { search: customer.name.toUpperCase() });
  expect(found.nodes).toEqual([
    { accountId: customer.id, accountName: customer.name, agencyId: one.id, agencyName: one.name },
  ]);
});

it("every refusal to switch reads the same", async () => {
  const [mine, theirs] = [await agencyFor(customer, partner), await agencyFor(customer, stranger)];
  const { client: unentitled } = await partner.user();
  const errors = [];
  for (const [client, account, agency] of [
    [partner.owner, uniqueName(), mine.name],
    [partner.owner, randomUUID(), mine.id],
    [partner.owner, customer.name, uniqueName()],
    [partner.owner, customer.name, theirs.name],
    [partner.owner, customer.id, customer.ownerId],
    [partner.owner, stranger.id, mine.id],
    [customer.owner, customer.id, mine.id],
    [unentitled, customer.id, mine.id],
  ] as const) {
    errors.push(await client.error("switchRole", { input: { account, agency } }));
    errors.push(await client.as(account, agency).error("viewer"));
  }
  const texts = new Set(errors.map((error) => JSON.stringify({ ...error, requestId: "" })));
  expect([texts.size, errors[0].code]).toEqual([1, "FORBIDDEN"]);
});

describe("the header", () => {
  it("takes ids and percent-encoded names, in any letter case", async () => {
    const { id, name } = await agencyFor(customer, partner, [], { name: `运维 / 100% ${uniqueName()}` });
    for (const account of [customer.id, customer.id.toUpperCase(), customer.name.toUpperCase()]) {
      for (const agency of [id.toUpperCase(), name, name.toUpperCase()]) {
        expect(await partner.owner.as(account, agency).call("viewer", {}, "{ id }")).toEqual({ id });
      }
    }
  });

  it.each(TRANSPORTS)("never falls back to the caller's own account, over $transport", async ({ over }) => {
    const before = await partner.revision();
    for (const value of ["", "acme", "acme/", "/m", "a/b/c", "a/b, a/b", "%/m", "a/%E8", "a/%00", "%20/m", "é/m"]) {
      const client = over(new Client(partner.owner.url, partner.owner.token, { "tenantry-role": value }));
      const error = await client.error("createGroup", { input: { name: uniqueName(), description: "d" } });
      expect(error, value).toMatchObject({
        code: "BAD_USER_INPUT",
        message: expect.stringContaining("ACCOUNT/AGENCY"),
      });
    }
    expect(await partner.revision()).toBe(before);
  });

  it("is no credential, and does not end a sign-in", async () => {
    const { id } = await agencyFor(customer, partner);
    expect(await new Client(partner.owner.url).as(customer.id, id).outcome("viewer")).toBe("UNAUTHENTICATED");
    expect(await partner.owner.as(customer.id, id).outcome("signOut")).toBe("CONFLICT/NOT_A_SESSION");
  });
});

describe("a token of switchRole", () => {
  const minutesOf = async (client: Client, input: object) =>
    Math.round((Date.parse((await client.call("switchRole", { input })).expiresAt) - Date.now()) / 60_000);

  it("lasts as long as asked, and never past the agency or the credential that asked", async () => {
    const { role } = await agencyFor(customer, partner, [], { maxSessionMinutes: 120 });
    expect(await minutesOf(partner.owner, role)).toBe(60);
    expect(await minutesOf(partner.owner, { ...role, minutes: 120 })).toBe(120);
    for (const minutes of [14, 121]) {
      const { message } = await partner.owner.error("switchRole", { input: { ...role, minutes } });
      expect(message).toBe("input.minutes: Use a number from 15 to 120.");
    }
    const key = await partner.owner.call("createAccessKey", { input: { userId: "me", expiresAt: inMinutes(5) } });
    expect(await minutesOf(new Client(partner.owner.url, key.secret), role)).toBe(5);
    const brief = await agencyFor(customer, partner, [], { expiresAt: inMinutes(7) });
    expect(await minutesOf(partner.owner, brief.role)).toBe(7);
  });

  it("comes with the agency as its user, and is audited in both accounts", async () => {
    const { id, role, groupId } = await agencyFor(customer, partner);
    const { user } = await partner.owner.call("switchRole", { input: role }, "{ user { id groups { id } } }");
    expect(user).toEqual({ id, groups: [{ id: groupId }] });
    const event = { operation: "switchRole", outcome: "SUCCEEDED", actorId: partner.ownerId };
    const latest = async ({ owner }: TestAccount) => (await owner.call("auditEvents", { first: 1 })).nodes[0];
    expect(await latest(partner)).toMatchObject({ ...event, actorAccountId: null, targetIds: [id, customer.id] });
    expect(await latest(customer)).toMatchObject({ ...event, actorAccountId: partner.id, agencyId: id });
  });

  it("ends alone with signOut", async () => {
    const { role } = await agencyFor(customer, partner);
    const [one, other] = [await byToken(partner.owner, role), await byToken(partner.owner, role)];
    await one.call("signOut");
    const outcomes = await Promise.all([one, other, partner.owner].map((client) => client.outcome("viewer")));
    expect(outcomes).toEqual(["UNAUTHENTICATED", "OK", "OK"]);
  });
});

it("requests of many credentials and roles that share one read each get their own answer", async () => {
  const roles = [];
  for (const host of [customer, stranger, customer]) roles.push(await agencyFor(host, partner));
  const [agent, unentitled] = [await partner.userWith(["Agent Operator"]), await partner.user()];
  const cases = [];
  for (const { id, role } of roles) {
    const seenBy = (userId: string) => ({ viewer: { id }, actor: { userId } });
    cases.push(
      [partner.owner.as(role.account, id), seenBy(partner.ownerId)],
      [unentitled.client.as(role.account, id), { viewer: null, actor: null }],
      [agent.client.as(role.account, id), seenBy(agent.id)],
      [await byToken(agent.client, role), seenBy(agent.id)],
      [stranger.owner.as(role.account, id), { viewer: null, actor: null }],
    );
  }
  const all = [...cases, ...cases, ...cases];
  const answers = await Promise.all(all.map(([client]) => client.send("{ viewer { id } actor { userId } }")));
  expect(answers.map(({ data }) => data)).toEqual(all.map(([, expected]) => expected));
});
