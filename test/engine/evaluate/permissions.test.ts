import fc from "fast-check";
import { expect, it } from "vitest";
import { exportPermissions, importPermissions } from "../../../src/engine/evaluate/permissions.js";
import {
  account,
  allow,
  arbitraryChecks,
  arbitraryGroups,
  check,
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
    fc.property(arbitraryGroups, arbitraryChecks, (groups, checks) => {
      const original = member(...groups);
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

it("asks for a newer SDK when the version is unknown", () => {
  expect(() => importPermissions({ version: 2 })).toThrow("Update the SDK");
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
