import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../support/postgres-cluster.js";
import { type Account, resourceAt } from "../account/account.js";
import { type Narrowings, stageOf } from "../account/conditions.js";
import { chunks, type Question, requireRightAnswers } from "../account/questions.js";
import { at } from "../account/random.js";
import { post } from "../http.js";
import { launch, type Service } from "../processes.js";
import type { Load } from "../wrk.js";

const VERIFIED = 3000;

/** `narrowed` has the statements with a test, and is consulted only in the workload that has some. */
const RULES = `package bench

plain(check) := {effect |
	by_policy := data.effects[check.action]
	places := data.grants[data.users[check.user][_]]
	effect := by_policy[places[["*", check.region, check.project][_]][_]]
}

narrowed(check) := {rule.effect |
	by_policy := data.rules[check.action]
	places := data.grants[data.users[check.user][_]]
	rule := by_policy[places[["*", check.region, check.project][_]][_]][_]
	holds(rule.kind, rule, check)
}

holds("always", _, _) := true

holds("idEnds", rule, check) if endswith(check.id, rule.value)

holds("stageIs", rule, check) if check.stage == rule.value

holds("ownStage", _, check) if check.stage == data.stages[check.user]

one := plain(input) == {"Allow"}

many := [allowed | check := input[_]; allowed := plain(check) == {"Allow"}]

one_narrowed := narrowed(input) == {"Allow"}
`;

function dataOf({ users, groups, policies }: Account, narrowings: Narrowings): object {
  const effects: Record<string, Record<string, string>> = {};
  const rules: Record<string, Record<string, object[]>> = {};
  for (const { name, statements } of policies) {
    for (const statement of statements) {
      const { effect, actions } = statement;
      for (const action of actions) {
        effects[action] = { ...effects[action], [name]: effects[action]?.[name] === "Deny" ? "Deny" : effect };
        const rule = { effect, kind: "always", ...narrowings.get(statement) };
        rules[action] = { ...rules[action], [name]: [...(rules[action]?.[name] ?? []), rule] };
      }
    }
  }
  const grants = groups.map((group) => {
    const byPlace: Record<string, string[]> = {};
    for (const { policy, region, projectId } of group.grants) {
      const place = projectId ?? region ?? "*";
      byPlace[place] = [...(byPlace[place] ?? []), policy.name];
    }
    return [group.name, byPlace];
  });
  return {
    users: Object.fromEntries(users.map((user) => [user.id, user.groups.map((group) => group.name)])),
    grants: Object.fromEntries(grants),
    ...(narrowings.size === 0
      ? { effects }
      : { rules, stages: Object.fromEntries(users.map((user) => [user.id, stageOf(user)])) }),
  };
}

export function describeOpa(program: string): string {
  try {
    const text = execFileSync(program, ["version"], { encoding: "utf8" });
    return `Open Policy Agent ${/Version: (\S+)/.exec(text)?.[1]}`;
  } catch {
    throw new Error(`Open Policy Agent was not found as "${program}". Put it on PATH, or name it with --opa.`);
  }
}

export async function startOpa(
  program: string,
  account: Account,
  parent: string,
  narrowings: Narrowings = new Map(),
): Promise<Service> {
  const folder = mkdtempSync(join(parent, "opa-"));
  const files = { "rules.rego": RULES, "data.json": JSON.stringify(dataOf(account, narrowings)) };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const address = `127.0.0.1:${await freePort()}`;
  const flags = ["--addr", address, "--skip-version-check", "--optimize-store-for-read-speed", "--log-level", "error"];
  return launch({
    name: "OPA",
    url: `http://${address}`,
    readyUrl: `http://${address}/health`,
    command: [program, "run", "--server", ...flags, ...Object.keys(files).map((name) => join(folder, name))],
    // Nothing else is inherited, since OPA reads its flags from variables too.
    env: { PATH: process.env.PATH, HOME: folder },
    logFile: join(folder, "log"),
  });
}

function inputFor({ user, action, projectId, region }: Question): object {
  return { user: user.id, action, project: projectId, region };
}

/** OPA stores no resources, so its caller says what the resource is. */
function narrowedInputFor(question: Question): object {
  const { id, stage } = resourceAt(question.account, question.resourceIndex);
  return { ...inputFor(question), id, stage };
}

const RULE_INPUTS = {
  one: (batch: Question[]) => inputFor(at(batch, 0)),
  one_narrowed: (batch: Question[]) => narrowedInputFor(at(batch, 0)),
  many: (batch: Question[]) => batch.map(inputFor),
};

/** The load, once the answers to its first questions have proved right. */
export async function opaLoad(
  opa: Service,
  rule: keyof typeof RULE_INPUTS,
  questions: Question[],
  batchSize = 1,
): Promise<Load> {
  const [path, batches] = [`/v1/data/bench/${rule}`, chunks(questions, batchSize)];
  const calls = batches.map((batch) => ({ token: "", body: JSON.stringify({ input: RULE_INPUTS[rule](batch) }) }));
  for (const [index, batch] of batches.slice(0, VERIFIED / batchSize).entries()) {
    const { result } = await post<{ result: boolean | boolean[] }>(opa.url + path, at(calls, index));
    requireRightAnswers("OPA", batch, [result].flat());
  }
  const isBatch = batchSize > 1;
  return {
    label: isBatch ? `${batchSize} checks` : "check",
    calls,
    path,
    connections: isBatch ? 8 : 32,
    expected: '"result"',
  };
}
