import { systemOnly } from "../../core/authorization/guards.js";
import { defineSystemOperation } from "../../core/operation.js";
import { writeAsSystem } from "../../core/write/as-system.js";

import type { Transaction } from "../../core/write/transaction.js";
import { memberships } from "../../db/tables/groups.js";
import { shares } from "../../db/tables/shares.js";
import * as ended from "./ended-store.js";
import * as store from "./store.js";

export const deleteExpired = defineSystemOperation({
  name: "deleteExpired",
  guard: systemOnly("job"),
  run: ({ server }, { auditDays }: { auditDays: number | undefined }) =>
    store.deleteExpired(server.database.db, auditDays),
});

/** Rolls back a transaction that found nothing, because its rows are done or another server was quicker. */
const NOTHING_LEFT = new Error("Nothing has ended.");

/** For one account in one run, so that a server can stop in good time. */
const MOST_ROUNDS = 20;

const ENDINGS = [
  { operation: "expireMemberships", table: memberships, deleteSome: ended.deleteEndedMemberships },
  { operation: "expireShares", table: shares, deleteSome: ended.deleteEndedShares },
];

/** Removes and audits the memberships and shares that have ended. They gave nothing from the instant that they did. */
export const removeEnded = defineSystemOperation({
  name: "removeEnded",
  guard: systemOnly("job"),
  async run(caller) {
    const now = new Date();
    for (const { operation, table, deleteSome } of ENDINGS) {
      for (const accountId of await ended.accountsWithEnded(caller.server.database.db, table, now)) {
        const work = async (tx: Transaction) => {
          if ((await deleteSome(tx, now)) === 0) throw NOTHING_LEFT;
        };
        try {
          for (let round = 0; round < MOST_ROUNDS; round++) await writeAsSystem(caller, { accountId, operation }, work);
        } catch (err) {
          // One account that is busy or gone must not hold up the others.
          if (err !== NOTHING_LEFT) caller.server.log.warn({ err, accountId }, "Ended access could not be removed");
        }
      }
    }
  },
});
