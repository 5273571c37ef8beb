import { and, eq, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import type { Caller } from "../../core/identity/caller.js";
import { endCredentials } from "../../core/identity/credential-store.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { hasId, inAccount, named } from "../../db/conditions.js";
import type { Reader } from "../../db/database.js";
import { identityProviders, type ProviderRow, signInFlows } from "../../db/tables/identity-providers.js";
import { credentials } from "../../db/tables/users.js";

type Settings = Omit<ProviderRow, "accountId" | "nameKey" | "createdAt" | "updatedAt">;
type Changes = { [Key in keyof Settings]?: Settings[Key] | undefined };

export function providersOf(db: Reader, accountId: string): Promise<ProviderRow[]> {
  return db
    .select()
    .from(identityProviders)
    .where(inAccount(identityProviders, accountId))
    .orderBy(identityProviders.createdAt, identityProviders.id);
}

export async function findProvider(
  db: Reader,
  accountId: string,
  by: { id: string } | { name: string },
): Promise<ProviderRow | undefined> {
  const { id, nameKey } = identityProviders;
  const isWanted = "id" in by ? hasId(id, by.id) : eq(nameKey, named(by.name).nameKey);
  const inOwnAccount = hasId(identityProviders.accountId, accountId);
  return (await db.select().from(identityProviders).where(and(inOwnAccount, isWanted)))[0];
}

export async function getProvider({ db, accountId }: Caller, id: string): Promise<ProviderRow> {
  return found(await findProvider(db, accountId, { id }), "identity provider");
}

export async function insertProvider(
  tx: Transaction,
  provider: Changes & Pick<Settings, "id" | "name" | "config">,
): Promise<ProviderRow> {
  const values = { accountId: tx.accountId, ...provider, ...named(provider.name) };
  return only(await writable(tx).insert(identityProviders).values(values).returning());
}

/** Sign-ins that are under way start again, under the new settings. Disabling ends all that came through it. */
export async function updateProvider(tx: Transaction, id: string, changes: Changes): Promise<ProviderRow> {
  if (changes.enabled === false) await endCredentials(tx, eq(credentials.providerId, id));
  await writable(tx)
    .delete(signInFlows)
    .where(inAccount(signInFlows, tx.accountId, eq(signInFlows.providerId, id)));
  return only(
    await writable(tx)
      .update(identityProviders)
      .set({ ...changes, updatedAt: sql`now()` })
      .where(inAccount(identityProviders, tx.accountId, eq(identityProviders.id, id)))
      .returning(),
  );
}

/** Its users stay, in their groups, since leaving a group could lift a Deny. */
export async function deleteProvider(tx: Transaction, id: string): Promise<void> {
  await endCredentials(tx, eq(credentials.providerId, id));
  await writable(tx)
    .delete(identityProviders)
    .where(inAccount(identityProviders, tx.accountId, eq(identityProviders.id, id)));
}
