import { distinct, pick } from "../../common/collections.js";
import { badInput, conflict } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { futureTime, parseInput, withoutUnchanged } from "../../common/input.js";
import type { OrderedPageArgs } from "../../common/pages.js";
import { requireAction } from "../../core/authorization/authorize.js";
import { requireLastingEscalate } from "../../core/authorization/escalation-rule.js";
import { PART_OF_PARENT, policy } from "../../core/authorization/guards.js";
import type { OfParent } from "../../core/operation.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import { refuseTwin } from "../../core/references/lookup.js";
import type { UserState } from "../../core/state/account-state.js";
import { userIn } from "../../core/state/lookups.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/transaction.js";
import type { FromDirectory } from "../../db/columns.js";
import type { NameFilter } from "../../db/conditions.js";
import type { GroupRow } from "../../db/tables/groups.js";
import { groupRules, type newGroup, requireMayJoin } from "./rules.js";
import * as store from "./store.js";
import { ADD_MEMBER, REMOVE_MEMBER } from "./whole-lists.js";

interface MembersChange {
  groupId: string;
  userIds: string[];
  expiresAt?: Date | null | undefined;
}

type GroupChanges = Given<typeof newGroup> & { isDirectoryGroup?: boolean | null };

const audited = (group: GroupRow) => ({
  ...pick(group, "name", "description"),
  isDirectoryGroup: group.isDirectoryGroup || undefined,
});

export const getGroup = defineQuery({
  name: "getGroup",
  idOf: "group",
  guard: policy("iam:groups:getGroup"),
  run: (caller, { id }: { id: string }) => store.getGroup(caller, id),
});

export const listGroups = defineQuery({
  name: "listGroups",
  guard: policy("iam:groups:listGroups"),
  run: store.listGroups,
});

export const listGroupsOfUser = defineQuery({
  name: "listGroupsOfUser",
  guard: policy("iam:groups:listGroupsForUser", { user: "parent.id" }),
  run: (caller, { parent }: OfParent) => store.groupsOfUser(caller, parent.id),
});

export const listMemberships = defineQuery({
  name: "listMemberships",
  guard: policy("iam:groups:listGroupsForUser", { user: "parent.id" }),
  async run(caller, { parent }: OfParent) {
    const groups = await store.groupsOfUser(caller, parent.id);
    return groups.map(({ id, name, expiresAt }) => ({ groupId: id, groupName: name, expiresAt }));
  },
});

export const countMembers = defineQuery({
  name: "countMembers",
  guard: PART_OF_PARENT,
  run: (caller, { parent }: OfParent) => store.countMembers(caller, parent.id),
});

export const listMembers = defineQuery({
  name: "listMembers",
  guard: policy("iam:users:listUsersForGroup"),
  run: (caller, { parent, ...args }: OfParent & OrderedPageArgs & NameFilter) =>
    store.listMembers(caller, parent.id, args),
});

export const createGroup = defineMutation({
  name: "createGroup",
  guard: policy("iam:groups:createGroup"),
  async run(write, { input, attributes }: { input: Given<typeof newGroup> } & FromDirectory) {
    const { name, description = "" } = parseInput(groupRules(write, Boolean(attributes)), input);
    const details = {
      name,
      description,
      ...(attributes && { isDirectoryGroup: true, directoryAttributes: attributes }),
    };
    refuseTwin(write, "group", details.name);
    requireQuota(write, "GROUPS");
    const group = await store.insertGroup(write.tx, details);
    write.audit({ targetIds: [group.id], after: audited(group) });
    return group;
  },
});

export const updateGroup = defineMutation({
  name: "updateGroup",
  idOf: "group",
  guard: policy("iam:groups:updateGroup"),
  async run(write, { id, input, attributes }: { id: string; input: GroupChanges } & FromDirectory) {
    const before = await store.getGroup(write, id);
    const isDirectoryGroup = input.isDirectoryGroup ?? before.isDirectoryGroup;
    // A directory's key may hand out all that such a group gives.
    if (isDirectoryGroup && !before.isDirectoryGroup) requireLastingEscalate(write);
    const rules = groupRules(write, isDirectoryGroup);
    const changes = parseInput(rules.partial(), withoutUnchanged(input, before));
    const { name = before.name, description = before.description } = changes;
    if (name !== before.name) refuseTwin(write, "group", name, new Set([id]));
    const details = {
      name,
      description,
      isDirectoryGroup,
      directoryAttributes: attributes ?? before.directoryAttributes,
    };
    const after = await store.updateGroup(write.tx, before, details);
    write.audit({ targetIds: [id], before: audited(before), after: audited(after) });
    return after;
  },
});

export const deleteGroup = defineMutation({
  name: "deleteGroup",
  idOf: "group",
  guard: policy("iam:groups:deleteGroup"),
  async run(write, { id }: { id: string }) {
    const group = await store.getGroup(write, id);
    const members = await store.countMembers(write, id);
    if (members > 0) throw conflict("GROUP_NOT_EMPTY", `The group still has members (${members}). Remove them first.`);

    await store.deleteGroup(write.tx, id);
    const held = write.state.groups.get(id)?.grants.all.map((grant) => pick(grant, "policyId", "region", "projectId"));
    write.audit({ targetIds: [id], before: { ...audited(group), grants: held } });
    return id;
  },
});

/** Splits the named users into the group's members and the others, and audits who is a member before and after. */
function auditMembers(write: Write, { groupId, userIds, expiresAt }: MembersChange, join: boolean) {
  const given = distinct(userIds.map((id) => userIn(write, id)));
  const ids = given.map((user) => user.id);
  const members = given.filter((user) => user.groupIds.includes(groupId));
  const ends = members.flatMap(({ id, groupEnds }) => {
    const end = groupEnds?.get(groupId);
    return end === undefined ? [] : [[id, new Date(end)] as const];
  });
  write.audit({
    targetIds: [groupId, ...ids],
    before: { memberIds: members.map((user) => user.id), ...(ends.length > 0 && { ends: Object.fromEntries(ends) }) },
    after: { memberIds: join ? ids : [], expiresAt },
  });
  return { members, others: given.filter((user) => !user.groupIds.includes(groupId)) };
}

export const addGroupMembers = defineMutation({
  name: "addGroupMembers",
  guard: policy(ADD_MEMBER),
  async run(write, change: MembersChange) {
    const group = await store.getGroup(write, change.groupId);
    const expiresAt = parseInput(futureTime, change.expiresAt, "expiresAt");
    const { members, others } = auditMembers(write, change, true);
    for (const user of others) requireMayJoin(user);
    const end = expiresAt?.getTime() ?? Infinity;
    const endOf = (user: UserState) => user.groupEnds?.get(group.id) ?? Infinity;
    const retimed = expiresAt === undefined ? [] : members.filter((user) => endOf(user) !== end);
    // An earlier end takes a member out of the group, if not at once.
    if (retimed.some((user) => end < endOf(user))) requireAction(write, REMOVE_MEMBER);
    await store.insertMemberships(
      write.tx,
      [...others, ...retimed].map((user) => ({ userId: user.id, groupId: group.id, expiresAt: expiresAt ?? null })),
    );
    return group;
  },
});

export const removeGroupMembers = defineMutation({
  name: "removeGroupMembers",
  guard: policy(REMOVE_MEMBER),
  async run(write, change: MembersChange) {
    const group = await store.getGroup(write, change.groupId);
    if (change.expiresAt) throw badInput("expiresAt", "To end a membership later, give this to addGroupMembers.");
    const leavingIds = auditMembers(write, change, false).members.map((user) => user.id);
    await store.deleteMemberships(write.tx, group.id, leavingIds);
    return group;
  },
});
