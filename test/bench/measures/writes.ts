import { Random } from "../account/random.js";
import { absolute, atLeast, compare, digits, progress } from "../report.js";
import type { Measure } from "../stage.js";
import { checkLoad, verifyTenantry } from "../tenantry.js";
import { inTurns } from "../turns.js";
import { WRITE_RATES, type WriteRates, whileWriting } from "../writer.js";
import { rates } from "../wrk.js";

/** A write can fall just outside a turn, so the full rate cannot be asked for. */
const LEAST_SHARE_OF_RATE = 0.95;

export const duringWrites: Measure = async (stage) => {
  const [server, account] = [await stage.server("usual"), stage.account("usual")];
  const questions = stage.questions("usual").flat();
  const quiet = stage.load(server, checkLoad(questions, "project"));
  const random = new Random(account.seed);
  const reached: WriteRates[] = [];
  const busy = async () => {
    const turn = await whileWriting(server, account, { random, seconds: stage.options.seconds }, quiet);
    progress(
      `    amid ${digits(turn.reached.grants)} grant changes/s and ${digits(turn.reached.resources)} resource writes/s`,
    );
    reached.push(turn.reached);
    return turn.result;
  };
  return async () => {
    const rounds = await inTurns(stage.options.rounds, { quiet, busy });
    await verifyTenantry(server, questions, "project", 0);

    const rateLine = (measure: string, kind: keyof WriteRates) => {
      const samples = reached.slice(1).map((turn) => turn[kind]);
      return absolute(measure, samples, "/s", atLeast(LEAST_SHARE_OF_RATE * WRITE_RATES[kind]));
    };
    const writes = [rateLine("Grant changes meanwhile", "grants"), rateLine("Resource writes meanwhile", "resources")];
    const checks = compare("`check` during writes", {
      unit: "/s",
      ours: rates(rounds.busy),
      peer: ["quiet", rates(rounds.quiet)],
      target: atLeast(0.7),
    });
    return [{ ...checks, met: [checks, ...writes].every((line) => line.met) }, ...writes];
  };
};
