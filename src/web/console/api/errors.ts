import { CombinedError } from "urql";
import { type Text, t, translateServerText } from "../texts/translate.js";

export interface Failure {
  code: string;
  /** The server's own, in English. */
  message: string;
  reason?: string;
  action?: string;
  issues?: { path: string; message: string }[];
  retryAfter?: number;
}

const REASONS: Record<string, Text> = {
  ESCALATION: "This would hand out {{action}}, which you do not hold yourself, or not for as long.",
  OWNER: "Only the owner can do this, or it cannot be done to the owner.",
  AGENCY: "An agency cannot do this.",
  SUSPENDED_BY_OPERATOR: "The server's operator has suspended this account. Ask them to resume it.",
  MAY_NOT_MANAGE:
    "This account may not manage others. The server's operator can allow it, unless it is managed itself.",
  MANAGES_ACCOUNTS: "The account still manages others. Delete them first.",
  PROJECT_IN_USE: "The project still has resources or groups. Move or remove them first.",
  SIGNUP_CLOSED: "This server takes no new accounts.",
  NO_ENROLMENT: "This took too long. Go back and start again.",
  TOTP_ENROLLED: "You have a second factor already. Sign in again with it.",
  SIGN_IN_AGAIN: "Sign in through your identity provider again, and do this within 10 minutes.",
  SSO_REQUIRED: "This account has turned passwords off. Use its identity provider.",
  SECRET_KEY: "The server lacks the key for its secrets. Ask its operator to set TENANTRY_SECRET_KEY.",
  WRONG_PASSWORD: "This is not your current password.",
  NAME_TAKEN: "This is already in use. Choose another.",
  ID_TAKEN: "This is already in use. Choose another.",
  STALE: "Someone else has changed this in the meantime.",
  GROUP_NOT_EMPTY: "The group still has members. Remove them first.",
  REGION_IN_USE: "The region still has resources, grants or sub-projects. Remove them first.",
  POLICY_IN_USE: "The policy is still granted or shared. Revoke it first.",
  PROJECT_DISABLED: "The project is disabled. Enable it first.",
  UNFINISHED_ORDERS: "The project has unfinished orders. Finish or cancel them first.",
  ORDER_FINISHED: "A completed or cancelled order cannot be opened again.",
  ATTACHED_ELSEWHERE: "A resource is attached to a server in another project. Move the server with what is attached.",
  ANALYSIS: "This change is too large to work out who gains and who loses.",
  SUSPENDED: "This account is suspended. Nothing in it is lost.",
};

const QUOTAS = ["USERS", "GROUPS", "CUSTOM_POLICIES", "PROJECTS", "REGIONS", "AGENCIES", "MANAGED_ACCOUNTS"];

const CODES: Record<string, Text> = {
  AWAY: "The server did not answer. The change may or may not have been made.",
  UNAUTHENTICATED: "Your sign-in has ended. Sign in again to go on.",
  NOT_FOUND: "This does not exist, or no longer does.",
  RATE_LIMITED: "Too many attempts. Try again in {{seconds}} seconds.",
  UNAVAILABLE: "The server is busy. Try again shortly.",
  INTERNAL_SERVER_ERROR: "The server failed. Its log has the cause.",
};

/** The first error of a response. */
export function failureOf(error: unknown): Failure {
  if (!(error instanceof CombinedError)) return { code: "CONSOLE", message: String(error) };
  const [first] = error.graphQLErrors;
  return first ? { code: "", ...first.extensions, message: first.message } : { code: "AWAY", message: error.message };
}

export function describeMissing(action: string): string {
  return t("You need the action {{action}}.", { action });
}

/** A message of the server, in the user's language as far as we know it. */
export function describeMessage(message: string): string {
  return translateServerText(message) ?? t("The server refused this: {{message}}", { message });
}

/** What went wrong, in the user's language. */
export function describeFailure({ code, reason = "", action = "", issues, message, retryAfter }: Failure): string {
  if (QUOTAS.includes(reason)) return t("The quota for this is used up. The server's operator can raise it.");
  const text = REASONS[reason] ?? CODES[code];
  if (text) return t(text, { action, seconds: retryAfter ?? 0 });
  if (action && !reason) return describeMissing(action);
  return describeMessage(issues?.[0]?.message ?? message);
}
