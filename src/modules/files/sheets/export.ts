import { verdictOn } from "../../../core/authorization/authorize.js";
import type { Caller } from "../../../core/identity/caller.js";
import { groupsOf } from "../../../core/state/account-state.js";
import { runInSlices, type Work } from "../../../engine/analysis/work.js";
import { sortedBy } from "../account/holdings.js";
import { Names } from "../names.js";
import { slicesOf } from "../plan.js";
import type { StoredUser } from "../store.js";
import { joinGroups, writeCsv } from "./csv.js";

function* write(caller: Caller, users: readonly StoredUser[]): Work<string> {
  const { state } = caller;
  const showsGroups = verdictOn(caller, "iam:groups:listGroupsForUser").allowed;
  const groups = new Names("group", state.groups.values());
  const groupsCell = (id: string) => {
    const user = state.users.get(id);
    const names = (user ? groupsOf(state, user) : []).map(({ name }) => name).sort();
    return joinGroups(names, names.length > 1 && groups.find(names.join(";")) !== undefined);
  };
  const parts = [writeCsv([["name", "email", "phone", "external id", ...(showsGroups ? ["groups"] : [])]], true)];
  const subUsers = users.filter(({ isOwner }) => !isOwner);
  for (const slice of slicesOf(
    sortedBy(subUsers, ({ name }) => name),
    200,
  )) {
    const rows = slice.map(({ id, name, email, phone, externalId }) => {
      return [name, email ?? "", phone ?? "", externalId ?? "", ...(showsGroups ? [groupsCell(id)] : [])];
    });
    parts.push(writeCsv(rows, false));
    yield;
  }
  return parts.join("");
}

export function writeUsersCsv(caller: Caller, users: readonly StoredUser[]): Promise<string> {
  return runInSlices(write(caller, users));
}
