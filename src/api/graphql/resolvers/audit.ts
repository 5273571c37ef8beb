import { Args, Ctx, Resolver } from "type-graphql";
import * as audit from "../../../modules/audit/operations.js";
import { query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { AuditEventConnection, AuditEventsArgs } from "../types/audit.js";

@Resolver()
export class AuditResolver {
  @query(() => AuditEventConnection, "Who changed or tried to change what, newest first.")
  @runs(audit.listAuditEvents)
  auditEvents(@Ctx() run: Run<typeof audit.listAuditEvents>, @Args(() => AuditEventsArgs) args: AuditEventsArgs) {
    return run(args);
  }
}
