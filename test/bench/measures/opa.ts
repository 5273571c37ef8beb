import { narrowDatabase, narrowedQuestions, narrowingsOf } from "../account/conditions.js";
import { chunks, makeQuestions } from "../account/questions.js";
import { opaLoad, startOpa } from "../peers/opa.js";
import { absolute, atLeast, atMost, compare, type Line } from "../report.js";
import type { Measure, Stage } from "../stage.js";
import { authzenLoad, checkLoad, checkManyLoad, verifyTenantry } from "../tenantry.js";
import { inTurns } from "../turns.js";
import { type Load, rates, type Throughput } from "../wrk.js";
import { contestant, QUESTIONS, resourceOf, sdkOnResource, USERS } from "./local.js";

const BATCH = 100;

const alone = (load: Load): Load => ({ ...load, label: `${load.label}, one connection`, connections: 1 });

function line(measure: string, ours: Throughput[], theirs: Throughput[], least?: number): Line {
  const target = least === undefined ? undefined : atLeast(least);
  return compare(measure, { unit: "/s", ours: rates(ours), peer: ["OPA", rates(theirs)], target });
}

function usualOpa(stage: Stage) {
  return stage.once("OPA", async () => {
    const opa = stage.adopt(await startOpa(stage.options.opa, stage.account("usual"), stage.folder));
    return { opa, single: await opaLoad(opa, "one", stage.questions("usual").flat()) };
  });
}

export const besideOpa: Measure = async (stage) => {
  const [server, { opa, single }] = [await stage.server("usual"), await usualOpa(stage)];
  const questions = stage.questions("usual").flat();
  const check = checkLoad(questions, "project");
  const contestants = {
    check: stage.load(server, check),
    theirs: stage.load(opa, single),
    authzen: stage.load(server, await authzenLoad(server, questions)),
    checkAlone: stage.load(server, alone(check)),
    theirsAlone: stage.load(opa, alone(single)),
    many: stage.load(server, checkManyLoad("100 checks", chunks(questions, BATCH))),
    theirsMany: stage.load(opa, await opaLoad(opa, "many", questions, BATCH)),
  };
  return async () => {
    const turns = await inTurns(stage.options.rounds, contestants);
    return [
      line("`check`, 32 connections, PostgreSQL", turns.check, turns.theirs, 1),
      line("AuthZEN evaluation, 32 connections, PostgreSQL", turns.authzen, turns.theirs, 1.25),
      line("`check`, one connection, PostgreSQL", turns.checkAlone, turns.theirsAlone, 0.75),
      line("`checkMany` of 100, 8 connections, in requests", turns.many, turns.theirsMany, 8),
    ];
  };
};

export const embedded: Measure = async (stage) => {
  const [server, { opa, single }] = [await stage.embeddedServer(), await usualOpa(stage)];
  const questions = stage.questions("usual").flat();
  const check = checkLoad(questions, "project");
  const contestants = {
    byResource: stage.load(server, checkLoad(questions, "resourceId")),
    check: stage.load(server, check),
    theirs: stage.load(opa, single),
    checkAlone: stage.load(server, alone(check)),
    theirsAlone: stage.load(opa, alone(single)),
  };
  return async () => {
    const turns = await inTurns(stage.options.rounds, contestants);
    return [
      line("`check`, 32 connections, embedded database", turns.check, turns.theirs, 1.1),
      line("`check`, one connection, embedded database", turns.checkAlone, turns.theirsAlone, 1.2),
      line("`check` by `resourceId`, 32 connections, embedded database", turns.byResource, turns.theirs),
      absolute("Peak memory, embedded database", [server.peakMegabytes()], "MB", atMost(400)),
    ];
  };
};

export const conditions: Measure = async (stage) => {
  const account = stage.account("usual");
  const narrowings = narrowingsOf(account);
  const databaseUrl = await stage.copyOfUsual("conditions");
  await narrowDatabase(databaseUrl, account, narrowings);
  const server = await stage.start("Tenantry (conditions)", { DATABASE_URL: databaseUrl });
  const opa = stage.adopt(await startOpa(stage.options.opa, account, stage.folder, narrowings));
  const questions = narrowedQuestions(stage.questions("usual").flat(), narrowings);
  await verifyTenantry(server, questions, "resourceId", 200);
  const remote = {
    ours: stage.load(server, checkLoad(questions, "resourceId")),
    theirs: stage.load(opa, await opaLoad(opa, "one_narrowed", questions)),
  };

  const { caslDecider } = await import("../peers/casl.js");
  const few = narrowedQuestions(makeQuestions(account, account.users.slice(0, USERS), QUESTIONS), narrowings);
  const seconds = stage.options.seconds / 6;
  const local = {
    ours: await contestant("The local SDK, with conditions,", sdkOnResource(server, account), few, seconds, resourceOf),
    casl: await contestant("CASL, with conditions,", (user) => caslDecider(user, narrowings), few, seconds, resourceOf),
  };
  return async () => {
    const { ours, theirs } = await inTurns(stage.options.rounds, remote);
    const inProcess = await inTurns(stage.options.rounds, local);
    const title = "A third of statements narrowed";
    return [
      line(`${title}: \`check\` by \`resourceId\`, 32 connections`, ours, theirs),
      compare(`${title}: \`access.can\` on a resource`, {
        unit: "µs",
        ours: inProcess.ours,
        peer: ["CASL", inProcess.casl],
        inverted: true,
      }),
    ];
  };
};
