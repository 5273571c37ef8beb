import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage, rowLoader } from "../../core/state/loaders.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/write.js";
import { only, pick } from "../../common/collections.js";
import { conflict, found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { entityName, parseInput, text } from "../../common/input.js";
import { inAccount, matchesName, type NameFilter, named } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import { type GroupRow, groups, memberships } from "../../db/tables/groups.js";

const loadGroup = rowLoader("group", groups);

const newGroup = z.object({ name: entityName, description: text(1, 255) });

const audited = (group: GroupRow) => pick(group, "name", "description");

export async function getGroup(caller: Caller, id: string): Promise<GroupRow> {
  return found(await loadGroup(caller, id), "group");
}

export function listGroups(caller: Caller, args: OrderedPageArgs & NameFilter): Page<GroupRow> {
  const where = inAccount(groups, caller.accountId, matchesName(groups.nameKey, args));
  const order = byAgeOrName(groups, args.orderBy);
  return loadPage(caller, { name: "groups", args, table: groups, order, where: () => where });
}

export async function createGroup(write: Write, input: unknown): Promise<GroupRow> {
  const { name, description } = parseInput(newGroup, input);
  requireQuota(write, "GROUPS");
  const values = { accountId: write.accountId, id: newId(), ...named(name), description };
  const group = only(await write.db.insert(groups).values(values).returning());
  write.effects.touched.push({ groups: [group.id] });
  write.audit({ targetIds: [group.id], after: audited(group) });
  return group;
}

export async function updateGroup(write: Write, id: string, input: unknown): Promise<GroupRow> {
  const before = await getGroup(write, id);
  const { name = before.name, description = before.description } = parseInput(newGroup.partial(), input);
  const after = only(
    await write.db
      .update(groups)
      .set({ ...named(name), description, updatedAt: sql`now()` })
      .where(inAccount(groups, write.accountId, eq(groups.id, id)))
      .returning(),
  );
  if (name !== before.name) write.effects.touched.push({ groups: [id] });
  write.audit({ targetIds: [id], before: audited(before), after: audited(after) });
  return after;
}

export async function deleteGroup(write: Write, id: string): Promise<string> {
  const group = await getGroup(write, id);
  const members = await write.db.$count(
    memberships,
    inAccount(memberships, write.accountId, eq(memberships.groupId, id)),
  );
  if (members > 0) throw conflict("GROUP_NOT_EMPTY", `The group still has members (${members}). Remove them first.`);

  await write.db.delete(groups).where(inAccount(groups, write.accountId, eq(groups.id, id)));
  const grants = write.state.groups.get(id)?.grants.all.map((grant) => pick(grant, "policyId", "region", "projectId"));
  write.effects.touched.push({ groups: [id] });
  write.audit({ targetIds: [id], before: { ...audited(group), grants } });
  return id;
}
