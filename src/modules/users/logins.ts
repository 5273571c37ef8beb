import { or } from "drizzle-orm";
import { type ApiError, conflict } from "../../common/errors.js";
import { nameKey } from "../../common/names.js";
import type { Transaction } from "../../core/write/transaction.js";
import { amongTexts, inAccount } from "../../db/conditions.js";
import { notAgency, type UserRow, users } from "../../db/tables/users.js";

// A user signs in by name or by e-mail address, so no two users share either, and no name is another's address.

const FIELDS = ["nameKey", "emailKey"] as const;

type Field = (typeof FIELDS)[number];
type Keys = Record<Field, string | null>;

export interface LoginChange {
  /** Left out for a new user. */
  before?: UserRow | undefined;
  details: { name?: string | undefined; email?: string | null | undefined };
}

/** A text that stays keeps its stored key, which for an old twin is not the one that it would get today. */
export function keysAfter({ before, details: { name, email } }: LoginChange): Keys {
  return {
    nameKey: name === undefined || name === before?.name ? (before?.nameKey ?? null) : nameKey(name),
    emailKey: email === undefined || email === before?.email ? (before?.emailKey ?? null) : email && nameKey(email),
  };
}

function taken(wanted: Field, held: Field): ApiError {
  const same = `A user with this ${wanted === "nameKey" ? "name" : "e-mail address"} exists.`;
  const crossed = "One user's name cannot be another's e-mail address, since both sign in.";
  return conflict("NAME_TAKEN", `${wanted === held ? same : crossed} Choose another.`);
}

/** The first of the changes that would give a user a login which another has once they are all made. */
export async function findTakenLogin(
  { db, accountId }: Transaction,
  changes: readonly LoginChange[],
): Promise<{ index: number; error: ApiError } | undefined> {
  const logins = changes.flatMap((change, index) => {
    const keys = keysAfter(change);
    return FIELDS.flatMap((field) => {
      const key = keys[field];
      return key === null ? [] : { key, field, index, isNew: key !== change.before?.[field] };
    });
  });
  const wanted = logins.filter(({ isNew }) => isNew);
  if (wanted.length === 0) return undefined;

  const keys = wanted.map(({ key }) => key);
  const holds = or(...FIELDS.map((field) => amongTexts(users[field], keys)));
  const rows = await db
    .select({ id: users.id, nameKey: users.nameKey, emailKey: users.emailKey })
    .from(users)
    .where(inAccount(users, accountId, notAgency, holds));
  const changingIds = new Set(changes.map(({ before }) => before?.id));
  const holders = new Map<string | null, { field: Field; index?: number }>();
  for (const row of rows.filter(({ id }) => !changingIds.has(id))) {
    for (const field of FIELDS) holders.set(row[field], { field });
  }
  for (const login of logins) if (!login.isNew) holders.set(login.key, login);

  for (const login of wanted) {
    const holder = holders.get(login.key) ?? login;
    if (holder.index !== login.index) return { index: login.index, error: taken(login.field, holder.field) };
    holders.set(login.key, holder);
  }
  return undefined;
}
