import { eq } from "drizzle-orm";
import { z } from "zod";
import type { Caller } from "../../core/identity/caller.js";
import { once } from "../../core/state/loaders.js";
import { quotaUse } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/write.js";
import { pick } from "../../common/collections.js";
import { unauthenticated } from "../../common/errors.js";
import { parseInput } from "../../common/input.js";
import type { QuotaKind } from "../../common/limits.js";
import type { Db } from "../../db/database.js";
import { type AccountRow, accounts } from "../../db/tables/accounts.js";
import { hashNewPassword, MAX_PASSWORD_LENGTH } from "../../core/identity/passwords.js";

export const LEAST_PASSWORD_LENGTH = 8;

const between = (min: number, max: number) => {
  const error = `Use a number from ${min} to ${max}.`;
  return z.int({ error }).min(min, { error }).max(max, { error }).optional();
};

const settingChanges = z.object({
  minPasswordLength: between(LEAST_PASSWORD_LENGTH, MAX_PASSWORD_LENGTH),
  lockoutAttempts: between(1, 100),
  lockoutMinutes: between(1, 1440),
  sessionMinutes: between(1, 43_200),
});

const settingsOf = (row: AccountRow) =>
  pick(row, "minPasswordLength", "lockoutAttempts", "lockoutMinutes", "sessionMinutes");

export interface AccountView extends AccountRow {
  defaultProjectId: string;
  settings: ReturnType<typeof settingsOf>;
}

export async function readAccount(db: Db, accountId: string): Promise<AccountRow> {
  const [row] = await db.select().from(accounts).where(eq(accounts.id, accountId));
  if (!row) throw unauthenticated();
  return row;
}

export function getAccount(caller: Caller): Promise<AccountView> {
  return once(caller, "account", async () => {
    const row = await readAccount(caller.db, caller.accountId);
    return { ...row, defaultProjectId: caller.state.defaultProjectId, settings: settingsOf(row) };
  });
}

export function quotasOf(caller: Caller): { kind: string; limit: number; used: number }[] {
  const used = quotaUse(caller.state);
  const limits = Object.entries(caller.services.rules.quotas);
  return limits.map(([kind, limit]) => ({ kind, limit, used: used[kind as QuotaKind] }));
}

/** Hashes a new password that meets the account's rule. */
export async function hashFor(caller: Caller, password: string, path: string): Promise<string> {
  return hashNewPassword(password, (await getAccount(caller)).minPasswordLength, path);
}

export async function updateAccountSettings(write: Write, input: unknown): Promise<AccountView> {
  const before = await getAccount(write);
  const given = Object.entries(parseInput(settingChanges, input)).filter(([, value]) => value !== undefined);
  const settings = { ...before.settings, ...Object.fromEntries(given) };
  await write.db.update(accounts).set(settings).where(eq(accounts.id, write.accountId));
  write.audit({ targetIds: [write.accountId], before: before.settings, after: settings });
  return { ...before, ...settings, settings };
}
