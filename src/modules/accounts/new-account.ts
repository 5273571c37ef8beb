import { newId } from "../../common/ids.js";
import type { Given } from "../../common/input.js";
import { parseInput } from "../../common/input.js";
import type { SystemCaller } from "../../core/identity/caller.js";
import { hashNewPassword, MIN_PASSWORD_LENGTH } from "../../core/identity/passwords.js";
import { writeAsSystem } from "../../core/write/as-system.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { Reader } from "../../db/database.js";
import type { UserRow } from "../../db/tables/users.js";
import { insertProject } from "../projects/store.js";
import { insertUser } from "../users/store.js";
import { newAccount } from "./rules.js";
import { insertAccount } from "./store.js";

/** Makes an account, its owner and its default project. `admit` may refuse, and `finish` adds to the same commit. */
export async function createAccount<T>(
  caller: SystemCaller,
  input: Given<typeof newAccount>,
  finish: (tx: Transaction, owner: UserRow) => Promise<T>,
  admit?: (db: Reader) => Promise<void>,
): Promise<T> {
  const { account: name, email, password } = parseInput(newAccount, input);
  const passwordHash = await hashNewPassword(password, MIN_PASSWORD_LENGTH, "input.password");
  const [accountId, user] = [newId(), { id: newId(), name }];

  const fill = async (tx: Transaction) => {
    const owner = await insertUser(tx, { ...user, email, passwordHash, isOwner: true });
    await insertProject(tx, { name: "default", isDefault: true });
    tx.audit.push({ targetIds: [accountId, owner.id], after: { account: name, email } });
    return finish(tx, owner);
  };
  return writeAsSystem(caller, { accountId, operation: "signUp", user }, fill, (db) =>
    insertAccount(db, accountId, name, admit),
  );
}
