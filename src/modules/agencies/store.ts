import { and, eq, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { conflict, found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { mapPage, type OrderedPageArgs, type Page } from "../../common/pages.js";
import { cannotAssume } from "../../core/authorization/assume.js";
import { type Caller, userIdFor } from "../../core/identity/caller.js";
import { hashSecret, newSecret } from "../../core/identity/secrets.js";
import { load, loadPage } from "../../core/state/loaders.js";
import type { FoundAgency } from "../../core/state/role-reads.js";
import { recordSuccess } from "../../core/write/audit-log.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction, Write } from "../../core/write/transaction.js";
import { amongIds, inAccount, matchesName, type NameFilter, named } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import { accounts } from "../../db/tables/accounts.js";
import { type AgencyRow, agencies, roleSessions } from "../../db/tables/agencies.js";
import { type UserRow, users } from "../../db/tables/users.js";

export type AgencyTerms = Pick<AgencyRow, "description" | "expiresAt" | "maxSessionMinutes">;

export interface Agency extends AgencyTerms, Pick<UserRow, "id" | "name" | "createdAt"> {
  /** Null once that account is deleted. */
  trustedAccountId: string | null;
  trustedAccountName: string;
}

const itsUserRow = and(eq(users.accountId, agencies.accountId), eq(users.id, agencies.id));

export async function getAgency(caller: Caller, id: string): Promise<Agency> {
  const agency = await load(caller, "agency", userIdFor(caller, id), async (ids) => {
    const rows = await caller.db
      .select({ terms: agencies, name: users.name, createdAt: users.createdAt, trustedAccountId: accounts.id })
      .from(agencies)
      .innerJoin(users, itsUserRow)
      .leftJoin(accounts, eq(accounts.id, agencies.trustedAccountId))
      .where(inAccount(agencies, caller.accountId, amongIds(agencies.id, ids)));
    const byId = new Map(rows.map(({ terms, ...row }) => [terms.id, { ...terms, ...row }]));
    return ids.map((wanted) => byId.get(wanted));
  });
  return found(agency, "agency");
}

export function listAgencies(caller: Caller, args: OrderedPageArgs & NameFilter): Page<Agency> {
  const isAgency = sql`${users.id} in (select id from ${agencies} where ${inAccount(agencies, caller.accountId)})`;
  const where = inAccount(users, caller.accountId, isAgency, matchesName(users.nameKey, args));
  const order = byAgeOrName(users, args.orderBy);
  const page = loadPage(caller, { name: "agencies", args, table: users, order, where: () => where });
  return mapPage(page, ({ id }) => getAgency(caller, id));
}

export interface TrustingAgency {
  accountId: string;
  accountName: string;
  agencyId: string;
  agencyName: string;
  expiresAt: Date | null;
  maxSessionMinutes: number;
}

/** The agencies that trust the caller's account, but for those in suspended accounts. */
export function trustingAgencies(caller: Caller): Promise<TrustingAgency[]> {
  const { accountId, id: agencyId, expiresAt, maxSessionMinutes } = agencies;
  return caller.db
    .select({ accountId, accountName: accounts.name, agencyId, agencyName: users.name, expiresAt, maxSessionMinutes })
    .from(agencies)
    .innerJoin(users, itsUserRow)
    .innerJoin(accounts, eq(accounts.id, accountId))
    .where(and(eq(agencies.trustedAccountId, caller.accountId), sql`${accounts.suspendedBy} is null`));
}

export async function insertAgency(
  tx: Transaction,
  name: string,
  trusted: { id: string; name: string },
  terms: AgencyTerms,
): Promise<Agency> {
  const key = { accountId: tx.accountId, id: newId() };
  const [user] = await writable(tx)
    .insert(users)
    .values({ ...key, kind: "AGENCY", ...named(name) })
    .onConflictDoNothing()
    .returning();
  if (!user) throw conflict("NAME_TAKEN", "An agency with this name exists. Choose another.");
  touch(tx, { users: [key.id] });
  tx.effects.credentialUserIds.push(key.id);
  const values = { ...key, ...terms, trustedAccountId: trusted.id, trustedAccountName: trusted.name };
  return { ...only(await writable(tx).insert(agencies).values(values).returning()), name, createdAt: user.createdAt };
}

/** More time hands out all that the agency holds, as a new key does. */
export async function updateAgency(tx: Transaction, before: Agency, terms: AgencyTerms): Promise<Agency> {
  const [wasUntil, isUntil] = [before.expiresAt?.getTime() ?? Infinity, terms.expiresAt?.getTime() ?? Infinity];
  if (isUntil !== wasUntil) touch(tx, { users: [before.id] });
  if (isUntil > wasUntil || terms.maxSessionMinutes > before.maxSessionMinutes) {
    tx.effects.credentialUserIds.push(before.id);
  }
  await writable(tx)
    .update(agencies)
    .set(terms)
    .where(inAccount(agencies, tx.accountId, eq(agencies.id, before.id)));
  return { ...before, ...terms };
}

/**
 * Stores the token and an audit event in the agency's account, without taking that account's lock: two accounts may be
 * switching into each other. The token needs none, since each use of it is confirmed afresh.
 */
export async function insertRoleSession(
  { tx, actor, origin }: Write,
  { accountId, id: agencyId }: FoundAgency,
  expiresAt: Date,
): Promise<{ token: string; user: UserRow }> {
  const db = writable(tx);
  // Keeps the agency, and with it its account, from being deleted before the commit.
  const [user] = await db
    .select()
    .from(users)
    .where(inAccount(users, accountId, eq(users.id, agencyId)))
    .for("key share");
  if (!user) throw cannotAssume();
  const token = newSecret("ROLE");
  const from = { actorAccountId: actor.account.id, credentialId: actor.credential.id };
  await db
    .insert(roleSessions)
    .values({ accountId, id: newId(), agencyId, secretHash: hashSecret(token), ...from, expiresAt });
  const entry = { targetIds: [agencyId], after: { expiresAt } };
  await recordSuccess(db, { accountId, operation: "switchRole", actor, origin, agencyId }, [entry]);
  return { token, user };
}

export async function deleteRoleSession(tx: Transaction, id: string): Promise<void> {
  tx.endedCredentials = true;
  await writable(tx)
    .delete(roleSessions)
    .where(inAccount(roleSessions, tx.accountId, eq(roleSessions.id, id)));
}
