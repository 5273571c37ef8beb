import { Args, Ctx, Resolver } from "type-graphql";
import type { Caller } from "../access/caller.js";
import { query } from "../graphql/decorators.js";
import { policy } from "../graphql/directives.js";
import { listAuditEvents } from "./service.js";
import { AuditEventConnection, AuditEventsArgs } from "./types.js";

@Resolver()
export class AuditResolver {
  @query(() => AuditEventConnection, "Who changed or tried to change what, newest first.")
  @policy("iam:auditEvents:list")
  auditEvents(@Ctx() caller: Caller, @Args(() => AuditEventsArgs) args: AuditEventsArgs) {
    return listAuditEvents(caller, args);
  }
}
