import { isDeepStrictEqual } from "node:util";
import { byId } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { type Given, parseInput, withoutUnchanged } from "../../common/input.js";
import { aboutItem, namingItem, onceEach } from "../../common/items.js";
import { requireAction } from "../../core/authorization/authorize.js";
import { readTags } from "../../core/authorization/resource-drafts.js";
import { refuseTwin, userNamed, userWithExternalId } from "../../core/references/lookup.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/transaction.js";
import type { UserRow } from "../../db/tables/users.js";
import { mapInSlices } from "../../engine/analysis/work.js";
import { applyGroupChanges, type GroupsChange, groupsChangeFor } from "../groups/whole-lists.js";
import { findTakenLogin } from "./logins.js";
import { audited, readChanges, type Tagged, userChanges } from "./rules.js";
import * as store from "./store.js";

export const CREATE_USER = "iam:users:createUser";
export const UPDATE_USER = "iam:users:updateUser";

export type PutUser = Given<typeof userChanges> &
  Tagged & { name: string; externalId?: string | null | undefined; groupIds?: string[] | null | undefined } & {
    /** For a caller that has matched the user already, and so can give them a first external id too. */
    userId?: string;
  };

const wholeUser = userChanges.required({ name: true });

type Plan = { id: string; groups: GroupsChange | null } & (
  | { before: UserRow; details: store.UserDetails }
  | { before?: undefined; details: store.NewUser }
);

function matchOf({ state }: Write, { userId, name, externalId }: PutUser): string | undefined {
  if (userId !== undefined) return userId;
  return (typeof externalId === "string" ? userWithExternalId(state, externalId) : userNamed(state, name))?.id;
}

function planNew(write: Write, { groupIds, ...input }: PutUser): Plan {
  requireAction(write, CREATE_USER);
  const details = { ...parseInput(wholeUser, input), tags: readTags(input.tags, "input.tags", "user") };
  const id = newId();
  const groups = groupIds ? groupsChangeFor(write, { id, isOwner: false, groupIds: [] }, groupIds) : null;
  return { id, groups, details: { id, ...details } };
}

function planUpdate(write: Write, before: UserRow, { groupIds, ...input }: PutUser): Plan {
  requireAction(write, UPDATE_USER);
  const details = withoutUnchanged(readChanges(write, before, input), before);
  const user = found(write.state.users.get(before.id), "user");
  return { id: before.id, before, details, groups: groupIds ? groupsChangeFor(write, user, groupIds) : null };
}

/** Judges every item before anything is written. */
async function plansFor(write: Write, inputs: readonly PutUser[]): Promise<Plan[]> {
  const ids = await mapInSlices(inputs, (input) => matchOf(write, input));
  const stored = await Promise.all(ids.map((id) => (id === undefined ? undefined : store.getUser(write, id))));
  const matchedIds = new Set(ids);
  const claim = onceEach("user");
  let added = 0;
  const planOf = namingItem((input: PutUser, index) => {
    const before = stored[index];
    const plan = before ? planUpdate(write, before, input) : planNew(write, input);
    const { name, externalId } = plan.details;
    claim(plan.id, index);
    if (externalId) claim(`external:${externalId}`, index);
    if (name !== undefined) refuseTwin(write, "user", name, matchedIds);
    if (!before) requireQuota(write, "USERS", ++added);
    return plan;
  });
  const plans = await mapInSlices(inputs, planOf);
  const taken = await findTakenLogin(write.tx, plans);
  if (taken) throw aboutItem(taken.error, taken.index);
  return plans;
}

function changesDetails(plan: Plan): plan is Plan & store.UserUpdate {
  const { before, details } = plan;
  const differs = ([key, value]: [string, unknown]) =>
    value !== undefined && !isDeepStrictEqual(value, before?.[key as keyof UserRow]);
  return before !== undefined && Object.entries(details).some(differs);
}

/** Writes all the items in a few statements, and gives their users in the same order. */
export async function putUsers(write: Write, inputs: readonly PutUser[]): Promise<UserRow[]> {
  const plans = await plansFor(write, inputs);
  // Updates come first, since they may free a name that a new user takes.
  const updated = await store.updateUsers(write.tx, plans.filter(changesDetails));
  const created = await store.insertUsers(
    write.tx,
    plans.flatMap((plan) => (plan.before ? [] : plan.details)),
  );
  const groupChanges = plans.flatMap(({ groups }) => groups ?? []);
  await applyGroupChanges(write.tx, groupChanges);

  const written = byId([...updated, ...created]);
  const results = plans.map((plan) => ({ ...plan, after: found(written.get(plan.id) ?? plan.before, "user") }));
  const changed = results.filter(({ id, groups }) => written.has(id) || groups);
  const entry = (user: UserRow, groupIds?: readonly string[]) => ({ id: user.id, ...audited(user), groupIds });
  write.audit({
    targetIds: [
      ...changed.map(({ id }) => id),
      ...groupChanges.flatMap(({ added, removed }) => [...added, ...removed]),
    ],
    before: { users: changed.flatMap(({ before, groups }) => (before ? entry(before, groups?.before) : [])) },
    after: { users: changed.map(({ after, groups }) => entry(after, groups?.after)) },
  });
  return results.map(({ after }) => after);
}
