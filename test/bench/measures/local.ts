import { pathToFileURL } from "node:url";
import { packagePath } from "../../../src/common/package-root.js";
import { type Account, type Place, resourceAt, type User } from "../account/account.js";
import { makeQuestions, type Question, requireRightAnswers } from "../account/questions.js";
import { rulesOf } from "../account/reference.js";
import { accessKeyOf } from "../account/rows.js";
import type { Decider } from "../peers/decider.js";
import type { Service } from "../processes.js";
import { atLeast, compare, type Target } from "../report.js";
import type { Measure } from "../stage.js";
import { operation, send, verifyTenantry } from "../tenantry.js";
import { inTurns, type Samples } from "../turns.js";

type Prepare = (user: User) => Decider | Promise<Decider>;
type Check = { decider: Decider; action: string; place: Place };

export const USERS = 300;
export const QUESTIONS = 30_000;
/** For the peers that take a hundred times as long. */
const FEW_QUESTIONS = 1500;
const PERMISSIONS = "query($userId:ID!){permissions(userId:$userId){userId revision data}}";

// No library may find that a question's text is the very object in its rules, which compares sooner.
const copies = new Map<string, string>();
function copyOf(text: string): string {
  if (!copies.has(text)) copies.set(text, Buffer.from(text).toString());
  return copies.get(text) ?? text;
}

const placeOf = ({ projectId, region }: Question): Place => ({ projectId: copyOf(projectId), region: copyOf(region) });

/** A resource as the client returns it. */
export function resourceOf(question: Question): Place {
  const { id, type, stage } = resourceAt(question.account, question.resourceIndex);
  return Object.assign({ id, type: copyOf(type), tags: [{ key: "stage", value: stage }] }, placeOf(question));
}

/** Returns a turn, which makes whole passes over the questions and gives the microseconds of one. */
export async function contestant(
  name: string | null,
  prepare: Prepare,
  questions: Question[],
  seconds: number,
  targetOf = placeOf,
): Promise<() => number> {
  const deciders = new Map<User, Decider>();
  const checks: Check[] = [];
  for (const question of questions) {
    const { user, action } = question;
    const decider = deciders.get(user) ?? (await prepare(user));
    deciders.set(user, decider);
    checks.push({ decider, action: copyOf(action), place: targetOf(question) });
  }
  const answers = checks.map(({ decider, action, place }) => decider.can(action, place));
  if (name) requireRightAnswers(name, questions, answers);
  const allowedInPass = answers.filter(Boolean).length;

  return () => {
    const start = performance.now();
    let [passes, allowed] = [0, 0];
    for (; passes === 0 || performance.now() - start < seconds * 1000; passes++) allowed += countAllowed(checks);
    const elapsed = performance.now() - start;
    if (allowed !== passes * allowedInPass) throw new Error(`${name} changed its answers while it was timed.`);
    return (elapsed * 1000) / (passes * checks.length);
  };
}

function countAllowed(checks: Check[]): number {
  let allowed = 0;
  for (const { decider, action, place } of checks) if (decider.can(action, place)) allowed++;
  return allowed;
}

/** The floor under any library. It ignores the place, so its answers are not verified. */
function bareLookUp(user: User): Decider {
  const actions = new Set(rulesOf(user).flatMap((rule) => [...rule.actions]));
  return { can: (action) => actions.has(action) };
}

function sdkDecider(server: Service, account: Account): Prepare {
  return async (user) => {
    const { createAccess } = await import(pathToFileURL(packagePath("sdk", "dist", "local.js")).href);
    const call = operation(accessKeyOf(account), PERMISSIONS, { userId: user.id });
    return createAccess((await send<{ permissions: unknown }>(server, call)).permissions);
  };
}

export function sdkOnResource(server: Service, account: Account): Prepare {
  return async (user) => {
    const access = (await sdkDecider(server, account)(user)) as { can(action: string, target: object): boolean };
    return { can: (action, resource) => access.can(action, { resource }) };
  };
}

export const local: Measure = async (stage) => {
  const [server, account] = [await stage.server("usual"), stage.account("usual")];
  const questions = makeQuestions(account, account.users.slice(0, USERS), QUESTIONS);
  await verifyTenantry(server, questions, "project", 0);

  // Imported late, because the peers may have been installed only now.
  const { caslDecider } = await import("../peers/casl.js");
  const { cedarDecider } = await import("../peers/cedar.js");
  const { casbinDecider } = await import("../peers/casbin.js");

  const [few, seconds] = [questions.slice(0, FEW_QUESTIONS), stage.options.seconds / 6];
  const contestants = {
    ours: await contestant("The local SDK", sdkDecider(server, account), questions, seconds),
    casl: await contestant("CASL", caslDecider, questions, seconds),
    oursOnResource: await contestant(
      "The local SDK, on a resource,",
      sdkOnResource(server, account),
      questions,
      seconds,
      resourceOf,
    ),
    caslOnResource: await contestant("CASL, on a resource,", caslDecider, questions, seconds, resourceOf),
    cedar: await contestant("Cedar", cedarDecider, few, seconds),
    casbin: await contestant("Casbin", casbinDecider, few, seconds),
    bare: await contestant(null, bareLookUp, questions, seconds),
  };
  return async () => {
    const { ours, casl, oursOnResource, caslOnResource, cedar, casbin, bare } = await inTurns(
      stage.options.rounds,
      contestants,
    );
    const line = (peer: [string, Samples], target?: Target) =>
      compare(`\`access.can\` in process, ${USERS} users`, { unit: "µs", ours, peer, inverted: true, target });
    return [
      line(["CASL", casl], atLeast(10)),
      line(["Cedar", cedar]),
      line(["Casbin", casbin]),
      line(["one `Set` look-up", bare]),
      compare("`access.can` on a resource", {
        unit: "µs",
        ours: oursOnResource,
        peer: ["CASL", caslOnResource],
        inverted: true,
        target: atLeast(8),
      }),
    ];
  };
};
