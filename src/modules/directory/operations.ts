import { isDeepStrictEqual } from "node:util";
import { badInput, notFound } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { PageArgs } from "../../common/pages.js";
import { policy } from "../../core/authorization/guards.js";
import type { Caller } from "../../core/identity/caller.js";
import type { Batch } from "../../core/operation.js";
import { defineBatch, defineQuery } from "../../core/operation.js";
import type { DirectoryAttributes } from "../../db/columns.js";
import type { GroupRow } from "../../db/tables/groups.js";
import type { UserRow } from "../../db/tables/users.js";
import { quote } from "../../engine/evaluate/verdict.js";
import { addGroupMembers, createGroup, deleteGroup, removeGroupMembers, updateGroup } from "../groups/operations.js";
import { getGroup } from "../groups/store.js";
import { createUser, deleteUser, updateUser } from "../users/operations.js";
import { userChanges } from "../users/rules.js";
import { getUser } from "../users/store.js";
import * as store from "./store.js";

// What a company's directory does. Each change is made of the ordinary operations, under their own guards.

interface UserDetails {
  name: string;
  externalId: string | null;
  email: string | null;
  phone: string | null;
  enabled: boolean | undefined;
  attributes: DirectoryAttributes;
}

interface GroupDetails {
  name: string;
  attributes: DirectoryAttributes;
}

interface MembersChange {
  add: string[];
  remove: string[];
  /** Whether those who are not added leave too. */
  removeOthers: boolean;
}

/** A directory neither sees nor changes the owner, an agency or its own user. */
function isSynced(caller: Caller, id: string): boolean {
  const user = caller.state.users.get(id);
  return user?.kind === "USER" && !user.isOwner && id !== caller.principal.user.id;
}

function syncedUser(caller: Caller, id: string): Promise<UserRow> {
  if (!isSynced(caller, id)) throw notFound("user");
  return getUser(caller, id);
}

/** Directories hold any text as a phone number. One that is none stays among the attributes only. */
function userInputOf({ name, externalId, email, phone }: UserDetails) {
  return { name, externalId, email, phone: userChanges.shape.phone.safeParse(phone).success ? phone : null };
}

export const listSyncedUsers = defineQuery({
  name: "listSyncedUsers",
  guard: policy("iam:users:listUsers"),
  run: (caller, args: store.UserSearch & PageArgs) => store.listSynced(caller, args),
});

export const getSyncedUser = defineQuery({
  name: "getSyncedUser",
  guard: policy("iam:users:getUser"),
  run: (caller, { id }: { id: string }) => syncedUser(caller, id),
});

export const createSyncedUser = defineBatch({
  name: "createSyncedUser",
  auditsEachStep: true,
  guard: policy("iam:users:createUser"),
  async run(batch, { details }: { details: UserDetails }) {
    const user = await batch.run(createUser, { input: userInputOf(details), attributes: details.attributes });
    return details.enabled === false ? batch.run(updateUser, { id: user.id, input: { enabled: false } }) : user;
  },
});

/** `edit` gets the user as they are inside the lock, so that no other change is overwritten. */
export const updateSyncedUser = defineBatch({
  name: "updateSyncedUser",
  auditsEachStep: true,
  guard: policy("iam:users:updateUser"),
  async run(batch, { id, edit }: { id: string; edit(user: UserRow): UserDetails }) {
    const details = edit(await syncedUser(batch.caller(), id));
    const input = { ...userInputOf(details), enabled: details.enabled };
    return batch.run(updateUser, { id, input, attributes: details.attributes });
  },
});

export const deleteSyncedUser = defineBatch({
  name: "deleteSyncedUser",
  auditsEachStep: true,
  guard: policy("iam:users:deleteUser"),
  async run(batch, { id }: { id: string }) {
    await syncedUser(batch.caller(), id);
    return batch.run(deleteUser, { id });
  },
});

export const listSyncedMembers = defineQuery({
  name: "listSyncedMembers",
  guard: policy("iam:users:listUsersForGroup"),
  run: (caller, { groupIds }: { groupIds: string[] }) => store.syncedMembers(caller, groupIds),
});

async function changeMembers(batch: Batch, groupId: string, change: MembersChange): Promise<void> {
  const caller = batch.caller();
  const inLowerCase = (ids: string[]) => new Set(ids.map((id) => id.toLowerCase()));
  const [add, remove] = [inLowerCase(change.add), inLowerCase(change.remove)];
  const unknown = [...add].find((id) => !isSynced(caller, id));
  if (unknown !== undefined) throw badInput("members", `This directory has no user ${quote(unknown)}.`);
  const members = change.removeOthers ? await batch.run(listSyncedMembers, { groupIds: [groupId] }) : null;
  for (const { id } of members?.get(groupId) ?? []) {
    if (!add.delete(id)) remove.add(id);
  }

  // A user who has been deleted has left already.
  const leaving = [...remove].filter((id) => isSynced(caller, id));
  for (const [operation, ids] of [
    [removeGroupMembers, leaving],
    [addGroupMembers, [...add]],
  ] as const) {
    for (let start = 0; start < ids.length; start += LIMITS.itemsInCall) {
      await batch.run(operation, { groupId, userIds: ids.slice(start, start + LIMITS.itemsInCall) });
    }
  }
}

export const createSyncedGroup = defineBatch({
  name: "createSyncedGroup",
  auditsEachStep: true,
  guard: policy("iam:groups:createGroup"),
  async run(batch, { details, members }: { details: GroupDetails; members: MembersChange }) {
    const group = await batch.run(createGroup, { input: { name: details.name }, attributes: details.attributes });
    await changeMembers(batch, group.id, members);
    return group;
  },
});

export const updateSyncedGroup = defineBatch({
  name: "updateSyncedGroup",
  auditsEachStep: true,
  guard: policy("iam:groups:getGroup"),
  async run(batch, { id, edit, members }: { id: string; edit(group: GroupRow): GroupDetails; members: MembersChange }) {
    const before = await getGroup(batch.caller(), id);
    const { name, attributes } = edit(before);
    const isSame = name === before.name && isDeepStrictEqual(attributes, before.directoryAttributes ?? {});
    const group = isSame ? before : await batch.run(updateGroup, { id, input: { name }, attributes });
    await changeMembers(batch, id, members);
    return group;
  },
});

export const deleteSyncedGroup = defineBatch({
  name: "deleteSyncedGroup",
  auditsEachStep: true,
  guard: policy("iam:groups:deleteGroup"),
  async run(batch, { id }: { id: string }) {
    await getGroup(batch.caller(), id);
    await changeMembers(batch, id, { add: [], remove: [], removeOthers: true });
    return batch.run(deleteGroup, { id });
  },
});
