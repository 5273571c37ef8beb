import { ArgsType, ID } from "type-graphql";
import { CursorArgs, connectionOf } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime, Json } from "../scalars.js";

const AuditOutcome = enumType("AuditOutcome", "How an attempt ended.", {
  SUCCEEDED: "It took effect.",
  DENIED: "It lacked a permission, or was a refused sign-in.",
  FAILED: "It was refused for another reason.",
});

const SystemActor = enumType("SystemActor", "A part of the server that acts without a credential.", {
  SIGN_IN: "Signing in and signing up.",
  OPERATOR: "The operator's command line.",
  JOB: "A background job.",
});

@objectType("AuditEvent", "One mutation or sign-in attempt.")
class AuditEvent {
  @field(() => ID, "The event's id.") id!: string;
  @field(() => DateTime, "When it happened.") at!: Date;
  @optional(() => ID, "Who did it; null for the operator's command line and for unknown logins.") actorId?: string;
  @optional(() => String, "Their user name at the time.") actorName?: string;
  @optional(() => ID, "Their account, if it is another than this one.") actorAccountId?: string;
  @optional(() => String, "That account's name.") actorAccountName?: string;
  @optional(() => ID, "The agency under which they acted, or to which they switched.") agencyId?: string;
  @optional(() => SystemActor, "Set when the server acted by itself, or for someone who had yet to sign in.")
  systemActor?: keyof typeof SystemActor;
  @field(() => String, "The mutation, such as `createGroup`.") operation!: string;
  @field(() => AuditOutcome, "How it ended.") outcome!: keyof typeof AuditOutcome;
  @field(() => [ID], "The ids of what it concerned.") targetIds!: string[];
  @field(
    () => Json,
    "`before` and `after` for a success (for `applyChanges`, under `changes`), and `code` and `input` for a refusal. " +
      "`repeats` counts the refusals of a flood that have no event of their own. It holds no secrets.",
  )
  details!: unknown;
  @optional(() => String, "The address that it came from.") sourceIp?: string;
  @field(() => String, "The request's id, as in errors and the server's log.") requestId!: string;
}

export const AuditEventConnection = connectionOf("AuditEvent", () => AuditEvent);

@inputType("AuditFilter", "Which events to list. All that is given must hold.")
class AuditFilter {
  @optional(() => ID, 'Only those of this user, who may since have been deleted, or of "me".') actorId?: string | null;
  @optional(() => ID, "Only those under this agency, which may since have been deleted.") agencyId?: string | null;
  @optional(() => String, "Only those of this mutation.") operation?: string | null;
  @optional(() => ID, "Only those that concerned this id.") targetId?: string | null;
  @optional(() => AuditOutcome, "Only those that ended so.") outcome?: keyof typeof AuditOutcome | null;
  @optional(() => DateTime, "Only those at or after this time.") since?: Date | null;
  @optional(() => DateTime, "Only those at or before this time.") until?: Date | null;
}

@ArgsType()
export class AuditEventsArgs extends CursorArgs {
  @optional(() => AuditFilter, "Which events to list.") filter?: AuditFilter | null;
}
