import { isDeepStrictEqual } from "node:util";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { byId, only, pick } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { filterText } from "../../common/input.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import { sharesOfUser } from "../../core/authorization/share-deltas.js";
import type { Caller } from "../../core/identity/caller.js";
import { userIdFor } from "../../core/identity/caller.js";
import { endSessions } from "../../core/identity/credential-store.js";
import { loadPage, rowLoader } from "../../core/state/loaders.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { Condition, NameFilter } from "../../db/conditions.js";
import { amongIds, ifGiven, inAccount, matchesName, named } from "../../db/conditions.js";
import { insertInSlices } from "../../db/insert-in-slices.js";
import { byAgeOrName } from "../../db/list-query.js";
import { identityProviders, providerLinks, ruleMemberships } from "../../db/tables/identity-providers.js";
import type { UserRow } from "../../db/tables/users.js";
import { notAgency, users } from "../../db/tables/users.js";
import { mapInSlices } from "../../engine/analysis/work.js";
import { findTakenLogin, keysAfter, type LoginChange } from "./logins.js";

const loadUser = rowLoader("user", users);

export async function getUser(caller: Caller, id: string): Promise<UserRow> {
  return found(await loadUser(caller, userIdFor(caller, id)), "user");
}

export interface UserFilter extends NameFilter {
  externalId?: string | null;
  enabled?: boolean | null;
}

export function listUsers(
  caller: Caller,
  args: OrderedPageArgs & UserFilter,
  narrowing?: { name: string; condition: Condition },
): Page<UserRow> {
  const where = inAccount(
    users,
    caller.accountId,
    matchesName(users.nameKey, args, users.emailKey),
    ifGiven(filterText(args.externalId, "externalId"), (id) => eq(users.externalId, id)),
    ifGiven(args.enabled, (enabled) => eq(users.enabled, enabled)),
    // An agency is no user, but is among those who hold a permission.
    narrowing ? narrowing.condition : notAgency,
  );
  const name = narrowing?.name ?? "users";
  return loadPage(caller, { name, args, table: users, order: byAgeOrName(users, args.orderBy), where: () => where });
}

type Optional<Row> = { [Key in keyof Row]?: Row[Key] | undefined };

const DETAILS = ["name", "email", "phone", "externalId", "enabled", "tags", "directoryAttributes"] as const;

export type UserDetails = Optional<Pick<UserRow, (typeof DETAILS)[number]>>;
export type NewUser = UserDetails &
  Optional<Pick<UserRow, "id" | "kind" | "isOwner" | "passwordHash">> & { name: string };

export interface UserUpdate {
  before: UserRow;
  details: UserDetails;
}

async function refuseTakenLogin(tx: Transaction, change: LoginChange): Promise<void> {
  const taken = await findTakenLogin(tx, [change]);
  if (taken) throw taken.error;
}

/** For users whose logins `findTakenLogin` has passed. */
export async function insertUsers(tx: Transaction, added: readonly NewUser[]): Promise<UserRow[]> {
  if (added.length === 0) return [];
  const values = added.map(({ id = newId(), ...details }) => {
    return { accountId: tx.accountId, id, ...details, ...keysAfter({ details }), ...named(details.name) };
  });
  touch(tx, { users: values.map(({ id }) => id) });
  for (const { id, passwordHash } of values) if (passwordHash) tx.effects.credentialUserIds.push(id);
  return insertInSlices(values, (slice) => writable(tx).insert(users).values(slice).returning());
}

export async function insertUser(tx: Transaction, details: NewUser): Promise<UserRow> {
  if (details.kind !== "AGENCY") await refuseTakenLogin(tx, { details });
  return only(await insertUsers(tx, [details]));
}

const cachedPartOf = (user: UserRow) => pick(user, "name", "enabled", "externalId", "tags");
const UPDATED = [...DETAILS, "nameKey", "emailKey"] as const;

/** For changes that `findTakenLogin` has passed. Disabling a user also ends their sign-ins. */
export async function updateUsers(tx: Transaction, updates: readonly UserUpdate[]): Promise<UserRow[]> {
  if (updates.length === 0) return [];
  const earlier = byId(updates.map(({ before }) => before));
  const isUpdated = inAccount(users, tx.accountId, amongIds(users.id, earlier.keys()));
  // A unique key is checked row by row, so two users could not otherwise swap their names.
  if (updates.length > 1) {
    await writable(tx)
      .update(users)
      .set({ nameKey: sql`chr(1) || ${users.id}`, emailKey: null })
      .where(isUpdated);
  }
  const given = await mapInSlices(updates, ({ before, details }) => {
    const values = DETAILS.map((name) => [name, details[name] === undefined ? before[name] : details[name]]);
    return { id: before.id, ...Object.fromEntries(values), ...keysAfter({ before, details }) };
  });
  const types = sql.raw(UPDATED.map((name) => `"${name}" ${users[name].getSQLType()}`).join());
  const columns = Object.fromEntries(UPDATED.map((name) => [name, sql.raw(`given."${name}"`)]));
  const rows = await writable(tx)
    .update(users)
    .set({ ...columns, updatedAt: sql`now()` })
    .from(sql`jsonb_to_recordset(${JSON.stringify(given)}::text::jsonb) as given(id uuid, ${types})`)
    .where(and(isUpdated, sql`${users.id} = given.id`))
    .returning(getTableColumns(users));

  const touchedIds: string[] = [];
  for (const after of rows) {
    const before = found(earlier.get(after.id), "user");
    // An application that finds users by external id acts as this user for whoever has that id.
    if (after.externalId !== before.externalId) tx.effects.relinkedUserIds.push(after.id);
    if (before.enabled && !after.enabled) await endSessions(tx, after.id);
    if (!isDeepStrictEqual(cachedPartOf(after), cachedPartOf(before))) touchedIds.push(after.id);
  }
  if (touchedIds.length > 0) touch(tx, { users: touchedIds });
  return rows;
}

export async function updateUser(tx: Transaction, before: UserRow, details: UserDetails): Promise<UserRow> {
  if (before.kind !== "AGENCY") await refuseTakenLogin(tx, { before, details });
  return only(await updateUsers(tx, [{ before, details }]));
}

export async function recordSignIn(tx: Transaction, id: string): Promise<UserRow> {
  const user = inAccount(users, tx.accountId, eq(users.id, id));
  return only(await writable(tx).update(users).set({ lastSignInAt: sql`now()` }).where(user).returning());
}

/** The groups that rules have given this user, if their provider would create them again. */
async function groupsOnReturn({ db, accountId }: Transaction, userId: string): Promise<string[]> {
  const rows = await db
    .select({ groupId: ruleMemberships.groupId })
    .from(ruleMemberships)
    .innerJoin(providerLinks, inAccount(providerLinks, accountId, eq(providerLinks.userId, userId)))
    .innerJoin(
      identityProviders,
      inAccount(identityProviders, accountId, eq(identityProviders.id, providerLinks.providerId)),
    )
    .where(
      inAccount(
        ruleMemberships,
        accountId,
        eq(ruleMemberships.userId, userId),
        eq(identityProviders.createUsers, true),
      ),
    );
  return rows.map(({ groupId }) => groupId);
}

export async function deleteUser(tx: Transaction, id: string): Promise<void> {
  touch(tx, { users: [id] });
  tx.effects.deletedShares.push(...(await sharesOfUser(tx.db, tx.accountId, id)));
  const groupIds = await groupsOnReturn(tx, id);
  if (groupIds.length > 0) tx.effects.returning.push({ userId: id, groupIds });
  await writable(tx)
    .delete(users)
    .where(inAccount(users, tx.accountId, eq(users.id, id)));
}
