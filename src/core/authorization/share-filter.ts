import { sql } from "drizzle-orm";
import { groupBy } from "../../common/collections.js";
import { resources } from "../../db/tables/resources.js";
import { statementsFor } from "../../engine/evaluate/compile.js";
import type { Action, CompiledStatement } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import { isInSets, type ShareSet, shareSetsOf } from "../state/held-shares.js";
import { once } from "../state/loaders.js";
import { allOf, anyOf, type RowTest } from "./row-tests.js";
import { statementTest } from "./statement-filter.js";

/** The sets by the statements that decide what they give. Null stands for all that allow the action outright. */
export function byStatements(sets: ShareSet[], action: Action): [readonly CompiledStatement[] | null, ShareSet[]][] {
  const isOutright = ({ policy }: ShareSet) =>
    statementsFor(policy, action).some(({ resources, clauses }) => !resources && clauses.length === 0);
  const alike = groupBy(sets, (set) => (isOutright(set) ? null : set.policy));
  return Array.from(alike, ([policy, members]) => [policy && statementsFor(policy, action), members]);
}

/** The resources of one type on which a share allows the caller the action. */
export async function sharedTest(caller: Caller, action: Action, type: string): Promise<RowTest> {
  const sets = await shareSetsOf(caller, caller.principal.user, [action]);
  const tests = byStatements(sets, action).map(async ([statements, members]) => {
    const matches = statements?.map((statement) => statementTest(caller, action, type, statement, "surely"));
    // Made once, so that the types which it serves get the same text, and share one test.
    const name = `shared by ${members.map((set) => set.holderId + set.policyId)}`;
    const isHeld = once(caller, name, () => isInSets(caller.accountId, members));
    const isShared = sql`exists (select from shares s where s.resource_id = ${resources.id} and ${isHeld})`;
    return allOf(anyOf(...(await Promise.all(matches ?? [true]))), isShared);
  });
  return anyOf(...(await Promise.all(tests)));
}
