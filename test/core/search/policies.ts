import type { Random } from "../../bench/account/random.js";
import { allow, deny } from "../../support/api.js";
import { OPERATIONS } from "../../support/declared-operations.js";

// The pools are small, so that statements, names and tags often meet.

export const WORDS = ["dev", "prod", "7"];
export const REGIONS = ["north", "south"];

/** What the guards of all mutations ask for, and some ask for inside, without the actions that lift the rule. */
export const GUARDED_ACTIONS = [
  ...new Set(
    OPERATIONS.flatMap(({ kind, guard }) => (kind !== "query" && guard.kind === "policy" ? guard.rules : []))
      .map((rule) => rule.action)
      .concat("iam:permissions:revokeRole*", "iam:permissions:*User*Group", "ims:images:get")
      .filter((action) => !/escalate|\{type\}/.test(action)),
  ),
].sort();

/** What `check` is asked about. */
export const CHECKED_ACTIONS = [
  ...["get", "delete", "stop"].map((operation) => `ecs:servers:${operation}`),
  "evs:volumes:update",
  "eps:resources:list",
  "iam:resources:register",
  "iam:agencies:assume",
  "iam:directory:sync",
  "iam:permissions:escalate",
  "eps:permissions:escalate",
  "blog:posts:get",
];

const PATTERNS = [
  ...["ecs:servers:delete", "ecs:servers:delete", "ecs:servers:get", "ecs:servers:stop", "ecs:*:*", "evs:*:*"],
  ...["*:*:get", "*:*:list", "*:*:update", "*:*:create", "blog:*:*", "eps:resources:*", "eps:enterpriseProjects:list"],
  ...["iam:resources:register", "eps:resources:list", "iam:credentials:*", "iam:users:get*", "iam:*:list*"],
];

const when = (operator: string, key: string, value: string) => ({ Condition: { [operator]: { [key]: [value] } } });
const variable = (key: string) => `$\{${key}}`;

const RESTRICTIONS: ((random: Random) => object)[] = [
  (random) => when("StringEquals", "g:ResourceTag/env", random.pick(WORDS)),
  (random) => when("StringNotEquals", "g:ResourceTag/env", random.pick(WORDS)),
  () => when("NumberLessThan", "g:ResourceTag/env", "5"),
  (random) => when("StringStartWith", "g:UserName", random.pick(WORDS)),
  (random) => when("StringStartWith", "g:UserExternalId", random.pick(WORDS)),
  (random) => when(random.pick(["StringEquals", "StringNotEquals"]), "g:PrincipalTag/env", random.pick(WORDS)),
  () => when("StringEquals", "g:ResourceTag/env", variable("g:PrincipalTag/env")),
  (random) => when("StringEquals", "g:ProjectName", random.pick(REGIONS)),
  (random) => when("StringEquals", "g:ServiceName", random.pick(["ecs", "iam", "eps"])),
  (random) => when("Bool", "g:MFAPresent", random.pick(["true", "false"])),
  (random) => when("IpAddress", "g:SourceIp", random.pick(["127.0.0.0/8", "10.0.0.0/8"])),
  (random) => ({ Resource: [`ecs:*:*:servers:${random.pick(WORDS)}*`] }),
  (random) => ({ Resource: [`*:*:*:*:${variable(random.pick(["g:PrincipalTag/env", "g:UserName"]))}*`] }),
];

export function randomStatements(random: Random, denyChance = 0.35): object[] {
  return Array.from({ length: random.between(1, 3) }, () => ({
    ...(random.chance(denyChance) ? deny : allow)(...random.sample(PATTERNS, random.between(1, 2))),
    ...(random.chance(0.4) && random.pick(RESTRICTIONS)(random)),
  }));
}
