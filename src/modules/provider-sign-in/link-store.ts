import { and, eq, isNull, lt, notInArray, or, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { endCredentials } from "../../core/identity/credential-store.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { type Condition, inAccount, named } from "../../db/conditions.js";
import type { Reader } from "../../db/database.js";
import { type ProviderRow, providerLinks, ruleMemberships } from "../../db/tables/identity-providers.js";
import { credentials, notAgency, type UserRow, users } from "../../db/tables/users.js";
import { insertMemberships } from "../groups/store.js";

/** The user that a subject is, or would become at their first sign-in. */
export async function findUserOf(
  db: Reader,
  { accountId, id, linkByExternalId }: ProviderRow,
  subject: string,
): Promise<{ user: UserRow; isLinked: boolean } | undefined> {
  const usersWhere = (...conditions: Condition[]) =>
    db
      .select({ user: users })
      .from(users)
      .leftJoin(providerLinks, and(eq(providerLinks.accountId, users.accountId), eq(providerLinks.userId, users.id)))
      .where(inAccount(users, accountId, notAgency, eq(users.isOwner, false), ...conditions));
  const [linked] = await usersWhere(eq(providerLinks.providerId, id), eq(providerLinks.subject, subject));
  if (linked || !linkByExternalId) return linked && { ...linked, isLinked: true };
  const [free] = await usersWhere(eq(users.externalId, subject), isNull(providerLinks.userId));
  return free && { ...free, isLinked: false };
}

/** Whether a user has this as name or as e-mail address. */
export async function isLoginTaken(tx: Transaction, login: string): Promise<boolean> {
  const { nameKey: key } = named(login);
  return (
    (await tx.db.$count(
      users,
      inAccount(users, tx.accountId, notAgency, or(eq(users.nameKey, key), eq(users.emailKey, key))),
    )) > 0
  );
}

export async function insertLink(tx: Transaction, providerId: string, subject: string, userId: string): Promise<void> {
  await writable(tx).insert(providerLinks).values({ accountId: tx.accountId, providerId, subject, userId });
}

export async function groupsGivenByRules(tx: Transaction, userId: string): Promise<string[]> {
  const ofUser = inAccount(ruleMemberships, tx.accountId, eq(ruleMemberships.userId, userId));
  return (await tx.db.select().from(ruleMemberships).where(ofUser)).map(({ groupId }) => groupId);
}

export async function joinByRules(tx: Transaction, userId: string, groupIds: string[]): Promise<void> {
  if (groupIds.length === 0) return;
  const joined = groupIds.map((groupId) => ({ userId, groupId }));
  await insertMemberships(tx, joined);
  await writable(tx)
    .insert(ruleMemberships)
    .values(joined.map((membership) => ({ accountId: tx.accountId, ...membership })))
    .onConflictDoNothing();
}

/** Ends the user's password, sessions and keys, but for keys that the owner made for the user as they are now. */
export async function endOtherWaysIn(tx: Transaction, user: UserRow): Promise<UserRow> {
  const { createdById, createdAt, userId } = credentials;
  const owner = tx.db
    .select({ id: users.id })
    .from(users)
    .where(inAccount(users, tx.accountId, eq(users.isOwner, true)));
  await endCredentials(
    tx,
    eq(userId, user.id),
    or(isNull(createdById), notInArray(createdById, owner), lt(createdAt, user.updatedAt)),
  );
  const own = inAccount(users, tx.accountId, eq(users.id, user.id));
  return only(
    await writable(tx).update(users).set({ passwordHash: null, updatedAt: sql`now()` }).where(own).returning(),
  );
}
