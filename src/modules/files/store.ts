import { gt, sql } from "drizzle-orm";
import { pick } from "../../common/collections.js";
import { visibleProjectIds } from "../../core/authorization/visible-projects.js";
import type { Caller } from "../../core/identity/caller.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { amongIds, ifGiven, inAccount } from "../../db/conditions.js";
import { type GroupRow, groups } from "../../db/tables/groups.js";
import { type PolicyRow, policies } from "../../db/tables/policies.js";
import { type ProjectRow, projects } from "../../db/tables/projects.js";
import { notAgency, type UserRow, users } from "../../db/tables/users.js";

const ROWS_AT_ONCE = 2000;
const USER_FIELDS = ["id", "name", "email", "phone", "externalId", "enabled", "tags", "isOwner"] as const;

export type StoredUser = Pick<UserRow, (typeof USER_FIELDS)[number]>;

/** In slices, so that no statement's time grows with the account. */
export async function allUsers({ db, accountId }: Caller): Promise<StoredUser[]> {
  const all: StoredUser[] = [];
  for (;;) {
    const past = ifGiven(all.at(-1)?.id, (id) => gt(users.id, id));
    const rows = await db
      .select(pick(users, ...USER_FIELDS))
      .from(users)
      .where(inAccount(users, accountId, notAgency, past))
      .orderBy(users.id)
      .limit(ROWS_AT_ONCE);
    all.push(...rows);
    if (rows.length < ROWS_AT_ONCE) return all;
  }
}

export async function allGroups({ db, accountId }: Caller): Promise<GroupRow[]> {
  return db.select().from(groups).where(inAccount(groups, accountId)).orderBy(groups.id);
}

export async function customPolicies({ db, accountId }: Caller): Promise<PolicyRow[]> {
  return db.select().from(policies).where(inAccount(policies, accountId)).orderBy(policies.id);
}

export async function visibleProjects(caller: Caller): Promise<ProjectRow[]> {
  const isVisible = inAccount(projects, caller.accountId, amongIds(projects.id, visibleProjectIds(caller)));
  return caller.db.select().from(projects).where(isVisible).orderBy(projects.id);
}

/**
 * PostgreSQL's statistics know nothing of rows that are not committed. It then takes the account for tiny, and checks
 * each new membership's foreign key by reading all its users.
 */
export async function analyseUsers(tx: Transaction): Promise<void> {
  await writable(tx).execute(sql`analyze (skip_locked) ${users} (account_id, id)`);
}
