// Driven by the schema, so that it covers fields yet to be written.
import { beforeAll, describe, expect, it } from "vitest";
import { agencyFor, WAYS } from "../../support/agencies.js";
import { type Client, newAccount, type TestAccount } from "../../support/api.js";
import { FIELDS, operationAlong, routeTo, type Things, thingsOf } from "../../support/field-calls.js";
import { ARGUMENTS } from "../../support/mutation-samples.js";
import { snapshotOf } from "../../support/snapshot.js";

/** They concern the caller's own credentials or a third account, or are the owner's alone. */
const REFUSED = {
  beginTotp: "FORBIDDEN/AGENCY",
  changePassword: "FORBIDDEN/AGENCY",
  confirmTotp: "CONFLICT/NO_ENROLMENT",
  createManagedAccount: "FORBIDDEN/AGENCY",
  deleteAccount: "FORBIDDEN/OWNER",
  deleteManagedAccount: "FORBIDDEN/AGENCY",
  switchRole: "FORBIDDEN/AGENCY",
  updateManagedAccount: "FORBIDDEN/AGENCY",
};

/** The usual samples of these are about the owner. */
const OWN_ARGUMENTS = {
  createAccessKey: async (account: TestAccount) => ({ input: { userId: (await account.user()).id } }),
  async deleteAccessKey(account: TestAccount) {
    const { client } = await account.user();
    return { id: (await client.call("viewer", {}, "{ accessKeys { id } }")).accessKeys[0].id };
  },
  deleteAccount: () => ({ password: "none" }),
};

/** Their answers are about the caller. */
const ABOUT_THE_CALLER = ["Query.viewer", "Query.actor", "Query.assumableAgencies"];

const guarded = FIELDS.filter(({ guard }) => guard === "policy" || guard === "signedIn");

let home: TestAccount;
beforeAll(async () => {
  home = await newAccount();
});

describe("a mutation under an agency changes only that account, and its event names the actor", () => {
  const names = guarded
    .filter(({ parent, name }) => parent === "Mutation" && name !== "signOut")
    .map(({ name }) => name);

  it.each(names)("%s", async (name) => {
    // Both ways lead to the same caller, so they take turns.
    const { enter } = WAYS[names.indexOf(name) % WAYS.length];
    const host = await newAccount();
    const agency = await agencyFor(host, home);
    const visitor = await enter(home.owner, agency.role);
    const args = await (OWN_ARGUMENTS[name] ?? ARGUMENTS[name])(host);
    const before = await snapshotOf(home);

    expect(await visitor.outcome(name, args)).toBe(REFUSED[name] ?? "OK");
    expect((await host.owner.call("auditEvents", { first: 1, filter: { agencyId: agency.id } })).nodes).toMatchObject([
      {
        operation: name,
        outcome: REFUSED[name] ? expect.stringMatching(/DENIED|FAILED/) : "SUCCEEDED",
        actorId: home.ownerId,
        actorName: home.name,
        actorAccountId: home.id,
        actorAccountName: home.name,
        systemActor: null,
      },
    ]);
    expect(await snapshotOf(home)).toEqual(before);
  });
});

describe("a query under an agency answers as it does for that account's own administrator", () => {
  const fields = guarded.filter(
    ({ id, parent }) => !/Mutation|Subscription/.test(parent) && !ABOUT_THE_CALLER.includes(id),
  );
  let scene: { things: Things; visitors: Client[]; administrator: Client };

  beforeAll(async () => {
    const host = await newAccount();
    const { role } = await agencyFor(host, home);
    const visitors = await Promise.all(WAYS.map(({ enter }) => enter(home.owner, role)));
    scene = { things: thingsOf(host), visitors, administrator: (await host.userWith(["Full Access"])).client };
  });

  it.each(fields.map((field) => [field.id, field]))("%s", async (_id, field) => {
    const operation = await operationAlong(routeTo(field), scene.things);
    await scene.things.link();
    const expected = await scene.administrator.data(...operation);
    for (const visitor of scene.visitors) expect(await visitor.data(...operation)).toEqual(expected);
  });
});
