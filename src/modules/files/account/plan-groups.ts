import { z } from "zod";
import { groupBy } from "../../../common/collections.js";
import { LIMITS } from "../../../common/limits.js";
import type { UserState } from "../../../core/state/account-state.js";
import type { Work } from "../../../engine/analysis/work.js";
import { createGroup, deleteGroup, removeGroupMembers, updateGroup } from "../../groups/operations.js";
import { groupRules } from "../../groups/rules.js";
import type { Path } from "../findings.js";
import type { Names } from "../names.js";
import { inputOf, type Named, type Plan, type PlannedChange, slicesOf } from "../plan.js";
import { type FileUser, planJoins } from "../users.js";
import type { Entry } from "./format.js";
import { membersByGroup } from "./holdings.js";
import type { GrantPlanner } from "./plan-grants.js";
import { hasPassed } from "./plan-principals.js";
import { type Comparison, entriesOf, type Matched, matchSection } from "./sections.js";

export interface Principals {
  users: Names<Named | FileUser>;
  agencies: { names: Names; ended: Set<Named> };
}

interface Membership {
  member: Named | FileUser;
  label: string;
  /** Undefined leaves an end as it is. */
  end: string | null | undefined;
}

const labelOf = ({ kind, name }: UserState) => `member ${kind === "AGENCY" ? "agency " : ""}${name}`;
const until = (end: string | null | undefined) => (end ? ` until ${end}` : "");

function endOf({ groupEnds }: UserState, groupId: string): string | null {
  const end = groupEnds?.get(groupId);
  return end === undefined ? null : new Date(end).toISOString();
}

function* readMembers(
  { findings, caller }: Plan,
  { users, agencies }: Principals,
  given: Entry<"groups">["members"],
  listAt: Path,
): Work<Membership[]> {
  const memberships = new Map<Named, Membership>();
  for (const { entry, at } of entriesOf(given, listAt)) {
    yield;
    const {
      user,
      agency,
      expiresAt: end,
    }: Exclude<typeof entry, string> = typeof entry === "string" ? { user: entry } : entry;
    if ((user === undefined) === (agency === undefined)) {
      findings.fault(at, 'Give either "user" or "agency".');
      continue;
    }
    const member =
      user === undefined
        ? agencies.names.require(agency ?? "", findings, [...at, "agency"])
        : users.require(user, findings, [...at, "user"]);
    if (!member || agencies.ended.has(member)) continue;
    if (caller.state.users.get(member.id)?.isOwner) findings.fault(at, "This is the owner, who joins no group.");
    else if (hasPassed(end)) findings.warn([...at, "expiresAt"], "This time has passed, so this is not a member.");
    else if (memberships.has(member)) findings.fault(at, "This member is in the list twice.");
    else
      memberships.set(member, { member, end, label: `member ${agency === undefined ? "" : "agency "}${member.name}` });
  }
  return [...memberships.values()];
}

function planLeaves(plan: Plan, at: Path, groupId: string, members: readonly UserState[]): void {
  for (const slice of slicesOf(members, LIMITS.itemsInCall)) {
    plan.step("leave", [at], (batch) => batch.run(removeGroupMembers, { groupId, userIds: slice.map(({ id }) => id) }));
  }
}

function planMembers(
  plan: Plan,
  { thing: group, at }: Matched<"groups">,
  wanted: readonly Membership[],
  present: readonly UserState[],
): Pick<PlannedChange, "added" | "removed"> {
  const leaving = new Map(present.map((user) => [user.id, user]));
  const [added, removed, joining]: [string[], string[], Membership[]] = [[], [], []];
  for (const membership of wanted) {
    const { member, label, end } = membership;
    const stored = leaving.get(member.id);
    leaving.delete(member.id);
    if (stored && (end === undefined || end === endOf(stored, group.id))) continue;
    if (stored) removed.push(label + until(endOf(stored, group.id)));
    added.push(label + until(end));
    // A new user joins all their groups at once, so that a Deny in one holds from the start.
    if (!end && member.id === "" && "groups" in member) member.groups.push(group);
    else joining.push(membership);
  }
  for (const [end, memberships] of groupBy(joining, (one) => one.end ?? null)) {
    const members = memberships.map(({ member }) => member);
    planJoins(plan, [...at, "members"], group, members, end === null ? null : new Date(end));
  }
  for (const user of leaving.values()) removed.push(labelOf(user) + until(endOf(user, group.id)));
  planLeaves(plan, [...at, "members"], group.id, [...leaving.values()]);
  return { added, removed };
}

function planDetails(plan: Plan, { entry, at, stored, thing }: Matched<"groups">): PlannedChange["fields"] {
  const { shape } = groupRules(plan.caller, entry.isDirectoryGroup ?? stored?.isDirectoryGroup ?? false);
  const fields = plan.differences({ ...shape, isDirectoryGroup: z.boolean() }, entry, stored, at);
  const input = inputOf(fields);
  if (!stored && entry.description === undefined) plan.findings.check(shape.description, undefined, at);
  if (fields.length === 0) return fields;
  plan.step("create", [at], async (batch) => {
    if (stored) return batch.run(updateGroup, { id: stored.id, input });
    if (!input.isDirectoryGroup) return Object.assign(thing, { id: (await batch.run(createGroup, { input })).id });
    // Marking a group has a guard of its own, and only a marked group may be without a description.
    const { id } = await batch.run(createGroup, { input: { description: "-", ...input } });
    thing.id = id;
    return batch.run(updateGroup, { id, input: { description: null, ...input } });
  });
  return fields;
}

export function* planGroups(comparison: Comparison, principals: Principals, grants: GrantPlanner): Work<void> {
  const { plan } = comparison;
  const { matched, pruned } = matchSection(comparison, "groups", "group");
  const members = membersByGroup(plan.caller);
  const deleted = new Set([...principals.users.pruned, ...principals.agencies.names.pruned].map(({ id }) => id));
  const remainingIn = (groupId: string) => (members.get(groupId) ?? []).filter(({ id }) => !deleted.has(id));
  for (const group of matched) {
    const { entry, at, stored, thing } = group;
    const fields = planDetails(plan, group);
    const wanted = entry.members && (yield* readMembers(plan, principals, entry.members, [...at, "members"]));
    const lists = [
      ...(wanted ? [planMembers(plan, group, wanted, remainingIn(thing.id))] : []),
      ...(entry.grants ? [grants.compare(thing, entry.grants, [...at, "grants"])] : []),
    ];
    const [added, removed] = [lists.flatMap((list) => list.added), lists.flatMap((list) => list.removed)];
    plan.list({ action: stored ? "UPDATE" : "CREATE", kind: "GROUP", name: thing.name, fields, added, removed });
    yield;
  }
  grants.planAdditions();
  for (const { id, name } of pruned) {
    planLeaves(plan, ["groups"], id, remainingIn(id));
    plan.prune("delete groups", "groups", { kind: "GROUP", name }, (batch) => batch.run(deleteGroup, { id }));
  }
}
