import { eq, gte, lte, type SQL, sql } from "drizzle-orm";
import { isUuid } from "../../common/ids.js";
import { filterText } from "../../common/input.js";
import type { Page, PageArgs } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { userIdFor } from "../../core/identity/caller.js";
import { loadPage } from "../../core/state/loaders.js";
import { arrayOf, hasId, ifGiven, inAccount } from "../../db/conditions.js";
import { byAge } from "../../db/list-query.js";
import type { AuditEventRow } from "../../db/tables/audit.js";
import { auditEvents } from "../../db/tables/audit.js";

interface AuditFilter {
  actorId?: string | null;
  agencyId?: string | null;
  operation?: string | null;
  targetId?: string | null;
  outcome?: AuditEventRow["outcome"] | null;
  since?: Date | null;
  until?: Date | null;
}

/** A resource's own id may be a UUID with capitals, so that spelling counts too. */
const spellingsOf = (id: string) => (isUuid(id.toLowerCase()) ? [id, id.toLowerCase()] : [id]);

function byActor({ state }: Caller, id: string): SQL {
  return hasId(state.users.get(id)?.kind === "AGENCY" ? auditEvents.agencyId : auditEvents.actorId, id);
}

export function listAuditEvents(caller: Caller, args: PageArgs & { filter?: AuditFilter | null }): Page<AuditEventRow> {
  const { actorId, agencyId, operation, targetId, outcome, since, until } = args.filter ?? {};
  const where = inAccount(
    auditEvents,
    caller.accountId,
    ifGiven(actorId, (id) => byActor(caller, userIdFor(caller, id))),
    ifGiven(agencyId, (id) => hasId(auditEvents.agencyId, id)),
    ifGiven(filterText(operation, "filter.operation"), (name) => eq(auditEvents.operation, name)),
    ifGiven(
      filterText(targetId, "filter.targetId"),
      (id) => sql`${auditEvents.targetIds} && ${arrayOf(spellingsOf(id), "text")}`,
    ),
    ifGiven(outcome, (wanted) => eq(auditEvents.outcome, wanted)),
    ifGiven(since, (time) => gte(auditEvents.at, time)),
    ifGiven(until, (time) => lte(auditEvents.at, time)),
  );
  const order = byAge({ createdAt: auditEvents.at, id: auditEvents.id }, true);
  const bulk = auditEvents.details;
  return loadPage(caller, { name: "audit events", args, table: auditEvents, order, bulk, where: () => where });
}
