import type { DatasetName } from "../account/datasets.js";
import { chunks, type Question } from "../account/questions.js";
import { at, times } from "../account/random.js";
import { accessKeyOf, USERS_WITH_KEYS } from "../account/rows.js";
import { absolute, atMost, type Line } from "../report.js";
import type { Measure, Stage } from "../stage.js";
import { checkLoad, checkManyLoad, operation } from "../tenantry.js";
import type { Load } from "../wrk.js";
import { PAGE_QUERY } from "./lists.js";

const TITLES: Record<DatasetName, string> = { usual: "usual size", large: "10× account", many: "1,000 accounts" };
const LIMIT = atMost(400);

/** One of each account in turn, so that even a short load reaches them all. */
function interleaved(byAccount: Question[][]): Question[] {
  return times(at(byAccount, 0).length, (index) => byAccount.map((questions) => at(questions, index))).flat();
}

function loadsOf(stage: Stage, name: DatasetName): Load[] {
  const questions = interleaved(stage.questions(name));
  const batches = stage.questions(name).flatMap((ofAccount) => chunks(ofAccount, 100));
  const readers = stage.accounts(name).flatMap((account) => {
    return account.users.slice(0, name === "many" ? 1 : USERS_WITH_KEYS).map((user) => accessKeyOf(account, user.name));
  });
  const pages = readers.map((token) => operation(token, PAGE_QUERY));
  return [
    checkLoad(questions, "project"),
    checkLoad(questions, "resourceId"),
    checkManyLoad("checkMany", batches),
    { label: "first pages", calls: pages, connections: 8, expected: '"nodes"' },
  ];
}

/** Each figure is of a new process, so that it does not depend on which other measures ran. */
export const memory: Measure = async (stage) => {
  const names = ["usual", "large", "many"] as const;
  for (const name of names) await stage.database(name);
  return async () => {
    const lines: Line[] = [];
    for (const name of names) {
      const server = await stage.newServer(name);
      for (const load of loadsOf(stage, name)) await stage.load(server, load)();
      lines.push(absolute(`Peak memory under load, ${TITLES[name]}`, [server.peakMegabytes()], "MB", LIMIT));
      await server.stop();
    }
    for (const [name, server] of stage.sharedServers) {
      lines.push(
        absolute(`Peak memory over the other measures, ${TITLES[name]}`, [server.peakMegabytes()], "MB", LIMIT),
      );
    }
    return lines;
  };
};
