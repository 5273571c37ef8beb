import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/common/package-root.js";
import { freePort } from "../support/postgres-cluster.js";
import { resourceAt } from "./account/account.js";
import { chunks, type Question, requireRightAnswers } from "./account/questions.js";
import { at } from "./account/random.js";
import { accessKeyOf } from "./account/rows.js";
import { type Call, post } from "./http.js";
import { launch, type Service } from "./processes.js";
import type { Load } from "./wrk.js";

/** Whether a check names its project and region, or leaves the server to read them from the resource. */
export type Naming = "project" | "resourceId";

export const CHECK = "query($input:CheckInput!){check(input:$input){allowed}}";
const CHECK_MANY = "query($inputs:[CheckInput!]!){checkMany(inputs:$inputs){allowed}}";

/** The built server, with its defaults but for the quotas. Other `TENANTRY_` variables are passed on. */
export async function startTenantry(
  name: string,
  settings: Record<string, string>,
  { folder, nodeFlags }: { folder: string; nodeFlags: string[] },
): Promise<Service> {
  const port = await freePort();
  const quotas = {
    TENANTRY_QUOTA_USERS: "200000",
    TENANTRY_QUOTA_GROUPS: "10000",
    TENANTRY_QUOTA_PROJECTS: "4000",
    TENANTRY_QUOTA_CUSTOM_POLICIES: "256",
  };
  return launch({
    name,
    url: `http://127.0.0.1:${port}/graphql`,
    readyUrl: `http://127.0.0.1:${port}/readyz`,
    command: [process.execPath, ...nodeFlags, packagePath("dist", "main.js"), "serve"],
    env: { ...process.env, ...quotas, HOST: "127.0.0.1", PORT: String(port), ...settings },
    logFile: join(mkdtempSync(join(folder, "tenantry-")), "log"),
  });
}

export function operation(token: string, query: string, variables: object = {}): Call {
  return { token, body: JSON.stringify({ query, variables }) };
}

export async function send<Data>(server: Service, call: Call): Promise<Data> {
  return (await post<{ data: Data }>(server.url, call)).data;
}

function inputFor({ user, action, resourceId, projectId, region }: Question, naming: Naming): object {
  return { userId: user.id, action, ...(naming === "project" ? { projectId, region } : { resourceId }) };
}

function checkCall(question: Question, naming: Naming): Call {
  return operation(accessKeyOf(question.account), CHECK, { input: inputFor(question, naming) });
}

function checkManyCall(batch: Question[], naming: Naming): Call {
  const inputs = batch.map((question) => inputFor(question, naming));
  return operation(accessKeyOf(at(batch, 0).account), CHECK_MANY, { inputs });
}

export function checkLoad(questions: Question[], naming: Naming): Load {
  const calls = questions.map((question) => checkCall(question, naming));
  return { label: `check by ${naming}`, calls, connections: 32, expected: '"allowed"' };
}

export function checkManyLoad(label: string, batches: Question[][]): Load {
  const calls = batches.map((batch) => checkManyCall(batch, "project"));
  return { label, calls, connections: 8, expected: '"allowed"' };
}

function evaluationCall({ account, user, action, resourceIndex }: Question): Call {
  const { type, id } = resourceAt(account, resourceIndex);
  const evaluation = { subject: { type: "principal", id: user.id }, action: { name: action }, resource: { type, id } };
  return { token: accessKeyOf(account), body: JSON.stringify(evaluation) };
}

/** Evaluations of stored resources, once the answers to the first have proved right. */
export async function authzenLoad(server: Service, questions: Question[]): Promise<Load> {
  const [path, calls] = ["/access/v1/evaluation", questions.map(evaluationCall)];
  for (const [index, question] of questions.slice(0, 1000).entries()) {
    const { decision } = await post<{ decision: boolean }>(new URL(path, server.url).href, at(calls, index));
    requireRightAnswers(`${server.name}, by AuthZEN,`, [question], [decision]);
  }
  return { label: "AuthZEN", path, calls, connections: 32, expected: '"decision"' };
}

/** The questions are of one account. All go through `checkMany`, and the first `singly` through `check` as well. */
export async function verifyTenantry(
  server: Service,
  questions: Question[],
  naming: Naming,
  singly: number,
): Promise<void> {
  const who = `${server.name}, by ${naming},`;
  for (const batch of chunks(questions, 100)) {
    const { checkMany } = await send<{ checkMany: { allowed: boolean }[] }>(server, checkManyCall(batch, naming));
    requireRightAnswers(
      who,
      batch,
      checkMany.map((decision) => decision.allowed),
    );
  }
  for (const question of questions.slice(0, singly)) {
    const { check } = await send<{ check: { allowed: boolean } }>(server, checkCall(question, naming));
    requireRightAnswers(who, [question], [check.allowed]);
  }
}
