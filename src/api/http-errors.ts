import type { FastifyError, FastifyReply } from "fastify";
import { ApiError, type ErrorCode, limitExceeded } from "../common/errors.js";
import { toApiError } from "../common/failures.js";
import { type ReportErrors, retryAfterOf } from "./graphql/report-errors.js";

const STATUSES: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

export interface HttpRefusal {
  status: number;
  message: string;
  reason: string | undefined;
}

/** Fastify's own messages can quote the body, so they are replaced. */
function bodyFault(status: number): ApiError {
  if (status === 413) return limitExceeded("REQUEST_SIZE", "A request takes at most 2 MiB. Split it.");
  const message = "The body must be one JSON object, sent as Content-Type: application/json.";
  return new ApiError("BAD_USER_INPUT", message, { reason: "BAD_REQUEST" });
}

/** For protocols that refuse with a status. Logs and counts the error, and sets the status and its headers. */
export function refuseOverHttp(report: ReportErrors, reply: FastifyReply, thrown: unknown): HttpRefusal {
  const { statusCode = 500 } = Object(thrown) as FastifyError;
  const error = statusCode < 500 && !(thrown instanceof ApiError) ? bodyFault(statusCode) : toApiError(thrown);
  const status = statusCode < 500 ? statusCode : STATUSES[error.code];
  const reported = report([error], reply.request.id);
  const retryAfter = retryAfterOf(reported);
  if (retryAfter) reply.header("retry-after", retryAfter);
  if (status === 401) reply.header("www-authenticate", "Bearer");
  reply.code(status);
  return { status, message: reported[0]?.message ?? "", reason: error.details.reason };
}
