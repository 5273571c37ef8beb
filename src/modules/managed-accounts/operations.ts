import { pick } from "../../common/collections.js";
import { ApiError, conflict, limitExceeded } from "../../common/errors.js";
import { type Given, parseInput } from "../../common/input.js";
import { mapPage, type OrderedPageArgs } from "../../common/pages.js";
import { policy, systemOnly } from "../../core/authorization/guards.js";
import type { Caller, SystemCaller } from "../../core/identity/caller.js";
import { storePassword } from "../../core/identity/credential-store.js";
import { requireLastingAccess } from "../../core/identity/lasting-access.js";
import { hashNewPassword, MIN_PASSWORD_LENGTH } from "../../core/identity/passwords.js";
import { defineMutation, defineQuery, defineSystemOperation } from "../../core/operation.js";
import { readAccount } from "../../core/state/lookups.js";
import { writeAsSystem } from "../../core/write/as-system.js";
import { inManagedAccount, type Transaction } from "../../core/write/transaction.js";
import type { NameFilter } from "../../db/conditions.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import { deleteAccount, findAccount } from "../accounts/store.js";
import { updateUser } from "../users/store.js";
import { insertManagedAccount } from "./new-account.js";
import * as rules from "./rules.js";
import * as store from "./store.js";

function viewOf({ id, name, createdAt, suspendedBy }: AccountRow) {
  return { id, name, createdAt, suspended: suspendedBy !== null };
}

async function hashIfGiven(
  caller: Caller,
  password: string | null | undefined,
  minLength: number,
): Promise<string | null> {
  if (typeof password !== "string") return null;
  requireLastingAccess(caller, "set an owner's password");
  return hashNewPassword(password, minLength, "input.ownerPassword");
}

export const listManagedAccounts = defineQuery({
  name: "listManagedAccounts",
  guard: policy("iam:accounts:list"),
  run: (caller, args: OrderedPageArgs & NameFilter) =>
    mapPage(store.listManagedAccounts(caller, args), async (row) => viewOf(row)),
});

export const createManagedAccount = defineMutation({
  name: "createManagedAccount",
  guard: policy("iam:accounts:create"),
  async prepare(caller, { input }: { input: Given<typeof rules.newManagedAccount> }) {
    rules.refuseUnderAgency(caller);
    const { name, ownerEmail, ownerPassword } = parseInput(rules.newManagedAccount, input);
    return {
      name,
      email: ownerEmail ?? null,
      passwordHash: await hashIfGiven(caller, ownerPassword, MIN_PASSWORD_LENGTH),
    };
  },
  async run(write, _input, owner) {
    await rules.requireMayManage(write);
    if (owner.passwordHash !== null) rules.requireLastingRight(write, "iam:accounts:create");
    const existing = await findAccount(write.db, owner.name);
    if (existing?.managerId === write.accountId) {
      write.audit({ targetIds: [existing.id], before: viewOf(existing), after: viewOf(existing) });
      return viewOf(existing);
    }
    const limit = write.server.rules.managedAccounts;
    if ((await store.countManagedAccounts(write)) >= limit) {
      const message = `This account has reached its ${limit} managed accounts. Ask the operator to raise the limit.`;
      throw limitExceeded("MANAGED_ACCOUNTS", message);
    }
    const account = viewOf(await insertManagedAccount(write, owner));
    write.audit({ targetIds: [account.id], after: { ...account, ownerEmail: owner.email } });
    return account;
  },
});

async function handOver(tx: Transaction, email: string | null | undefined, passwordHash: string | null): Promise<void> {
  const owner = await store.getOwner(tx);
  if (owner.passwordHash !== null) {
    throw conflict("OWNER", "The owner has a password, so only they can change it or their address.");
  }
  if (email !== undefined) await updateUser(tx, owner, { email });
  if (passwordHash !== null) await storePassword(tx, owner.id, passwordHash, { revokeKeys: false });
}

export const updateManagedAccount = defineMutation({
  name: "updateManagedAccount",
  guard: policy("iam:accounts:update"),
  async prepare(caller, { id, input }: { id: string; input: Given<typeof rules.managedAccountChanges> }) {
    rules.refuseUnderAgency(caller);
    const { minPasswordLength } = await store.getManagedAccount(caller, id);
    const { ownerPassword, ...changes } = parseInput(rules.managedAccountChanges, input);
    return { ...changes, passwordHash: await hashIfGiven(caller, ownerPassword, minPasswordLength) };
  },
  async run(write, { id }, { suspended, ownerEmail, passwordHash }) {
    const before = await store.getManagedAccount(write, id, { lock: true });
    const isHandOver = typeof ownerEmail === "string" || passwordHash !== null;
    if (suspended === false || isHandOver) rules.refuseIfOperatorSuspended(before);
    if (passwordHash !== null) await rules.requireMayHandOver(write, id);
    const suspendedBy = (suspended ?? before.suspendedBy !== null) ? (before.suspendedBy ?? "MANAGER") : null;

    return inManagedAccount(write, { accountId: id, operation: "updateManagedAccount" }, async (tx) => {
      if (isHandOver) await handOver(tx, ownerEmail ?? undefined, passwordHash);
      const after = viewOf(await store.updateStanding(tx, before, { mayManage: false, suspendedBy }));
      const owner = isHandOver && { ownerEmail, gaveOwnerPassword: passwordHash !== null };
      const entry = { targetIds: [id], before: viewOf(before), after: { ...after, ...owner } };
      tx.audit.push(entry);
      write.audit(entry);
      return after;
    });
  },
});

export const deleteManagedAccount = defineMutation({
  name: "deleteManagedAccount",
  guard: policy("iam:accounts:delete"),
  async run(write, { id }: { id: string }) {
    rules.refuseUnderAgency(write);
    const account = await store.getManagedAccount(write, id, { lock: true });
    rules.refuseIfOperatorSuspended(account);
    await inManagedAccount(write, { accountId: id, operation: "deleteManagedAccount" }, deleteAccount);
    write.audit({ targetIds: [id], before: viewOf(account) });
    return id;
  },
});

// The operator manages every account, from the command line.

async function accountNamed({ server }: SystemCaller, idOrName: string): Promise<AccountRow> {
  const account = await findAccount(server.database.db, idOrName);
  if (!account) throw new ApiError("NOT_FOUND", `There is no account "${idOrName}". See "tenantry account list".`);
  return account;
}

export const listAccountsAsOperator = defineSystemOperation({
  name: "listAccountsAsOperator",
  guard: systemOnly("operator"),
  async run({ server }) {
    const rows = await store.allAccounts(server.database.db);
    return rows.map((row) => pick(row, "id", "name", "createdAt", "managerId", "mayManage", "suspendedBy"));
  },
});

export const updateAccountAsOperator = defineSystemOperation({
  name: "updateAccountAsOperator",
  guard: systemOnly("operator"),
  async run(caller, { account, mayManage, suspended }: { account: string; mayManage?: boolean; suspended?: boolean }) {
    const { id } = await accountNamed(caller, account);
    return writeAsSystem(caller, { accountId: id, operation: "updateAccount" }, async (tx) => {
      const row = await readAccount(tx.db, id);
      if (mayManage && row.managerId !== null) throw rules.cannotManage();
      const before = pick(row, "mayManage", "suspendedBy");
      const after: store.Standing = { ...before, mayManage: mayManage ?? before.mayManage };
      if (suspended !== undefined) after.suspendedBy = suspended ? "OPERATOR" : null;
      tx.audit.push({ targetIds: [id], before, after });
      return store.updateStanding(tx, row, after);
    });
  },
});

export const deleteAccountAsOperator = defineSystemOperation({
  name: "deleteAccountAsOperator",
  guard: systemOnly("operator"),
  async run(caller, { account }: { account: string }) {
    const row = await accountNamed(caller, account);
    await writeAsSystem(caller, { accountId: row.id, operation: "deleteAccount" }, deleteAccount);
    return row;
  },
});
