import { and, eq, ne, or, type SQL, sql } from "drizzle-orm";
import { groupBy } from "../../common/collections.js";
import { limitExceeded } from "../../common/errors.js";
import { nameKey } from "../../common/names.js";
import type { Page, PageArgs } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { amongIds, hasId, ifGiven, inAccount, notEnded } from "../../db/conditions.js";
import { memberships } from "../../db/tables/groups.js";
import { notAgency, type UserRow, users } from "../../db/tables/users.js";
import { listUsers } from "../users/store.js";

const MAX_MEMBERS = 200_000;

export type UserSearch = Partial<Record<"userId" | "name" | "externalId" | "address", string | undefined>>;

/** As `isSynced` decides it for one user. */
function synced(caller: Caller): SQL {
  return sql`${notAgency} and not ${users.isOwner} and ${ne(users.id, caller.principal.user.id)}`;
}

/** `address` also finds one that a directory sent beside the user's own, and may find too many. */
export function listSynced(caller: Caller, { userId, address, ...args }: UserSearch & PageArgs): Page<UserRow> {
  const hasAddress = (text: string) =>
    or(
      eq(users.emailKey, nameKey(text)),
      sql`strpos(lower(${users.directoryAttributes} ->> 'emails'), lower(${text})) > 0`,
    );
  const condition = and(
    synced(caller),
    ifGiven(userId, (id) => hasId(users.id, id)),
    ifGiven(address, hasAddress),
  );
  return listUsers(caller, args, { name: `synced users ${JSON.stringify([userId, address])}`, condition });
}

/** By group. */
export async function syncedMembers(
  caller: Caller,
  groupIds: string[],
): Promise<Map<string, { id: string; name: string }[]>> {
  const rows = await caller.db
    .select({ groupId: memberships.groupId, id: users.id, name: users.name })
    .from(memberships)
    .innerJoin(users, and(eq(users.accountId, memberships.accountId), eq(users.id, memberships.userId)))
    .where(
      inAccount(
        memberships,
        caller.accountId,
        amongIds(memberships.groupId, groupIds),
        notEnded(memberships.expiresAt),
        synced(caller),
      ),
    )
    .orderBy(memberships.groupId, memberships.userId)
    .limit(MAX_MEMBERS + 1);
  if (rows.length <= MAX_MEMBERS) return groupBy(rows, (row) => row.groupId);
  throw limitExceeded("RESPONSE_SIZE", "These groups have too many members. Ask for fewer, or leave the members out.");
}
