import { chunks, makeBatches } from "../account/questions.js";
import { CHECK_RESOURCES, cerbosLoad, EVALUATIONS } from "../peers/cerbos.js";
import { atLeast, atMost, below, compare } from "../report.js";
import type { Measure } from "../stage.js";
import { checkLoad, checkManyLoad, type Naming, verifyTenantry } from "../tenantry.js";
import { inTurns, type Samples } from "../turns.js";
import { rates, type Throughput } from "../wrk.js";

const BATCH = 100;

export const check: Measure = async (stage) => {
  const [server, cerbos] = [await stage.server("usual"), await stage.cerbos()];
  const questions = stage.questions("usual").flat();
  const singles = { label: "check", connections: 32, verified: 3000 };
  const contestants = {
    ours: stage.load(server, checkLoad(questions, "project")),
    theirs: stage.load(cerbos, await cerbosLoad(cerbos, CHECK_RESOURCES, chunks(questions, 1), singles)),
  };
  return async () => {
    const { ours, theirs } = await inTurns(stage.options.rounds, contestants);
    const p99 = (rounds: Throughput[]) => rounds.map((round) => round.p99Ms);
    return [
      compare("`check`, 32 connections", {
        unit: "/s",
        ours: rates(ours),
        peer: ["Cerbos", rates(theirs)],
        target: atLeast(2),
      }),
      compare("`check`, p99", { unit: "ms", ours: p99(ours), peer: ["Cerbos", p99(theirs)], target: below(1) }),
    ];
  };
};

export const checkMany: Measure = async (stage) => {
  const [server, cerbos] = [await stage.server("usual"), await stage.cerbos()];
  const unrelated = chunks(stage.questions("usual").flat(), BATCH);
  const related = makeBatches(stage.account("usual"), 500, BATCH);
  await verifyTenantry(server, related.flat(), "project", 0);
  const batches = (label: string) => ({ label, connections: 8, verified: 100 });
  const contestants = {
    ours: stage.load(server, checkManyLoad("100 checks", unrelated)),
    theirs: stage.load(cerbos, await cerbosLoad(cerbos, EVALUATIONS, unrelated, batches("100 checks"))),
    oursRelated: stage.load(server, checkManyLoad("100 actions", related)),
    theirsRelated: stage.load(cerbos, await cerbosLoad(cerbos, CHECK_RESOURCES, related, batches("100 actions"))),
  };
  return async () => {
    const { ours, theirs, oursRelated, theirsRelated } = await inTurns(stage.options.rounds, contestants);
    const decisions = (rounds: Throughput[]) => rates(rounds).map((rate) => rate * BATCH);
    const unit = "decisions/s";
    return [
      compare("`checkMany` of 100, 8 connections", {
        unit,
        ours: decisions(ours),
        peer: ["Cerbos", decisions(theirs)],
        target: atLeast(8),
      }),
      compare("`checkMany` of 100 actions of one user on one resource", {
        unit,
        ours: decisions(oursRelated),
        peer: ["Cerbos", decisions(theirsRelated)],
      }),
    ];
  };
};

export const byResource: Measure = async (stage) => {
  const server = await stage.server("usual");
  const load = (naming: Naming) => stage.load(server, checkLoad(stage.questions("usual").flat(), naming));
  const contestants = { resource: load("resourceId"), project: load("project") };
  return async () => {
    const { resource, project } = await inTurns(stage.options.rounds, contestants);
    const peer: [string, Samples] = ["by project", rates(project)];
    return [compare("`check` by `resourceId`", { unit: "/s", ours: rates(resource), peer, target: atLeast(0.8) })];
  };
};

export const checkScale: Measure = async (stage) => {
  const servers = { usual: await stage.server("usual"), large: await stage.server("large") };
  const load = (size: "usual" | "large", naming: Naming) =>
    stage.load(servers[size], checkLoad(stage.questions(size).flat(), naming));
  const contestants = {
    usual: load("usual", "project"),
    large: load("large", "project"),
    usualById: load("usual", "resourceId"),
    largeById: load("large", "resourceId"),
  };
  return async () => {
    const { usual, large, usualById, largeById } = await inTurns(stage.options.rounds, contestants);
    const micros = (rounds: Throughput[]) => rates(rounds).map((rate) => 1e6 / rate);
    const line = (what: string, ours: Throughput[], base: Throughput[]) =>
      compare(`10× account: ${what}`, {
        unit: "µs",
        ours: micros(ours),
        peer: ["usual size", micros(base)],
        target: atMost(2),
      });
    return [line("`check`", large, usual), line("`check` by `resourceId`", largeById, usualById)];
  };
};
