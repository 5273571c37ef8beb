import { z } from "zod";
import { pick } from "../../common/collections.js";
import { entityName } from "../../common/input.js";
import { nameKey } from "../../common/names.js";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "../../core/identity/passwords.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import { email } from "../users/rules.js";

const accountName = entityName.refine((name) => !nameKey(name).includes("@"), 'Leave out the "@".');

export const newAccount = z.object({ account: accountName, email, password: z.string() });

const between = (min: number, max: number) => {
  const error = `Use a number from ${min} to ${max}.`;
  return z.int({ error }).min(min, { error }).max(max, { error }).optional();
};

const flag = z.boolean({ error: "Give true or false." }).optional();

export const settingChanges = z.object({
  minPasswordLength: between(MIN_PASSWORD_LENGTH, MAX_PASSWORD_LENGTH),
  lockoutAttempts: between(1, 100),
  lockoutMinutes: between(1, 1440),
  sessionMinutes: between(1, 43_200),
  requireMfa: flag,
  requireSso: flag,
});

export type AccountSettings = Pick<AccountRow, keyof z.infer<typeof settingChanges>>;

export function settingsOf(row: AccountRow): AccountSettings {
  return pick(row, ...settingChanges.keyof().options);
}
