import { isDeepStrictEqual } from "node:util";
import { eq, ne, or, sql } from "drizzle-orm";
import { only, pick } from "../../common/collections.js";
import { conflict, found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { filterText } from "../../common/input.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { userIdFor } from "../../core/identity/caller.js";
import { endSessions } from "../../core/identity/credential-store.js";
import { loadPage, rowLoader } from "../../core/state/loaders.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { Condition, NameFilter } from "../../db/conditions.js";
import { ifGiven, inAccount, matchesName, named } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { UserRow } from "../../db/tables/users.js";
import { notAgency, users } from "../../db/tables/users.js";
import { foldCase } from "../../engine/text.js";

const loadUser = rowLoader("user", users);

export async function getUser(caller: Caller, id: string): Promise<UserRow> {
  return found(await loadUser(caller, userIdFor(caller, id)), "user");
}

export interface UserFilter extends NameFilter {
  externalId?: string | null;
  enabled?: boolean | null;
  nameOrEmail?: string | null;
}

export function listUsers(
  caller: Caller,
  args: OrderedPageArgs & UserFilter,
  narrowing?: { name: string; condition: Condition },
): Page<UserRow> {
  const where = inAccount(
    users,
    caller.accountId,
    matchesName(users.nameKey, args),
    ifGiven(filterText(args.externalId, "externalId"), (id) => eq(users.externalId, id)),
    ifGiven(args.enabled, (enabled) => eq(users.enabled, enabled)),
    ifGiven(filterText(args.nameOrEmail, "nameOrEmail"), (search) =>
      or(matchesName(users.nameKey, { search }), matchesName(users.emailKey, { search })),
    ),
    // An agency is no user, but is among those who hold a permission.
    narrowing ? narrowing.condition : notAgency,
  );
  const name = narrowing?.name ?? "users";
  return loadPage(caller, { name, args, table: users, order: byAgeOrName(users, args.orderBy), where: () => where });
}

/** The two columns that hold an e-mail address. */
function emailColumns(address: string | null): { email: string | null; emailKey: string | null } {
  return { email: address, emailKey: address === null ? null : foldCase(address) };
}

type Optional<Row> = { [Key in keyof Row]?: Row[Key] | undefined };
type UserDetails = Optional<
  Pick<UserRow, "name" | "email" | "phone" | "externalId" | "enabled" | "tags" | "directoryAttributes">
>;
type NewUser = UserDetails & Optional<Pick<UserRow, "id" | "kind" | "isOwner" | "passwordHash">> & { name: string };

/** No one's name is another user's address, or a login would mean two people. */
async function refuseAmbiguousLogin(tx: Transaction, id: string, { name, email }: UserDetails): Promise<void> {
  const clashes = [
    name?.includes("@") ? eq(users.emailKey, foldCase(name)) : undefined,
    email ? eq(users.nameKey, foldCase(email)) : undefined,
  ];
  if (!clashes.some(Boolean)) return;
  if ((await tx.db.$count(users, inAccount(users, tx.accountId, ne(users.id, id), or(...clashes)))) === 0) return;
  throw conflict(
    "NAME_TAKEN",
    "One user's name cannot be another's e-mail address, since both sign in. Choose another.",
  );
}

export async function insertUser(tx: Transaction, { id = newId(), ...user }: NewUser): Promise<UserRow> {
  await refuseAmbiguousLogin(tx, id, user);
  touch(tx, { users: [id] });
  if (user.passwordHash) tx.effects.credentialUserIds.push(id);
  const values = { accountId: tx.accountId, id, ...user, ...named(user.name), ...emailColumns(user.email ?? null) };
  return only(await writable(tx).insert(users).values(values).returning());
}

const cachedPartOf = (user: UserRow) => pick(user, "name", "enabled", "externalId", "tags");

/** Disabling a user also ends their sign-ins. */
export async function updateUser(tx: Transaction, before: UserRow, details: UserDetails): Promise<UserRow> {
  await refuseAmbiguousLogin(tx, before.id, details);
  const { name, email: address, ...changes } = details;
  const values = { ...changes, ...(name && named(name)), ...(address !== undefined && emailColumns(address)) };
  const after = only(
    await writable(tx)
      .update(users)
      .set({ ...values, updatedAt: sql`now()` })
      .where(inAccount(users, tx.accountId, eq(users.id, before.id)))
      .returning(),
  );
  // An application that finds users by external id acts as this user for whoever has that id.
  if (after.externalId !== before.externalId) tx.effects.relinkedUserIds.push(after.id);
  if (!after.enabled) await endSessions(tx, after.id);
  if (!isDeepStrictEqual(cachedPartOf(after), cachedPartOf(before))) touch(tx, { users: [after.id] });
  return after;
}

export async function recordSignIn(tx: Transaction, id: string): Promise<UserRow> {
  const user = inAccount(users, tx.accountId, eq(users.id, id));
  return only(await writable(tx).update(users).set({ lastSignInAt: sql`now()` }).where(user).returning());
}

export async function deleteUser(tx: Transaction, id: string): Promise<void> {
  touch(tx, { users: [id] });
  await writable(tx)
    .delete(users)
    .where(inAccount(users, tx.accountId, eq(users.id, id)));
}
