import { eq, isNotNull } from "drizzle-orm";
import type { Caller } from "../../core/identity/caller.js";
import type { Change, Write } from "../../core/write/write.js";
import { ApiError } from "../../common/errors.js";
import { inAccount } from "../../db/conditions.js";
import { deleteInSlices } from "../../db/delete-in-slices.js";
import { accounts } from "../../db/tables/accounts.js";
import { auditEvents } from "../../db/tables/audit.js";
import { grants } from "../../db/tables/grants.js";
import { memberships } from "../../db/tables/groups.js";
import { orders, projectGroups } from "../../db/tables/projects.js";
import { resources } from "../../db/tables/resources.js";
import { users } from "../../db/tables/users.js";
import { confirmPassword } from "../credentials/password-changes.js";

/** Each before the tables that it refers to. The account's own row takes the remaining, small ones along. */
const LARGE_TABLES = [resources, orders, grants, projectGroups, memberships, users, auditEvents];

async function deleteLargeTables({ db, accountId }: Write): Promise<void> {
  await deleteInSlices(db, resources, inAccount(resources, accountId, isNotNull(resources.attachedToId)));
  for (const table of LARGE_TABLES) await deleteInSlices(db, table, inAccount(table, accountId));
}

export async function deleteAccount(caller: Caller, password: string): Promise<Change<string>> {
  if (!caller.user.isOwner)
    throw new ApiError("FORBIDDEN", "Only the owner may delete the account.", { reason: "OWNER" });
  const reconfirm = await confirmPassword(caller, password, "password");
  return async (write) => {
    await reconfirm(write);
    await deleteLargeTables(write);
    await write.db.delete(accounts).where(eq(accounts.id, write.accountId));
    write.tx.deletedAccount = true;
    return write.accountId;
  };
}
