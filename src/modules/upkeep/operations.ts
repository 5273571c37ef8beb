import { systemOnly } from "../../core/authorization/guards.js";
import { defineSystemOperation } from "../../core/operation.js";

import * as store from "./store.js";

export const deleteExpired = defineSystemOperation({
  name: "deleteExpired",
  guard: systemOnly("job"),
  run: ({ server }, { auditDays }: { auditDays: number | undefined }) =>
    store.deleteExpired(server.database.db, auditDays),
});
