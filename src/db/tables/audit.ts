import { index, integer, json, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { instant, plainText } from "../columns.js";
import { accountColumns } from "./accounts.js";

export const AUDIT_OUTCOMES = ["SUCCEEDED", "DENIED", "FAILED"] as const;

/** Actors and targets have no foreign keys, since an event outlives them. */
export const auditEvents = pgTable(
  "audit_events",
  {
    ...accountColumns(),
    id: uuid("id").notNull(),
    at: instant("at").notNull(),
    actorId: uuid("actor_id"),
    actorName: text("actor_name"),
    /** Set when the actor is a user of another account. */
    actorAccountId: uuid("actor_account_id"),
    actorAccountName: text("actor_account_name"),
    agencyId: uuid("agency_id"),
    systemActor: text("system_actor", { enum: ["SIGN_IN", "OPERATOR", "JOB"] }),
    operation: text("operation").notNull(),
    outcome: text("outcome", { enum: AUDIT_OUTCOMES }).notNull(),
    targetIds: text("target_ids").array().notNull(),
    details: json("details").$type<Record<string, unknown>>().notNull(),
    sourceIp: text("source_ip"),
    requestId: text("request_id").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("audit_events_by_age").on(table.accountId, table.at, table.id),
  ],
);

/** How often one actor was refused one operation in the current hour, so that a flood becomes one event. */
export const refusalCounts = pgTable(
  "refusal_counts",
  {
    ...accountColumns(),
    kind: plainText("kind").notNull(),
    hour: instant("hour").notNull(),
    count: integer("count").notNull(),
    /** The id of the event that stands for all refusals past the limit. */
    floodEventId: uuid("flood_event_id").notNull(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.kind, table.hour] })],
);

export type AuditEventRow = typeof auditEvents.$inferSelect;
