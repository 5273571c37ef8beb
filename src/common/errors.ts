export const ERROR_CODES = [
  "UNAUTHENTICATED",
  "FORBIDDEN",
  "NOT_FOUND",
  "BAD_USER_INPUT",
  "CONFLICT",
  "LIMIT_EXCEEDED",
  "RATE_LIMITED",
  "UNAVAILABLE",
  "INTERNAL_SERVER_ERROR",
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** An error whose message and details are meant for the client. Its `cause` is only ever logged. */
export class ApiError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: { reason?: string; [detail: string]: unknown } = {},
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

export function unauthenticated(): ApiError {
  return new ApiError(
    "UNAUTHENTICATED",
    'Sign in, and send the token or an access key as the header "Authorization: Bearer …".',
  );
}

export function suspended(): ApiError {
  const message = "This account is suspended. Nothing in it is lost. Ask whoever manages it, or the server's operator.";
  return new ApiError("FORBIDDEN", message, { reason: "SUSPENDED" });
}

export function forbidden(action: string, place = "account-wide"): ApiError {
  return new ApiError("FORBIDDEN", `This needs the action ${action} ${place}. Ask an administrator for it.`, {
    action,
  });
}

/** The id is not repeated: a mistaken argument may hold a secret. */
export class NotFoundError extends ApiError {
  constructor(readonly what: string) {
    super("NOT_FOUND", `This account has no such ${what}. Check the id or name.`);
  }
}

export function notFound(what: string): ApiError {
  return new NotFoundError(what);
}

export function badInput(path: string, message: string): ApiError {
  return new ApiError("BAD_USER_INPUT", `${path}: ${message}`, { issues: [{ path, message }] });
}

export function conflict(reason: string, message: string): ApiError {
  return new ApiError("CONFLICT", message, { reason });
}

export function limitExceeded(reason: string, message: string): ApiError {
  return new ApiError("LIMIT_EXCEEDED", message, { reason });
}

export function responseTooLarge(): ApiError {
  return limitExceeded("RESPONSE_SIZE", 'A response takes at most 32 MiB. Lower "first", or select fewer fields.');
}

export function unavailable(cause?: unknown): ApiError {
  return new ApiError("UNAVAILABLE", "The database did not answer in time. Try again shortly.", {}, cause);
}

/** The value, or NOT_FOUND. */
export function found<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw notFound(what);
  return value;
}
