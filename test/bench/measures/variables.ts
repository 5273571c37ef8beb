import { at, times } from "../account/random.js";
import { accessKeyOf } from "../account/rows.js";
import { atLeast, compare } from "../report.js";
import type { Measure } from "../stage.js";
import { operation, send } from "../tenantry.js";
import { inTurns } from "../turns.js";
import { rates } from "../wrk.js";

const USERS = 100;
const ACTION = "ecs:servers:stop";
const CHECK = "query($input:CheckInput!){check(input:$input){allowed}}";

const PLAIN = { Effect: "Allow", Action: [ACTION] };
const WITH_VARIABLES = {
  ...PLAIN,
  Resource: ["ecs:*:*:servers:${g:PrincipalTag/team}/*"],
  Condition: { StringEquals: { "g:ResourceTag/owner": ["${g:UserName}"] } },
};

/** Two sets of users, who ask alike about their own resources and differ only in their policy. */
export const variables: Measure = async (stage) => {
  const [server, token] = [await stage.server("usual"), accessKeyOf(stage.account("usual"))];
  const { projectId, region } = at(stage.questions("usual").flat(), 0);

  async function create(kind: string, input: object): Promise<string> {
    const query = `mutation($input:Create${kind}Input!){made:create${kind}(input:$input){id}}`;
    return (await send<{ made: { id: string } }>(server, operation(token, query, { input }))).made.id;
  }

  function checkCall(userId: string, team: string, owner: string) {
    const resource = {
      type: "ecs:servers",
      id: `${team}/1`,
      projectId,
      region,
      tags: [{ key: "owner", value: owner }],
    };
    return operation(token, CHECK, { input: { userId, action: ACTION, resource } });
  }

  async function loadFor(label: string, statement: object) {
    const groupId = await create("Group", { name: label, description: label });
    const policyId = await create("Policy", { name: label, document: { Version: "1.1", Statement: [statement] } });
    const grant = "mutation($groupId:ID!,$ids:[ID!]!){setAccountGroupPolicies(groupId:$groupId,policyIds:$ids){id}}";
    await send(server, operation(token, grant, { groupId, ids: [policyId] }));
    const calls = [];
    for (const [name, team] of times(USERS, (index) => [`${label}-${index}`, `team-${index % 10}`] as const)) {
      const userId = await create("User", { name, groupIds: [groupId], tags: [{ key: "team", value: team }] });
      for (const owner of [name, "another"]) {
        const { check } = await send<{ check: { allowed: boolean } }>(server, checkCall(userId, team, owner));
        if (check.allowed !== (owner === name || statement === PLAIN)) throw new Error(`${name} gets a wrong answer.`);
      }
      calls.push(checkCall(userId, team, name));
    }
    return stage.load(server, { label, calls, connections: 32, expected: '"allowed":true' });
  }

  // The users are added only now, so that earlier measures see the account as it was seeded.
  return async () => {
    const contestants = { filled: await loadFor("filled", WITH_VARIABLES), plain: await loadFor("plain", PLAIN) };
    const { filled, plain } = await inTurns(stage.options.rounds, contestants);
    return [
      compare("`check` that fills in two variables", {
        unit: "/s",
        ours: rates(filled),
        peer: ["a plain policy", rates(plain)],
        target: atLeast(0.8),
      }),
    ];
  };
};
