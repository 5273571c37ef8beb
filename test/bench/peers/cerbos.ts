import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { freePort } from "../../support/postgres-cluster.js";
import type { Account, Policy } from "../account/account.js";
import { type Question, requireRightAnswers } from "../account/questions.js";
import { at } from "../account/random.js";
import { appliesIn, grantsOf } from "../account/reference.js";
import { post } from "../http.js";
import { launch, type Service } from "../processes.js";
import type { Load } from "../wrk.js";

/** In Cerbos one role's Allow beats another's Deny, so a Deny is put on every role, on the condition of holding it. */
function rulesOf({ name, statements }: Policy): object[] {
  return statements.map(({ effect, actions }) => ({
    // Spelled out, which Cerbos decides sooner than its own wildcards.
    actions: [...actions],
    ...(effect === "Allow"
      ? { effect: "EFFECT_ALLOW", roles: [name] }
      : { effect: "EFFECT_DENY", roles: ["*"], condition: { match: { expr: `"${name}" in P.roles` } } }),
  }));
}

export async function startCerbos(account: Account, folder: string): Promise<Service> {
  const directory = join(folder, "cerbos-policies");
  mkdirSync(directory);
  const resourcePolicy = { resource: "place", version: "default", rules: account.policies.flatMap(rulesOf) };
  writeFileSync(join(directory, "place.json"), JSON.stringify({ apiVersion: "api.cerbos.dev/v1", resourcePolicy }));

  const address = `127.0.0.1:${await freePort()}`;
  const config = {
    server: {
      httpListenAddr: address,
      grpcListenAddr: `127.0.0.1:${await freePort()}`,
      metricsEnabled: false,
      apiExplorerEnabled: false,
      cors: { disabled: true },
      requestLimits: { maxActionsPerResource: 100, maxResourcesPerRequest: 100 },
    },
    storage: { driver: "disk", disk: { directory, watchForChanges: false } },
    schema: { enforcement: "none" },
    audit: { enabled: false },
    telemetry: { disabled: true },
  };
  const configFile = join(folder, "cerbos.yaml");
  writeFileSync(configFile, JSON.stringify(config));
  const program = createRequire(import.meta.url).resolve("@cerbos/cerbos-linux-x64");
  return launch({
    name: "Cerbos",
    url: `http://${address}`,
    readyUrl: `http://${address}/_cerbos/health`,
    command: [program, "server", `--config=${configFile}`, "--log-level=error"],
    // Nothing inherited, since variables could point it at a hub or a collector.
    env: { CERBOS_NO_TELEMETRY: "1", HOME: folder },
    logFile: join(folder, "cerbos.log"),
  });
}

/** One of Cerbos's two ways to ask. */
interface CerbosApi {
  path: string;
  expected: string;
  request(questions: Question[]): object;
  answers(questions: Question[], response: never): boolean[];
}

/** Finding the policies that apply in the place is done here, untimed. Cerbos wants at least one role. */
function rolesFor(question: Question): string[] {
  const applying = grantsOf(question.user).filter((grant) => appliesIn(grant, question));
  return applying.length > 0 ? [...new Set(applying.map((grant) => grant.policy.name))] : ["none"];
}

/** For questions of one user on one resource. */
export const CHECK_RESOURCES: CerbosApi = {
  path: "/api/check/resources",
  expected: "EFFECT_",
  request(questions) {
    const first = at(questions, 0);
    const actions = questions.map((question) => question.action);
    return {
      principal: { id: first.user.id, roles: rolesFor(first) },
      resources: [{ resource: { kind: "place", id: first.resourceId }, actions }],
    };
  },
  answers: (questions, { results }: { results: { actions: Record<string, string> }[] }) =>
    questions.map(({ action }) => at(results, 0).actions[action] === "EFFECT_ALLOW"),
};

/** AuthZEN, in which each question has roles of its own. */
export const EVALUATIONS: CerbosApi = {
  path: "/access/v1/evaluations",
  expected: '"decision"',
  request: (questions) => ({
    evaluations: questions.map((question) => ({
      subject: { type: "user", id: question.user.id, properties: { "cerbos.roles": rolesFor(question) } },
      resource: { type: "place", id: question.resourceId },
      action: { name: question.action },
    })),
  }),
  answers: (_, { evaluations }: { evaluations: { decision: boolean }[] }) =>
    evaluations.map(({ decision }) => decision),
};

/** The load, once the answers to its first `verified` requests have proved right. */
export async function cerbosLoad(
  cerbos: Service,
  api: CerbosApi,
  batches: Question[][],
  { verified, ...load }: Pick<Load, "label" | "connections"> & { verified: number },
): Promise<Load> {
  const calls = batches.map((batch) => ({ token: "", body: JSON.stringify(api.request(batch)) }));
  for (const [index, batch] of batches.slice(0, verified).entries()) {
    requireRightAnswers(
      "Cerbos",
      batch,
      api.answers(batch, await post<never>(cerbos.url + api.path, at(calls, index))),
    );
  }
  return { ...load, calls, path: api.path, expected: api.expected };
}
