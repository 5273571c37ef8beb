import { amid, heavyWorkOf } from "../heavy-work.js";
import type { Service } from "../processes.js";
import { absolute, atLeast, below, compare, type Line, progress } from "../report.js";
import type { Measure, Stage } from "../stage.js";
import { CHECK, operation, send } from "../tenantry.js";
import type { Load } from "../wrk.js";

/** So that the rate for one address does not spare the server the sign-ins. */
const SETTINGS = { TENANTRY_SIGNUP: "open", TENANTRY_SIGNIN_RATE: "1000000" };

/** Checks about a sub-user of a new account. */
async function neighbour(server: Service): Promise<Load> {
  const input = { account: "neighbour", email: "owner@example.com", password: "only for the benchmark" };
  const signUp = operation("", "mutation($input:SignUpInput!){signUp(input:$input){token}}", { input });
  const { token } = (await send<{ signUp: { token: string } }>(server, signUp)).signUp;
  const create = operation(token, 'mutation{createUser(input:{name:"asked"}){id}}');
  const userId = (await send<{ createUser: { id: string } }>(server, create)).createUser.id;
  const calls = [operation(token, CHECK, { input: { userId, action: "ecs:servers:get" } })];
  return { label: "another account's checks", calls, connections: 32, expected: '"allowed":false' };
}

/** One long turn for each kind of work, which holds several rounds of that work, between two quiet turns. */
async function prepare(stage: Stage, server: Service, database: string, hasTargets: boolean) {
  const load = await neighbour(server);
  const [quiet, busy] = [stage.load(server, load), stage.load(server, load, 2 * stage.options.seconds)];
  return async () => {
    const lines: Line[] = [];
    await quiet();
    let before = await quiet();
    for (const [kind, work] of Object.entries(heavyWorkOf(stage.account("usual")))) {
      const { result, answered } = await amid(server, work, busy);
      progress(`    amid ${kind}, of which ${answered} were answered`);
      if (answered === 0) throw new Error(`None of the ${kind} was answered.`);
      const after = await quiet();
      const title = `Another account's \`check\` amid ${kind}, ${database}`;
      lines.push(
        compare(title, {
          unit: "/s",
          ours: [result.perSecond],
          peer: ["quiet", [before.perSecond, after.perSecond]],
          target: hasTargets ? atLeast(0.5) : undefined,
        }),
        absolute("The same, p99", [result.p99Ms], "ms", hasTargets ? below(50) : undefined),
      );
      before = after;
    }
    return [...lines, absolute(`Peak memory amid heavy work, ${database}`, [server.peakMegabytes()], "MB")];
  };
}

export const fairness: Measure = async (stage) => {
  const server = await stage.start("Tenantry (fairness)", {
    ...SETTINGS,
    DATABASE_URL: await stage.copyOfUsual("fair"),
  });
  return prepare(stage, server, "PostgreSQL", true);
};

export const embeddedFairness: Measure = async (stage) => {
  const server = await stage.start("Tenantry (embedded)", { ...SETTINGS, ...(await stage.embeddedCopy()) });
  return prepare(stage, server, "embedded database", false);
};
