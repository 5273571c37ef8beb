import { eq } from "drizzle-orm";
import { found } from "../../common/errors.js";
import type { Caller } from "../../core/identity/caller.js";
import { endCredentials } from "../../core/identity/credential-store.js";
import { loadChildren } from "../../core/state/loaders.js";
import type { Transaction } from "../../core/write/transaction.js";
import { amongIds, hasId, inAccount } from "../../db/conditions.js";
import type { CredentialRow } from "../../db/tables/users.js";
import { credentials } from "../../db/tables/users.js";

const isKey = eq(credentials.kind, "ACCESS_KEY");

export function accessKeysOf(caller: Caller, userId: string): Promise<CredentialRow[]> {
  return loadChildren(caller, "access keys", userId, (userIds) =>
    caller.db
      .select({ parentId: credentials.userId, row: credentials })
      .from(credentials)
      .where(inAccount(credentials, caller.accountId, isKey, amongIds(credentials.userId, userIds)))
      .orderBy(credentials.createdAt, credentials.id),
  );
}

export async function deleteAccessKey(tx: Transaction, id: string): Promise<CredentialRow> {
  const [deleted] = await endCredentials(tx, isKey, hasId(credentials.id, id));
  return found(deleted, "access key");
}

export async function deleteSession(tx: Transaction, id: string): Promise<void> {
  await endCredentials(tx, eq(credentials.id, id));
}
