import { Agent, request } from "node:http";
import { absolute, atLeast, atMost, below, compare } from "../report.js";
import type { Measure } from "../stage.js";
import { operation, send } from "../tenantry.js";
import { median } from "../turns.js";

const USERS = 10_000;
const agent = new Agent({ keepAlive: true });

function scimCaller(url: string, token: string) {
  const headers = { "content-type": "application/scim+json", authorization: `Bearer ${token}` };
  return (method: string, path: string, body?: object) =>
    new Promise<{ id: string; totalResults: number }>((resolve, reject) => {
      const sent = request(new URL(`/scim/v2/${path}`, url), { method, agent, headers }, (response) => {
        let text = "";
        response.setEncoding("utf8").on("data", (chunk) => (text += chunk));
        response.on("end", () => {
          if (Number(response.statusCode) < 300) resolve(JSON.parse(text || "{}"));
          else reject(new Error(`${method} ${path} answered ${text}`));
        });
      });
      sent.on("error", reject).end(body && JSON.stringify(body));
    });
}

async function medianMs(count: number, work: (index: number) => Promise<unknown>): Promise<number> {
  const times = [];
  for (let index = 0; index < count; index++) {
    const start = performance.now();
    await work(index);
    times.push(performance.now() - start);
  }
  return median(times);
}

export const scim: Measure = async (stage) => {
  const { server } = await stage.emptyServer("SCIM");
  const call = async (token: string, query: string) => (await send(server, operation(token, query))).result;
  const { token } = await call(
    "",
    'mutation { result: signUp(input: { account: "scim", email: "a@example.com", password: "a long password" }) { token } }',
  );
  const { secret } = await call(
    token,
    `mutation {
      createGroup(input: { name: "sync", description: "The directory" }) { id }
      setAccountGroupPolicies(groupId: "name:sync", policyIds: ["name:Directory Sync"]) { id }
      createUser(input: { name: "sync", groupIds: ["name:sync"] }) { id }
      result: createAccessKey(input: { userId: "name:sync" }) { secret } }`,
  );
  const ask = scimCaller(server.url, secret);
  const group = await ask("POST", "Groups", { displayName: "everyone" });
  await call(
    token,
    'mutation { result: setAccountGroupPolicies(groupId: "name:everyone", policyIds: ["name:ECS User"]) { id } }',
  );
  const change = (op: string, ids: string[]) =>
    ask("PATCH", `Groups/${group.id}`, {
      Operations: [{ op, path: "members", value: ids.map((value) => ({ value })) }],
    });
  const addressOf = (index: number) => `user${index}@example.com`;

  return async () => {
    const ids: string[] = [];
    let seconds = 0;
    const growTo = async (size: number) => {
      const [start, known] = [performance.now(), ids.length];
      for (let index = known; index < size; index++) {
        const [userName, name] = [addressOf(index), { givenName: "User", familyName: String(index) }];
        ids.push(
          (await ask("POST", "Users", { userName, externalId: `e${index}`, name, emails: [{ value: userName }] })).id,
        );
      }
      seconds += (performance.now() - start) / 1000;
      await change("add", ids.slice(known));
      const lookUp = await medianMs(300, async (index) => {
        const found = await ask("GET", `Users?filter=userName eq "${addressOf((index * 37) % size)}"`);
        if (found.totalResults !== 1) throw new Error("SCIM did not find a user.");
      });
      return {
        lookUp,
        member: await medianMs(200, (index) => change(index % 2 ? "add" : "remove", [ids[index >> 1]])),
      };
    };
    const [small, large] = [await growTo(USERS / 10), await growTo(USERS)];
    const scaling = (measure: string, key: "lookUp" | "member") =>
      compare(measure, { unit: "ms", ours: [large[key]], peer: ["at 1,000", [small[key]]], target: atMost(2) });
    return [
      absolute("SCIM: creating 10,000 users one by one", [USERS / seconds], "users/s", atLeast(100)),
      scaling("SCIM: look-up by `userName` among 10,000", "lookUp"),
      scaling("SCIM: change of one member of a group of 10,000", "member"),
      absolute("SCIM: the server's peak memory", [server.peakMegabytes()], "MB", below(400)),
    ];
  };
};
