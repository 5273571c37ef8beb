import { eq, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { distinct } from "../../common/collections.js";
import type { Keyring } from "../../core/identity/keyring.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { inAccount } from "../../db/conditions.js";
import type { Reader } from "../../db/database.js";
import { identityProviders } from "../../db/tables/identity-providers.js";
import { totpFactors } from "../../db/tables/mfa.js";

/** Every column that holds an encrypted value. Each is bound to its row's id. */
const ENCRYPTED = [
  { table: totpFactors, key: totpFactors.userId, column: totpFactors.encryptedSeed, property: "encryptedSeed" },
  {
    table: identityProviders,
    key: identityProviders.id,
    column: identityProviders.encryptedSecret,
    property: "encryptedSecret",
  },
];

export interface Rotation {
  rotated: number;
  /** Left as they are, since none of the keys decrypts them. */
  unreadable: number;
}

const underOldKey = (column: PgColumn, keyring: Keyring): SQL =>
  sql`not starts_with(${column}, ${keyring.currentPrefix})`;

export async function accountsWithOldSecrets(db: Reader, keyring: Keyring): Promise<string[]> {
  const ids: string[] = [];
  for (const { table, column } of ENCRYPTED) {
    const rows = await db.selectDistinct({ id: table.accountId }).from(table).where(underOldKey(column, keyring));
    ids.push(...rows.map(({ id }) => id));
  }
  return distinct(ids);
}

export async function encryptAgain(tx: Transaction, keyring: Keyring): Promise<Rotation> {
  const counts = { rotated: 0, unreadable: 0 };
  for (const { table, key, column, property } of ENCRYPTED) {
    const rows = await tx.db
      .select({ id: table.id, key, stored: sql<string>`${column}` })
      .from(table)
      .where(inAccount(table, tx.accountId, underOldKey(column, keyring)));
    for (const row of rows) {
      const text = keyring.tryDecrypt(row.stored, row.id);
      counts[text === undefined ? "unreadable" : "rotated"]++;
      if (text === undefined) continue;
      await writable(tx)
        .update(table)
        .set({ [property]: keyring.encrypt(text, row.id) })
        .where(inAccount(table, tx.accountId, eq(key, row.key)));
    }
  }
  return counts;
}
