import { Args, Ctx, Resolver } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import { query } from "../decorators.js";
import { policy } from "../directives.js";
import { listAuditEvents } from "../../../modules/audit/operations.js";
import { AuditEventConnection, AuditEventsArgs } from "../types/audit.js";

@Resolver()
export class AuditResolver {
  @query(() => AuditEventConnection, "Who changed or tried to change what, newest first.")
  @policy("iam:auditEvents:list")
  auditEvents(@Ctx() caller: Caller, @Args(() => AuditEventsArgs) args: AuditEventsArgs) {
    return listAuditEvents(caller, args);
  }
}
