import { systemOnly } from "../../core/authorization/guards.js";
import { defineSystemOperation } from "../../core/operation.js";
import { writeAsSystem } from "../../core/write/as-system.js";

import * as store from "./store.js";

/** Encrypts every secret with the current key, account by account. It may be interrupted and run again. */
export const rotateSecretKey = defineSystemOperation({
  name: "rotateSecretKey",
  guard: systemOnly("operator"),
  async run(caller): Promise<store.Rotation> {
    const { database, keyring } = caller.server;
    const total = { rotated: 0, unreadable: 0 };
    for (const accountId of await store.accountsWithOldSecrets(database.db, keyring)) {
      const counts = await writeAsSystem(caller, { accountId, operation: "rotateSecretKey" }, async (tx) => {
        const after = await store.encryptAgain(tx, keyring);
        tx.audit.push({ targetIds: [accountId], after });
        return after;
      });
      total.rotated += counts.rotated;
      total.unreadable += counts.unreadable;
    }
    return total;
  },
});
