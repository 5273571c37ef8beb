import { analyze } from "../account/databases.js";
import { times } from "../account/random.js";
import type { Call } from "../http.js";
import type { Service } from "../processes.js";
import { absolute, atLeast, atMost, compare } from "../report.js";
import type { Measure } from "../stage.js";
import { CHECK, operation, send } from "../tenantry.js";
import { inTurns } from "../turns.js";
import { rates } from "../wrk.js";

const ACCOUNTS = 1000;
const ACTIONS = { "ecs:servers:stop": true, "iam:users:deleteUser": false };

const SIGN_UP = `mutation { signUp(input: { account: "product", email: "owner@example.com", password: "for the benchmark" }) { token } }`;
const CREATE_ACCOUNT = "mutation ($name: String!) { createManagedAccount(input: { name: $name }) { id } }";
const CREATE_KEY = "mutation ($id: ID!) { createAccessKey(input: { userId: $id }) { secret } }";
const CREATE_GROUP = `mutation ($name: String!) { createGroup(input: { name: $name, description: "Benchmark" }) { id } }`;
const CREATE_MEMBER = `mutation ($name: String!, $group: ID!, $policy: ID!) {
  setAccountGroupPolicies(groupId: $group, policyIds: [$policy]) { id }
  createUser(input: { name: $name, groupIds: [$group] }) { id }
}`;

type Ask = (query: string, variables: object) => Promise<Record<string, Record<string, string>>>;

const asking = (server: Service, token: string, role?: string): Ask => {
  return (query, variables) => send(server, { ...operation(token, query, variables), ...(role && { role }) });
};

async function userWith(ask: Ask, name: string, policy: string): Promise<string> {
  const group = (await ask(CREATE_GROUP, { name })).createGroup?.id;
  return String((await ask(CREATE_MEMBER, { name, group, policy: `name:${policy}` })).createUser?.id);
}

async function keyWith(ask: Ask, policy: string): Promise<string> {
  return String((await ask(CREATE_KEY, { id: await userWith(ask, "backend", policy) })).createAccessKey?.secret);
}

/** One product and its customers, made through the API. Each customer has a user to ask about, and a key of its own. */
export const agencies: Measure = async (stage) => {
  const { server, databaseUrl } = await stage.emptyServer("managed accounts");
  const owner = asking(server, String((await asking(server, "")(SIGN_UP, {})).signUp?.token));
  const productKey = await keyWith(owner, "Agent Operator");

  const names = times(ACCOUNTS, (index) => `customer-${index}`);
  const start = performance.now();
  for (const name of names) await owner(CREATE_ACCOUNT, { name });
  const creationSeconds = (performance.now() - start) / 1000;

  const [byHeader, byOwnKey]: [Call[], Call[]] = [[], []];
  for (const name of names) {
    const role = `${name}/manager`;
    const manager = asking(server, productKey, role);
    const [userId, ownKey] = [await userWith(manager, "li", "ECS Admin"), await keyWith(manager, "Access Checker")];
    for (const [action, allowed] of Object.entries(ACTIONS)) {
      const variables = { input: { userId, action } };
      const calls = [
        { ...operation(productKey, CHECK, variables), role },
        operation(ownKey, CHECK, variables),
      ] as const;
      for (const call of calls) {
        const { check } = await send<{ check: { allowed: boolean } }>(server, call);
        if (check.allowed !== allowed) throw new Error(`${name} got a wrong answer for ${action}.`);
      }
      // Apart, so that two requests for one account are never in flight together and cannot share a read.
      byHeader[allowed ? "unshift" : "push"](calls[0]);
      byOwnKey[allowed ? "unshift" : "push"](calls[1]);
    }
  }

  await analyze(databaseUrl);
  const load = (label: string, calls: Call[]) =>
    stage.load(server, { label, calls, connections: 32, expected: '"allowed"' });
  const contestants = { header: load("check by header", byHeader), own: load("check by own keys", byOwnKey) };
  return async () => {
    const { header, own } = await inTurns(stage.options.rounds, contestants);
    return [
      compare("`check` with one key and `Tenantry-Role`, over 1,000 managed accounts", {
        unit: "/s",
        ours: rates(header),
        peer: ["each account's own key", rates(own)],
        target: atLeast(0.8),
      }),
      absolute("Creating 1,000 managed accounts, one after another", [creationSeconds], "s"),
      absolute("Peak memory under load, 1,000 managed accounts", [server.peakMegabytes()], "MB", atMost(400)),
    ];
  };
};
