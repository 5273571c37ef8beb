import { ApiError } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { parseInput } from "../../common/input.js";
import type { QuotaKind } from "../../common/limits.js";
import { policy, SIGNED_IN, systemOnly } from "../../core/authorization/guards.js";
import type { Caller } from "../../core/identity/caller.js";
import { storePassword } from "../../core/identity/credential-store.js";
import { hashNewPassword } from "../../core/identity/passwords.js";
import { defineMutation, defineQuery, defineSystemOperation } from "../../core/operation.js";
import { loadAccount } from "../../core/state/lookups.js";
import { writeAsSystem } from "../../core/write/as-system.js";
import { quotaUse } from "../../core/write/quotas.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import { confirmPassword } from "../credentials/rules.js";
import { createAccount } from "./new-account.js";
import type { AccountSettings } from "./rules.js";
import { type newAccount, settingChanges, settingsOf } from "./rules.js";

import * as store from "./store.js";

interface AccountView extends AccountRow {
  catalogProfile: "CLOUD" | "APP";
  defaultProjectId: string;
  settings: AccountSettings;
}

function viewOf(caller: Caller, row: AccountRow): AccountView {
  const catalogProfile = caller.server.catalog.profile === "app" ? "APP" : "CLOUD";
  return { ...row, catalogProfile, defaultProjectId: caller.state.defaultProjectId, settings: settingsOf(row) };
}

export const getAccount = defineQuery({
  name: "getAccount",
  guard: SIGNED_IN,
  run: async (caller) => viewOf(caller, await loadAccount(caller)),
});

export const getRevision = defineQuery({
  name: "getRevision",
  guard: SIGNED_IN,
  run: (caller) => caller.state.revision,
});

export const listQuotas = defineQuery({
  name: "listQuotas",
  guard: policy("iam:quotas:listQuotas"),
  run(caller) {
    const used = quotaUse(caller.state);
    const limits = Object.entries(caller.server.rules.quotas);
    return limits.map(([kind, limit]) => ({ kind, limit, used: used[kind as QuotaKind] }));
  },
});

export const updateAccountSettings = defineMutation({
  name: "updateAccountSettings",
  guard: policy("iam:securitypolicies:updateLoginPolicy"),
  async run(write, { input }: { input: Given<typeof settingChanges> }) {
    const row = await loadAccount(write);
    const given = Object.entries(parseInput(settingChanges, input)).filter(([, value]) => value !== undefined);
    const settings = { ...settingsOf(row), ...Object.fromEntries(given) };
    // Without a key no one could enrol, and so no one could get in.
    if (settings.requireMfa && !row.requireMfa) write.server.keyring.requireKey();
    await store.updateSettings(write.tx, settings);
    write.audit({ targetIds: [write.accountId], before: settingsOf(row), after: settings });
    return viewOf(write, { ...row, ...settings });
  },
});

export const deleteAccount = defineMutation({
  name: "deleteAccount",
  guard: SIGNED_IN,
  prepare(caller, { password }: { password: string }) {
    if (caller.principal.user.isOwner) return confirmPassword(caller, password, "password");
    throw new ApiError("FORBIDDEN", "Only the owner may delete the account.", { reason: "OWNER" });
  },
  async run(write, _input, reconfirm) {
    await reconfirm(write);
    await store.deleteAccount(write.tx);
    return write.accountId;
  },
});

// What an operator does from the command line. It takes the same write path, and is audited alike.

export const hasAccounts = defineSystemOperation({
  name: "hasAccounts",
  guard: systemOnly("operator"),
  run: ({ server }) => store.hasAccounts(server.database.db),
});

export const createAccountAsOperator = defineSystemOperation({
  name: "createAccountAsOperator",
  guard: systemOnly("operator"),
  run: (caller, input: Given<typeof newAccount>) => createAccount(caller, input, async (_tx, owner) => owner),
});

interface PasswordReset {
  account: string;
  /** Without one, it is the owner's password. */
  login: string | undefined;
  password(minLength: number): string;
  revokeKeys: boolean;
}

export const resetPasswordAsOperator = defineSystemOperation({
  name: "resetPasswordAsOperator",
  guard: systemOnly("operator"),
  async run(caller, { revokeKeys, ...input }: PasswordReset) {
    const login = await store.findLogin(caller.server.database.db, input.account, input.login ?? null);
    if (!login) throw new ApiError("NOT_FOUND", `There is no account named "${input.account}".`);
    const { account, user } = login;
    if (!user) throw new ApiError("NOT_FOUND", `The account "${account.name}" has no user "${input.login}".`);

    const { minPasswordLength } = account;
    const passwordHash = await hashNewPassword(input.password(minPasswordLength), minPasswordLength, "password");
    return writeAsSystem(caller, { accountId: account.id, operation: "resetPassword" }, (tx) => {
      tx.audit.push({ targetIds: [user.id], after: { revokeKeys } });
      return storePassword(tx, user.id, passwordHash, { revokeKeys });
    });
  },
});
