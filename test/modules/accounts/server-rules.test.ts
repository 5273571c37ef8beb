import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { allow, Client, documentOf, PASSWORD, uniqueName } from "../../support/api.js";
import { startTestServer } from "../../support/server.js";

const OPERATOR_TOKEN = "the-operator's-own-token";

const newcomer = () => ({ input: { account: uniqueName(), email: "a@example.com", password: PASSWORD } });

function serverWith(env: Record<string, string>) {
  let server: Awaited<ReturnType<typeof startTestServer>>;
  beforeAll(async () => {
    server = await startTestServer({ TENANTRY_OPERATOR_TOKEN: OPERATOR_TOKEN, ...env });
  });
  afterAll(() => server.close());
  return (token?: string) => new Client(server.url, token);
}

describe("a server in the default sign-up mode", () => {
  const client = serverWith({ TENANTRY_SIGNUP: "" });

  test("takes one account, even from several at once, and further ones only from its operator", async () => {
    const outcomes = await Promise.all([1, 2, 3].map(() => client().outcome("signUp", newcomer())));
    expect(outcomes.sort()).toEqual(["FORBIDDEN/SIGNUP_CLOSED", "FORBIDDEN/SIGNUP_CLOSED", "OK"]);
    expect(await client(OPERATOR_TOKEN).outcome("signUp", newcomer())).toBe("OK");
  });
});

describe("a closed server with low quotas", () => {
  const client = serverWith({
    TENANTRY_SIGNUP: "closed",
    TENANTRY_SIGNIN_RATE: "3",
    TENANTRY_QUOTA_USERS: "3",
    TENANTRY_QUOTA_GROUPS: "2",
    TENANTRY_QUOTA_CUSTOM_POLICIES: "4",
    TENANTRY_QUOTA_PROJECTS: "5",
    TENANTRY_QUOTA_REGIONS: "1",
  });
  const newOwner = async () => client((await client(OPERATOR_TOKEN).call("signUp", newcomer(), "{ token }")).token);

  test("takes accounts only with the operator's token, which opens nothing else", async () => {
    const owner = await newOwner();
    for (const caller of [client(), client(`${OPERATOR_TOKEN}x`), owner]) {
      expect(await caller.outcome("signUp", newcomer())).toBe("FORBIDDEN/SIGNUP_CLOSED");
    }
    expect(await owner.call("viewer", {}, "{ isOwner }")).toEqual({ isOwner: true });
    expect(await client(OPERATOR_TOKEN).outcome("viewer")).toBe("UNAUTHENTICATED");
  });

  test("does not hold its operator to the rate of sign-ups", async () => {
    const operator = client(OPERATOR_TOKEN).from("203.0.113.9");
    const outcomes = await Promise.all([1, 2, 3, 4].map(() => operator.outcome("signUp", newcomer())));
    expect(outcomes).toEqual(["OK", "OK", "OK", "OK"]);
  });

  test.each([
    { kind: "USERS", field: "createUser", limit: 3, used: 1, input: {} },
    { kind: "GROUPS", field: "createGroup", limit: 2, used: 0, input: { description: "d" } },
    {
      kind: "CUSTOM_POLICIES",
      field: "createPolicy",
      limit: 4,
      used: 0,
      input: { document: documentOf(allow("a:b:c")) },
    },
    { kind: "PROJECTS", field: "createProject", limit: 5, used: 1, input: {} },
    { kind: "REGIONS", field: "createRegion", limit: 1, used: 0, input: {} },
  ])("holds an account to its quota of $kind, under calls that race", async ({ kind, field, limit, used, input }) => {
    const owner = await newOwner();
    const quotas = async () => (await owner.call("account", {}, "{ quotas { kind limit used } }")).quotas;
    expect(await quotas()).toContainEqual({ kind, limit, used });

    const create = () => owner.outcome(field, { input: { name: uniqueName(), ...input } });
    const outcomes = await Promise.all(Array.from({ length: limit - used + 2 }, create));
    expect(outcomes.filter((outcome) => outcome !== "OK")).toEqual(Array(2).fill(`LIMIT_EXCEEDED/${kind}`));
    expect(await quotas()).toContainEqual({ kind, limit, used: limit });
  });

  test("gives back the quota of what is deleted", async () => {
    const owner = await newOwner();
    await owner.call("createRegion", { input: { name: "north" } });
    await owner.call("deleteRegion", { name: "north" });
    expect(await owner.outcome("createRegion", { input: { name: "south" } })).toBe("OK");
  });
});
