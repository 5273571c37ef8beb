import { type SQL, sql } from "drizzle-orm";
import { arrayOf, notEnded } from "../../db/conditions.js";
import { arraySlot, prepared } from "../../db/prepared.js";
import { statementsFor } from "../../engine/evaluate/compile.js";
import type { Action, CompiledPolicy } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import type { UserState } from "./account-state.js";
import { once } from "./loaders.js";
import { sharedPolicy } from "./resource-shares.js";

/** The shares of one policy to one user or group. An index gives them in the order of their resources' age. */
export interface ShareSet {
  column: "user_id" | "group_id";
  holderId: string;
  policyId: string;
  policy: CompiledPolicy;
}

const selectSets = prepared<{ accountId: string; userIds: string[]; groupIds: string[] }, Omit<ShareSet, "policy">>(
  (slot) => {
    // Steps from one policy to the next in the index, so that the time does not grow with the number of shares.
    const setsOf = (name: ShareSet["column"], ids: SQL) => {
      const first = (past: SQL) => sql`(select policy_id from shares
      where account_id = ${slot("accountId")} and ${sql.raw(name)} = holder.id and ${past} order by policy_id limit 1)`;
      return sql`select ${sql.raw(`'${name}'`)} as "column", holder.id as "holderId", found.id as "policyId"
      from unnest(${ids}) as holder(id) cross join lateral (
        with recursive step(id) as (
          select ${first(sql`true`)} union all select ${first(sql`policy_id > step.id`)} from step where step.id is not null)
        select id from step where id is not null) found`;
    };
    return sql`${setsOf("user_id", arraySlot(slot("userIds"), "uuid"))}
    union all ${setsOf("group_id", arraySlot(slot("groupIds"), "uuid"))}`;
  },
);

/** The sets of shares that count for the user, and whose policy names one of the actions. */
export async function shareSetsOf(caller: Caller, user: UserState, actions: readonly Action[]): Promise<ShareSet[]> {
  const { accountId, state, server } = caller;
  const sets = await once(caller, `share sets of ${user.id}`, () =>
    selectSets(caller.db, { accountId, userIds: [user.id], groupIds: [...user.groupIds] }),
  );
  return sets.flatMap((set) => {
    const policy = sharedPolicy({ state, catalog: server.catalog }, set.policyId);
    const names = (action: Action) => action.service !== "iam" && policy && statementsFor(policy, action).length > 0;
    return policy && actions.some(names) ? { ...set, policy } : [];
  });
}

/** The condition for a row of `shares`, named `s`, to be in one of the sets and not to have ended. */
export function isInSets(accountId: string, sets: readonly ShareSet[]): SQL {
  const ofHolders = (["user_id", "group_id"] as const).flatMap((column) => {
    const ids = new Set(sets.filter((set) => set.column === column).map((set) => set.holderId));
    return ids.size === 0 ? [] : sql`s.${sql.raw(column)} = any(${arrayOf(ids, "uuid")})`;
  });
  const policyIds = arrayOf(new Set(sets.map((set) => set.policyId)), "uuid");
  return sql`s.account_id = ${accountId} and (${sql.join([...ofHolders, sql`false`], sql` or `)})
    and s.policy_id = any(${policyIds}) and ${notEnded(sql`s.expires_at`)}`;
}
