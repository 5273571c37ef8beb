import { fillDemo } from "../../src/cli/demo.js";
import { Client } from "../support/client.js";

const ACTIONS = ["ecs:servers:get", "ecs:servers:delete", "evs:volumes:delete", "vpc:vpcs:create", "iam:users:getUser"];
const ODD_TEXT = 'Zoë 数据 🔑 "quoted" back\\slash {a,b} NULL';

const signIn = (url: string, login: string, password: string) =>
  new Client(url).call("signIn", { input: { account: "demo", login, password } }, "{ token }");

/** Fills a new server so that every table has rows, and returns the secrets. None of them expires. */
export async function fillCompany(url: string) {
  const notice = await fillDemo((query, variables, token) => new Client(url, token).data(query, variables));
  const logins = [...notice.matchAll(/login (\S+) +password (\S+)/g)];
  const passwords: Record<string, string> = Object.fromEntries(logins.map(([, login, password]) => [login, password]));
  const owner = new Client(url, (await signIn(url, "demo", passwords.demo)).token);
  const idOf = async (list: string, name: string) => (await owner.call(list, { name }, "{ nodes { id } }")).nodes[0].id;
  const keyOf = async (name: string) => {
    const input = { userId: await idOf("users", name), description: ODD_TEXT };
    return (await owner.call("createAccessKey", { input }, "{ secret }")).secret as string;
  };
  const keys = { demo: await keyOf("demo"), "deploy-bot": await keyOf("deploy-bot") };

  const Statement = [{ Effect: "Deny", Action: ["ecs:servers:delete"] }];
  const { id } = await owner.call(
    "createPolicy",
    { input: { name: "Keep servers", description: ODD_TEXT, document: { Version: "1.1", Statement } } },
    "{ id }",
  );
  const document = { Version: "1.1", Statement: [...Statement, { Effect: "Allow", Action: ["evs:volumes:delete"] }] };
  await owner.call("updatePolicy", { id, input: { document } }, "{ id }");
  const grant = { groupId: await idOf("groups", "analysts"), policyIds: [id] };
  await owner.call("setAccountGroupPolicies", grant, "{ id }");
  await owner.call("updateUser", { id: await idOf("users", "auditor"), input: { enabled: false } }, "{ id }");
  await owner.call("createManagedAccount", { input: { name: "customer" } });
  await owner.call("switchRole", { input: { account: "customer", agency: "manager" } });
  await new Client(url).error("signIn", { input: { account: "demo", login: "analyst", password: "a wrong one" } });
  return { passwords, keys };
}

/** What each secret opens, and the reason of each user's decision on each resource and across the account. */
export async function observeCompany(url: string, { passwords, keys }: Awaited<ReturnType<typeof fillCompany>>) {
  const nameBehind = async (token: string) => (await new Client(url, token).call("viewer", {}, "{ name }")).name;
  const opened = { passwords: [] as string[], keys: await Promise.all(Object.values(keys).map(nameBehind)) };
  for (const [login, password] of Object.entries(passwords)) {
    opened.passwords.push(await nameBehind((await signIn(url, login, password)).token));
  }

  const owner = new Client(url, keys.demo);
  const list = async (field: string) =>
    (await owner.call(field, { first: 100, orderBy: { field: "NAME" } }, "{ nodes { id name } }")).nodes;
  const places = [{ name: "the account" }, ...(await list("resources"))];
  const decisions: Record<string, string> = {};
  for (const user of await list("users")) {
    const inputs = places.flatMap(({ id }) => ACTIONS.map((action) => ({ userId: user.id, action, resourceId: id })));
    const reasons = (await owner.call("checkMany", { inputs }, "{ reason }")).map(({ reason }) => reason);
    for (const { name } of places) decisions[`${user.name} on ${name}`] = reasons.splice(0, ACTIONS.length).join(" ");
  }
  return { opened, actions: ACTIONS, decisions };
}
