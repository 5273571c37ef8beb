import fc from "fast-check";
import { expect, it } from "vitest";
import { exportPermissions, importPermissions } from "../../../src/engine/evaluate/permissions.js";
import {
  account,
  allow,
  arbitraryChecks,
  arbitraryGroups,
  arbitraryUser,
  check,
  deny,
  grant,
  member,
  policy,
  RUNS,
  user,
} from "../scene.js";

const overTheWire = (data: unknown) => JSON.parse(JSON.stringify(data));
const sample = () => overTheWire(exportPermissions(member([grant(allow("ecs:*:*"))]), "10.0.0.1"));

it("decides the same after a trip through JSON", () => {
  fc.assert(
    fc.property(arbitraryUser, arbitraryGroups, arbitraryChecks, (user, groups, checks) => {
      const original = { ...member(...groups), user };
      const { principal } = importPermissions(overTheWire(exportPermissions(original, null)));
      for (const request of checks) expect(check(principal, request).reason).toBe(check(original, request).reason);
    }),
    RUNS,
  );
});

it("carries the user, the account and the address", () => {
  const { principal, sourceIp } = importPermissions(sample());
  expect([principal.user, principal.account, sourceIp]).toEqual([user, account, "10.0.0.1"]);
});

it("holds each policy and each grant once, and nothing else about the user", () => {
  const { grantSets } = member([grant(allow("*"))]);
  const withEmail = { ...user, email: "li@example.com" };
  const data = exportPermissions({ account, user: withEmail, grantSets: [...grantSets, ...grantSets] }, null);
  expect([data.policies.length, data.grants.length, data.user]).toEqual([1, 1, user]);
});

it("shares equal policies between users, out of reach of later edits to the data", () => {
  const data = sample();
  const [first, second] = [data, sample()].map(
    (each) => importPermissions(each).principal.grantSets[0]?.all[0]?.policy,
  );
  data.policies[0].Statement[0].Action.push("*");
  expect(first).toBe(second);
  expect(second?.document).toEqual(policy(allow("ecs:*:*")));
});

const tagged = {
  ...user,
  externalId: "E-1",
  tags: [
    { key: "Team", value: "web" },
    { key: "pay", value: "high" },
  ],
};
const when = (key: string, value = "web") => ({ Condition: { StringEquals: { [key]: [value] } } });
const exportOf = (rest: object) => exportPermissions({ ...member([grant(allow("*", rest))]), user: tagged }, null);

it.each([
  [1, {}],
  [1, when("g:UserName", "${unclosed")],
  [1, when("g:UserExternalId")],
  [1, when("g:PrincipalTag/lacking")],
  [2, when("g:PrincipalTag/team")],
  [2, when("app:owner", "${g:UserName}")],
  [2, { Resource: ["ecs:*:*:servers:${*}"] }],
])("is of version %i for a statement with %j", (version, rest) => {
  const data = exportOf(rest);
  expect(data.version).toBe(version);
  if (version === 1) expect(data.user).toEqual(user);
});

it("holds only the tags that a policy reads", () => {
  expect(exportOf(when("g:PrincipalTag/team")).user).toMatchObject({ externalId: null, tags: [tagged.tags[0]] });
});

it("allows the same in version 1, which has no room for the external id", () => {
  const clause = fc.constantFrom<[string, string[]]>(
    ["StringEquals", ["E-1"]],
    ["StringNotEquals", ["E-1"]],
    ["StringLikeIfExists", ["2"]],
    ["NumberEquals", ["1"]],
    ["Null", ["true"]],
    ["Null", ["false"]],
  );
  const condition = fc
    .array(clause, { maxLength: 2 })
    .map((clauses) => Object.fromEntries(clauses.map(([name, values]) => [name, { "g:userexternalid": values }])));
  const statement = fc
    .tuple(fc.constantFrom(allow, deny), condition)
    .map(([make, Condition]) => make("*", { Condition }));
  fc.assert(
    fc.property(fc.array(statement, { minLength: 1, maxLength: 2 }), (statements) => {
      const original = { ...member([grant(statements)]), user: tagged };
      const { principal } = importPermissions(overTheWire(exportPermissions(original, null)));
      for (const given of [null, "E-1", "E-2", 1]) {
        const request = { action: "a:b:c", context: { "g:UserExternalId": given } };
        expect(check(principal, request).allowed).toBe(check(original, request).allowed);
      }
    }),
    RUNS,
  );
});

it("asks for a newer SDK when the version is unknown", () => {
  expect(() => importPermissions({ version: 3 })).toThrow("Update the SDK");
});

it.each([null, "text", [], {}])("refuses %j", (data) => {
  expect(() => importPermissions(data)).toThrow("malformed");
});

it.each([
  { user: { ...user, isOwner: "false" } },
  { grants: [{ policy: 1, region: null, projectId: null }] },
  { grants: [{ policy: 0 }] },
  { grants: [{ policy: 0, region: "north", projectId: "web" }] },
  { policies: [{ Version: "1.1", Statement: [{ Effect: "allow", Action: ["*"] }] }] },
  { policies: [{ Version: "1.1", Statement: [{ Effect: "Allow", Action: ["*"], NotResource: ["*"] }] }] },
])("refuses data with %j", (changes) => {
  expect(() => importPermissions({ ...sample(), ...changes })).toThrow("malformed");
});
