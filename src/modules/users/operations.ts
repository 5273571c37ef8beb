import { distinct } from "../../common/collections.js";
import { conflict, found } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { parseInput } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import type { OrderedPageArgs } from "../../common/pages.js";
import { requireAction, requireEither } from "../../core/authorization/authorize.js";
import { policy, SIGNED_IN } from "../../core/authorization/guards.js";
import { readTags } from "../../core/authorization/resource-drafts.js";
import { hashFor } from "../../core/identity/passwords.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import { refuseTwin } from "../../core/references/lookup.js";
import { userIn } from "../../core/state/lookups.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { FromDirectory } from "../../db/columns.js";
import { tooManyGroups } from "../groups/rules.js";
import { insertMemberships } from "../groups/store.js";
import { ADD_MEMBER, applyGroupChanges, groupsChangeFor, REMOVE_MEMBER } from "../groups/whole-lists.js";
import * as put from "./put.js";
import {
  audited,
  NEW_USER,
  type newUser,
  readChanges,
  refuseIfAgency,
  type Tagged,
  type userChanges,
} from "./rules.js";

import * as store from "./store.js";

export const getViewer = defineQuery({
  name: "getViewer",
  guard: SIGNED_IN,
  run: (caller) => store.getUser(caller, "me"),
});

export const getUser = defineQuery({
  name: "getUser",
  idOf: "user",
  guard: policy("iam:users:getUser", { user: "id" }),
  run: (caller, { id }: { id: string }) => store.getUser(caller, id),
});

export const listUsers = defineQuery({
  name: "listUsers",
  guard: policy("iam:users:listUsers"),
  run: (caller, args: OrderedPageArgs & store.UserFilter) => store.listUsers(caller, args),
});

export const createUser = defineMutation({
  name: "createUser",
  guard: policy("iam:users:createUser"),
  async prepare(caller, { input, attributes }: { input: Given<typeof newUser> & Tagged } & FromDirectory) {
    const { password, groupIds, ...details } = parseInput(NEW_USER[caller.server.catalog.profile], input);
    const tags = readTags(input.tags, "input.tags", "user");
    const passwordHash = typeof password === "string" ? await hashFor(caller, password, "input.password") : null;
    return {
      groupIds: distinct(groupIds ?? []),
      details: { ...details, tags, passwordHash, directoryAttributes: attributes },
    };
  },
  async run(write, _input, { groupIds, details }) {
    if (groupIds.length > 0) requireAction(write, "iam:permissions:addUserToGroup");
    if (groupIds.length > LIMITS.groupsOfUser) throw tooManyGroups();
    for (const id of groupIds) found(write.state.groups.get(id), "group");
    refuseTwin(write, "user", details.name);
    requireQuota(write, "USERS");

    const user = await store.insertUser(write.tx, details);
    await insertMemberships(
      write.tx,
      groupIds.map((groupId) => ({ userId: user.id, groupId })),
    );
    write.audit({ targetIds: [user.id, ...groupIds], after: { ...audited(user), groupIds } });
    return user;
  },
});

export const updateUser = defineMutation({
  name: "updateUser",
  idOf: "user",
  guard: policy("iam:users:updateUser"),
  async run(
    write,
    { id, input, attributes }: { id: string; input: Given<typeof userChanges> & Tagged } & FromDirectory,
  ) {
    const before = await store.getUser(write, id);
    const changes = { ...readChanges(write, before, input), directoryAttributes: attributes };
    if (changes.name !== undefined) refuseTwin(write, "user", changes.name, new Set([before.id]));
    const after = await store.updateUser(write.tx, before, changes);
    write.audit({ targetIds: [after.id], before: audited(before), after: audited(after) });
    return after;
  },
});

export const putUsers = defineMutation({
  name: "putUsers",
  guard: SIGNED_IN,
  prepare: (caller, _input: { inputs: put.PutUser[] }) => requireEither(caller, put.CREATE_USER, put.UPDATE_USER),
  run: (write, { inputs }) => put.putUsers(write, inputs),
  usersOfItems: (users) => users.map(({ id }) => id),
});

export const setUserGroups = defineMutation({
  name: "setUserGroups",
  guard: SIGNED_IN,
  prepare: (caller, _input: { userId: string; groupIds: string[] }) => requireEither(caller, ADD_MEMBER, REMOVE_MEMBER),
  async run(write, { userId, groupIds }) {
    // Once more inside the lock, since a call that changes nothing meets no other guard.
    requireEither(write, ADD_MEMBER, REMOVE_MEMBER);
    const user = userIn(write, userId);
    const change = groupsChangeFor(write, user, groupIds);
    if (change) await applyGroupChanges(write.tx, [change]);
    write.audit({
      targetIds: [user.id, ...(change?.added ?? []), ...(change?.removed ?? [])],
      before: { groupIds: user.groupIds },
      after: { groupIds: change?.after ?? user.groupIds },
    });
    return store.getUser(write, user.id);
  },
});

export const deleteUser = defineMutation({
  name: "deleteUser",
  idOf: "user",
  guard: policy("iam:users:deleteUser"),
  async run(write, { id }: { id: string }) {
    const user = await store.getUser(write, id);
    refuseIfAgency(write, user);
    if (user.isOwner) throw conflict("OWNER", "The owner cannot be deleted. To remove everything, use deleteAccount.");
    await store.deleteUser(write.tx, user.id);
    write.audit({ targetIds: [user.id], before: { ...audited(user), groupIds: userIn(write, id).groupIds } });
    return user.id;
  },
});
