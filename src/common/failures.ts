import { DrizzleQueryError } from "drizzle-orm";
import { ApiError, conflict, unavailable } from "./errors.js";

const NAME_TAKEN = (what: string) => ["NAME_TAKEN", `${what} Choose another.`] as const;

/** Uniqueness is left to the database; this is what each of its refusals means. */
const UNIQUE_VIOLATIONS: Record<string, readonly [reason: string, message: string]> = {
  accounts_name_unique: NAME_TAKEN("An account with this name exists."),
  users_name_unique: NAME_TAKEN("A user with this name exists."),
  users_email_unique: NAME_TAKEN("A user with this e-mail address exists."),
  users_external_id_unique: ["ID_TAKEN", "A user with this external id exists. Choose another."],
  groups_name_unique: NAME_TAKEN("A group with this name exists."),
  policies_name_unique: NAME_TAKEN("A policy with this name exists."),
  projects_name_unique: NAME_TAKEN("A project with this name exists."),
  identity_providers_name_unique: NAME_TAKEN("An identity provider with this name exists."),
  regions_pk: NAME_TAKEN("A region with this name exists."),
  regions_name_unique: NAME_TAKEN("A region with this name exists."),
  resources_account_id_id_pk: ["ID_TAKEN", "A resource with this id exists. Choose another."],
};

// SQLSTATE classes for connections, refused logins, a missing database, rollbacks, exhausted resources, a closed
// database or a lock not had, shutdowns and I/O; a standby; a timed-out transaction; then the driver's own codes, and
// the socket's.
const OUTAGE =
  /^(08|28|3D|40|53|55|57|58)...$|^25(006|P03|P04)$|^(CONNECT|QUERY_TIMEOUT|QUEUE_TIMEOUT|CANCEL_|TLS_)|^E[A-Z_]+$/;

/** The error without Drizzle's wrapper, whose message holds the statement's parameters. */
export function driverError(error: unknown): unknown {
  return error instanceof DrizzleQueryError ? error.cause : error;
}

/** What a client may be told of any thrown value. */
export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  const cause = driverError(error);
  const { code, constraint, constraint_name } = Object(cause) as Record<string, string | undefined>;
  const violation = code === "23505" && UNIQUE_VIOLATIONS[constraint ?? constraint_name ?? ""];
  if (violation) return conflict(...violation);
  if (typeof code === "string" && OUTAGE.test(code) && !code.startsWith("ERR_")) return unavailable(cause);
  const message = "Something went wrong on the server. Its log has the cause, under this error's requestId.";
  return new ApiError("INTERNAL_SERVER_ERROR", message, {}, cause);
}
