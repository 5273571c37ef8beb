import { documentOf } from "../account/policies.js";
import { at } from "../account/random.js";
import { grantsOf } from "../account/reference.js";
import { accessKeyOf } from "../account/rows.js";
import { absolute, atMost } from "../report.js";
import type { Measure } from "../stage.js";
import { operation, send } from "../tenantry.js";

const PREVIEW = `query($changes:[Change!]!){previewChanges(changes:$changes){affectedUserCount changes{
  nodes{user{id name} projectId region gained{known example} lost{known example} exact} pageInfo{hasNextPage endCursor}}}}`;

type Preview = { previewChanges: { affectedUserCount: number; changes: { nodes: unknown[] } } };

export const preview: Measure = async (stage) => {
  const [server, account] = [await stage.server("usual"), stage.account("usual")];
  const policy = at(account.policies, 0);
  const holders = account.users.filter((user) => grantsOf(user).some((grant) => grant.policy === policy)).length;

  // No other policy names the added service, so every holder gains. The round makes each edit a new one.
  const timeEdit = async (round: number) => {
    const document = documentOf([
      ...policy.statements.map(({ effect, patterns }) => ({ effect, patterns: patterns.slice(patterns.length >> 1) })),
      { effect: "Allow", patterns: ["ecs:*:get*", "vpc:*:list*", `dss:pools:edit${round}`] },
      { effect: "Deny", patterns: ["evs:*:delete*"] },
    ]);
    const call = operation(accessKeyOf(account), PREVIEW, { changes: [{ updatePolicy: { id: policy.id, document } }] });
    const start = performance.now();
    const { affectedUserCount, changes } = (await send<Preview>(server, call)).previewChanges;
    if (affectedUserCount === holders && changes.nodes.length === 50) return (performance.now() - start) / 1000;
    throw new Error(
      `The preview has ${affectedUserCount} of ${holders} users, and ${changes.nodes.length} of 50 changes.`,
    );
  };

  return async () => {
    const seconds = [];
    for (let round = 0; round <= stage.options.rounds; round++) seconds.push(await timeEdit(round));
    return [
      absolute(
        `Preview of an edit of a policy that ${holders.toLocaleString("en")} users hold`,
        seconds.slice(1),
        "s",
        atMost(2),
      ),
      absolute("The same, as the server's first preview", seconds.slice(0, 1), "s", atMost(2)),
    ];
  };
};
