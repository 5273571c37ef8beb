import { at } from "../account/random.js";
import { accessKeyOf } from "../account/rows.js";
import { absolute } from "../report.js";
import type { Measure } from "../stage.js";
import { operation, send } from "../tenantry.js";

const ITEMS = 1000;
const PASSES = ["new", "unchanged", "all retagged"] as const;

export const put: Measure = async (stage) => {
  const [server, account] = [await stage.server("usual"), stage.account("usual")];
  const { projectId, region } = at(stage.questions("usual").flat(), 0);
  const groupIds = [at(account.groups, 0).id, at(account.groups, 1).id];
  const kinds = {
    putUsers: {
      type: "PutUserInput",
      item: (id: string) => ({ name: id, externalId: id, email: `${id}@example.com`, groupIds }),
    },
    putResources: {
      type: "PutResourceInput",
      item: (id: string) => ({ id, name: id, type: "ecs:servers", projectId, region }),
    },
  };

  async function time(field: keyof typeof kinds, round: number, team: string): Promise<number> {
    const { type, item } = kinds[field];
    const tags = [{ key: "team", value: team }];
    const inputs = Array.from({ length: ITEMS }, (_, index) => ({ ...item(`put-${round}-${index}`), tags }));
    const query = `mutation($inputs:[${type}!]!){rows:${field}(inputs:$inputs){name tags{value}}}`;
    const start = performance.now();
    const { rows } = await send<{ rows: { name: string; tags: { value: string }[] }[] }>(
      server,
      operation(accessKeyOf(account), query, { inputs }),
    );
    const elapsed = performance.now() - start;
    if (inputs.every(({ name }, index) => rows[index]?.name === name && rows[index].tags[0]?.value === team))
      return elapsed;
    throw new Error(`${field} did not return the items that it was given.`);
  }

  return async () => {
    const lines = [];
    for (const field of ["putUsers", "putResources"] as const) {
      const rounds: number[][] = [];
      for (let round = 0; round <= stage.options.rounds; round++) {
        rounds.push([
          await time(field, round, "web"),
          await time(field, round, "web"),
          await time(field, round, "ops"),
        ]);
      }
      for (const [index, pass] of PASSES.entries()) {
        const samples = rounds.slice(1).map((times) => at(times, index));
        lines.push(absolute(`\`${field}\` of 1,000 items, ${pass}`, samples, "ms"));
      }
    }
    return lines;
  };
};
