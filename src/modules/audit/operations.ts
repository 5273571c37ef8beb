import { policy } from "../../core/authorization/guards.js";
import { defineQuery } from "../../core/operation.js";

import * as store from "./store.js";

export const listAuditEvents = defineQuery({
  name: "listAuditEvents",
  guard: policy("iam:auditEvents:list"),
  run: store.listAuditEvents,
});
