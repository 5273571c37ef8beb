import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { UserState } from "../../core/state/account-state.js";
import { requireAction } from "../../core/authorization/authorize.js";
import { type Caller, userIdFor } from "../../core/identity/caller.js";
import { loadPage, rowLoader } from "../../core/state/loaders.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Change, Write } from "../../core/write/write.js";
import { hashFor } from "../accounts/operations.js";
import { distinct, only, pick } from "../../common/collections.js";
import { ApiError, conflict, found, limitExceeded } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { filterText, parseInput } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import { type Condition, ifGiven, inAccount, matchesName, type NameFilter, named } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import { memberships } from "../../db/tables/groups.js";
import { type UserRow, users } from "../../db/tables/users.js";
import { endSessions } from "../../core/identity/credential-store.js";
import { email, emailColumns, externalId, phone, userName } from "./rules.js";

const loadUser = rowLoader("user", users);

const details = { email: email.nullish(), phone: phone.nullish(), externalId: externalId.nullish() };
const userChanges = z.object({ name: userName.optional(), ...details, enabled: z.boolean().optional() });
const newUser = z
  .object({ name: userName, ...details, password: z.string().nullish(), groupIds: z.array(z.string()).nullish() })
  .superRefine((user, context) => {
    if (typeof user.password !== "string") return;
    for (const key of ["email", "phone", "groupIds"] as const) {
      if (user[key]?.length) continue;
      context.addIssue({ code: "custom", path: [key], message: "A user with a password needs this too." });
    }
  });

const audited = (user: UserRow) => pick(user, "name", "email", "phone", "externalId", "enabled");

export function userIn(caller: Caller, id: string): UserState {
  return found(caller.state.users.get(userIdFor(caller, id)), "user");
}

export async function getUser(caller: Caller, id: string): Promise<UserRow> {
  return found(await loadUser(caller, userIdFor(caller, id)), "user");
}

/** No policy reaches the owner's details, password or keys. */
export function refuseIfOthersOwner(caller: Caller, user: { isOwner: boolean }, action: string): void {
  if (!user.isOwner || caller.user.isOwner) return;
  const message = "Only the owner may change the owner's details, password or keys.";
  throw new ApiError("FORBIDDEN", message, { reason: "OWNER", action });
}

export function listUsers(
  caller: Caller,
  args: OrderedPageArgs & NameFilter & { externalId?: string | null },
  narrowing?: { name: string; condition: Condition },
): Page<UserRow> {
  const where = inAccount(
    users,
    caller.accountId,
    matchesName(users.nameKey, args),
    ifGiven(filterText(args.externalId, "externalId"), (id) => eq(users.externalId, id)),
    narrowing?.condition,
  );
  const name = narrowing?.name ?? "users";
  return loadPage(caller, { name, args, table: users, order: byAgeOrName(users, args.orderBy), where: () => where });
}

export async function createUser(caller: Caller, input: unknown): Promise<Change<UserRow>> {
  const { password, groupIds: given, ...user } = parseInput(newUser, input);
  const groupIds = distinct(given ?? []);
  const passwordHash = typeof password === "string" ? await hashFor(caller, password, "input.password") : null;

  return async (write) => {
    if (groupIds.length > 0) requireAction(write, "iam:permissions:addUserToGroup");
    if (groupIds.length > LIMITS.groupsOfUser) throw tooManyGroups();
    for (const id of groupIds) found(write.state.groups.get(id), "group");
    requireQuota(write, "USERS");

    const { accountId } = write;
    const values = { ...user, ...named(user.name), ...emailColumns(user.email ?? null), passwordHash };
    const row = only(
      await write.db
        .insert(users)
        .values({ accountId, id: newId(), ...values })
        .returning(),
    );
    if (groupIds.length > 0) {
      await write.db.insert(memberships).values(groupIds.map((groupId) => ({ accountId, userId: row.id, groupId })));
    }
    write.effects.touched.push({ users: [row.id] });
    write.audit({ targetIds: [row.id, ...groupIds], after: { ...audited(row), groupIds } });
    return row;
  };
}

export function tooManyGroups(): Error {
  return limitExceeded("GROUPS_OF_USER", `A user is in at most ${LIMITS.groupsOfUser} groups.`);
}

export async function updateUser(write: Write, id: string, input: unknown): Promise<UserRow> {
  const before = await getUser(write, id);
  const { name, email: address, ...changes } = parseInput(userChanges, input);
  if (before.isOwner && changes.enabled === false) throw conflict("OWNER", "The owner cannot be disabled.");
  refuseIfOthersOwner(write, before, "iam:users:updateUser");

  const values = { ...changes, ...(name && named(name)), ...(address !== undefined && emailColumns(address)) };
  const after = only(
    await write.db
      .update(users)
      .set({ ...values, updatedAt: sql`now()` })
      .where(inAccount(users, write.accountId, eq(users.id, before.id)))
      .returning(),
  );
  if (!after.enabled) await endSessions(write.tx, after.id);
  if (after.name !== before.name || after.enabled !== before.enabled) write.effects.touched.push({ users: [after.id] });
  write.audit({ targetIds: [after.id], before: audited(before), after: audited(after) });
  return after;
}

export async function deleteUser(write: Write, id: string): Promise<string> {
  const user = await getUser(write, id);
  if (user.isOwner) throw conflict("OWNER", "The owner cannot be deleted. To remove everything, use deleteAccount.");
  await write.db.delete(users).where(inAccount(users, write.accountId, eq(users.id, user.id)));
  write.effects.touched.push({ users: [user.id] });
  write.audit({ targetIds: [user.id], before: { ...audited(user), groupIds: userIn(write, id).groupIds } });
  return user.id;
}
