import { setTimeout as sleep } from "node:timers/promises";
import type { Account } from "./account/account.js";
import { type Random, times } from "./account/random.js";
import { accessKeyOf } from "./account/rows.js";
import type { Call } from "./http.js";
import type { Service } from "./processes.js";
import { operation, send } from "./tenantry.js";

/** Writes a second. */
export type WriteRates = Record<"grants" | "resources", number>;

/** Writes that, sent in order, leave the account as it was. */
type Cycle = Call[];

export const WRITE_RATES: WriteRates = { grants: 10, resources: 100 };

/** Each lane has one write under way at most, so a write may take this long before the rate falls. */
const LANE_STEP_MS = 500;

const SET_POLICIES = `mutation($projectId:ID!,$groupId:ID!,$policyIds:[ID!]!)
  {setProjectGroupPolicies(projectId:$projectId,groupId:$groupId,policyIds:$policyIds){id}}`;

/** Gives a seeded group one more policy in one of its projects, and takes it away. Lanes keep to their own groups. */
function grantCycle(account: Account, random: Random, lane: number, lanes: number): Cycle {
  const own = account.groups.filter((group, index) => index % lanes === lane && group.grants.some((g) => g.projectId));
  const group = random.pick(own);
  const projectId = random.pick(group.grants.flatMap((grant) => grant.projectId ?? []));
  const held = group.grants.filter((grant) => grant.projectId === projectId).map((grant) => grant.policy.id);
  const added = random.pick(account.policies.filter((policy) => !held.includes(policy.id))).id;
  return [[...held, added], held].map((policyIds) => {
    return operation(accessKeyOf(account), SET_POLICIES, { projectId, groupId: group.id, policyIds });
  });
}

function resourceCycle(account: Account, random: Random): Cycle {
  const [token, id] = [accessKeyOf(account), random.uuid(Date.now())];
  const place = { projectId: random.pick(account.projects).id, region: random.pick(account.regions) };
  const inputs = [{ id, name: `new-${random.hex(8)}`, type: "ecs:servers", ...place }];
  const input = { name: `renamed-${random.hex(8)}` };
  return [
    operation(token, "mutation($inputs:[CreateResourceInput!]!){createResources(inputs:$inputs){id}}", { inputs }),
    operation(token, "mutation($id:ID!,$input:UpdateResourceInput!){updateResource(id:$id,input:$input){id}}", {
      id,
      input,
    }),
    operation(token, "mutation($ids:[ID!]!){deleteResources(ids:$ids)}", { ids: [id] }),
  ];
}

async function revisionOf(server: Service, account: Account): Promise<number> {
  const call = operation(accessKeyOf(account), "{account{revision}}");
  return (await send<{ account: { revision: number } }>(server, call)).account.revision;
}

/** Runs `work` amid evenly spaced writes, and gives their rates in its last `seconds`, which leaves out its start-up. */
export async function whileWriting<Result>(
  server: Service,
  account: Account,
  { random, seconds }: { random: Random; seconds: number },
  work: () => Promise<Result>,
): Promise<{ result: Result; reached: WriteRates }> {
  const revision = await revisionOf(server, account);
  const answeredAt = { grants: [] as number[], resources: [] as number[] };
  const start = performance.now();
  let working = true;

  const runLane = async (kind: keyof WriteRates, lane: number, lanes: number) => {
    for (let due = start + (lane * LANE_STEP_MS) / lanes; working; ) {
      for (const call of kind === "grants"
        ? grantCycle(account, random, lane, lanes)
        : resourceCycle(account, random)) {
        if (working) await sleep(Math.max(0, due - performance.now()));
        await send(server, call);
        answeredAt[kind].push(performance.now());
        due += LANE_STEP_MS;
      }
    }
  };
  const lanes = (["grants", "resources"] as const).flatMap((kind) => {
    const count = (WRITE_RATES[kind] * LANE_STEP_MS) / 1000;
    return times(count, (lane) => runLane(kind, lane, count));
  });
  const timed = async () => {
    const result = await work().finally(() => (working = false));
    const since = performance.now() - seconds * 1000;
    const rateOf = (kind: keyof WriteRates) => answeredAt[kind].filter((time) => time >= since).length / seconds;
    return { result, reached: { grants: rateOf("grants"), resources: rateOf("resources") } };
  };
  const [outcome] = await Promise.all([timed(), ...lanes]);

  const changes = (await revisionOf(server, account)) - revision;
  const { length: sent } = answeredAt.grants;
  if (changes < sent) throw new Error(`${sent} grant changes made only ${changes} revisions.`);
  return outcome;
}
