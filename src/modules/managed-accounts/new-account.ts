import { found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { readAccount } from "../../core/state/lookups.js";
import { inManagedAccount, type Transaction, type Write } from "../../core/write/transaction.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import { insertAccount } from "../accounts/store.js";
import { SESSION_MINUTES } from "../agencies/rules.js";
import { insertAgency } from "../agencies/store.js";
import { insertGrants } from "../grants/store.js";
import { insertGroup, insertMemberships } from "../groups/store.js";
import { insertProject } from "../projects/store.js";
import { insertUser } from "../users/store.js";
import { MANAGER_AGENCY } from "./rules.js";

interface NewManagedAccount {
  name: string;
  email: string | null;
  passwordHash: string | null;
}

async function insertManagerAgency(tx: Transaction, manager: Write): Promise<string> {
  const { account } = manager.state;
  const policies = [...manager.server.catalog.systemPolicies.values()];
  const fullAccess = found(
    policies.find((policy) => policy.name === "Full Access"),
    "policy",
  );
  const group = await insertGroup(tx, {
    name: "Managing account",
    description: `Gives the agency "${MANAGER_AGENCY}" its permissions.`,
  });
  await insertGrants({ tx, state: manager.state }, group.id, { region: null, projectId: null }, [fullAccess.id]);
  const { id } = await insertAgency(tx, MANAGER_AGENCY, account, {
    description: `Lets ${account.name} manage this account.`,
    expiresAt: null,
    maxSessionMinutes: SESSION_MINUTES.usual,
  });
  await insertMemberships(tx, [{ userId: id, groupId: group.id }]);
  return id;
}

/** Makes the account, its owner, its default project and the agency through which the caller's account acts in it. */
export function insertManagedAccount(write: Write, owner: NewManagedAccount): Promise<AccountRow> {
  const accountId = newId();
  const fill = async (tx: Transaction) => {
    const { id: ownerId } = await insertUser(tx, { ...owner, isOwner: true });
    await insertProject(tx, { name: "default", isDefault: true });
    const agencyId = await insertManagerAgency(tx, write);
    tx.audit.push({ targetIds: [accountId, ownerId, agencyId], after: { account: owner.name, email: owner.email } });
    return readAccount(tx.db, accountId);
  };
  return inManagedAccount(write, { accountId, operation: "createManagedAccount" }, fill, (db) =>
    insertAccount(db, accountId, owner.name, undefined, write.accountId),
  );
}
