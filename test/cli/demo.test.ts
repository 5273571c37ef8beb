import { beforeAll, describe, expect, it } from "vitest";
import { fillDemo } from "../../src/cli/demo.js";
import { serverUrl } from "../support/api.js";
import { post } from "../support/tour.js";

async function execute(query: string, variables: object, token?: string) {
  const { data, errors } = await post(serverUrl(), query, variables, token);
  if (errors) throw new Error(JSON.stringify(errors));
  return data;
}

describe("the demo company", () => {
  let passwords: Map<string, string>;

  beforeAll(async () => {
    const lines = (await fillDemo(execute)).matchAll(/login (\S+) +password (\S+)/g);
    passwords = new Map([...lines].map(([, login, password]) => [login, password]));
  });

  async function askAs(login: string, query: string, variables = {}) {
    const input = { account: "demo", login, password: passwords.get(login) };
    const data = await execute("mutation ($input: SignInInput!) { signIn(input: $input) { token } }", { input });
    return execute(query, variables, (data as { signIn: { token: string } }).signIn.token);
  }

  it("comes with a password each for the owner and two sub-users", () => {
    expect([...passwords.keys()]).toEqual(["demo", "dev-lead", "analyst"]);
    expect(new Set(passwords.values()).size).toBe(3);
  });

  it.each([
    ["demo", ["analytics", "default", "spring-campaign", "web-shop", "web-shop-staging"]],
    ["dev-lead", ["web-shop", "web-shop-staging"]],
    ["analyst", ["analytics"]],
  ])("shows %s the projects %j", async (login, names) => {
    const data = await askAs(login, "{ projects(orderBy: { field: NAME }) { nodes { name } } }");
    expect(data).toEqual({ projects: { nodes: names.map((name) => ({ name })) } });
  });

  it("leaves none of the console's lists empty", async () => {
    const lists = ["agencies", "managedAccounts", "assumableAgencies", "shares", "users(enabled: false)"];
    const data = await askAs(
      "demo",
      `{ ${lists.map((list) => `${list} { totalCount }`)} identityProviders { enabled } }`,
    );
    const one = { totalCount: 1 };
    expect(data).toEqual({
      agencies: one,
      managedAccounts: one,
      assumableAgencies: one,
      shares: { totalCount: 2 },
      users: one,
      identityProviders: [{ enabled: false }],
    });
  });

  it("lets the developers delete the staging server, and none in production", async () => {
    const query = '{ resources(filter: { type: "ecs:servers", action: "ecs:servers:delete" }) { nodes { name } } }';
    expect(await askAs("dev-lead", query)).toEqual({ resources: { nodes: [{ name: "staging-web" }] } });
  });
});
