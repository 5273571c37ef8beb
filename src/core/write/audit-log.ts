import { sql } from "drizzle-orm";
import { distinct, only } from "../../common/collections.js";
import { ApiError, type ErrorCode } from "../../common/errors.js";
import { toApiError } from "../../common/failures.js";
import { isResourceId, newId } from "../../common/ids.js";
import type { Db } from "../../db/database.js";
import { preparedInsert } from "../../db/prepared.js";
import { auditEvents, refusalCounts } from "../../db/tables/audit.js";
import type { Actor, Origin } from "../identity/caller.js";
import { withoutSecrets } from "../identity/secrets.js";
import type { ServerContext } from "../server-context.js";

/** For one actor, operation and outcome. Further ones in that hour are counted in a single event. */
const REFUSALS_PER_HOUR = 100;
const HOUR_MS = 3_600_000;
const KEPT_INPUT_LENGTH = 2000;
const KEPT_TARGETS = 20;
const SECRET_KEYS = /password|secret|token|^code$/i;
const SYSTEM_ACTORS = { "sign-in": "SIGN_IN", operator: "OPERATOR", job: "JOB" } as const;

/** One call of an operation, as the audit log records it. */
export interface Attempt {
  accountId: string;
  operation: string;
  actor: Actor;
  origin: Origin;
  /** Whether each change of a batch gets an event of its own. */
  byStep?: boolean;
  /** For a switch of role, where the actor does not have the agency yet. */
  agencyId?: string | null;
}

export interface AuditEntry {
  /** The mutation that made this change, where the attempt is a batch of them. */
  operation?: string;
  targetIds: string[];
  before?: unknown;
  after?: unknown;
}

/** A refusal whose cause is for the account's administrators. Only the audit log gets `why`. */
export class ExplainedRefusal extends ApiError {
  constructor(
    code: ErrorCode,
    message: string,
    details: ApiError["details"],
    readonly why: string,
  ) {
    super(code, message, details);
  }
}

const insertEvent = preparedInsert(auditEvents);

function eventOf({ accountId, operation, actor, origin, agencyId = null }: Attempt) {
  const who = { actorId: actor.user?.id ?? null, actorName: actor.user?.name ?? null };
  const systemActor = actor.kind === "SYSTEM" ? SYSTEM_ACTORS[actor.name] : null;
  const visitor = actor.kind === "USER" && actor.account.id !== accountId ? actor : null;
  const from = {
    actorAccountId: visitor?.account.id ?? null,
    actorAccountName: visitor?.account.name ?? null,
    agencyId: visitor?.role?.agency.id ?? agencyId,
  };
  return { accountId, id: newId(), at: new Date(), operation, ...who, ...from, systemActor, ...origin };
}

/** `entries` has one item, or one for each change of a batch. */
export async function recordSuccess(tx: Db, attempt: Attempt, entries: AuditEntry[]): Promise<void> {
  if (attempt.byStep) {
    for (const entry of entries) {
      await recordSuccess(tx, { ...attempt, operation: entry.operation ?? attempt.operation, byStep: false }, [entry]);
    }
    return;
  }
  const changes = entries.map(({ operation = attempt.operation, before = null, after = null }) => {
    return { operation, before, after };
  });
  const own = changes.find((change) => change.operation === attempt.operation);
  await insertEvent(tx, {
    ...eventOf(attempt),
    outcome: "SUCCEEDED",
    targetIds: distinct(entries.flatMap((entry) => entry.targetIds)),
    details: own ? { before: own.before, after: own.after } : { changes },
  });
}

const storable = (text: string) => withoutSecrets(text).replaceAll("\0", "\ufffd").toWellFormed();

/** What was asked for, without secrets and cut to a size that a flood cannot abuse. */
function describeInput(input: unknown): { input: unknown; targetIds: string[] } {
  const ids: unknown[] = [];
  try {
    const written = JSON.stringify(input, (key, value: unknown) => {
      if (/^ids?$|Ids?$/.test(key)) ids.push(...[value].flat().slice(0, KEPT_TARGETS));
      if (key === "jwks" || key === "file") return undefined;
      if (typeof value !== "string") return value;
      return SECRET_KEYS.test(key) ? undefined : storable(value);
    });
    // Once more, for the keys of a JSON argument.
    const json = withoutSecrets(written);
    const targetIds = ids.filter((id) => typeof id === "string").map(withoutSecrets);
    return {
      input: json.length > KEPT_INPUT_LENGTH ? `${json.slice(0, KEPT_INPUT_LENGTH).toWellFormed()}…` : JSON.parse(json),
      targetIds: distinct(targetIds.filter(isResourceId)).slice(0, KEPT_TARGETS),
    };
  } catch {
    return { input: "(nested too deeply)", targetIds: [] };
  }
}

async function insertRefusal(db: Db, attempt: Attempt, error: ApiError, args: unknown): Promise<void> {
  const outcome = error.code === "FORBIDDEN" || error.code === "UNAUTHENTICATED" ? "DENIED" : "FAILED";
  const { count, floodEventId } = only(
    await db
      .insert(refusalCounts)
      .values({
        accountId: attempt.accountId,
        kind: `${attempt.actor.user?.id ?? "anyone"} ${attempt.operation} ${outcome}`,
        hour: new Date(Date.now() - (Date.now() % HOUR_MS)),
        count: 1,
        floodEventId: newId(),
      })
      .onConflictDoUpdate({
        target: [refusalCounts.accountId, refusalCounts.kind, refusalCounts.hour],
        set: { count: sql`${refusalCounts.count} + 1` },
      })
      .returning(),
  );

  const { input, targetIds } = describeInput(args);
  const why = error instanceof ExplainedRefusal ? storable(error.why.slice(0, KEPT_INPUT_LENGTH)) : undefined;
  const cause = { code: error.code, reason: error.details.reason, action: error.details.action, why };
  const event = { ...eventOf(attempt), outcome, targetIds, details: { ...cause, input } } as const;
  if (count <= REFUSALS_PER_HOUR) return void (await insertEvent(db, event));

  const repeats = count - REFUSALS_PER_HOUR;
  const details = { ...cause, repeats };
  await db
    .insert(auditEvents)
    .values({ ...event, id: floodEventId, targetIds: [], details })
    .onConflictDoUpdate({
      target: [auditEvents.accountId, auditEvents.id],
      set: { details },
      setWhere: sql`(${auditEvents.details} ->> 'repeats')::int < ${repeats}`,
    });
}

/** Runs the work, and records its refusal or failure once it has rolled back. */
export async function recordingRefusal<T>(
  server: ServerContext,
  attempt: Attempt,
  args: unknown,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    const error = toApiError(thrown);
    // Without the database there is nowhere to write, and a commit that went unanswered may have succeeded.
    if (error.code === "UNAVAILABLE" && !(error instanceof ExplainedRefusal)) throw error;
    await insertRefusal(server.database.db, attempt, error, args).catch((failure: unknown) => {
      const { requestId } = attempt.origin;
      server.log.error({ requestId, err: toApiError(failure).cause }, "A refusal could not be audited");
    });
    throw error;
  }
}
