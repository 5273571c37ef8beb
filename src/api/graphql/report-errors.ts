import type { GraphQLFormattedError } from "graphql";
import type { Logger } from "pino";
import { causeOf, formatError } from "./format-error.js";

/** Logs and counts one response's errors, and returns them as the client may see them. */
export type ReportErrors = (errors: readonly unknown[], requestId: string) => GraphQLFormattedError[];

const LEVELS: Record<string, "error" | "warn"> = { INTERNAL_SERVER_ERROR: "error", UNAVAILABLE: "warn" };

export function errorReporter(log: Logger, countError: (code: string) => void): ReportErrors {
  return (errors, requestId) => {
    // One line for each kind: a forbidden field in a long list fails once for every row.
    const logged = new Set<string>();
    return errors.map((error) => {
      const cause = causeOf(error);
      const formatted = formatError(error, cause, requestId);
      const { code, details } = cause;
      countError(code);
      const kind = `${code} ${details.reason}`;
      if (!logged.has(kind)) {
        const line = { requestId, code, reason: details.reason, action: details.action, err: cause.cause };
        log[LEVELS[code] ?? "info"](line, LEVELS[code] ? "Request failed" : "Request refused");
      }
      logged.add(kind);
      return formatted;
    });
  };
}

/** The value for a Retry-After header, if an error asks the client to wait. */
export function retryAfterOf(errors: readonly GraphQLFormattedError[]): string | undefined {
  return errors.find((error) => error.extensions?.retryAfter)?.extensions?.retryAfter?.toString();
}
